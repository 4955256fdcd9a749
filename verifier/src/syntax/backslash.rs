//! Tokens that start with a backslash: LaTeX, also doubled as in a string, and string escapes.

use super::{Kind, blanks, count};

/// The kind and length of the token at the start of `text`, which is a backslash.
pub fn classify(text: &str) -> (Kind, usize) {
    let slashes = count(text.as_bytes(), |byte| byte == b'\\');
    let rest = &text[slashes..];
    let name = &rest[..count(rest.as_bytes(), |byte| byte.is_ascii_alphabetic())];
    let known = command(name, &rest[name.len()..]);
    // How many of the backslashes belong to what follows them. Any before those end a row.
    let own = match rest.as_bytes().first() {
        _ if slashes % 2 == 1 && !rest.starts_with(char::is_whitespace) => 1,
        _ if known.is_some() && (slashes == 2 || slashes >= 6) => 2,
        Some(b',' | b';' | b'!') if slashes == 2 => 2,
        _ => 0,
    };
    match slashes - own {
        0 => {}
        1 => return (Kind::Space, 1),
        row if own > 0 => return (Kind::Row, row),
        row => return (Kind::Row, row + row_height(rest)),
    }
    let (kind, length) = match known {
        Some((kind, arguments)) => (kind, name.len() + arguments),
        None => escape(rest, name),
    };
    (kind, slashes + length)
}

/// A LaTeX command's kind and the length of the arguments that go with it.
fn command(name: &str, rest: &str) -> Option<(Kind, usize)> {
    let kind = match name {
        "begin" | "end" => return Some(environment(name == "begin", rest)),
        "frac" | "tfrac" | "dfrac" | "cfrac" | "sfrac" | "nicefrac" => Kind::Fraction,
        "over" | "div" => Kind::Divide,
        "cdot" | "times" | "ast" => Kind::Times,
        "cr" | "newline" | "tabularnewline" => Kind::Row,
        "lbrack" | "lbrace" | "lparen" => Kind::Open,
        "rbrack" | "rbrace" | "rparen" => Kind::Close,
        "textminus" | "minus" => Kind::Minus,
        "matrix" | "pmatrix" | "bmatrix" | "array" | "underbrace" | "overbrace" | "boxed"
        | "mqty" | "pmqty" | "bmqty" => Kind::Word,
        "phantom" | "hphantom" | "vphantom" | "hspace" | "vspace" | "color" | "textcolor"
        | "cellcolor" | "rowcolor" | "noalign" | "cline" | "label" => {
            return Some((Kind::Space, group(rest, b'{', b'}')));
        }
        "renewcommand" | "setlength" => {
            let name = group(rest, b'{', b'}');
            let value = group(&rest[name..], b'{', b'}');
            // A longer definition may hold a table.
            return Some((Kind::Space, if value <= 12 { name + value } else { name }));
        }
        "left" | "right" => return Some((Kind::Space, usize::from(rest.starts_with('.')))),
        "quad" | "qquad" | "enspace" | "thinspace" | "hfill" | "hline" | "toprule" | "midrule"
        | "bottomrule" | "displaystyle" | "textstyle" | "scriptstyle" | "small"
        | "footnotesize" | "scriptsize" | "tiny" | "hdashline" | "negthinspace" | "medspace"
        | "mathstrut" | "strut" | "mathbf" | "mathrm" | "textbf" | "text" | "mbox" | "bm"
        | "boldsymbol" | "bf" | "rm" | "num" | "nonumber" | "notag" | "big" | "Big" | "bigg"
        | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | "Biggl" | "Biggr" => {
            Kind::Space
        }
        "nabla" | "neq" | "ne" | "nu" | "tau" | "top" => Kind::Command,
        _ => return None,
    };
    Some((kind, 0))
}

fn environment(begins: bool, rest: &str) -> (Kind, usize) {
    let mut length = group(rest, b'{', b'}');
    let name = &rest[..length];
    let has_columns = ["array", "Array", "tabular", "Tabular", "longtable", "tblr"]
        .iter()
        .any(|part| name.contains(part))
        && !name.contains("eqnarray");
    if !has_columns && !name.contains("atrix") {
        return (Kind::Command, length);
    }
    if !begins {
        return (Kind::Finish, length);
    }
    length += group(&rest[length..], b'[', b']');
    if has_columns {
        length += group(&rest[length..], b'{', b'}');
    }
    (Kind::Begin, length)
}

/// What is no LaTeX command that we know: an escape in a string, or a symbol.
fn escape(rest: &str, name: &str) -> (Kind, usize) {
    match rest.as_bytes() {
        [b'n', ..] => (Kind::Newline, 1 + seam(&rest[1..])),
        [b'r' | b't', ..] if name.len() == 1 => (Kind::Space, 1),
        [b'u', b'2', b'2', b'1', b'2', ..] => (Kind::Minus, 5),
        [b'u', b'0', b'0', b'2', b'6', ..] => (Kind::Column, 5),
        [b',' | b';' | b'!' | b':', ..] => (Kind::Space, 1),
        [b'"' | b'\'' | b'(' | b')' | b'[' | b']', ..] => (Kind::Quote, 1),
        [b'{', ..] => (Kind::Open, 1),
        [b'}', ..] => (Kind::Close, 1),
        [b'&', ..] => (Kind::Column, 1),
        _ => (Kind::Command, name.len()),
    }
}

/// The length of the `",` and `"` between two lines of a notebook, or two joined strings.
fn seam(text: &str) -> usize {
    let Some(rest) = text.strip_prefix('"') else {
        return 0;
    };
    let between = count(rest.as_bytes(), |byte| b" \t\r\n,+".contains(&byte));
    if rest[between..].starts_with('"') {
        between + 2
    } else {
        0
    }
}

/// The length of the `[2pt]` that may follow `\\`.
fn row_height(text: &str) -> usize {
    let length = group(text, b'[', b']');
    match text.as_bytes()[..length] {
        [.., unit, b']'] if unit.is_ascii_alphabetic() => length,
        _ => 0,
    }
}

/// The length of the short bracketed argument at the start of `text`, or 0.
fn group(text: &str, open: u8, close: u8) -> usize {
    let start = blanks(text);
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate().skip(start).take(120) {
        depth += i32::from(byte == open) - i32::from(byte == close);
        if depth <= 0 {
            return if at > start { at + 1 } else { 0 };
        }
    }
    0
}
