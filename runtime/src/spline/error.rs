//! Why a curve cannot be built or evaluated.

use core::fmt;

/// The largest coordinate or time. A span's coefficients reach 10⁷ times its control points, and
/// must stay finite.
pub const MAX_MAGNITUDE: f64 = 1e300;

/// Whether `x` can be a coordinate or a time. NaN cannot.
#[inline]
pub fn in_range(x: f64) -> bool {
    x.abs() <= MAX_MAGNITUDE
}

/// The shortest span. One over it, times a degree, must stay finite.
pub(crate) const MIN_SPACING: f64 = 1e-300;

/// Why a curve cannot be built or evaluated. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum SplineError {
    /// There are `found` knots, and at least `needed` are required.
    TooFewKnots { found: usize, needed: usize },
    /// There are `found` points, and at least `needed` are required.
    TooFewPoints { found: usize, needed: usize },
    /// Coordinate `axis` of the point at `index` is `value`: NaN, or beyond ±10³⁰⁰.
    BadPoint {
        index: usize,
        axis: usize,
        value: f64,
    },
    /// `start` is NaN, or beyond ±10³⁰⁰.
    BadStart { start: f64 },
    /// `spacing`, the duration of a span, is NaN, below 10⁻³⁰⁰, or makes the curve last over 10³⁰⁰.
    BadSpacing { spacing: f64 },
    /// Floats near `time` are further apart than `spacing`, so that knots would coincide.
    SpacingTooFine { spacing: f64, time: f64 },
    /// The `knot` at `index` is NaN, or beyond ±10³⁰⁰.
    BadKnot { index: usize, knot: f64 },
    /// The `knot` at `index` neither repeats the `previous` one nor lies at least 10⁻³⁰⁰ after it.
    KnotOutOfOrder {
        index: usize,
        knot: f64,
        previous: f64,
    },
    /// The domain starts and ends at the same `time`.
    EmptyDomain { time: f64 },
    /// There are `found` of `what`, and there must be `expected`.
    WrongLength {
        what: &'static str,
        found: usize,
        expected: usize,
    },
    /// `what` is `found`, which is above its `limit`.
    TooLarge {
        what: &'static str,
        found: usize,
        limit: usize,
    },
    /// `time` is NaN, or outside the domain from `start` to `end`.
    OutOfDomain { time: f64, start: f64, end: f64 },
    /// The control point at `index` was asked for, of `points`.
    NoSuchPoint { index: usize, points: usize },
    /// `span` was asked for, of `spans`.
    NoSuchSpan { span: usize, spans: usize },
    /// `span` lies between two equal knots.
    EmptySpan { span: usize },
    /// A prepared curve was refreshed from a spline with other knots.
    OtherKnots,
    /// The curve stands still at `time`, so it has no direction there.
    ZeroSpeed { time: f64 },
    /// `tolerance` is NaN, or below the 10⁻¹⁴ that floats can meet.
    BadTolerance { tolerance: f64 },
    /// The length of `span` did not settle to the tolerance.
    NotConverged { span: usize },
    /// The `time` at `index` is NaN, or beyond ±10³⁰⁰.
    BadTime { index: usize, time: f64 },
    /// The `time` at `index` must come after the `previous` one.
    TimeOutOfOrder {
        index: usize,
        time: f64,
        previous: f64,
    },
    /// The `weight` at `index` is negative or not finite.
    BadWeight { index: usize, weight: f64 },
    /// The smoothing `strength` is negative or not finite.
    BadSmoothing { strength: f64 },
    /// A derivative of this `order` cannot be set or smoothed at this `degree`, or is set twice.
    BadOrder { order: usize, degree: usize },
    /// Natural ends need an odd `degree`.
    EvenDegree { degree: usize },
    /// A periodic curve must end where it starts, but along `axis` it goes from `first` to `last`.
    NotClosed { axis: usize, first: f64, last: f64 },
    /// The data do not determine the control point at `index`, which acts from time `from` to `to`.
    Undetermined { index: usize, from: f64, to: f64 },
    /// The problem magnifies rounding so much that, from time `from` to `to`, fewer than about seven
    /// digits of the curve could be trusted. `remedy` says what would help.
    #[non_exhaustive]
    IllConditioned {
        from: f64,
        to: f64,
        remedy: &'static str,
    },
    /// No spline on these knots meets all that is fixed at its ends.
    #[non_exhaustive]
    ConflictingEnds,
    /// The rotation at `index` is NaN.
    BadRotation { index: usize },
    /// The angular velocity given for the keyframe at `index` has the component `value`, which is
    /// not finite.
    BadRate { index: usize, value: f64 },
    /// After `iterations`, the angular acceleration still jumps at the keyframe at `index`.
    RatesNotConverged { index: usize, iterations: usize },
    /// The turn from the keyframe at `index` to the next is too fast for floats to hold.
    TooFast { index: usize },
    /// The parts of a pose spline must share a domain, but have these: `position` and `orientation`.
    OtherDomain {
        position: (f64, f64),
        orientation: (f64, f64),
    },
    /// The `cutoff` of smoothing is not from `least` to `most`, as the data's duration and rate ask.
    #[non_exhaustive]
    BadCutoff { cutoff: f64, least: f64, most: f64 },
    /// The data last over 2·10⁶ of their usual steps, and four more for each, which is too long to
    /// smooth as one. The longest dropout has this `duration`, and ends at `index`.
    #[non_exhaustive]
    LongDropout { index: usize, duration: f64 },
    /// The fit of smooth rotations did not settle.
    #[non_exhaustive]
    NoSmoothMotion,
    /// A curve was asked for whose points have no coordinates.
    #[non_exhaustive]
    NoAxes,
    /// The `period` of a closed curve is NaN, above 10³⁰⁰, or below 10⁻³⁰⁰ for each span.
    #[non_exhaustive]
    BadPeriod { period: f64 },
    /// Coordinate `axis` was asked for, of `axes`.
    #[non_exhaustive]
    NoSuchAxis { axis: usize, axes: usize },
    /// The `level` to be crossed is not finite.
    #[non_exhaustive]
    BadLevel { level: f64 },
    /// The point at `index` is so near the one before that no time would pass between them.
    #[non_exhaustive]
    RepeatedPoint { index: usize },
}

