//! Reads the arithmetic of any text, code or not, as trees that point to their definitions.
//!
//! There is one grammar for all languages, LaTeX and prose. What it does not understand is an opaque
//! symbol, known by its spelling. Nothing here knows a spline.

mod expression;
mod helpers;
mod layout;
mod lexer;
mod list;
mod operand;
mod paper;
mod scope;
mod segment;
mod statement;
mod vocabulary;

use std::collections::HashMap;
use std::ops::Range;

use crate::algebra::Number;
use lexer::Token;
use scope::Scope;

/// The longest chain of nodes, through definitions too. Past it a value is opaque.
const DEEPEST: usize = 160;

/// The index of a node. A node comes after all those that it points to.
pub type Id = usize;

/// A symbol that the text does not have.
pub const UNNAMED: Id = 0;

#[derive(Clone, Debug)]
pub enum Shape {
    Number,
    /// A name with no definition, or anything else that is not arithmetic.
    Symbol,
    /// A symbol whose elements are known.
    List(Vec<Id>),
    /// A mention of a symbol or a definition.
    Use(Id),
    /// The value that an assignment gives to `name`.
    Definition {
        name: Range<usize>,
        value: Id,
    },
    /// Brackets.
    Group(Id),
    Sum(Vec<Id>),
    Product(Vec<Id>),
    Negated(Id),
    Power(Id, usize),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub shape: Shape,
    pub span: Range<usize>,
    /// Its value, if it has no symbol in it.
    pub constant: Option<Number>,
    depth: usize,
}

impl Node {
    pub fn children(&self) -> &[Id] {
        match &self.shape {
            Shape::Number | Shape::Symbol | Shape::List(_) => &[],
            Shape::Sum(children) | Shape::Product(children) => children,
            Shape::Use(child)
            | Shape::Definition { value: child, .. }
            | Shape::Group(child)
            | Shape::Negated(child)
            | Shape::Power(child, _) => std::slice::from_ref(child),
        }
    }
}

/// A whole expression: one that is assigned, returned, listed or passed to a call.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub node: Id,
    /// Whether it stands in a comment or is written as on paper, and so may have lost something.
    pub is_prose: bool,
}

#[derive(Debug)]
pub struct Program<'a> {
    pub text: &'a str,
    pub nodes: Vec<Node>,
    /// In the order of the text, the code's before the comments'.
    pub values: Vec<Value>,
    /// The definitions that a later `+=` or the like goes on with.
    pub continued: Vec<Id>,
    /// The place and the size of each number that something is compared with.
    pub bounds: Vec<(usize, f64)>,
}

impl<'a> Program<'a> {
    /// Reads `range` of `text`.
    pub fn read(text: &'a str, range: Range<usize>) -> Self {
        let mut program = Self {
            text,
            nodes: Vec::new(),
            values: Vec::new(),
            continued: Vec::new(),
            bounds: Vec::new(),
        };
        program.add(Shape::Symbol, range.start..range.start);
        for (segments, is_comment) in segment::split(text, range).iter().zip([false, true]) {
            let tokens = layout::arrange(lexer::tokens(text, segments));
            let first = program.values.len();
            let mut parser = Parser {
                program: &mut program,
                tokens: &tokens,
                at: 0,
                end: tokens.len(),
                nesting: 0,
                scope: Scope::default(),
                powers: helpers::powers(text, &tokens),
                is_comment,
            };
            parser.read_all();
            let Self { nodes, values, .. } = &mut program;
            values[first..].sort_by_key(|value| nodes[value.node].span.start);
        }
        program.continued.sort_unstable();
        program.bounds.sort_by_key(|&(at, _)| at);
        program
    }

    pub fn span(&self, id: Id) -> Range<usize> {
        self.nodes[id].span.clone()
    }

    /// The name of a definition, or else the node's text.
    pub fn name(&self, id: Id) -> &'a str {
        match &self.nodes[id].shape {
            Shape::Definition { name, .. } => &self.text[name.clone()],
            _ => &self.text[self.span(id)],
        }
    }

    pub fn is_definition(&self, id: Id) -> bool {
        matches!(self.nodes[id].shape, Shape::Definition { .. })
    }

    /// What `id` is only another name for, or itself.
    pub fn resolve(&self, id: Id) -> Id {
        match self.nodes[id].shape {
            Shape::Use(target) => self.resolve(target),
            Shape::Definition { value, .. } if matches!(self.nodes[value].shape, Shape::Use(_)) => {
                self.resolve(value)
            }
            _ => id,
        }
    }

    fn add(&mut self, shape: Shape, span: Range<usize>) -> Id {
        let mut node = Node {
            shape,
            span,
            constant: None,
            depth: 0,
        };
        let children = || node.children().iter().map(|&child| &self.nodes[child]);
        let mut constants = children().map(|child| child.constant);
        let constant = match node.shape {
            Shape::Sum(_) => constants.try_fold(Number::ZERO, |sum, term| Some(sum + term?)),
            Shape::Product(_) => constants.try_fold(Number::ONE, |all, next| Some(all * next?)),
            Shape::Negated(_) => constants.next().flatten().map(|value| -value),
            Shape::Power(_, exponent) => (constants.next().flatten())
                .map(|base| (0..exponent).fold(Number::ONE, |power, _| power * base)),
            _ => constants.next().flatten(),
        };
        let depth = children().map(|child| child.depth + 1).max().unwrap_or(0);
        if depth > DEEPEST {
            node.shape = Shape::Symbol;
        } else {
            (node.constant, node.depth) = (constant, depth);
        }
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn add_number(&mut self, value: Number, span: Range<usize>) -> Id {
        // No basis has such numbers, and without them no product overflows.
        if value.value.is_nan() || value.value.abs() > 1e9 {
            return self.add(Shape::Symbol, span);
        }
        let id = self.add(Shape::Number, span);
        self.nodes[id].constant = Some(value);
        id
    }
}

/// A cursor over the tokens of the code, or of the comments.
struct Parser<'p, 'a> {
    program: &'p mut Program<'a>,
    tokens: &'p [Token],
    at: usize,
    /// The bracket that closes what is being read.
    end: usize,
    nesting: usize,
    scope: Scope<'a>,
    /// The text's own names for powers.
    powers: HashMap<&'a str, usize>,
    is_comment: bool,
}
