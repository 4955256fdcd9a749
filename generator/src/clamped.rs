//! The rule that gives each span of a clamped spline its table.

use std::fmt;

use crate::Error;
use crate::error::check_degree;

/// One of the k² kinds of span in clamped uniform splines of degree k.
///
/// A span feels a repeated end knot only if it lies within k − 1 spans of it. Its table therefore
/// depends on `min(spans before it, k − 1)` and `min(spans after it, k − 1)` alone. With both 0 it
/// is the Bézier table, and with both k − 1 the open one. Degree 0 has a single kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClampedSpan {
    degree: usize,
    before: usize,
    after: usize,
}

impl ClampedSpan {
    /// The kind of span `span`, counted from 0, of a clamped spline with `points` control points.
    ///
    /// # Errors
    /// If the degree is too high, the points are too few, or there is no such span.
    pub fn new(degree: usize, points: usize, span: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        if points <= degree {
            return Err(Error::TooFewPoints {
                found: points,
                needed: degree + 1,
            });
        }
        let spans = points - degree;
        if span >= spans {
            return Err(Error::NoSuchSpan { span, spans });
        }
        let reach = degree.saturating_sub(1);
        Ok(Self {
            degree,
            before: span.min(reach),
            after: (spans - 1 - span).min(reach),
        })
    }

    /// Every kind of span of a degree, ordered by [`before`](Self::before) and then by
    /// [`after`](Self::after): the kind at index `before·k + after`.
    ///
    /// # Errors
    /// If the degree is too high.
    pub fn all(degree: usize) -> Result<Vec<Self>, Error> {
        check_degree(degree)?;
        let counts = 0..degree.max(1);
        let kinds = |before| {
            counts.clone().map(move |after| Self {
                degree,
                before,
                after,
            })
        };
        Ok(counts.clone().flat_map(kinds).collect())
    }

    /// The degree k.
    pub fn degree(self) -> usize {
        self.degree
    }

    /// The number of spans before this one, where k − 1 stands for that many or more.
    pub fn before(self) -> usize {
        self.before
    }

    /// The number of spans after this one, where k − 1 stands for that many or more.
    pub fn after(self) -> usize {
        self.after
    }

    /// The fewest control points with which this kind occurs, as span [`before`](Self::before).
    pub fn fewest_points(self) -> usize {
        self.degree + self.before + self.after + 1
    }

    /// Whether the span is so far from both ends that its table is the open one.
    pub fn is_open(self) -> bool {
        self.is_far(self.before) && self.is_far(self.after)
    }

    /// Whether the span is the whole spline, so that its table is the Bézier one.
    pub fn is_bezier(self) -> bool {
        self.before == 0 && self.after == 0
    }

    fn is_far(self, spans: usize) -> bool {
        spans + 1 >= self.degree
    }
}

/// The condition under which the table applies, such as `1 span before and at least 2 after`.
impl fmt::Display for ClampedSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.degree <= 1 {
            return f.write_str("every span");
        }
        let count = |spans| {
            let bound = if self.is_far(spans) { "at least " } else { "" };
            format!("{bound}{spans}")
        };
        let plural = if self.before == 1 { "" } else { "s" };
        write!(
            f,
            "{} span{plural} before and {} after",
            count(self.before),
            count(self.after)
        )
    }
}