impl fmt::Display for SplineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGE: &str = "must be finite and within ±1e300";
        match *self {
            Self::TooFewKnots { found, needed } => {
                write!(f, "at least {needed} knots are needed, found {found}")
            }
            Self::TooFewPoints { found, needed } => {
                write!(f, "at least {needed} points are needed, found {found}")
            }
            Self::BadPoint { index, axis, value } => {
                write!(
                    f,
                    "coordinate {axis} of point {index} {RANGE}, found {value:?}"
                )
            }
            Self::BadStart { start } => write!(f, "the start time {RANGE}, found {start:?}"),
            Self::BadSpacing { spacing } => write!(
                f,
                "the duration of a span must be positive (at least 1e-300, and at most 1e300 over \
                 all spans), found {spacing:?}"
            ),
            Self::SpacingTooFine { spacing, time } => write!(
                f,
                "knots {spacing:?} apart cannot be told apart near the time {time:?}; count time \
                 from a nearer origin"
            ),
            Self::BadKnot { index, knot } => write!(f, "knot {index} {RANGE}, found {knot:?}"),
            Self::KnotOutOfOrder {
                index,
                knot,
                previous,
            } => write!(
                f,
                "knot {index} is {knot:?} after {previous:?}; knots must repeat, or increase by at \
                 least 1e-300"
            ),
            Self::EmptyDomain { time } => {
                write!(f, "the domain is empty: it starts and ends at {time:?}")
            }
            Self::WrongLength {
                what,
                found,
                expected,
            } => {
                write!(f, "expected {expected} {what}, found {found}")
            }
            Self::TooLarge { what, found, limit } => {
                write!(f, "{what} must be at most {limit}, found {found}")
            }
            Self::OutOfDomain { time, start, end } => {
                write!(
                    f,
                    "the time {time:?} is not in the domain, {start:?} to {end:?}"
                )
            }
            Self::NoSuchPoint { index, points } => {
                write!(
                    f,
                    "there is no control point {index}: the curve has {points}, counted from 0"
                )
            }
            Self::NoSuchSpan { span, spans } => {
                write!(
                    f,
                    "there is no span {span}: the curve has {spans}, counted from 0"
                )
            }
            Self::EmptySpan { span } => write!(f, "span {span} lies between two equal knots"),
            Self::NoSuchAxis { axis, axes } => {
                write!(
                    f,
                    "there is no axis {axis}: the curve has {axes}, counted from 0"
                )
            }
            Self::BadLevel { level } => write!(f, "the level must be finite, found {level:?}"),
            Self::RepeatedPoint { index } => write!(
                f,
                "point {index} repeats the one before, so no time would pass between them; leave it out"
            ),
            Self::OtherKnots => {
                f.write_str("the curve was prepared from a spline with other knots")
            }
            Self::ZeroSpeed { time } => write!(f, "the speed is zero at the time {time:?}"),
            Self::BadTolerance { tolerance } => {
                write!(
                    f,
                    "the tolerance must be at least 1e-14, found {tolerance:?}"
                )
            }
            Self::NotConverged { span } => {
                write!(
                    f,
                    "the length of span {span} did not settle to the tolerance"
                )
            }
            Self::BadTime { index, time } => write!(f, "time {index} {RANGE}, found {time:?}"),
            Self::TimeOutOfOrder {
                index,
                time,
                previous,
            } => {
                write!(
                    f,
                    "times must increase, but time {index} is {time:?} after {previous:?}"
                )
            }
            Self::BadWeight { index, weight } => {
                write!(
                    f,
                    "weight {index} must be finite and not negative, found {weight:?}"
                )
            }
            Self::BadSmoothing { strength } => {
                write!(
                    f,
                    "the smoothing must be finite and not negative, found {strength:?}"
                )
            }
            Self::BadOrder { order, degree } => write!(
                f,
                "the order of a derivative must be from 1 to the degree, {degree}, and given once; \
                 found {order}"
            ),
            Self::EvenDegree { degree } => {
                write!(f, "natural ends need an odd degree, found {degree}")
            }
            Self::NotClosed { axis, first, last } => write!(
                f,
                "a periodic curve must end on its first point, but coordinate {axis} starts at \
                 {first:?} and ends at {last:?}"
            ),
            Self::Undetermined { index, from, to } => write!(
                f,
                "the data from time {from:?} to {to:?} do not determine control point {index}"
            ),
            Self::IllConditioned { from, to, remedy } => write!(
                f,
                "the problem is ill-conditioned: from time {from:?} to {to:?}, rounding would leave \
                 fewer than 7 digits of the curve; {remedy}"
            ),
            Self::ConflictingEnds => f.write_str(
"no spline on these knots meets all that is fixed at its ends; fix less, or use \
                 more control points",
),
            Self::BadRotation { index } => write!(f, "rotation {index} is not finite"),
            Self::BadRate { index, value } => write!(
                f,
                "the angular velocity at keyframe {index} must be finite, found {value:?}"
            ),
            Self::RatesNotConverged { index, iterations } => write!(
                f,
                "the angular velocity at keyframe {index} had not converged at iteration \
                 {iterations}; the times near it may be too uneven, or the limit too low"
            ),
            Self::TooFast { index } => write!(
                f,
                "the turn after keyframe {index} is too fast for floats to hold; check the times \
                 near it and the end rates"
            ),
            Self::OtherDomain {
                position: (a, b),
                orientation: (c, d),
            } => write!(
                f,
                "the position runs from time {a:?} to {b:?}, but the orientation from {c:?} to {d:?}"
            ),
            Self::BadCutoff { cutoff, least, most } => write!(
                f,
                "the data's duration and rate support a cut-off from {least:.3e} to {most:.3e}, \
                 found {cutoff:?}"
            ),
            Self::LongDropout { index, duration } => write!(
                f,
                "the dropouts are too long to smooth across; the longest lasts {duration:?} and \
                 ends at time {index}, so split the data there"
            ),
            Self::NoSmoothMotion => f.write_str(
                "the rotations follow no smooth motion; neighbours must be well under a half turn apart",
            ),
            Self::NoAxes => f.write_str("a point must have at least one coordinate"),
            Self::BadPeriod { period } => {
 write!(f, "the period must be positive, and from about 1e-300 to 1e300, found {period:?}")
 }
        }
    }
}

impl core::error::Error for SplineError {}

pub(crate) fn check_length(
    what: &'static str,
    found: usize,
    expected: usize,
) -> Result<(), SplineError> {
    if found != expected {
        return Err(SplineError::WrongLength {
            what,
            found,
            expected,
        });
    }
    Ok(())
}

pub(crate) fn check_limit(
    what: &'static str,
    found: usize,
    limit: usize,
) -> Result<(), SplineError> {
    if found > limit {
        return Err(SplineError::TooLarge { what, found, limit });
    }
    Ok(())
}
