//! Statements: assignments, lists, and whatever else stands around expressions.

use std::ops::Range;

use super::lexer::{Part, Token};
use super::vocabulary::is_type;
use super::{Id, Parser, Shape, Value};

/// What stands between two brackets.
pub struct Inside {
    pub items: Vec<Value>,
    /// Whether that is only the items and commas.
    pub is_plain: bool,
}

/// What has been seen of one statement.
#[derive(Default)]
struct Statement {
    /// Its first token.
    start: usize,
    /// Whether an `if` or the like governs it without a block.
    is_conditional: bool,
    /// Whether an expression in it broke off, so that the next one may be only its tail.
    is_broken: bool,
    /// How many of the latest items are plain names, parted by commas, from its start.
    names: usize,
}

impl Parser<'_, '_> {
    pub(super) fn read_all(&mut self) {
        let inside = self.items();
        self.program.values.extend(inside.items);
    }

    /// Reads the group that opens at the cursor, and passes it.
    pub(super) fn inside(&mut self, is_call: bool) -> Inside {
        let close = self.peek().partner;
        let outer = (self.end, self.scope.depth, self.scope.indent);
        let mut inside = Inside {
            items: Vec::new(),
            is_plain: false,
        };
        if self.nesting < 2 * crate::MAX_NESTING {
            (self.at, self.end) = (self.at + 1, close);
            self.nesting += 1;
            self.scope.depth += 1;
            inside = self.items();
            self.nesting -= 1;
        }
        (self.end, self.scope.depth, self.scope.indent) = outer;
        self.end_blocks(is_call);
        self.at = close + 1;
        inside
    }

    fn items(&mut self) -> Inside {
        let mut inside = Inside {
            items: Vec::new(),
            is_plain: true,
        };
        let mut statement = self.next_statement(&Statement::default());
        // The item that ends at the cursor.
        let mut last = None;
        while self.at < self.end {
            let token = self.peek();
            // A name before another is a type, or a word of a sentence.
            if matches!(token.part, Part::Name | Part::Keyword) {
                let is_name = |id: Id| matches!(self.program.nodes[id].shape, Shape::Use(_));
                inside
                    .items
                    .pop_if(|item| Some(item.node) == last && is_name(item.node));
            }
            if self.starts_expression(token) {
                // A string that starts with ` - ` goes on from the one before.
                statement.is_broken |= token.part == Part::Minus
                    && self.token(self.at.wrapping_sub(1)).part == Part::Quote
                    && self.token(self.at + 1).start > token.end
                    && !token.is_math;
                let from = self.at;
                let node = self.expression();
                self.at = self.at.max(from + 1);
                statement.is_broken |= node.is_none() || self.goes_on_in_another_string();
                inside.is_plain &= last.is_none() && !statement.is_broken;
                let is_next_name =
                    from == statement.start + 2 * statement.names && self.at == from + 1;
                statement.names = if is_next_name { statement.names + 1 } else { 0 };
                last = node;
                if let Some(node) = node.filter(|_| !statement.is_broken) {
                    inside.items.push(self.value(node, token));
                }
                continue;
            }
            let target = last.take();
            self.at += 1;
            inside.is_plain &= token.part == Part::Comma;
            match token.part {
                Part::Assign | Part::Update(_) => {
                    let targets = self.targets(target, &mut inside.items, &statement);
                    statement.is_broken = false;
                    last = self.assign(token, &targets, &mut statement);
                    inside
                        .items
                        .extend(last.map(|node| self.value(node, token)));
                }
                Part::Comma => statement.is_broken = false,
                Part::Keyword => self.keyword(token, &mut statement),
                Part::Compare => self.note_bounds(),
                Part::Line(_)
                | Part::Row
                | Part::Column
                | Part::Stop
                | Part::Reset
                | Part::Open(b'{')
                | Part::Close(b'{') => statement = self.next_statement(&statement),
                Part::Quote | Part::Colon => statement.is_broken = false,
                _ => {}
            }
        }
        inside
    }

