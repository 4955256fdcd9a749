//! Taylor series in time, cut off after a few terms. They carry derivatives through a formula.

/// The most terms, and so the highest derivative of a timed path.
pub(super) const MAX_TERMS: usize = 7;

/// The coefficients, lowest power first.
#[derive(Clone, Copy)]
pub(super) struct Series {
    terms: [f64; MAX_TERMS],
    count: usize,
}

impl Series {
    /// The series of `count` terms, from 1 to [`MAX_TERMS`], that starts with these.
    pub fn new(first: &[f64], count: usize) -> Self {
        let terms = core::array::from_fn(|i| first.get(i).copied().unwrap_or(0.0));
        Self { terms, count }
    }

    /// A polynomial of this series, with its coefficients from the highest power down.
    pub fn through(self, polynomial: &[f64]) -> Self {
        let mut sum = Self::new(&polynomial[..1], self.count);
        for coefficient in &polynomial[1..] {
            sum = sum.times(self);
            sum.terms[0] += coefficient;
        }
        sum
    }

    /// `start` plus `factor` times the integral from 0.
    pub fn integral(mut self, start: f64, factor: f64) -> Self {
        for i in (1..self.count).rev() {
            self.terms[i] = factor * self.terms[i - 1] / i as f64;
        }
        self.terms[0] = start;
        self
    }

    /// The value and the derivatives at 0.
    pub fn derivatives(self) -> impl Iterator<Item = f64> {
        (0..self.count)
            .map(move |order| (2..order + 1).fold(self.terms[order], |term, i| term * i as f64))
    }

    pub fn times(mut self, other: Self) -> Self {
        for i in (0..self.count).rev() {
            self.terms[i] = (0..i + 1).map(|j| self.terms[j] * other.terms[i - j]).sum();
        }
        self
    }

    pub fn over(mut self, other: Self) -> Self {
        for i in 0..self.count {
            let known: f64 = (0..i).map(|j| self.terms[j] * other.terms[i - j]).sum();
            self.terms[i] = (self.terms[i] - known) / other.terms[0];
        }
        self
    }
}
