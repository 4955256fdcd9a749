//! What a user is told, as data that each front end words in its own terms.

use std::fmt::{self, Display};
use std::io;

/// A [`Message`] of these parts in a row: `"text {captured}"`, `(line)`, `[Setting]`,
/// `[Setting "value"]`, and `{anything}` that converts to a message.
macro_rules! message {
    (@ $text:literal) => { format!($text) };
    (@ ($line:expr)) => { $crate::message::Part::Line($line) };
    (@ [$name:ident]) => { $crate::Setting::$name };
    (@ [$name:ident $value:expr]) => { $crate::Setting::$name.to($value) };
    (@ {$other:expr}) => { $other };
    ($($part:tt)+) => { $crate::Message::new()$(.and(message!(@ $part)))+ };
}

macro_rules! bail {
    ($($part:tt)+) => { return Err(message!($($part)+).into()) };
}

macro_rules! ensure {
    ($holds:expr, $($part:tt)+) => { if !$holds { bail!($($part)+) } };
}

/// Something that the caller can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Set with [`Resampler::at`](crate::Resampler::at).
    At,
    /// Set with [`ReadOptions::at_unit`](crate::ReadOptions::at_unit).
    AtUnit,
    /// Set with [`ReadOptions::body`](crate::ReadOptions::body).
    Body,
    /// Set with [`ReadOptions::columns`](crate::ReadOptions::columns).
    Columns,
    /// Set with [`ReadOptions::decimal`](crate::ReadOptions::decimal).
    Decimal,
    /// Set with [`Layout::with_derivatives`](crate::Layout::with_derivatives).
    Derivatives,
    /// Set with [`ReadOptions::format`](crate::ReadOptions::format).
    Format,
    /// Set with [`ReadOptions::fps`](crate::ReadOptions::fps).
    Fps,
    /// Set with [`Recording::imu_layout`](crate::Recording::imu_layout).
    Gravity,
    /// Set with [`Resampler::max_gap`](crate::Resampler::max_gap).
    MaxGap,
    /// Set with [`Recording::layout_in`](crate::Recording::layout_in).
    OutputFormat,
    /// Set with [`Resampler::at_rate`](crate::Resampler::at_rate).
    Rate,
    /// Set with [`ReadOptions::separator`](crate::ReadOptions::separator).
    Separator,
    /// Set with [`Resampler::smooth`](crate::Resampler::smooth).
    Smooth,
    /// Set with [`ReadOptions::sort`](crate::ReadOptions::sort).
    Sort,
    /// Set with [`ReadOptions::time_unit`](crate::ReadOptions::time_unit).
    TimeUnit,
    /// Set with [`ReadOptions::times`](crate::ReadOptions::times).
    Times,
}

impl Setting {
    /// Its name in snake case, such as `time_unit`.
    pub fn name(self) -> String {
        let name = format!("{self:?}");
        let capitals = name.chars().filter(char::is_ascii_uppercase);
        let words = capitals.zip(name.split(char::is_uppercase).skip(1));
        Vec::from_iter(words.map(|(first, rest)| format!("{first}{rest}").to_lowercase())).join("_")
    }

    pub(crate) fn to(self, value: &'static str) -> Part {
        let (setting, value) = (self, Some(value));
        Part::Remedy(Remedy { setting, value })
    }
}

/// A setting that a message points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Remedy {
    setting: Setting,
    value: Option<&'static str>,
}

impl Remedy {
    /// What to set.
    pub fn setting(&self) -> Setting {
        self.setting
    }

    /// The value to give it, in words, if the message proposes one.
    pub fn value(&self) -> Option<&str> {
        self.value
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Text(String),
    Line(usize),
    Remedy(Remedy),
}

/// The words of an error or a remark, with its place and its remedies kept apart from them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub(crate) file: Option<String>,
    parts: Vec<Part>,
}

impl Message {
    pub(crate) fn new() -> Self {
        Self {
            file: None,
            parts: Vec::new(),
        }
    }

    /// The name of the input that it is about.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The first line that it names, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.parts.iter().find_map(|part| match part {
            Part::Line(line) => Some(*line),
            _ => None,
        })
    }

    /// The settings that it names.
    pub fn remedies(&self) -> impl Iterator<Item = Remedy> {
        self.parts.iter().filter_map(|part| match part {
            Part::Remedy(remedy) => Some(*remedy),
            _ => None,
        })
    }

    /// The whole text, with each remedy as `spell` has it: as a flag, say, or a keyword.
    pub fn worded(&self, spell: impl Fn(Remedy) -> String) -> String {
        let file = self.file.iter().map(|file| format!("{file}: "));
        let parts = self.parts.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Line(line) => format!("line {line}"),
            Part::Remedy(remedy) => spell(*remedy),
        });
        file.chain(parts).collect()
    }

    pub(crate) fn and(mut self, more: impl Parts) -> Self {
        self.parts.extend(more.parts());
        self
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|Remedy { setting, value }| match value {
            Some(value) => format!("`{} = {value}`", setting.name()),
            None => format!("`{}`", setting.name()),
        }))
    }
}

/// What can stand in a message.
pub(crate) trait Parts {
    fn parts(self) -> Vec<Part>;
}

macro_rules! parts {
    ($($Type:ty: |$value:ident| $parts:expr;)*) => {$(
        impl Parts for $Type {
            fn parts(self) -> Vec<Part> {
                let $value = self;
                $parts
            }
        }
    )*};
}

parts! {
    Part: |part| vec![part];
    Message: |message| message.parts;
    String: |text| vec![Part::Text(text)];
    &str: |text| text.to_owned().parts();
    Setting: |setting| vec![Part::Remedy(Remedy { setting, value: None })];
}

/// Why reading, resampling or writing failed.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) message: Message,
    pub(crate) io_kind: Option<io::ErrorKind>,
}

impl Error {
    /// What is wrong, where, and what would help.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// How the system refused, if the fault is not in the data.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }
}

#[doc(hidden)]
impl From<Message> for Error {
    fn from(message: Message) -> Self {
        let io_kind = None;
        Self { message, io_kind }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let (message, io_kind) = (message!("{error}"), Some(error.kind()));
        Self { message, io_kind }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {}

/// The user's text for a message: quoted, short, and without control codes.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    format!("{shown:?}{more}")
}

/// A count with its noun, as in "2 poses".
pub fn plural(count: u128, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `items`, and how many more there are.
pub(crate) fn some_of(items: impl IntoIterator<Item: Parts>) -> Message {
    first_of(items, 10)
}

fn first_of(items: impl IntoIterator<Item: Parts>, most: usize) -> Message {
    let mut items = items.into_iter();
    let first = items.by_ref().take(most).map(|item| message!({ item }));
    let list = first.reduce(|list, item| message!({list} ", " {item}));
    match items.count() {
        0 => list.unwrap_or_else(Message::new),
        more => message!({list.unwrap_or_else(Message::new)} " and {more} more"),
    }
}

/// As in "line 2, 5".
pub(crate) fn some_lines(lines: &[usize]) -> Message {
    listed_lines(lines, 10)
}

/// [`some_lines`], with up to `most` of them.
pub(crate) fn listed_lines(lines: &[usize], most: usize) -> Message {
    let first = lines.iter().take(1).map(|&line| Part::Line(line));
    first_of(
        first.chain(lines.iter().skip(1).map(|n| Part::Text(n.to_string()))),
        most,
    )
}
