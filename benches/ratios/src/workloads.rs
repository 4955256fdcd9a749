//! Every workload, written once for today's crate and for the first release.
//!
//! Unless its name says otherwise, a workload is a clamped spline of 1,000 points in three
//! dimensions, at 100,000 times.

use std::rc::Rc;

pub const POINTS: usize = 1000;
pub const TIMES: usize = 100_000;

/// Fills the start of a buffer that all contenders share, so that all meet the same caches.
pub type Fill = Box<dyn Fn(&mut [f64])>;

pub struct Workload {
    pub name: String,
    pub run: Fill,
    /// For one whose results are not plain numbers: copies them to the buffer.
    pub results: Option<Fill>,
}

/// The buffer as the results of a batch.
pub fn shaped<const D: usize, const N: usize>(out: &mut [f64]) -> &mut [[[f64; D]; N]] {
    &mut out.as_chunks_mut().0.as_chunks_mut().0[..TIMES]
}

/// A contender that takes one time after another.
pub fn each<const D: usize, const N: usize>(
    times: &Rc<[f64]>,
    eval: impl Fn(f64) -> [[f64; D]; N] + 'static,
) -> Fill {
    let times = times.clone();
    Box::new(move |out| {
        for (out, &t) in shaped(out).iter_mut().zip(&*times) {
            *out = eval(t);
        }
    })
}

/// Times from 0 to `end`: in random order, sorted, and evenly spaced.
pub fn times(end: f64) -> [Rc<[f64]>; 3] {
    crate::common::workloads(TIMES, end).map(Rc::from)
}

