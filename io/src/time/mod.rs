//! Times as whole nanoseconds, read from and written to text without passing through a float.

mod clock;
mod date;

use std::fmt;

pub use clock::{Clock, MAX_RATE, Rate};
pub use date::{is_date, parse_date};

/// A time in nanoseconds.
pub type Stamp = i64;

/// What a file counts time in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "they are the usual symbols")]
pub enum TimeUnit {
    S,
    Ms,
    Us,
    Ns,
}

impl TimeUnit {
    /// Every unit, with its symbol.
    #[doc(hidden)]
    pub const ALL: &[(Self, &str)] = &[
        (Self::S, "s"),
        (Self::Ms, "ms"),
        (Self::Us, "us"),
        (Self::Ns, "ns"),
    ];

    /// The decimals that reach a nanosecond.
    fn decimals(self) -> u32 {
        match self {
            Self::S => 9,
            Self::Ms => 6,
            Self::Us => 3,
            Self::Ns => 0,
        }
    }

    /// How many make a second.
    pub(crate) fn per_second(self) -> f64 {
        10_u32.pow(9 - self.decimals()).into()
    }

    /// The unit that a lower-case word names.
    pub(crate) fn named(word: &str) -> Option<Self> {
        match word
            .strip_suffix("s")
            .filter(|stem| stem.len() > 2)
            .unwrap_or(word)
        {
            "s" | "sec" | "second" => Some(Self::S),
            "ms" | "msec" | "milli" | "millisecond" => Some(Self::Ms),
            "us" | "µs" | "μs" | "usec" | "micro" | "microsecond" => Some(Self::Us),
            "ns" | "nsec" | "nano" | "nanosec" | "nanosecond" => Some(Self::Ns),
            _ => None,
        }
    }

    /// The unit below a second in which `value` is a Unix time from 1985 to 2128.
    pub(crate) fn of_unix_time(value: f64) -> Option<Self> {
        match value {
            5e11..5e12 => Some(Self::Ms),
            5e14..5e15 => Some(Self::Us),
            5e17..5e18 => Some(Self::Ns),
            _ => None,
        }
    }

    /// The stamp that a decimal number of this unit stands for, if it is within 292 years of zero.
    #[doc(hidden)]
    pub fn parse(self, number: &str) -> Option<Stamp> {
        scaled(number, self.decimals().into())
    }

    /// Appends `stamp` in this unit, with every decimal.
    pub(crate) fn write(self, stamp: Stamp, out: &mut Vec<u8>) {
        let (size, one) = (stamp.unsigned_abs(), 10_u64.pow(self.decimals()));
        let mut buffer = itoa::Buffer::new();
        out.extend((stamp < 0).then_some(b'-'));
        out.extend(buffer.format(size / one).as_bytes());
        if one > 1 {
            out.push(b'.');
            // The leading 1 keeps the fraction's zeros.
            out.extend(&buffer.format(one + size % one).as_bytes()[1..]);
        }
    }
}

impl fmt::Display for TimeUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::S => "seconds",
            Self::Ms => "milliseconds",
            Self::Us => "microseconds",
            Self::Ns => "nanoseconds",
        })
    }
}

/// Nanoseconds as exact seconds, for a message.
pub fn shown(nanoseconds: impl Into<i128>) -> String {
    let nanoseconds: i128 = nanoseconds.into();
    let (sign, size) = (if nanoseconds < 0 { "-" } else { "" }, nanoseconds.abs());
    let text = format!("{sign}{}.{:09}", size / 1_000_000_000, size % 1_000_000_000);
    format!("{} s", text.trim_end_matches('0').trim_end_matches('.'))
}

/// The seconds from `origin` to the later `stamp`.
pub fn seconds(origin: Stamp, stamp: Stamp) -> f64 {
    stamp.abs_diff(origin) as f64 / 1e9
}

/// The decimal number `text` times 10^`decimals`, rounded half away from zero, if that fits.
fn scaled(text: &str, decimals: i64) -> Option<i64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut digits = whole
        .bytes()
        .chain(fraction.bytes())
        .map(|byte| byte.wrapping_sub(b'0'));
    if whole.len() + fraction.len() == 0 || digits.clone().any(|digit| digit > 9) {
        return None;
    }
    let kept = whole.len() as i64 + i64::from(exponent.parse::<i32>().ok()?) + decimals;
    let mut size: i64 = 0;
    for _ in 0..kept {
        let digit = match digits.next() {
            None if size == 0 => break,
            digit => digit.unwrap_or(0),
        };
        size = size.checked_mul(10)?.checked_add(digit.into())?;
    }
    let rounds_up = kept >= 0 && digits.next().is_some_and(|digit| digit >= 5);
    let size = size.checked_add(rounds_up.into())?;
    Some(if mantissa.starts_with('-') {
        -size
    } else {
        size
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_scaled_exactly() {
        for (text, expected) in [
            ("1.403715559012143135e+09", Some(1_403_715_559_012_143_135)),
            ("-.0000000015", Some(-2)),
            ("4.9e-10", Some(0)),
            ("5e-10", Some(1)),
            ("9e-11", Some(0)),
            ("0e2000000000", Some(0)),
            ("9223372036.854775807", Some(i64::MAX)),
            ("9223372036.8547758075", None),
            ("1e2000000000", None),
            ("nan", None),
            ("-.", None),
        ] {
            assert_eq!(scaled(text, 9), expected, "{text}");
        }
    }

    #[test]
    fn a_written_stamp_reads_back() {
        for stamp in [0, -1, 999, -1_000_000_001, i64::MAX, -i64::MAX] {
            for unit in [TimeUnit::S, TimeUnit::Ms, TimeUnit::Us, TimeUnit::Ns] {
                let mut text = Vec::new();
                unit.write(stamp, &mut text);
                let text = String::from_utf8(text).unwrap();
                assert_eq!(scaled(&text, unit.decimals().into()), Some(stamp));
            }
        }
    }
}
