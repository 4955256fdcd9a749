//! Fewer points that look the same.

/// At most four points from each of `groups` runs of `points`: those furthest left, right, up and
/// down, so that no peak is lost. A point that is not finite breaks the line.
pub(super) fn strokes(points: &[[f64; 2]], groups: usize) -> Vec<Vec<[f64; 2]>> {
    let is_break = |point: &[f64; 2]| !point.iter().all(|value| value.is_finite());
    let size = points.len().div_ceil(groups).max(1);
    let mut strokes: Vec<Vec<_>> = Vec::new();
    let mut previous = None;
    for start in (0..points.len()).step_by(size) {
        let group = start..points.len().min(start + size);
        let drawn = group.filter(|&index| !is_break(&points[index]));
        let extremes = [0, 1].map(|axis| {
            let order = |&a: &usize, &b: &usize| points[a][axis].total_cmp(&points[b][axis]);
            [drawn.clone().min_by(order), drawn.clone().max_by(order)]
        });
        let mut kept: Vec<_> = extremes.into_iter().flatten().flatten().collect();
        kept.sort_unstable();
        kept.dedup();
        for index in kept {
            let joins = previous.is_some_and(|from| !points[from..index].iter().any(is_break));
            match strokes.last_mut().filter(|_| joins) {
                Some(stroke) => stroke.push(points[index]),
                None => strokes.push(vec![points[index]]),
            }
            previous = Some(index);
        }
    }
    strokes
}

/// At most `most` of `points`. Crowded ones go first, so that a lone one stays: those whose `place`
/// is within a few times `gap` of the one before.
pub(super) fn dots(
    points: &[[f64; 2]],
    place: impl Fn(&[f64; 2]) -> (i32, i32),
    gap: u32,
    most: usize,
) -> Vec<[f64; 2]> {
    let mut dots = points.to_vec();
    for gap in [gap, 2 * gap, 4 * gap] {
        if dots.len() > most {
            dots.dedup_by(|a, b| {
                let (a, b) = (place(a), place(b));
                a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)) < gap
            });
        }
    }
    let stride = dots.len().div_ceil(most).max(1);
    dots.into_iter().step_by(stride).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_peak_and_a_gap_survive() {
        let mut points: Vec<_> = (0..100_000).map(|i| [f64::from(i), 0.0]).collect();
        points[31_415][1] = 7.0;
        points[77_777][1] = f64::NAN;
        let strokes = strokes(&points, 100);
        assert_eq!(strokes.len(), 2);
        assert!(strokes[0].contains(&[31_415.0, 7.0]));
        assert!(strokes.concat().len() <= 400);
    }
}