    fn value(&self, node: Id, first: Token) -> Value {
        Value {
            node,
            is_prose: self.is_comment
                || (first.is_math && !self.program.text[self.program.span(node)].contains('*')),
        }
    }

    /// Starts a statement after the separator that has just been passed.
    fn next_statement(&mut self, last: &Statement) -> Statement {
        self.scope.depth -= isize::from(last.is_conditional);
        let separator = self.at.checked_sub(1).map(|at| self.tokens[at].part);
        match separator {
            Some(Part::Line(indent)) => self.scope.indent = indent.into(),
            Some(Part::Open(b'{')) => self.scope.depth += 1,
            Some(Part::Close(b'{')) => self.scope.depth -= 1,
            Some(Part::Reset) => self.forget_definitions(),
            _ => {}
        }
        self.end_blocks(false);
        Statement {
            start: self.at,
            ..Statement::default()
        }
    }

    fn keyword(&mut self, token: Token, statement: &mut Statement) {
        statement.is_broken = false;
        match self.source(token) {
            "if" | "else" | "elif" | "case" | "while" | "for" if !statement.is_conditional => {
                statement.is_conditional = true;
                self.scope.depth += 1;
                // A condition, and not the first factor of what follows it.
                if self.peek().part == Part::Open(b'(') && self.is_group(self.peek()) {
                    let next = self.token(self.peek().partner + 1).part;
                    if matches!(next, Part::Name | Part::Keyword) {
                        let inside = self.inside(false);
                        self.program.values.extend(inside.items);
                    }
                }
            }
            "let" | "var" | "const" | "local" => statement.start = self.at,
            // `#define SIXTH (1.0 / 6)`, but not a macro with parameters.
            "define" if self.peek().part == Part::Name => {
                let name = self.peek();
                self.at += 1;
                if self.peek().start > name.end {
                    self.assign(
                        token,
                        std::slice::from_ref(&(name.start..name.end)),
                        statement,
                    );
                }
            }
            _ => {}
        }
    }

    /// Notes the numbers on both sides of the comparison that has just been passed.
    fn note_bounds(&mut self) {
        let sign = usize::from(self.peek().part == Part::Minus);
        for token in [
            self.token(self.at.wrapping_sub(2)),
            self.token(self.at + sign),
        ] {
            if token.part == Part::Number {
                let bound = (token.start, self.literal(token).value);
                self.program.bounds.push(bound);
            }
        }
        // The next piece of a function may start with a minus.
        let (number, next) = (self.peek(), self.token(self.at + 1));
        let between = self.program.text.get(number.end..next.start);
        if number.part == Part::Number && between.is_some_and(|text| text.contains(['\n', '\r'])) {
            self.at += 1;
        }
    }

    /// Whether the cursor is at the end of a string, and the next one starts with an operator.
    fn goes_on_in_another_string(&self) -> bool {
        let mut parts = (0..6).map(|ahead| self.token(self.at + ahead).part);
        let is_seam =
            |part: &Part| matches!(part, Part::Quote | Part::Comma | Part::Line(_) | Part::Stop);
        let seam = parts.clone().take_while(is_seam).count();
        seam > 1
            && self.token(self.at + seam - 1).part == Part::Quote
            && matches!(
                parts.nth(seam),
                Some(Part::Plus | Part::Minus | Part::Times | Part::Divide)
            )
    }