macro_rules! workloads {
    ($module:ident) => {
        pub mod $module {
            use std::cell::RefCell;
            use std::hint::black_box;
            use std::rc::Rc;

            use ::$module::__private::portable_batch;
            use ::$module::rotation::{OrientationSpline, Rotation, RotationBSpline};
            use ::$module::spline::Curve;
            use ::$module::{BSpline, Degree, DegreeMarker, NonUniformBSpline};

            use super::*;
            use crate::common::{random_points, workloads};

            #[derive(Default)]
            struct List(Vec<Workload>);

            impl List {
                fn add(&mut self, name: String, run: Fill) {
                    let results = None;
                    self.0.push(Workload { name, run, results });
                }

                /// A curve's first N orders: one at a time, in batches and on a grid.
                fn curve<C, const D: usize, const N: usize>(&mut self, name: &str, curve: &C)
                where
                    C: Curve<Point = [f64; D]> + Clone + 'static,
                {
                    let [random, sorted, _] = times(curve.domain().1);
                    let own = black_box(curve.clone());
                    let single = each(&random, move |t| own.derivatives::<N>(t));
                    self.add(format!("{name}, single"), single);
                    for (order, times) in [("random", random), ("sorted", sorted)] {
                        let own = curve.clone();
                        let batch = move |out: &mut _| {
                            own.derivatives_into(&times, shaped::<D, N>(out)).unwrap()
                        };
                        self.add(format!("{name}, {order}"), Box::new(batch));
                    }
                    let own = curve.clone();
                    let grid = move |out: &mut _| own.sample_derivatives_into(shaped::<D, N>(out));
                    self.add(format!("{name}, grid"), Box::new(grid));
                }

                fn shape<K: DegreeMarker, const D: usize>(
                    &mut self,
                    name: &str,
                    degree: K,
                    count: usize,
                ) -> BSpline<K, Vec<[f64; D]>> {
                    let spline =
                        BSpline::clamped(degree, random_points::<D>(count), 0.0, 1.0).unwrap();
                    self.curve::<_, D, 1>(name, &spline);
                    self.curve::<_, D, 1>(&format!("{name} prepared"), &spline.prepare());
                    spline
                }

                fn degree<K: DegreeMarker>(&mut self, degree: K) {
                    let name = format!("degree {}", K::DEGREE);
                    let spline = self.shape::<K, 3>(&name, degree, POINTS);
                    let fast = spline.prepare();
                    self.curve::<_, 3, 3>(&format!("{name} p, v, a"), &spline);
                    self.curve::<_, 3, 3>(&format!("{name} prepared p, v, a"), &fast);
                    let [random, ..] = times(spline.domain().1);
                    for (order, times) in [("random", Some(random)), ("grid", None)] {
                        let own = fast.clone();
                        let run = move |out: &mut _| {
                            portable_batch(&own, times.as_deref(), shaped::<3, 1>(out))
                        };
                        self.add(format!("{name} portable path, {order}"), Box::new(run));
                    }
                    let prepare = move |_: &mut _| {
                        (0..TIMES / POINTS).for_each(|_| drop(black_box(spline.prepare())))
                    };
                    self.add(format!("{name}, preparing a span"), Box::new(prepare));
                }

                fn uneven<K: DegreeMarker>(&mut self, degree: K) {
                    let k = K::DEGREE;
                    let [_, inner, _] = workloads(POINTS - k - 1, 1000.0);
                    let knots = [vec![0.0; k + 1], inner, vec![1000.0; k + 1]].concat();
                    let spline =
                        NonUniformBSpline::new(degree, random_points(POINTS), knots).unwrap();
                    self.curve::<_, 3, 1>(&format!("uneven degree {k}"), &spline);
                    self.curve::<_, 3, 1>(
                        &format!("uneven degree {k} prepared"),
                        &spline.prepare(),
                    );
                }

                /// Orientations by `single` calls and in a `batch`.
                fn orientations<C: Clone + 'static>(
                    &mut self,
                    name: &str,
                    (curve, end): (C, f64),
                    single: impl Fn(&C, f64) -> Rotation + Copy + 'static,
                    batch: fn(&C, &[f64], &mut [Rotation]),
                ) {
                    let [random, sorted, _] = times(end);
                    let kept = Rc::new(RefCell::new(vec![Rotation::IDENTITY; TIMES]));
                    for (order, times) in [
                        ("single", random.clone()),
                        ("random", random),
                        ("sorted", sorted),
                    ] {
                        let (curve, written, read) = (curve.clone(), kept.clone(), kept.clone());
                        let run = move |_: &mut _| {
                            let out = &mut written.borrow_mut()[..];
                            match order {
                                "single" => out
                                    .iter_mut()
                                    .zip(&*times)
                                    .for_each(|(out, &t)| *out = single(&curve, t)),
                                _ => batch(&curve, &times, out),
                            }
                        };
                        let results = move |out: &mut _| {
                            for (out, rotation) in
                                shaped::<3, 3>(out).iter_mut().zip(&*read.borrow())
                            {
                                *out = rotation.to_matrix();
                            }
                        };
                        self.0.push(Workload {
                            name: format!("{name}, {order}"),
                            run: Box::new(run),
                            results: Some(Box::new(results)),
                        });
                    }
                }

                /// Each of 1,000 keyframes is turned from the last by up to 1 rad about each axis.
                fn rotations(&mut self) {
                    let turns = random_points::<3>(POINTS);
                    let keys = turns.iter().scan(Rotation::IDENTITY, |key, &turn| {
                        *key *= Rotation::from_rotation_vector(turn.into());
                        Some(*key)
                    });
                    let keys: Vec<_> = keys.collect();
                    let times: Vec<_> = (0..POINTS)
                        .map(|i| i as f64 - 0.3 * turns[i][0].abs())
                        .collect();
                    let spline = OrientationSpline::new(&times, &keys).unwrap();
                    self.orientations(
                        "OrientationSpline",
                        (spline, times[POINTS - 1]),
                        |spline, t| spline.eval(t),
                        |spline, times, out| spline.eval_into(times, out).unwrap(),
                    );
                    let spline = RotationBSpline::open(Degree::<3>, keys, 0.0, 1.0).unwrap();
                    self.orientations(
                        "RotationBSpline",
                        (spline, (POINTS - 3) as f64),
                        |spline, t| spline.eval(t),
                        |spline, times, out| spline.eval_into(times, out).unwrap(),
                    );
                }
            }

            pub fn all() -> Vec<Workload> {
                let (mut list, cubic) = (List::default(), Degree::<3>);
                list.degree(cubic);
                list.degree(Degree::<5>);
                let open =
                    BSpline::open(cubic, random_points::<1>(POINTS).concat(), 0.0, 1.0).unwrap();
                let [random, ..] = times(open.domain().1);
                list.add(
                    "scalar open, single".into(),
                    each(&random, move |t| [[open.eval(t)]]),
                );
                list.uneven(cubic);
                list.rotations();
                list.shape::<_, 1>("scalar", cubic, POINTS);
                list.shape::<_, 2>("2-D", cubic, POINTS);
                list.shape::<_, 6>("6-D", cubic, POINTS);
                list.shape::<_, 3>("degree 7", Degree::<7>, POINTS);
                list.shape::<_, 3>("10 points", cubic, 10);
                list.shape::<_, 3>("100,000 points", cubic, 100 * POINTS);
                list.0
            }
        }
    };
}

workloads!(knotsmith);
workloads!(release);
