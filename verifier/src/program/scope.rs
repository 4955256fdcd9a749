//! Which definition a name has at each moment.
//!
//! Braces and indentation both make blocks. When a block ends, what it assigned may or may not have
//! been run, so from there on each of those names is a new symbol.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::vocabulary::number_word;
use super::{Id, Parser, Shape};
use crate::algebra::Number;

/// The longest spelling by which two symbols are known to be the same.
const LONGEST_NAME: usize = 120;

#[derive(Default)]
pub struct Scope<'a> {
    symbols: HashMap<Cow<'a, str>, Id>,
    definitions: HashMap<Cow<'a, str>, Id>,
    /// The assignments whose blocks have not ended, innermost last.
    open: Vec<Assignment>,
    /// The brackets around the statement, and its indentation.
    pub depth: isize,
    pub indent: usize,
}

struct Assignment {
    name: Range<usize>,
    depth: isize,
    indent: usize,
    previous: Option<Id>,
}

impl<'a> Parser<'_, 'a> {
    /// A spelling without what makes no difference to it.
    fn key(&self, span: Range<usize>) -> Cow<'a, str> {
        let text: &'a str = &self.program.text[span.clone()];
        if text.len() > LONGEST_NAME {
            return format!("{span:?}").into();
        }
        if !text.contains([' ', '{', '|', '\\']) {
            return text.into();
        }
        let markup = ["\\left", "\\right", "\\lvert", "\\rvert", "\\vert"];
        let bare = markup
            .iter()
            .fold(text.to_owned(), |text, markup| text.replace(markup, ""));
        bare.replace([' ', '{', '}', '|'], "").into()
    }

    /// A mention of whatever is spelled as `span` is.
    pub(super) fn mention(&mut self, span: Range<usize>) -> Id {
        let key = self.key(span.clone());
        let defined = self.scope.definitions.get(&key).copied();
        let is_known = defined.is_some_and(|id| self.program.nodes[id].constant.is_some());
        let target = match (number_word(&key).filter(|_| !is_known), defined) {
            // `one = 1 - t` is not one.
            (Some(value), _) if !defined.is_some_and(|id| self.is_arithmetic(id)) => {
                self.program.add_number(Number::new(value), span.clone())
            }
            (_, Some(definition)) => definition,
            _ => *(self.scope.symbols.entry(key))
                .or_insert_with(|| self.program.add(Shape::Symbol, span.clone())),
        };
        self.program.add(Shape::Use(target), span)
    }

    /// A mention of the symbol for one over whatever is spelled as `span` is.
    pub(super) fn divisor(&mut self, span: Range<usize>) -> Id {
        let key = format!("/{}", self.key(span.clone()));
        let symbol = *(self.scope.symbols.entry(key.into()))
            .or_insert_with(|| self.program.add(Shape::Symbol, span.clone()));
        self.program.add(Shape::Use(symbol), span)
    }

    fn is_arithmetic(&self, definition: Id) -> bool {
        let nodes = &self.program.nodes;
        let is_arithmetic = |&value: &Id| !matches!(nodes[value].shape, Shape::Use(_));
        nodes[definition].children().iter().any(is_arithmetic)
    }

    /// Gives `name` a definition or a new symbol.
    pub(super) fn bind(&mut self, name: Range<usize>, id: Id) {
        let previous = self.scope.definitions.insert(self.key(name.clone()), id);
        self.scope.open.push(Assignment {
            name,
            depth: self.scope.depth,
            indent: self.scope.indent,
            previous,
        });
    }

    /// Makes `name` a plain symbol, as a parameter is.
    pub(super) fn unbind(&mut self, name: Range<usize>) {
        let key = self.key(name);
        self.scope.definitions.remove(&key);
    }

    /// Ends the blocks that are deeper than the present statement. Named arguments, which look like
    /// assignments, are `undone`.
    pub(super) fn end_blocks(&mut self, undone: bool) {
        let (depth, indent) = (self.scope.depth, self.scope.indent);
        let has_ended = |last: &mut Assignment| last.depth > depth || last.indent > indent;
        while let Some(Assignment { name, previous, .. }) = self.scope.open.pop_if(has_ended) {
            let key = self.key(name.clone());
            match previous {
                Some(previous) if undone => self.scope.definitions.insert(key, previous),
                Some(_) => self
                    .scope
                    .definitions
                    .insert(key, self.program.add(Shape::Symbol, name)),
                None => self.scope.definitions.remove(&key),
            };
        }
    }

    pub(super) fn forget_definitions(&mut self) {
        self.scope.definitions = HashMap::new();
        self.scope.open.clear();
    }
}
