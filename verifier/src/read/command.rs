//! The `knotsmith matrix` command with which a generated table says what it is.

use std::ops::Range;

use super::floor_boundary;

const NAME: &str = "knotsmith matrix ";
/// The longest command, in bytes.
const LONGEST: usize = 8192;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Command<'a> {
    pub span: Range<usize>,
    /// From the family on.
    pub arguments: &'a str,
}

impl<'a> Command<'a> {
    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.arguments
            .split([' ', '='])
            .filter(|word| !word.is_empty())
    }

    pub fn family(&self) -> &'a str {
        self.words().next().unwrap_or("")
    }

    /// The value of `flag`.
    pub fn value(&self, flag: &str) -> Option<&'a str> {
        self.words().skip_while(|&word| word != flag).nth(1)
    }
}

/// The commands in `text`, in order.
pub fn commands(text: &str) -> impl Iterator<Item = Command<'_>> {
    memchr::memmem::find_iter(text.as_bytes(), NAME).map(|start| {
        let rest = &text[start + NAME.len()..floor_boundary(text, start + LONGEST)];
        let is_argument = |c: char| c.is_ascii_alphanumeric() || " -+=,./".contains(c);
        let arguments = rest.split(|c| !is_argument(c)).next().unwrap_or(rest);
        // A second command on the line ends this one.
        let arguments = arguments
            .split(NAME)
            .next()
            .unwrap_or(arguments)
            .trim_end_matches(['.', ' ']);
        Command {
            span: start..start + NAME.len() + arguments.len(),
            arguments,
        }
    })
}
