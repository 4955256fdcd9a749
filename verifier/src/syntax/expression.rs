//! Constant arithmetic: the cells and scales that people write.

use knotsmith_generator::Rational;
use num_traits::Zero;

use super::{Kind, Lexer, Literal, Token};
use crate::MAX_NESTING;

/// The most numbers in one expression.
const MAX_OPERANDS: usize = 24;
/// The largest power and factorial.
const MAX_REPEAT: f64 = 30.0;

/// What an expression evaluates to: a float while scanning, an exact fraction when judging.
pub trait Value: Clone {
    fn of(literal: &Literal, text: &str) -> Self;
    fn whole(value: u8) -> Self;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn over(self, other: Self) -> Self;
    fn negated(self) -> Self;
}

impl Value for f64 {
    fn of(literal: &Literal, _: &str) -> Self {
        literal.value
    }
    fn whole(value: u8) -> Self {
        value.into()
    }
    fn plus(self, other: Self) -> Self {
        self + other
    }
    fn times(self, other: Self) -> Self {
        self * other
    }
    fn over(self, other: Self) -> Self {
        self / other
    }
    fn negated(self) -> Self {
        -self
    }
}

/// `None` is to a fraction what NaN is to a float.
impl Value for Option<Rational> {
    fn of(literal: &Literal, text: &str) -> Self {
        literal.exact(text)
    }
    fn whole(value: u8) -> Self {
        Some(Rational::from_integer(value.into()))
    }
    fn plus(self, other: Self) -> Self {
        Some(self? + other?)
    }
    fn times(self, other: Self) -> Self {
        Some(self? * other?)
    }
    fn over(self, other: Self) -> Self {
        Some(self? / other.filter(|divisor| !divisor.is_zero())?)
    }
    fn negated(self) -> Self {
        Some(-self?)
    }
}

/// Reads one expression, which stays on one line.
pub struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The end of what has been read.
    pub at: usize,
    depth: usize,
    /// The token after `at` as last looked up, since each level of the grammar asks for it.
    ahead: Option<(usize, Token)>,
    /// How many numbers have been read.
    pub operands: usize,
    /// The one that says most about the precision: a decimal if there is one, with most digits.
    pub finest: Option<Literal>,
}

