//! Rotations against glam and nalgebra, and incremental slerp against plain slerp.

use std::hint::black_box;

use glam::{DQuat, DVec3, EulerRot};
use knotsmith::rotation::{EulerSequence, Quaternion, Rotation, Vector3};
use knotsmith_benches::race;
use nalgebra::UnitQuaternion;

/// Batch sizes. The first stays in the cache, and the branch predictor learns it by heart; the
/// second does neither.
const BATCHES: [usize; 2] = [2048, 100_000];
/// Points on the arc of incremental slerp.
const STEPS: usize = 2048;

/// How often to go over a batch in one timing, so that a short one is not lost in the clock.
fn passes(items: usize) -> usize {
    32_768usize.div_ceil(items)
}

/// One library's copy of an input item.
#[derive(Clone, Copy)]
struct Input<R, V> {
    a: R,
    b: R,
    v: V,
    t: f64,
}

type Ours = Input<Rotation, Vector3>;
type Glam = Input<DQuat, DVec3>;
type Nalgebra = Input<UnitQuaternion<f64>, nalgebra::Vector3<f64>>;

struct Inputs {
    ours: Vec<Ours>,
    glam: Vec<Glam>,
    nalgebra: Vec<Nalgebra>,
}

fn convert<R, V: From<[f64; 3]>>(
    ours: &[Ours],
    rotation: impl Fn([f64; 4]) -> R,
) -> Vec<Input<R, V>> {
    let rotation = |r: Rotation| rotation(r.to_quaternion().to_xyzw());
    ours.iter()
        .map(|i| Input {
            a: rotation(i.a),
            b: rotation(i.b),
            v: i.v.to_array().into(),
            t: i.t,
        })
        .collect()
}

fn inputs(items: usize) -> Inputs {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut three = || [(); 3].map(|()| rng.f64());
    let ours: Vec<Ours> = (0..items)
        .map(|_| {
            let [a, b] = [three(), three()].map(|u| Rotation::from_uniform(u).expect("in [0, 1]"));
            Input {
                a,
                b,
                v: three().into(),
                t: three()[0],
            }
        })
        .collect();
    Inputs {
        glam: convert(&ours, DQuat::from_array),
        nalgebra: convert(&ours, |q| UnitQuaternion::new_unchecked(q.into())),
        ours,
    }
}

/// A result of any of the libraries, for checking that they agree.
trait Output: Copy {
    fn numbers(self) -> Vec<f64>;
}

fn matrix_entries(xyzw: [f64; 4]) -> Vec<f64> {
    let rotation = Rotation::from_quaternion(Quaternion::from_xyzw(xyzw)).expect("a rotation");
    rotation.to_matrix().concat()
}

macro_rules! outputs {
    ($($type:ty: |$x:ident| $numbers:expr;)+) => {$(
        impl Output for $type {
            fn numbers(self) -> Vec<f64> {
                let $x = self;
                $numbers
            }
        }
    )+};
}

outputs! {
    Rotation: |r| matrix_entries(r.to_quaternion().to_xyzw());
    DQuat: |q| matrix_entries(q.to_array());
    UnitQuaternion<f64>: |q| matrix_entries(q.coords.into());
    Vector3: |v| v.to_array().into();
    DVec3: |v| v.to_array().into();
    nalgebra::Vector3<f64>: |v| v.as_slice().into();
    [f64; 3]: |angles| angles.into();
}

fn assert_agree(a: &[impl Output], b: &[impl Output], tolerance: f64) {
    for (a, b) in a.iter().zip(b) {
        let (a, b) = (a.numbers(), b.numbers());
        assert!(
            a.iter().zip(&b).all(|(a, b)| (a - b).abs() < tolerance),
            "{a:?} against {b:?}"
        );
    }
}

#[inline(never)]
fn map_into<I, O>(inputs: &[I], outputs: &mut [O], call: impl Fn(&I) -> O) {
    for _ in 0..passes(outputs.len()) {
        for (input, output) in black_box(inputs).iter().zip(black_box(&mut *outputs)) {
            *output = call(input);
        }
    }
}

