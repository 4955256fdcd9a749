//! One solution of a system in one precision: its equations, span by span, into a band.
//!
//! Beside the axes, a few *probes* are solved for. Their right sides are noise, so their solutions
//! show how much the system magnifies an error.

use alloc::vec;
use alloc::vec::Vec;

use super::band::{Band, LONGEST, Solution};
use super::basis::{ANY, Functions};
use super::system::System;
use crate::math::magnitude::largest;
use crate::math::quadrature::Rule;
use crate::math::real::{Real, Wide};
use crate::math::sqrt;

/// One probe alternates in sign, which is the worst case for interpolation, since its matrix is
/// totally positive (de Boor and Pinkus, *Backward error analysis for totally positive linear
/// systems*, 1977). The other two are random.
pub(super) const PROBES: usize = 3;

/// A shaken pass changes each number of each equation by up to this many roundings.
const SHAKE: f64 = 16.0;

/// How many equations are reflected at once: enough to repay the square roots, and few enough to
/// stay in the first cache.
const BLOCK: usize = 128;

/// How much an end condition of a fit outweighs the other equations. It is then missed by the
/// inverse square of this.
const PINNED: f64 = 1e15;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// The equations as they are. The probes have a size of 1.
    Plain,
    /// The equations with noise in their last digits. The probes have the size of the data, up to
    /// its spread.
    Shaken,
}

/// The control points and the probes, or else an unknown that nothing determines.
pub(super) fn solve<T: Real>(system: &System<'_>, mode: Mode) -> Result<Solution<T>, usize> {
    Pass::<T, ANY, 0>::run(system, mode)
}

/// [`solve`] in `f64`, with loops of a fixed length for the usual shapes.
pub(super) fn solve_quickly(system: &System<'_>, mode: Mode) -> Result<Solution<f64>, usize> {
    let run = match (
        system.basis.degree,
        system.data.dimension,
        system.basis.wraps,
    ) {
        (3, 1, false) => Pass::<f64, 4, { 1 + PROBES }>::run,
        (3, 2, false) => Pass::<f64, 4, { 2 + PROBES }>::run,
        (3, 3, false) => Pass::<f64, 4, { 3 + PROBES }>::run,
        (5, 1, false) => Pass::<f64, 6, { 1 + PROBES }>::run,
        (5, 3, false) => Pass::<f64, 6, { 3 + PROBES }>::run,
        _ => Pass::<f64, ANY, 0>::run,
    };
    run(system, mode)
}

/// `W` and `S` are as in [`Band`].
struct Pass<'a, T, const W: usize, const S: usize> {
    system: &'a System<'a>,
    mode: Mode,
    band: Band<T, W, S>,
    /// The span that equations are being made for, and its least unknown.
    span: usize,
    first: usize,
    /// Room for a block of equations, of which the first `waiting` are not yet in the band.
    block: Vec<T>,
    waiting: usize,
    seed: u64,
    sign: f64,
}

/// Asks that the derivative of this `order` at `t` be the `target`, or else zero.
#[derive(Clone, Copy)]
struct Demand<'a> {
    t: Wide,
    order: usize,
    target: Option<&'a [f64]>,
    /// The root of its weight, unless that is 1.
    scale: Option<f64>,
}

impl<'a, T: Real, const W: usize, const S: usize> Pass<'a, T, W, S> {
    fn run(system: &'a System<'a>, mode: Mode) -> Result<Solution<T>, usize> {
        let System { basis, data, .. } = system;
        let band = Band::new(basis.unknowns(), basis.width(), data.dimension + PROBES);
        let room = if system.interpolates { 1 } else { BLOCK };
        let block = vec![0.0.into(); room * band.shape().1];
        let mut pass = Self {
            system,
            mode,
            band,
            span: 0,
            first: 0,
            block,
            waiting: 0,
            seed: 0x9e37_79b9_7f4a_7c15,
            sign: 1.0,
        };
        pass.add_all();
        pass.band.solve()
    }

    fn add_all(&mut self) {
        let system = self.system;
        let System { basis, data, .. } = system;
        let rule = Rule::new(
            data.smoothing
                .map_or(0, |(order, _)| basis.degree + 1 - order),
        );
        // A loop's last point is its first again.
        let count = data.times.len() - usize::from(system.interpolates && basis.wraps);
        let mut folded = Vec::new();
        if basis.wraps {
            folded.extend(
                basis
                    .filled_spans()
                    .map(|span| (basis.first_unknown(span), span)),
            );
            folded.sort();
        }
        let (mut functions, mut within) = (Functions::new(), 0..0);
        for turn in 0..if basis.wraps {
            folded.len()
        } else {
            basis.spans
        } {
            let (first, span) = folded.get(turn).copied().unwrap_or((turn, turn));
            if basis.duration(span) == 0.0 {
                continue;
            }
            (self.first, self.span, within) = (first, span, system.data_in(span, within));
            functions.enter(basis, span);
            for index in (within.start..within.end.min(count)).filter(|&index| data.counts(index)) {
                let scale = data
                    .weights
                    .map(|weights| sqrt(weights[index] / system.heaviest));
                let (t, target) = (system.time(index), Some(data.point(index)));
                self.add(
                    &functions,
                    Demand {
                        t,
                        order: 0,
                        target,
                        scale,
                    },
                );
            }
            if data.smoothing.is_some() || system.ends.iter().any(|end| end.0 == span) {
                self.add_others(&functions, &rule);
            }
            self.flush();
        }
    }