/// The exact value of `text`, if all of it is one expression.
pub fn evaluate(text: &str, decimal_comma: bool) -> Option<Rational> {
    let mut parser = Parser::new(
        Lexer {
            decimal_comma,
            ..Lexer::new(text)
        },
        0,
    );
    let value: Option<Rational> = parser.sum()?;
    value.filter(|_| parser.peek().kind == Kind::End)
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, at: usize) -> Self {
        Self {
            lexer,
            at,
            depth: 0,
            ahead: None,
            operands: 0,
            finest: None,
        }
    }

    fn peek(&mut self) -> Token {
        match self.ahead {
            Some((at, token)) if at == self.at => token,
            _ => self.ahead.insert((self.at, self.lexer.solid(self.at))).1,
        }
    }

    fn take(&mut self, kind: Kind) -> Option<Token> {
        let token = Some(self.peek()).filter(|token| token.kind == kind)?;
        self.at = token.end;
        Some(token)
    }

    /// Runs `read` from `from`, and forgets all that it read if it fails.
    fn attempt<V>(&mut self, from: usize, read: impl FnOnce(&mut Self) -> Option<V>) -> Option<V> {
        let (at, finest) = (std::mem::replace(&mut self.at, from), self.finest.clone());
        let value = read(self);
        if value.is_none() {
            (self.at, self.finest) = (at, finest);
        }
        value
    }

    pub fn sum<V: Value>(&mut self) -> Option<V> {
        let mut total: V = self.product()?;
        loop {
            let sign = self.peek();
            let spaced_after = self.lexer.text[sign.end..].starts_with(' ');
            // In MATLAB and in plain columns `1 -2` is two cells. Text copied from a PDF has
            // `1 − 2` and `1−2` for the same.
            let is_operator = matches!(self.lexer.source(sign), "+" | "-")
                && (self.depth > 0 || (sign.start > self.at) == spaced_after);
            match is_operator
                .then(|| self.attempt(self.at, Self::product))
                .flatten()
            {
                Some(term) => total = total.plus(term),
                None => return Some(total),
            }
        }
    }

    pub fn product<V: Value>(&mut self) -> Option<V> {
        let mut total: V = self.factor()?;
        loop {
            let operator = self.peek();
            let apply = match operator.kind {
                Kind::Times => V::times,
                Kind::Divide => V::over,
                _ => return Some(total),
            };
            match self.attempt(operator.end, Self::factor) {
                Some(factor) => total = apply(total, factor),
                None => return Some(total),
            }
        }
    }

    pub fn factor<V: Value>(&mut self) -> Option<V> {
        let sign = self.peek();
        if matches!(sign.kind, Kind::Minus | Kind::Plus) {
            self.at = sign.end;
        }
        let value: V = self.operand()?;
        Some(if sign.kind == Kind::Minus {
            value.negated()
        } else {
            value
        })
    }

    fn operand<V: Value>(&mut self) -> Option<V> {
        let token = self.peek();
        if token.kind == Kind::Number {
            return self.number(token.start);
        }
        if self.depth >= MAX_NESTING || (self.depth == 1 && self.is_too_deep(token)) {
            return None;
        }
        self.at = token.end;
        self.depth += 1;
        let value = match (token.kind, self.lexer.source(token)) {
            (Kind::Open, "(") => self.closed().or_else(|| self.cast(token.end)),
            (Kind::Open, "{") => self.closed(),
            (Kind::Fraction, _) => self
                .argument()
                .and_then(|top: V| Some(top.over(self.argument()?))),
            (Kind::Word, name) => self.call(name),
            _ => None,
        };
        self.depth -= 1;
        value
    }

    /// Whether brackets from `token` on pass the limit before one of them closes. Counting bytes
    /// spares parsing a flood such as `1+(1+(` to that depth from each of its numbers.
    fn is_too_deep(&self, token: Token) -> bool {
        let bytes = self.lexer.text.as_bytes()[token.start..].iter();
        let unclosed = bytes
            .take(8 * MAX_NESTING)
            .take_while(|byte| !b")}\n".contains(byte));
        unclosed
            .filter(|byte| b"({".contains(byte))
            .nth(MAX_NESTING - 1)
            .is_some()
    }

    fn closed<V: Value>(&mut self) -> Option<V> {
        let value = self.sum()?;
        self.take(Kind::Close).map(|_| value)
    }

    /// `(float)1`, from after its bracket.
    fn cast<V: Value>(&mut self, from: usize) -> Option<V> {
        self.at = from;
        self.take(Kind::Word)
            .filter(|&name| is_scalar_type(self.lexer.source(name)))?;
        self.take(Kind::Close)?;
        self.factor()
    }

    /// An argument of `\frac`, where a bare digit is one on its own.
    fn argument<V: Value>(&mut self) -> Option<V> {
        let token = self.peek();
        match self.lexer.source(token).as_bytes() {
            [digit @ b'0'..=b'9', ..] => {
                self.at = token.start + 1;
                self.operands += 1;
                Some(V::whole(digit - b'0'))
            }
            b"{" => {
                self.at = token.end;
                self.closed()
            }
            _ => None,
        }
    }

    /// `T(1)`, `Fraction(1, 6)`, `Fraction("1/6")` or `factorial(5)`.
    fn call<V: Value>(&mut self, name: &str) -> Option<V> {
        if !self.lexer.text[self.at..].starts_with('(') {
            return None;
        }
        self.at += 1;
        if name.ends_with("factorial") {
            let count = self.take(Kind::Number)?;
            let value = factorial(self.lexer.literal(count.start).value)?;
            return self.take(Kind::Close).map(|_| value);
        }
        let divides = is_fraction_type(name);
        if !divides && !is_scalar_type(name) {
            return None;
        }
        self.take(Kind::Quote);
        let mut value: V = self.sum()?;
        self.take(Kind::Quote);
        if divides && self.take(Kind::Comma).is_some() {
            value = value.over(self.sum()?);
        }
        self.take(Kind::Close).map(|_| value)
    }

    fn number<V: Value>(&mut self, start: usize) -> Option<V> {
        let literal = self.lexer.literal(start);
        let rest = &self.lexer.text[literal.end..];
        self.operands += 1;
        if self.operands > MAX_OPERANDS || rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        self.at = literal.end;
        let mut value = V::of(&literal, self.lexer.text);
        if let Some(cast) = [" as f32", " as f64"]
            .iter()
            .find(|&cast| rest.starts_with(cast))
        {
            self.at += cast.len();
        } else if rest.starts_with('!') {
            self.at += 1;
            value = factorial(literal.value)?;
        } else if self.peek().kind == Kind::Power
            && literal.significant <= 4
            && literal.place.abs() <= 4
        {
            value = self
                .attempt(self.at, |parser| parser.power(&value))
                .unwrap_or(value);
        }
        let rank = |literal: &Literal| {
            (
                literal.value.fract() != 0.0,
                literal.floating,
                literal.significant,
            )
        };
        if self
            .finest
            .as_ref()
            .is_none_or(|finest| rank(&literal) > rank(finest))
        {
            self.finest = Some(literal);
        }
        Some(value)
    }

    /// `^2`, `**-3` or `^{-3}`.
    fn power<V: Value>(&mut self, base: &V) -> Option<V> {
        self.take(Kind::Power)?;
        let braced = self.take(Kind::Open).is_some();
        let negative = self.take(Kind::Minus).is_some();
        let exponent = self.take(Kind::Number)?;
        if braced {
            self.take(Kind::Close)?;
        }
        let count = repeats(self.lexer.literal(exponent.start).value)?;
        self.operands += 1;
        let power = (0..count).fold(V::whole(1), |power, _| power.times(base.clone()));
        Some(if negative {
            V::whole(1).over(power)
        } else {
            power
        })
    }
}