fn compare<A: Output, B: Output, C: Output>(
    name: &str,
    inputs: &Inputs,
    ours: impl Fn(&Ours) -> A + Copy,
    glam: impl Fn(&Glam) -> B + Copy,
    nalgebra: impl Fn(&Nalgebra) -> C + Copy,
) {
    let items = inputs.ours.len();
    let mut a = vec![ours(&inputs.ours[0]); items];
    let mut b = vec![glam(&inputs.glam[0]); items];
    let mut c = vec![nalgebra(&inputs.nalgebra[0]); items];
    let [ours, glam, nalgebra] = race(
        items * passes(items),
        [
            &mut || map_into(&inputs.ours, &mut a, ours),
            &mut || map_into(&inputs.glam, &mut b, glam),
            &mut || map_into(&inputs.nalgebra, &mut c, nalgebra),
        ],
    );
    assert_agree(&a, &b, 1e-9);
    assert_agree(&a, &c, 1e-9);
    println!(
        "| {name} | {ours:.2} | {glam:.2} | {nalgebra:.2} | {:.2} |",
        ours / glam.min(nalgebra)
    );
}

#[inline(never)]
fn fill<I: Iterator>(outputs: &mut [I::Item], items: impl Fn() -> I) {
    for _ in 0..passes(outputs.len()) {
        for (output, item) in black_box(&mut *outputs).iter_mut().zip(items()) {
            *output = item;
        }
    }
}

/// Times [`STEPS`] points of one arc both ways. Plain slerp's ends are hidden from the optimiser
/// at each call, so that each call is a whole slerp.
fn compare_steps<T: Output, I: Iterator<Item = T>>(
    name: &str,
    ends: (T, T),
    plain: impl Fn(T, T, f64) -> T,
    steps: impl Fn(T, T) -> I,
) {
    let times: Vec<f64> = (0..STEPS).map(|i| i as f64 / (STEPS - 1) as f64).collect();
    let (mut a, mut b) = (vec![ends.0; STEPS], vec![ends.0; STEPS]);
    let [plain, steps] = race(
        STEPS * passes(STEPS),
        [
            &mut || {
                map_into(&times, &mut a, |&t| {
                    let &(start, end) = black_box(&ends);
                    plain(start, end, t)
                });
            },
            &mut || fill(&mut b, || steps(black_box(ends.0), ends.1)),
        ],
    );
    assert_agree(&a, &b, 1e-13);
    println!(
        "| {name} | {plain:.2} | {steps:.2} | {:.1} |",
        plain / steps
    );
}

fn against_peers(items: usize) {
    let inputs = inputs(items);
    println!(
        "| ns a call, batch of {items} | knotsmith | glam | nalgebra | over the faster |\n|---|---|---|---|---|"
    );
    compare(
        "product",
        &inputs,
        |i| i.a * i.b,
        |i| i.a * i.b,
        |i| i.a * i.b,
    );
    compare(
        "turn a vector",
        &inputs,
        |i| i.a * i.v,
        |i| i.a * i.v,
        |i| i.a * i.v,
    );
    compare(
        "slerp",
        &inputs,
        |i| i.a.slerp(i.b, i.t),
        |i| i.a.slerp(i.b, i.t),
        |i| i.a.slerp(&i.b, i.t),
    );
    compare(
        "to Euler angles",
        &inputs,
        |i| i.a.to_euler(EulerSequence::EXTRINSIC_XYZ),
        |i| <[f64; 3]>::from(i.a.to_euler(EulerRot::XYZEx)),
        |i| <[f64; 3]>::from(i.a.euler_angles()),
    );
    compare(
        "from Euler angles",
        &inputs,
        |i| Rotation::from_euler(EulerSequence::EXTRINSIC_XYZ, (i.v * 3.0).into()),
        |i| DQuat::from_euler(EulerRot::XYZEx, i.v.x * 3.0, i.v.y * 3.0, i.v.z * 3.0),
        |i| UnitQuaternion::from_euler_angles(i.v.x * 3.0, i.v.y * 3.0, i.v.z * 3.0),
    );
    println!();
}

fn main() {
    BATCHES.into_iter().for_each(against_peers);

    println!("| ns a point | plain slerp | incremental | times as fast |\n|---|---|---|---|");
    let Input { a, b, v, .. } = inputs(1).ours[0];
    compare_steps("rotations", (a, b), Rotation::slerp, |a, b| {
        a.slerp_steps(b, STEPS)
    });
    compare_steps(
        "directions",
        (a * v, b * v),
        |a, b, t| a.slerp(b, t).expect("two directions"),
        |a, b| a.slerp_steps(b, STEPS).expect("two directions"),
    );
}
