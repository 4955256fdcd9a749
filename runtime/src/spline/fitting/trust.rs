//! Solving a system, and estimating how much of the curve can be trusted.
//!
//! Most systems magnify rounding so little that one pass in `f64` shows it. The others are solved a
//! second time with shaken equations, and the two curves are compared span by span. If they differ,
//! the same is done in twice the precision. What is then left in doubt is the problem's own fault,
//! and not the method's: it comes from rounding the data, or the control points. Only smoothing
//! over about 10⁴⁰ times as heavy as the data defeats the higher precision too.
//!
//! The data's rounding is taken to be half an ulp of each value, or of the spread if that is smaller,
//! since the data are solved as offsets. Times are taken as exact, though a periodic fit rounds a
//! later lap's time once, as it moves it into the first lap.

use alloc::vec;
use alloc::vec::Vec;

use super::band::Solution;
use super::basis::{Basis, Functions};
use super::pass::{self, Mode, PROBES};
use super::system::{Data, System};
use crate::math::magnitude::largest;
use crate::math::real::{Real, Wide};
use crate::spline::error::SplineError;

/// The greatest error that a curve may have, as a share of the data's spread. Where the curve swings
/// further than that between the data, it is a share of the swing.
const TRUSTED: f64 = 1e-7;

/// An estimate of the solver's own error rests on a few random numbers, so it counts this many times.
const MARGIN: f64 = 100.0;

/// An `f64` pass that magnifies the data's errors more than this is not relied on to measure its own.
const MOST_GAIN: f64 = 1e7;

/// The rounding of the penalty must stay below this share of what the data say.
const SWAMPED: f64 = 1e-4;

/// A fit that is in doubt by this share is not determined at all.
const LOST: f64 = 1e-2;

const ROUNDING: f64 = <f64 as Real>::ROUNDING;

enum Failure {
    /// Nothing determines this unknown.
    NoPivot(usize),
    /// What is fixed at the ends of a fit is not met.
    Conflict,
    /// The curve may be off by this share in this span.
    Doubt { span: usize, share: f64 },
}

/// The control points, end to end, of the spline that meets the data or is nearest to it. A loop's
/// first k stand again at the end.
pub(super) fn solve(
    basis: Basis<'_>,
    data: Data<'_>,
    interpolates: bool,
) -> Result<Vec<f64>, SplineError> {
    let system = &System::new(basis, data, interpolates);
    let result =
        attempt(system, pass::solve_quickly).or_else(|_| attempt(system, pass::solve::<Wide>));
    result.map_err(|failure| explain(system, failure))
}