    /// Adds the span's conditions at an end, and its share of the penalty.
    #[inline(never)]
    fn add_others(&mut self, functions: &Functions<T, W>, rule: &Rule) {
        let (system, span) = (self.system, self.span);
        let System { basis, data, .. } = system;
        let ends = system
            .ends
            .into_iter()
            .zip(data.ends)
            .filter(|(end, _)| end.0 == span);
        let conditions = ends.flat_map(|((_, t), given)| {
            let scale = (!system.interpolates && !given.is_empty())
                .then(|| PINNED * system.greatest_stiffness().max(1.0));
            given.iter().map(move |&(order, value)| Demand {
                t,
                order,
                target: Some(value),
                scale,
            })
        });
        // The squares of these equations sum to the penalty, since the rule is exact for it.
        let penalty = rule.nodes().iter().map(|&(u, weight)| Demand {
            t: basis.knot(span + basis.degree) + ((u + 0.5) * basis.duration(span)).into(),
            order: data.smoothing.map_or(0, |(order, _)| order),
            target: None,
            scale: Some(system.stiffness(span) * sqrt(weight)),
        });
        for demand in conditions.chain(penalty) {
            self.add(functions, demand);
        }
    }

    #[inline(always)]
    fn add(
        &mut self,
        functions: &Functions<T, W>,
        Demand {
            t,
            order,
            target,
            scale,
        }: Demand<'_>,
    ) {
        let ((width, length), System { basis, axes, .. }) = (self.band.shape(), self.system);
        // An equation of a fixed length is made in registers.
        let mut local = [T::from(0.0); LONGEST];
        let equation = if S > 0 {
            &mut local[..length]
        } else {
            &mut self.block[self.waiting * length..][..length]
        };
        let (factors, sides) = equation.split_at_mut(width);
        if S == 0 && basis.wraps {
            let weights = &mut [T::from(0.0); W][..=basis.degree];
            functions.at(t, order, weights);
            factors.fill(0.0.into());
            for (index, &weight) in (self.span..).zip(&*weights) {
                let factor = &mut factors[basis.unknown(index) - self.first];
                *factor = *factor + weight;
            }
        } else {
            functions.at(t, order, factors);
        }
        // With a largest factor of 1, a given derivative's equation is on a par with the points'.
        let parity = (order > 0 && target.is_some())
            .then(|| 1.0 / largest(factors.iter().map(|factor| factor.rounded())));

        let (sides, probes) = sides.split_at_mut(length - width - PROBES);
        let (axes, mut size) = (&axes[..sides.len()], 0.0_f64);
        for (index, (side, axis)) in sides.iter_mut().zip(axes).enumerate() {
            let x = target.map_or(0.0, |target| target[index]);
            *side = match order {
                0 => T::difference(x.into(), axis.anchor.into()),
                _ => (0..order).fold(x.into(), |x: T, _| x * functions.duration.into()),
            } * axis.per_unit.into();
            if self.mode == Mode::Shaken {
                let own = parity.map_or(x.abs() * axis.per_unit, |parity| side.size() * parity);
                size = size.max(own.min(axis.spread));
            }
        }
        let size = match self.mode {
            Mode::Plain => 1.0,
            Mode::Shaken => size * scale.unwrap_or(1.0),
        };
        self.sign = -self.sign;
        let noises = [self.sign, noise(&mut self.seed), noise(&mut self.seed)];
        for (probe, noise) in probes.iter_mut().zip(noises) {
            *probe = (size * noise).into();
        }
        let numbers = &mut equation[..length - PROBES];
        if let Some(scale) = scale.or(parity.map(|_| 1.0)) {
            let factor = T::from(scale * parity.unwrap_or(1.0));
            numbers.iter_mut().for_each(|x| *x = *x * factor);
        }
        if self.mode == Mode::Shaken {
            for x in numbers {
                *x = *x + *x * (SHAKE * T::ROUNDING * noise(&mut self.seed)).into();
            }
        }

        if self.system.interpolates {
            return self.band.eliminate(self.first, equation);
        }
        if S > 0 {
            self.block[self.waiting * length..][..length].copy_from_slice(&local[..length]);
        }
        self.waiting += 1;
        if self.waiting == BLOCK {
            self.flush();
        }
    }

    #[inline(always)]
    fn flush(&mut self) {
        if self.waiting > 0 {
            let equations = &mut self.block[..self.waiting * self.band.shape().1];
            self.band.reflect(self.first, equations);
            self.waiting = 0;
        }
    }
}

/// The next of a fixed sequence of numbers that are spread evenly from −1 to 1.
#[inline(always)]
fn noise(seed: &mut u64) -> f64 {
    *seed = seed.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
    f64::from((*seed >> 32) as i32) / f64::from(i32::MIN)
}