fn repeats(count: f64) -> Option<u8> {
    (count <= MAX_REPEAT && count.fract() == 0.0).then_some(count as u8)
}

fn factorial<V: Value>(count: f64) -> Option<V> {
    Some(
        (1..=repeats(count)?)
            .map(V::whole)
            .fold(V::whole(1), V::times),
    )
}

pub fn is_fraction_type(name: &str) -> bool {
    let last = name
        .trim_end_matches("::new")
        .rsplit(['.', ':'])
        .next()
        .unwrap_or(name);
    matches!(
        last,
        "F" | "R" | "Q" | "QQ" | "Fr" | "mpq" | "frac" | "Frac" | "Ratio" | "ratio"
    ) || last.contains("raction")
        || last.contains("ational")
}

/// Whether `name(x)` is x as some type of number.
pub fn is_scalar_type(name: &str) -> bool {
    const PARTS: [&str; 14] = [
        "loat", "ouble", "eal", "calar", "f32", "f64", "half", "cast", "from", "convert", "ecimal",
        "nteger", "mpf", "onst",
    ];
    // `float4` is a vector, and `float32` is not.
    let is_vector = name.ends_with(['3', '4']) && !name.ends_with("64");
    let last = name.rsplit(['.', ':']).next().unwrap_or(name);
    matches!(
        last.as_bytes(),
        [b'A'..=b'Z'] | b"FT" | b"int" | b"big" | b"sym"
    ) || (!is_vector && PARTS.iter().any(|part| name.contains(part)))
}