/// Solves and checks in the precision of `T`.
fn attempt<T: Real>(
    system: &System<'_>,
    solve: fn(&System<'_>, Mode) -> Result<Solution<T>, usize>,
) -> Result<Vec<f64>, Failure> {
    let plain = solve(system, Mode::Plain).map_err(Failure::NoPivot)?;
    if !is_benign(system, &plain) {
        review(
            system,
            &plain,
            &solve(system, Mode::Shaken).map_err(Failure::NoPivot)?,
        )?;
    }
    finish(system, &plain)
}

/// Whether the usual bound on the error in `f64`, over all spans and axes at once, is small enough.
fn is_benign<T>(system: &System<'_>, plain: &Solution<T>) -> bool {
    let (axes, probes) = plain.largest.split_at(system.data.dimension);
    let [size, gain] = [axes, probes].map(|sizes| largest(sizes.iter().copied()).max(1.0));
    // The residual of a fit, which is at most the spread, is magnified twice.
    let residual = if system.interpolates { 0.0 } else { gain };
    let solving = MARGIN * plain.norm.max(1.0) * gain * (size + residual);
    let evaluating = system.basis.evaluation_error(system.basis.spans) * size;
    ROUNDING * (solving + evaluating) <= TRUSTED && !plain.largest.iter().any(|size| size.is_nan())
}

/// Compares the curve with that of a shaken pass, and fails with the span that is most in doubt.
fn review<T: Real>(
    system: &System<'_>,
    plain: &Solution<T>,
    shaken: &Solution<T>,
) -> Result<(), Failure> {
    let System {
        basis, data, axes, ..
    } = system;
    let (k, gain) = (
        basis.degree,
        largest(shaken.largest[data.dimension..].iter().copied()),
    );
    if T::ROUNDING == ROUNDING && gain > MOST_GAIN {
        return Err(Failure::Doubt {
            span: 0,
            share: 1.0,
        });
    }
    // Once the rounding of the penalty outweighs the data, both passes agree on a flat curve.
    let reach = largest(plain.largest[data.dimension..].iter().copied());
    let swamping = T::ROUNDING * (system.greatest_stiffness() * reach) * f64::from(1 << k);
    if data.smoothing.is_some() && !(..SWAMPED).contains(&swamping) {
        return Err(Failure::Doubt {
            span: system.ends[0].0,
            share: 1.0,
        });
    }
    let (mut functions, mut weights) = (Functions::<f64>::new(), vec![0.0; k + 1]);
    let term = |index: usize, axis: usize| {
        let [plain, shaken] = [plain, shaken].map(|pass| pass.unknown(basis.unknown(index)));
        Term {
            value: plain[axis].rounded(),
            change: (shaken[axis] - plain[axis]).rounded(),
            probes: core::array::from_fn(|i| shaken[data.dimension + i].rounded()),
        }
    };
    let moving = || (0..axes.len()).filter(|&axis| axes[axis].spread > 0.0);
    // A span needs a look only if one of its control points is in doubt on its own.
    let is_sure = |index: usize| {
        moving().all(|axis| {
            let (value, error) = weigh(&[1.0], &[term(index, axis)]);
            error + ROUNDING * basis.evaluation_error(index) * value.abs()
                <= TRUSTED * axes[axis].spread
        })
    };
    let sure: Vec<_> = (0..basis.spans + k).map(is_sure).collect();
    let (mut within, mut worst) = (0..0, (0, 0.0));
    for span in basis.filled_spans() {
        within = system.data_in(span, within);
        if !sure[span..=span + k].contains(&false) {
            continue;
        }
        functions.enter(basis, span);
        for axis in moving() {
            let terms: Vec<_> = (span..=span + k).map(|index| term(index, axis)).collect();
            let (spread, size) = (
                axes[axis].spread,
                largest(terms.iter().map(|term| term.value)),
            );
            let floor = ROUNDING * basis.evaluation_error(span) * size;
            let mut at = |t: Wide| {
                functions.at(t, 0, &mut weights);
                let (value, error) = weigh(&weights, &terms);
                (value, error + floor)
            };
            let (start, step) = (basis.knot(span + k), basis.duration(span) / (k + 1) as f64);
            let (mut swing, mut doubt) = (spread, 0.0_f64);
            for (value, error) in (0..=k + 1).map(|i| at(start + (i as f64 * step).into())) {
                (swing, doubt) = (swing.max(value.abs()), doubt.max(error));
            }
            let at_data = within
                .clone()
                .filter(|&i| data.counts(i))
                .map(|i| at(system.time(i)));
            let shares = at_data.map(|(value, error)| error / spread.max(value.abs()));
            let share = shares.fold(doubt / swing.min(f64::MAX), f64::max);
            if share > worst.1 {
                worst = (span, share);
            }
        }
    }
    match worst {
        (span, share) if share > TRUSTED => Err(Failure::Doubt { span, share }),
        _ => Ok(()),
    }
}

/// One coordinate of a control point, its change in the shaken pass, and that pass's probes.
struct Term {
    value: f64,
    change: f64,
    probes: [f64; PROBES],
}

/// The curve's value where its control points have these weights, and how far off that may be: by
/// the solver's error, by the data's rounding, and by the rounding of the control points.
fn weigh(weights: &[f64], terms: &[Term]) -> (f64, f64) {
    let (mut value, mut size, mut change, mut probes) = (0.0, 0.0, 0.0, [0.0; PROBES]);
    for (weight, term) in weights.iter().zip(terms) {
        value += weight * term.value;
        size += weight * term.value.abs();
        change += weight * term.change;
        probes = core::array::from_fn(|i| probes[i] + weight * term.probes[i]);
    }
    let error = MARGIN * change.abs() + ROUNDING * (largest(probes) + size);
    let is_lost = error.is_nan() || probes.iter().any(|probe| probe.is_nan());
    (value, if is_lost { f64::INFINITY } else { error })
}

/// The control points in the data's own units, once the conditions that no equation forces hold too.
fn finish<T: Real>(system: &System<'_>, solution: &Solution<T>) -> Result<Vec<f64>, Failure> {
    let System {
        basis, data, axes, ..
    } = system;
    // The ends of a fit may contradict each other. A loop closes only if its outer knots continue
    // its inner ones, which rounding may prevent.
    let closing = [(0, data.point(0))];
    let conditions = match (system.interpolates, basis.wraps) {
        (true, true) => [&[], &closing[..]],
        (true, false) => [&[][..]; 2],
        (false, _) => data.ends,
    };
    for ((span, t), given) in system.ends.into_iter().zip(conditions) {
        if !given
            .iter()
            .all(|&(order, value)| holds(system, solution, (span, t), order, value))
        {
            return Err(match system.interpolates {
                true => Failure::Doubt { span, share: 1.0 },
                false => Failure::Conflict,
            });
        }
    }
    let mut points = vec![0.0; (basis.spans + basis.degree) * data.dimension];
    for (index, point) in points.chunks_exact_mut(data.dimension.max(1)).enumerate() {
        let offsets = solution.unknown(basis.unknown(index)).iter().zip(axes);
        for (x, (&offset, axis)) in point.iter_mut().zip(offsets) {
            *x = match axis.spread {
                0.0 => axis.anchor,
                _ => (offset * axis.unit.into() + axis.anchor.into()).rounded(),
            };
        }
    }
    Ok(points)
}

/// Whether the derivative of this `order` has this `value` at a time in a span.
fn holds<T: Real>(
    system: &System<'_>,
    solution: &Solution<T>,
    (span, t): (usize, Wide),
    order: usize,
    value: &[f64],
) -> bool {
    let (basis, k) = (&system.basis, system.basis.degree);
    let (mut functions, mut weights) = (Functions::<f64>::new(), vec![0.0; k + 1]);
    functions.enter(basis, span);
    functions.at(t, order, &mut weights);
    system
        .axes
        .iter()
        .zip(value)
        .enumerate()
        .all(|(index, (axis, &x))| {
            let offset = |i| solution.unknown(basis.unknown(span + i))[index].rounded();
            let terms = weights
                .iter()
                .enumerate()
                .map(|(i, weight)| weight * offset(i));
            let (wanted, scale) = match order {
                0 => (x - axis.anchor, axis.spread),
                _ => {
                    let by_span = (0..order).fold(x, |x, _| x * functions.duration);
                    (
                        by_span,
                        largest(terms.clone().chain(weights.iter().copied())),
                    )
                }
            };
            axis.spread == 0.0
                || (terms.sum::<f64>() - wanted * axis.per_unit).abs() <= TRUSTED * scale
        })
}

fn explain(system: &System<'_>, failure: Failure) -> SplineError {
    let (basis, is_smoothed) = (&system.basis, system.data.smoothing.is_some());
    match failure {
        Failure::Conflict => SplineError::ConflictingEnds,
        Failure::NoPivot(unknown) => {
            let index = (0..basis.unknowns()).find(|&index| basis.unknown(index) == unknown);
            basis.undetermined(index.unwrap_or(0))
        }
        Failure::Doubt { span, share } if share >= LOST && !system.interpolates && !is_smoothed => {
            basis.undetermined((span + basis.degree / 2) % basis.unknowns())
        }
        Failure::Doubt { span, .. } => SplineError::IllConditioned {
            from: basis.knot(span + basis.degree).rounded(),
            to: basis.knot(span + basis.degree + 1).rounded(),
            remedy: match (system.interpolates, is_smoothed) {
                (true, _)
                    if system.data.ends[0]
                        .len()
                        .abs_diff(system.data.ends[1].len())
                        > 1 =>
                {
                    "share the derivatives evenly between the two ends"
                }
                (true, _) => {
                    "lower the degree, drop points that are close in time, or fit with smoothing"
                }
                (false, false) => "use fewer control points, a lower degree or some smoothing",
                (false, true) => {
                    "use fewer control points, or a smoothing and weights that are less extreme"
                }
            },
        },
    }
}