    /// The names on the left of the `=` that has just been passed, where the last item is `target`.
    fn targets(
        &self,
        target: Option<Id>,
        items: &mut Vec<Value>,
        statement: &Statement,
    ) -> Vec<Range<usize>> {
        let span = |token: Token| token.start..token.end;
        let [name, colon, kind] = [0, 1, 2].map(|at| self.token(statement.start + at));
        let is_declared = self.token(statement.start.wrapping_sub(1)).part == Part::Keyword;
        let is_type = is_declared || is_type(self.source(kind));
        let is_first = self.at - statement.start <= 12
            && !self.tokens[statement.start.min(self.at - 1)..self.at - 1]
                .iter()
                .any(|token| token.part == Part::Assign);
        let has_type = colon.part == Part::Colon
            || (is_declared
                && colon.part == Part::Name
                && kind.part == Part::Assign
                && self.source(self.token(statement.start - 1)) == "var");
        if name.part == Part::Name && has_type && is_type && is_first {
            return vec![span(name)];
        }
        let Some(target) = target else {
            return Vec::new();
        };
        let is_name = |id: Id| matches!(self.program.nodes[id].shape, Shape::Use(_));
        match &self.program.nodes[target].shape {
            Shape::List(names) if names.iter().all(|&name| is_name(name)) => {
                names.iter().map(|&name| self.program.span(name)).collect()
            }
            Shape::Use(_) if items.last().is_some_and(|item| item.node == target) => {
                let names = items.drain(items.len().saturating_sub(statement.names.max(1))..);
                names.map(|name| self.program.span(name.node)).collect()
            }
            // `float *p = …`.
            Shape::Product(_) if self.token(self.at - 2).part == Part::Name => {
                items.pop_if(|item| item.node == target);
                vec![span(self.token(self.at - 2))]
            }
            _ => Vec::new(),
        }
    }

    /// Reads what `sign` assigns to `names`. Returns it instead if another `=` follows.
    fn assign(
        &mut self,
        sign: Token,
        names: &[Range<usize>],
        statement: &mut Statement,
    ) -> Option<Id> {
        statement.names = 0;
        let first = self.peek();
        let mut values = Vec::new();
        while self.starts_expression(self.peek()) {
            let value = self
                .expression()
                .filter(|_| !self.goes_on_in_another_string());
            statement.is_broken |= value.is_none();
            values.extend(value);
            if statement.is_broken || values.len() >= names.len() || self.peek().part != Part::Comma
            {
                break;
            }
            self.at += 1;
        }
        if let ([_, _, ..], &[list]) = (names, &values[..])
            && let Shape::List(elements) = self.program.nodes[list].shape.clone()
        {
            while self
                .program
                .values
                .pop_if(|value| elements.contains(&value.node))
                .is_some()
            {}
            values = elements;
        }
        let next = self.peek();
        let is_whole = !statement.is_broken
            && values.len() == names.len()
            && (matches!(
                next.part,
                Part::Line(_)
                    | Part::Row
                    | Part::Column
                    | Part::Stop
                    | Part::Reset
                    | Part::Comma
                    | Part::Quote
                    | Part::Close(_)
            ) || (next.is_math && next.part != Part::Other && self.source(next) != "if"));
        if !is_whole {
            for name in names {
                let unknown = self.program.add(Shape::Symbol, name.clone());
                self.bind(name.clone(), unknown);
            }
            let chained = values.pop_if(|_| next.part == Part::Assign);
            let values: Vec<_> = values.iter().map(|&node| self.value(node, first)).collect();
            self.program.values.extend(values);
            return chained;
        }
        for (name, value) in names.iter().zip(values) {
            let span = self.program.span(value);
            let value = match sign.part {
                Part::Update(operator) => self.update(name.clone(), operator, value),
                _ => value,
            };
            let shape = Shape::Definition {
                name: name.clone(),
                value,
            };
            let definition = self.program.add(shape, span);
            self.bind(name.clone(), definition);
            self.program.values.push(self.value(definition, first));
        }
        None
    }

    /// The value of `name` after `+=` or the like.
    fn update(&mut self, name: Range<usize>, operator: u8, operand: Id) -> Id {
        let span = name.start..self.program.span(operand).end;
        let old = self.mention(name);
        let earlier = self.program.nodes[old].children().to_vec();
        self.program.continued.extend(earlier);
        let shape = match operator {
            b'+' => Shape::Sum(vec![old, operand]),
            b'-' => Shape::Sum(vec![old, self.negated(operand)]),
            b'*' => Shape::Product(vec![old, operand]),
            b'/' => Shape::Product(vec![old, self.inverse(operand)]),
            _ => Shape::Symbol,
        };
        self.program.add(shape, span)
    }
}
