//! Gauss–Legendre quadrature.

/// Enough for the square of a polynomial of degree 24.
const MAX_NODES: usize = 25;

/// Nodes in (−½, ½) and their weights, which integrate polynomials of degree up to twice their
/// number, less one, exactly.
pub(crate) struct Rule {
    nodes: [(f64, f64); MAX_NODES],
    count: usize,
}

impl Rule {
    /// The nodes are the roots of the Legendre polynomial. All are real, so Newton's method, started
    /// to their right with the known ones divided out, comes down on each in turn.
    pub(crate) const fn new(count: usize) -> Self {
        let mut nodes = [(0.0, 0.0); MAX_NODES];
        let mut found = 0;
        while found < count {
            let mut x = 1.0;
            let mut round = 0;
            // From 1, the leftmost of 25 roots takes under 20 rounds.
            while round < 24 {
                let (value, slope) = legendre(count, x);
                let mut poles = 0.0;
                let mut known = 0;
                while known < found {
                    poles += 1.0 / (x - 2.0 * nodes[known].0);
                    known += 1;
                }
                x -= value / (slope - value * poles);
                round += 1;
            }
            let slope = legendre(count, x).1;
            nodes[found] = (x / 2.0, 1.0 / ((1.0 - x) * (1.0 + x) * slope * slope));
            found += 1;
        }
        Self { nodes, count }
    }

    pub(crate) fn nodes(&self) -> &[(f64, f64)] {
        &self.nodes[..self.count]
    }

    #[inline]
    pub(crate) fn integrate(&self, from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
        let (middle, width) = ((from + to) / 2.0, to - from);
        let term = |&(node, weight): &(f64, f64)| weight * function(middle + node * width);
        width * self.nodes().iter().map(term).sum::<f64>()
    }
}

/// Pₙ(x) and its slope, by Bonnet's recurrence.
const fn legendre(degree: usize, x: f64) -> (f64, f64) {
    let (mut value, mut previous, mut slope) = (1.0, 0.0, 0.0);
    let mut n = 0.0;
    while n < degree as f64 {
        slope = (n + 1.0) * value + x * slope;
        (value, previous) = (
            ((2.0 * n + 1.0) * x * value - n * previous) / (n + 1.0),
            value,
        );
        n += 1.0;
    }
    (value, slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_integrates_its_powers_exactly() {
        for count in 1..=MAX_NODES {
            let rule = Rule::new(count);
            for power in 0..2 * count as i32 {
                let integral = rule.integrate(0.0, 1.0, |x| x.powi(power));
                let error = integral * f64::from(power + 1) - 1.0;
                assert!(
                    error.abs() < 1e-14,
                    "{count} nodes, power {power}: {error:e}"
                );
            }
        }
    }
}
