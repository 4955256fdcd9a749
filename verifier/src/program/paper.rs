//! Mathematics as on paper, where a letter is a symbol and a product has no sign.

/// Whether `line` has a raised power or a LaTeX command.
pub fn looks_like_math(line: &str) -> bool {
    let bytes = line.as_bytes();
    let is_sign = |at: usize| match bytes[at..] {
        [b'\\', first, second, ..] => {
            !b"ntr".contains(&first) && first.is_ascii_lowercase() && second.is_ascii_lowercase()
                || line[at + 1..].starts_with("tfrac")
                || line[at + 1..].starts_with("tau")
        }
        [b'<', ..] => line[at..].starts_with("<sup>"),
        [byte, ..] => byte == b'^',
        [] => false,
    };
    memchr::memchr3_iter(b'^', b'\\', b'<', bytes).any(is_sign)
        || (!line.is_ascii() && line.contains(|c| superscript(c).is_some()))
}

/// Whether something such as `3t`, `)(` or `\frac` shows that letters are symbols of their own.
pub fn has_bare_product(line: &str) -> bool {
    let is_bare = |pair: &[u8]| matches!(pair, [b'0'..=b'9' | b')', b'a'..=b'z' | b'A'..=b'Z' | b'('] | [b'\\', _]);
    line.as_bytes().windows(2).any(is_bare) || !line.is_ascii()
}

pub fn superscript(character: char) -> Option<u8> {
    let position = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|c| c == character);
    position.map(|power| power as u8)
}

pub fn in_name(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || (!character.is_ascii()
            && (character.is_alphanumeric() || "₊₋".contains(character))
            && superscript(character).is_none())
}

/// The length of the first symbol in `word`: a letter with its index, unless it is a longer word.
pub fn letter(word: &str) -> usize {
    let run = |text: &str, test: fn(char) -> bool| text.find(|c| !test(c)).unwrap_or(text.len());
    let first = word.chars().next().map_or(0, char::len_utf8);
    let rest = &word[first..];
    if word.chars().take_while(char::is_ascii_alphabetic).count() > 2 {
        return word.len();
    }
    let index = match rest.strip_prefix('_') {
        Some(index) if index.starts_with(|c: char| c.is_ascii_digit()) => {
            1 + run(index, char::is_numeric)
        }
        Some(index) if run(index, char::is_alphabetic) > 2 => return word.len(),
        Some(index) => 1 + index.chars().next().map_or(0, char::len_utf8),
        None => run(rest, |c| c.is_numeric() || ('ᵢ'..='ₜ').contains(&c)),
    };
    first + index
}
