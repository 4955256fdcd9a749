//! The true curve, in 71 digits, by the textbook's dense equations. It shares no code with either
//! contestant.

use f256::f256 as Big;

use crate::problem::{Problem, Task};

/// The leading 53 bits.
pub fn float(x: Big) -> f64 {
    let (high, _) = x.to_bits();
    let exponent = (high >> 108 & 0x7ffff) as i64 - 262_143 + 1023;
    let size = match exponent {
        ..=0 => 0.0,
        2047.. => f64::INFINITY,
        _ => f64::from_bits((exponent as u64) << 52 | (high >> 56) as u64 & ((1 << 52) - 1)),
    };
    if x.is_sign_negative() { -size } else { size }
}

pub struct Truth {
    degree: usize,
    knots: Vec<Big>,
    /// One over the time from each knot to each of the next k, or 0.
    inverses: Vec<Vec<Big>>,
    points: Vec<Big>,
}

impl Truth {
    /// `None` if the problem has no single solution.
    pub fn new(problem: &Problem, knots: Vec<Big>) -> Option<Self> {
        let (k, spans) = (problem.degree, knots.len() - 2 * problem.degree - 1);
        let inverse = |gap: Big| if gap.eq_zero() { gap } else { gap.recip() };
        let from = |i: usize| {
            knots[i..]
                .iter()
                .take(k + 1)
                .map(|&to| inverse(to - knots[i]))
                .collect()
        };
        let inverses = (0..knots.len()).map(from).collect();
        let mut truth = Self {
            degree: k,
            knots,
            inverses,
            points: vec![],
        };
        let wraps = matches!(problem.task, Task::Periodic | Task::PeriodicFit);
        let n = if wraps { spans } else { spans + k };

        // Equations that hold exactly border the normal equations, if there are any.
        let mut exact = vec![];
        for (given, t) in problem
            .ends
            .iter()
            .zip([truth.knots[k], truth.knots[k + spans]])
        {
            exact.extend(given.iter().map(|&(order, value)| (t, order, value)));
        }
        let data = problem
            .times
            .iter()
            .zip(&problem.values)
            .map(|(&t, &y)| (Big::from(t), 0, y));
        let offset = if problem.task.interpolates() { 0 } else { n };
        if problem.task.interpolates() {
            exact.extend(data.clone().take(problem.times.len() - usize::from(wraps)));
        }
        let size = offset + exact.len();
        let mut rows = vec![vec![Big::ZERO; size + 1]; size];
        for (row, &(t, order, value)) in (offset..).zip(&exact) {
            let span = truth.span(t);
            for (j, weight) in (span..).zip(truth.basis(span, t, order)) {
                rows[row][j % n] += weight;
                if offset > 0 {
                    rows[j % n][row] += weight;
                }
            }
            rows[row][size] = value.into();
        }
        let mut add = |span: usize, factor: Big, left: &[Big], right: &[Big], value: f64| {
            for (i, &a) in (span..).zip(left) {
                let a = a * factor;
                (span..)
                    .zip(right)
                    .for_each(|(j, &b)| rows[i % n][j % n] += a * b);
                rows[i % n][size] += a * Big::from(value);
            }
        };
        for ((t, _, y), &weight) in data.zip(&problem.weights).filter(|_| offset > 0) {
            let (span, weights) = (truth.span(t), truth.basis(truth.span(t), t, 0));
            add(span, weight.into(), &weights, &weights, y);
        }
        for span in 0..spans {
            let Some((order, strength)) = problem.smoothing else {
                break;
            };
            // The derivative's coefficients in powers of the share of the span that has passed.
            let (start, width) = (
                truth.knots[span + k],
                truth.knots[span + k + 1] - truth.knots[span + k],
            );
            let (mut powers, mut scale) = (vec![], Big::ONE);
            for power in 0..=k - order {
                powers.push(Vec::from_iter(
                    truth
                        .basis(span, start, order + power)
                        .iter()
                        .map(|&w| w * scale),
                ));
                scale *= width / Big::from(power as u32 + 1);
            }
            for (p, left) in powers.iter().enumerate() {
                for (q, right) in powers.iter().enumerate() {
                    add(
                        span,
                        Big::from(strength) * width / Big::from((p + q + 1) as u32),
                        left,
                        right,
                        0.0,
                    );
                }
            }
        }
        let solved = solve(rows)?;
        truth.points = (0..spans + k).map(|index| solved[index % n]).collect();
        Some(truth)
    }

    pub fn span(&self, t: Big) -> usize {
        self.knots[self.degree + 1..self.knots.len() - self.degree - 1]
            .partition_point(|&knot| knot <= t)
    }

    pub fn at(&self, t: Big) -> Big {
        let span = self.span(t);
        let terms = self.basis(span, t, 0).into_iter().zip(&self.points[span..]);
        terms.fold(Big::ZERO, |sum, (weight, &point)| sum + weight * point)
    }

    fn basis(&self, span: usize, t: Big, order: usize) -> Vec<Big> {
        let k = self.degree;
        let mut values = vec![Big::ZERO; k + 1];
        values[k] = Big::ONE;
        for level in 1..=k {
            for i in k + 1 - level..=k {
                let share = values[i] * self.inverses[span + i][level];
                let (down, own) = match level + order > k {
                    true => (-Big::from(level as u32), Big::from(level as u32)),
                    false => (self.knots[span + i + level] - t, t - self.knots[span + i]),
                };
                values[i - 1] += share * down;
                values[i] = share * own;
            }
        }
        values
    }
}

/// Gaussian elimination with partial pivoting, which skips zeros. The right side is the last column.
fn solve(mut rows: Vec<Vec<Big>>) -> Option<Vec<Big>> {
    let size = rows.len();
    for column in 0..size {
        let acting = (column..size).filter(|&row| !rows[row][column].eq_zero());
        let best = acting.max_by_key(|&row| rows[row][column].abs().to_bits())?;
        rows.swap(column, best);
        let inverse = rows[column][column].recip();
        let filled = (column + 1..=size).filter(|&j| !rows[column][j].eq_zero());
        let pivot: Vec<_> = filled.map(|j| (j, rows[column][j] * inverse)).collect();
        pivot.iter().for_each(|&(j, entry)| rows[column][j] = entry);
        for row in rows[column + 1..]
            .iter_mut()
            .filter(|row| !row[column].eq_zero())
        {
            let factor = row[column];
            pivot
                .iter()
                .for_each(|&(j, entry)| row[j] -= factor * entry);
        }
    }
    let mut solved = vec![Big::ZERO; size];
    for (i, row) in rows.iter().enumerate().rev() {
        let known = (i + 1..size).filter(|&j| !row[j].eq_zero());
        solved[i] = known.fold(row[size], |rest, j| rest - row[j] * solved[j]);
    }
    Some(solved)
}
