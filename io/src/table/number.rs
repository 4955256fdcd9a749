//! Numbers as people and spreadsheets spell them.

use std::borrow::Cow;

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in `1.5`.
    Point,
    /// As in `1,5`.
    Comma,
}

/// What separates thousands under either mark.
const GROUPERS: [char; 5] = ['\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl DecimalMark {
    /// Both marks, each with its name.
    #[doc(hidden)]
    pub const ALL: &[(Self, &str)] = &[(Self::Point, "point"), (Self::Comma, "comma")];

    pub(crate) fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    pub(crate) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    /// `cell` as Rust would write it, if it is a number under this mark. NaN and infinity count.
    pub(crate) fn respell(self, cell: &str) -> Option<Cow<'_, str>> {
        if self == Self::Point && cell.parse::<f64>().is_ok() {
            return Some(Cow::Borrowed(cell));
        }
        let cell = cell.replace(['−', '–'], "-");
        let unsigned = cell.trim_start_matches(['-', '+']);
        let sign = &cell[..cell.len() - unsigned.len()];
        let whole_ends = unsigned.find([self.symbol(), 'e', 'E']);
        let (whole, rest) = unsigned.split_at(whole_ends.unwrap_or(unsigned.len()));
        let is_grouper = |c| c == self.other().symbol() || GROUPERS.contains(&c);
        let groups: Vec<_> = whole.split(is_grouper).collect();
        if let [first, later @ ..] = &groups[..]
            && !later.is_empty()
        {
            let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
            if !leads || later.iter().any(|group| group.len() != 3) || rest.starts_with(['e', 'E'])
            {
                return None;
            }
        }
        if rest.contains(self.other().symbol()) {
            return None;
        }
        let plain = [sign, &groups.concat(), &rest.replace(',', ".")].concat();
        plain.parse::<f64>().is_ok().then_some(Cow::Owned(plain))
    }

    /// The only mark under which `cell` is a number. `1,234` and `12` have none.
    pub(crate) fn shown_by(cell: &str) -> Option<Self> {
        if !cell.contains(['.', ',']) {
            return None;
        }
        match [Self::Point, Self::Comma].map(|mark| mark.respell(cell).is_some()) {
            [true, false] => Some(Self::Point),
            [false, true] => Some(Self::Comma),
            _ => None,
        }
    }
}

/// Whether `cell` is a number under either mark.
pub fn is_number(cell: &str) -> bool {
    DecimalMark::Point.respell(cell).is_some() || DecimalMark::Comma.respell(cell).is_some()
}
