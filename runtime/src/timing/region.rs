//! The pairs (x₀, x₁) that one cell allows, and the greatest of them.
//!
//! Where a condition lets x₀ rise only if x₁ falls, taking the greatest x₀ could force a stop. Such
//! parts are cut off by a cap on each. What is left has the form x₁ ≤ F(x₀) and x₀ ≤ G(x₁), where F
//! and G are concave, rising, and positive at 0. Of two motions that are allowed, the faster at each
//! node is then allowed too. So one motion is the fastest everywhere, and two passes find it.

use alloc::vec::Vec;

use crate::math::magnitude::norm;
use crate::math::sqrt;

/// The condition (b·d + c·x₀)² + (n·x₀)² ≤ 1, where d = x₁ − x₀, from a limit on the length of the
/// acceleration. It has b > 0 and c < b.
#[derive(Clone, Copy)]
struct Ellipse {
    b: f64,
    c: f64,
    n: f64,
}

impl Ellipse {
    /// How far b·d + c·x₀ may be from zero.
    fn room(self, x0: f64) -> f64 {
        let across = self.n * x0;
        sqrt(greater(0.0, 1.0 - across * across))
    }

    /// G(x₁).
    fn before(self, x1: f64) -> f64 {
        let Self { b, c, n } = self;
        let length = norm([b - c, n]);
        let across = b * x1 * (n / length);
        (sqrt(greater(0.0, 1.0 - across * across)) + b * x1 * ((b - c) / length)) / length
    }
}

