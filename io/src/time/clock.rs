//! The stamps at which poses are wanted.

use std::ops::Range;
use std::str::FromStr;

use super::{Stamp, scaled};
use crate::Error;

/// Stamps are whole nanoseconds, so no clock ticks faster.
pub const MAX_RATE: f64 = 1e9;

/// Ticks a second, held exactly. It is parsed from a number, or a fraction such as `30000/1001`.
///
/// ```
/// use knotsmith_io::Rate;
///
/// let video: Rate = "30000/1001".parse()?;
/// let control = Rate::try_from(250.0)?;
/// assert!(Rate::try_from(0.0).is_err() && Rate::try_from(f64::NAN).is_err());
/// # Ok::<(), knotsmith_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    pub(crate) hertz: f64,
    /// Exactly: `ticks` take `nanoseconds`. Meaningless above [`MAX_RATE`].
    ticks: u128,
    nanoseconds: u128,
}

impl FromStr for Rate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let fraction = |(ticks, seconds): (&str, &str)| {
            let [ticks, seconds] = [ticks.parse::<u32>().ok()?, seconds.parse().ok()?];
            Some(Self {
                hertz: f64::from(ticks) / f64::from(seconds),
                ticks: ticks.into(),
                nanoseconds: u128::from(seconds) * 1_000_000_000,
            })
        };
        let decimal = || {
            let hertz: f64 = text.parse().ok()?;
            // 18 digits, so that ticks times any span of stamps fit 128 bits.
            let decimals = (17.0 - hertz.log10().floor()).clamp(0.0, 27.0) as u32;
            Some(Self {
                hertz,
                ticks: scaled(text, decimals.into())
                    .unwrap_or(1)
                    .unsigned_abs()
                    .into(),
                nanoseconds: 10_u128.pow(9 + decimals),
            })
        };
        let rate = text.split_once('/').map_or_else(decimal, fraction);
        let expected =
            "expected a positive number of at least 1e-9, or a fraction such as 30000/1001";
        rate.filter(|rate| (1e-9..f64::INFINITY).contains(&rate.hertz))
            .ok_or_else(|| message!("{expected}").into())
    }
}

/// Takes the number as it prints, so that `0.1` is exactly one tick in ten seconds.
impl TryFrom<f64> for Rate {
    type Error = Error;

    fn try_from(hertz: f64) -> Result<Self, Error> {
        hertz.to_string().parse()
    }
}

impl Rate {
    /// The stamp of a frame, with frame 0 at zero, if that is in range.
    pub(crate) fn stamp(self, frame: i64) -> Option<Stamp> {
        let scaled = u128::from(frame.unsigned_abs()).checked_mul(self.nanoseconds)?;
        let size = scaled
            .checked_add(self.ticks / 2)?
            .checked_div(self.ticks)?;
        Stamp::try_from(size)
            .ok()
            .filter(|_| self.hertz <= MAX_RATE)
            .map(|size| size * frame.signum())
    }
}

/// Increasing stamps, each with an index.
#[derive(Clone, Debug)]
pub enum Clock {
    /// From `origin` on, each tick rounded to a nanosecond on its own, so that nothing drifts.
    Even {
        origin: Stamp,
        rate: Rate,
    },
    Listed(Vec<Stamp>),
}

impl Clock {
    pub fn stamp(&self, index: u128) -> Stamp {
        match self {
            Self::Even { origin, rate } => {
                let offset = (index * rate.nanoseconds + rate.ticks / 2) / rate.ticks;
                origin.saturating_add_unsigned(offset as u64)
            }
            Self::Listed(stamps) => stamps[index as usize],
        }
    }

    /// The indices of the stamps from `first` to `last`, both included.
    pub fn between(&self, first: Stamp, last: Stamp) -> Range<u128> {
        self.count_before(first.into())..self.count_before(i128::from(last) + 1)
    }

    fn count_before(&self, stamp: i128) -> u128 {
        match self {
            Self::Even { origin, rate } => {
                let offset = (stamp - i128::from(*origin)).max(0) as u128;
                (offset * rate.ticks)
                    .saturating_sub(rate.ticks / 2)
                    .div_ceil(rate.nanoseconds)
            }
            Self::Listed(stamps) => stamps.partition_point(|&s| i128::from(s) < stamp) as u128,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stamp_is_found_at_its_own_index_and_nowhere_else() {
        for rate in [
            "3",
            "29.97",
            "30000/1001",
            "1e9",
            "7e8",
            "1e-9",
            "0.333333333333333333333",
        ] {
            let (origin, rate) = (-i64::MAX, rate.parse().unwrap());
            let clock = Clock::Even { origin, rate };
            let all = clock.between(origin, i64::MAX);
            for index in (0..10).chain(all.end - 10..all.end) {
                let stamp = clock.stamp(index);
                assert_eq!(clock.between(stamp, stamp), index..index + 1, "{rate:?}");
            }
        }
    }
}
