//! The names that mean the same in every program: of numbers, types and small functions.

/// The last part of a path, without generic arguments or an empty call.
pub fn last_part(name: &str) -> &str {
    let name = name.strip_suffix("()").unwrap_or(name);
    let name = name.split('<').next().unwrap_or(name).trim_end_matches(':');
    name.rsplit(['.', ':', '>']).next().unwrap_or(name)
}

/// The value of `three`, `T::ONE`, `kOneSixth`, `two_thirds` and the like.
pub fn number_word(name: &str) -> Option<f64> {
    const WHOLE: [&str; 13] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
        "eleven", "twelve",
    ];
    const PARTS: [(&str, f64); 5] = [
        ("half", 2.0),
        ("third", 3.0),
        ("quarter", 4.0),
        ("sixth", 6.0),
        ("twelfth", 12.0),
    ];
    if !(3..=40).contains(&name.len()) {
        return None;
    }
    let word = last_part(name).trim_start_matches('_');
    let word = word.strip_prefix('k').unwrap_or(word);
    if !matches!(word.as_bytes(), [first, _, _, ..] if b"zotfsenhq".contains(&first.to_ascii_lowercase()))
        || word.len() > 14
    {
        return None;
    }
    let word = word.to_ascii_lowercase().replace('_', "");
    let whole = WHOLE
        .iter()
        .zip(0..)
        .find_map(|(whole, value)| Some((f64::from(value), word.strip_prefix(whole)?)));
    let (count, part) = match whole {
        Some((value, "")) => return Some(value),
        Some(whole) => whole,
        // On their own the others are as often ordinals.
        None if word == "half" || word == "sixth" => (1.0, &word[..]),
        None => return None,
    };
    let part = part.strip_suffix('s').unwrap_or(part);
    let (_, divisor) = PARTS.iter().find(|(name, _)| *name == part)?;
    Some(count / divisor)
}

/// Whether `name` is surely a type of number, so that converting to it changes nothing.
pub fn is_type(name: &str) -> bool {
    let last = last_part(name).to_ascii_lowercase();
    matches!(
        last.trim_end_matches("_t"),
        "float"
            | "double"
            | "real"
            | "scalar"
            | "f32"
            | "f64"
            | "float32"
            | "float64"
            | "number"
            | "static_cast"
            | "value_type"
            | "ndarray"
            | "cgfloat"
            | "qreal"
            | "skscalar"
    )
}

/// What a call does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// Nothing that matters here.
    Same,
    /// In a kernel, |x| is the parameter.
    Absolute,
    Square,
    Cube,
    Power,
    /// a·b + c.
    MultiplyAdd,
    /// a + (b − a)·t.
    Blend,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        let last = last_part(name);
        if last.len() > 16 {
            return None;
        }
        Some(match &last.to_ascii_lowercase()[..] {
            "unwrap" | "into" | "clone" | "to_vec2" | "to_vector" | "to_point" | "to_f32"
            | "to_f64" => Self::Same,
            "abs" | "fabs" | "fabsf" | "absolute" => Self::Absolute,
            "sq" | "sqr" | "square" | "squared" | "pow2" => Self::Square,
            "cube" | "cubed" | "cub" | "pow3" => Self::Cube,
            "pow" | "powf" | "powi" | "power" | "powl" => Self::Power,
            "fma" | "fmaf" | "mad" | "madd" | "mul_add" | "muladd" => Self::MultiplyAdd,
            "lerp" | "mix" | "lerpf" | "lerpunclamped" => Self::Blend,
            _ if is_type(last) => Self::Same,
            _ => return None,
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Same | Self::Absolute | Self::Square | Self::Cube => 1,
            Self::Power => 2,
            Self::MultiplyAdd | Self::Blend => 3,
        }
    }
}

pub fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "return"
            | "yield"
            | "if"
            | "else"
            | "elif"
            | "elseif"
            | "then"
            | "for"
            | "while"
            | "do"
            | "case"
            | "switch"
            | "match"
            | "in"
            | "and"
            | "or"
            | "not"
            | "is"
            | "of"
            | "as"
            | "where"
            | "with"
            | "when"
            | "let"
            | "var"
            | "const"
            | "local"
            | "define"
    )
}