/// `f64::min` without its care for NaN, which costs more than the rest of a condition.
#[inline(always)]
fn least(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

#[inline(always)]
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

#[derive(Default)]
pub(super) struct Region {
    /// The conditions |b·d + c·x₀| ≤ 1 from the limits on single axes: all b, and all c. They have
    /// c < b, or are both 0. Their number is even, and they are worked on in pairs, which vectorise.
    bands: [Vec<f64>; 2],
    /// The c of the other such conditions, which a cap keeps.
    competing: Vec<f64>,
    ellipses: Vec<Ellipse>,
    pub caps: [f64; 2],
}

impl Region {
    pub fn clear(&mut self) {
        self.bands.iter_mut().for_each(Vec::clear);
        self.ellipses.clear();
        self.caps = [f64::INFINITY; 2];
    }

    /// Sets the conditions factor·|b·d + c·x₀| ≤ 1.
    pub fn set_bands(&mut self, factors: &[f64], b: &[f64], c: &[f64]) {
        let [own_b, own_c] = &mut self.bands;
        own_b.resize(b.len().next_multiple_of(2), 0.0);
        own_c.resize(b.len().next_multiple_of(2), 0.0);
        self.competing.resize(own_b.len(), 0.0);
        let out = own_b.iter_mut().zip(own_c).zip(&mut self.competing);
        for (((own_b, own_c), competing), ((b, c), factor)) in out.zip(b.iter().zip(c).zip(factors))
        {
            let (b, c) = (factor * b.abs(), factor.copysign(*b) * c);
            (*own_b, *own_c, *competing) = if c >= b { (0.0, 0.0, c) } else { (b, c, 0.0) };
        }
        let competing = self.competing[..b.len()].iter().copied().fold(0.0, greater);
        self.cap([1.0 / competing; 2]);
    }

    /// Adds the condition (b·d + c·x₀)² + (n·x₀)² ≤ 1, with b ≥ 0.
    pub fn add_ellipse(&mut self, b: f64, c: f64, n: f64) {
        if b == 0.0 || c >= b {
            return self.cap([1.0 / norm([c, n]); 2]);
        }
        // Of the arc on which x₀ and x₁ compete, the point nearest to x₀ = x₁.
        let along = c.max(0.0).min(n / (b - c) * n);
        let x0 = 1.0 / norm([along, n]);
        self.cap([x0, x0 * ((along + b - c) / b)]);
        self.ellipses.push(Ellipse { b, c, n });
    }

    /// The least of `start`, and of what each band and each ellipse gives. NaN is passed over.
    #[inline(always)]
    fn least(
        &self,
        start: f64,
        band: impl Fn(f64, f64) -> f64,
        ellipse: impl Fn(Ellipse) -> f64,
    ) -> f64 {
        let [b, c] = self
            .bands
            .each_ref()
            .map(|numbers| numbers.as_chunks::<2>().0);
        let pair = b.iter().zip(c).fold([start; 2], |pair, (b, c)| {
            [
                least(pair[0], band(b[0], c[0])),
                least(pair[1], band(b[1], c[1])),
            ]
        });
        self.ellipses
            .iter()
            .copied()
            .map(ellipse)
            .fold(least(pair[0], pair[1]), least)
    }

    /// F(x₀) − x₀, or `most` if that is less.
    fn rise(&self, x0: f64, most: f64) -> f64 {
        self.least(
            most,
            |b, c| (1.0 - c * x0) / b,
            |e| (e.room(x0) - e.c * x0) / e.b,
        )
    }

    #[inline(always)]
    pub fn cap(&mut self, [x0, x1]: [f64; 2]) {
        self.caps = [least(self.caps[0], x0), least(self.caps[1], x1)];
    }

    /// The greatest pair with x₁ up to `most`, which is finite.
    pub fn greatest(&self, most: f64) -> [f64; 2] {
        let mut x1 = most.min(self.caps[1]);
        let (mut x0, mut last) = (0.0, None);
        // The gap F(G(x₁)) − x₁ is concave, so secants close in on its root from above. Between
        // straight conditions they reach it in a few steps.
        for _ in 0..200 {
            x0 = self.least(
                self.caps[0],
                |b, c| (1.0 + b * x1) / (b - c),
                |e| e.before(x1),
            );
            let gap = self.rise(x0, f64::INFINITY) - (x1 - x0);
            if gap >= -8.0 * f64::EPSILON * x1 {
                return [x0, x1];
            }
            let secant = last.map_or(x1, |(x, g)| x1 - gap * ((x1 - x) / (gap - g)));
            last = Some((x1, gap));
            // Far above the root, rounding could send a secant past it.
            x1 = secant.min(x1 + gap).max(x1 / 1024.0);
        }
        let excess = self.usage(x0, x1 - x0).max(1.0);
        [x0 / excess, x1 / excess]
    }

    /// The x₀ and d of the fastest motion from `x0` that has x₁ up to `most`. Both are at most
    /// those of a pair from [`greatest`](Self::greatest).
    ///
    /// In a short cell the rounding of x₁ − x₀ alone could exceed a limit. So d is kept as a number
    /// of its own, and checked as it will be used. What that changes in x is rounding.
    pub fn advance(&self, x0: f64, most: f64) -> (f64, f64) {
        // Where b is tiny, the rounding in c·x₀ must not force a rise.
        const ROUNDING: f64 = 1e-12;
        let rise = self.rise(x0, most - x0);
        let fall = self.least(
            x0,
            |b, c| (1.0 + ROUNDING + c * x0) / b,
            |e| (e.room(x0) + ROUNDING + e.c * x0) / e.b,
        );
        if rise >= -fall {
            return (x0, rise);
        }
        let excess = self.usage(x0, -fall).max(1.0);
        (x0 / excess, -fall / excess)
    }

    /// The greatest share of a limit on acceleration that is used.
    fn usage(&self, x0: f64, d: f64) -> f64 {
        -self.least(
            0.0,
            |b, c| -(b * d + c * x0).abs(),
            |e| -norm([e.b * d + e.c * x0, e.n * x0]),
        )
    }

    /// About how long it takes to brake from `x` to rest, for a cell of this `extent`.
    pub fn braking_time(&self, x: f64, extent: f64) -> f64 {
        -2.0 * extent * sqrt(x) * self.least(0.0, |b, _| -b, |e| -e.b)
    }
}
