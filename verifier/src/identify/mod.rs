//! Identifying: which known tables a grid is near, in which layout and at which scale.
//!
//! Nothing here looks at the text or gives a verdict.

mod catalogue;
mod precision;
mod signs;

pub use catalogue::{Entry, declared, entries};
pub use precision::{Agreement, Reading};

use crate::identity::Layout;
use signs::Signs;

/// A fit with this many more misses than the best cannot win, whatever the text says.
const MARGIN: usize = 2;

/// A known table laid over a grid.
#[derive(Clone, Debug)]
pub struct Fit<'e> {
    pub entry: &'e Entry,
    pub layout: Layout,
    /// The printed cells are this many times the table.
    pub scale: f64,
    /// The cells that do not agree, as printed, counted along rows from 0.
    pub misses: Vec<usize>,
}

impl<'e> Fit<'e> {
    pub fn new(entry: &'e Entry, layout: Layout, scale: f64, cells: &[Reading]) -> Self {
        let mut fit = Self {
            entry,
            layout,
            scale,
            misses: Vec::new(),
        };
        fit.misses = (0..cells.len())
            .filter(|&cell| !cells[cell].fits(fit.wanted(cell)))
            .collect();
        fit
    }

    /// The length of a printed row.
    pub fn width(&self) -> usize {
        if self.layout.transposed {
            self.entry.rows
        } else {
            self.entry.columns
        }
    }

    /// The index in the entry of a printed cell.
    pub fn index(&self, cell: usize) -> usize {
        self.layout.index(cell, self.entry.rows, self.entry.columns)
    }

    /// What a printed cell should be.
    pub fn wanted(&self, cell: usize) -> f64 {
        self.scale * self.entry.values[self.index(cell)]
    }
}

/// The most cells that may miss in a table of `count`.
pub fn most_misses(count: usize) -> usize {
    (count / 3).max(1)
}

/// The near fits of `cells`, in rows of `width`, among the tables that `shelf` has for a shape.
pub fn search<'e>(
    cells: &[Reading],
    width: usize,
    shelf: impl Fn(usize, usize) -> &'e [Entry],
    fits: &mut Vec<Fit<'e>>,
) {
    let height = cells.len() / width;
    let mut limit = most_misses(cells.len());
    let mut ordered = cells.to_vec();
    for layout in Layout::ALL {
        let (rows, columns) = if layout.transposed {
            (width, height)
        } else {
            (height, width)
        };
        let entries = shelf(rows, columns);
        if entries.is_empty() {
            continue;
        }
        for (index, cell) in cells.iter().enumerate() {
            ordered[layout.index(index, rows, columns)] = *cell;
        }
        let signs = Signs::of(
            ordered
                .iter()
                .map(|cell| (cell.cleaned(), cell.unit == 0.0)),
        );
        let mut pivots = None;
        for entry in entries.iter().filter(|entry| layout.suits(&entry.identity)) {
            for (sign, signs) in [(1.0, signs), (-1.0, signs.negated())] {
                if !signs.fit(&entry.signs, limit) {
                    continue;
                }
                let pivots = pivots.get_or_insert_with(|| pick_pivots(&ordered));
                for scale in scales(&ordered, entry, pivots, sign) {
                    let pairs = ordered.iter().zip(&entry.values);
                    let misses = pairs
                        .filter(|(cell, value)| !cell.fits(scale * **value))
                        .take(limit + 1)
                        .count();
                    if misses <= limit {
                        fits.push(Fit::new(entry, layout, scale, cells));
                        if sign > 0.0 {
                            limit = limit.min(misses + MARGIN);
                        }
                    }
                }
            }
        }
    }
    fits.retain(|fit| fit.misses.len() <= limit);
}

/// Cells from which to guess the scale: large ones, which lose least to rounding, of several sizes,
/// so that not all are wrong.
fn pick_pivots(cells: &[Reading]) -> Vec<usize> {
    let mut order: Vec<_> = (0..cells.len())
        .filter(|&cell| cells[cell].cleaned().is_normal())
        .collect();
    order.sort_unstable_by(|&a, &b| cells[b].value.abs().total_cmp(&cells[a].value.abs()));
    let ranks = [
        0,
        1,
        2 + order.len() / 8,
        order.len() / 2,
        order.len().saturating_sub(1),
    ];
    ranks
        .iter()
        .filter_map(|&rank| order.get(rank).copied())
        .collect()
}

/// The scales of this `sign` that are worth trying, each once.
fn scales(
    cells: &[Reading],
    entry: &Entry,
    pivots: &[usize],
    sign: f64,
) -> impl Iterator<Item = f64> + use<> {
    let mut scales = [sign; 6];
    let mut found = 1;
    for &pivot in pivots {
        let (cell, value) = (&cells[pivot], entry.values[pivot]);
        let ratio = cell.value / value;
        if !ratio.is_normal() || ratio.signum() != sign {
            continue;
        }
        // A rounded cell gives the scale only roughly, and a scale that people use is simple.
        let mut simple = [
            ratio.round(),
            ratio.recip().round().recip(),
            (2.0 * ratio).round() / 2.0,
        ]
        .into_iter();
        let scale = simple.find(|scale| scale.is_normal() && cell.fits(scale * value));
        let Some(scale) =
            scale.or((cell.unit <= 1e-14 * cell.value.abs() || cell.unit == 0.0).then_some(ratio))
        else {
            continue;
        };
        if !scales[..found]
            .iter()
            .any(|known| (known / scale - 1.0).abs() < 1e-15)
        {
            scales[found] = scale;
            found += 1;
        }
    }
    scales.into_iter().take(found)
}

/// Whether a grid could be a table at all. This spares deriving the tables of a high degree for the
/// lookup tables and test data of ordinary source.
pub fn is_plausible(cells: &[Reading], width: usize) -> bool {
    let height = cells.len() / width;
    let row = |index: usize| cells[index * width..][..width].iter().step_by(1);
    let column = |index: usize| cells[index..].iter().step_by(width);
    let negatives = cells.iter().filter(|cell| cell.value < 0.0).count();
    // In every table one edge holds a single entry that is not zero, but for the third derivative of
    // the quintic Hermite basis.
    if (width.max(height), width.min(height)) == (6, 3) && negatives >= 6 {
        return true;
    }
    let edges = [row(0), row(height - 1), column(0), column(width - 1)];
    let is_sparse = |edge: &std::iter::StepBy<std::slice::Iter<'_, Reading>>| {
        let zeros = edge.clone().filter(|cell| cell.cleaned() == 0.0).count();
        if edge.len() <= 4 {
            zeros + 3 >= edge.len()
        } else {
            2 * zeros >= edge.len() - 1
        }
    };
    if !edges.iter().any(is_sparse) {
        return false;
    }
    let is_small = width.max(height) <= if negatives > 0 { 6 } else { 4 };
    if is_small || 2 * negatives >= width.min(height) - 1 {
        return negatives > 0 || width == height;
    }
    // What is left are the conversions to Bézier points, whose weights sum alike.
    let sums_agree = |sums: Vec<f64>| {
        let alike = |sum: f64| {
            sums.iter()
                .filter(|&other| (other - sum).abs() <= 0.03 * sum)
                .count()
        };
        sums.iter()
            .any(|&sum| sum > 0.0 && 2 * alike(sum) > sums.len())
    };
    let sum =
        |line: std::iter::StepBy<std::slice::Iter<'_, Reading>>| line.map(|cell| cell.value).sum();
    width == height
        && (sums_agree((0..height).map(|i| sum(row(i))).collect())
            || sums_agree((0..width).map(|i| sum(column(i))).collect()))
}
