//! Arrays, names and errors, between Python and Rust.

use std::fmt::Display;

use knotsmith::rotation::{Quaternion, Rotation, Vector3};
use numpy::{Element, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

/// An array from `knotsmith._arguments`, which is aligned and in C order.
pub type Floats<'py> = PyReadonlyArrayDyn<'py, f64>;

pub type Array<'py, T = f64> = Bound<'py, PyArrayDyn<T>>;

/// Below this many numbers, giving up the GIL and waiting for it costs more than the work.
const LONG: usize = 1024;

pub fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A new array, which `fill` writes whole. Unless it is short, other threads run meanwhile.
pub fn filled<'py, T: Element>(
    py: Python<'py>,
    shape: &[usize],
    fill: impl FnOnce(&mut [T]) -> PyResult<()> + Send,
) -> PyResult<Array<'py, T>> {
    // Where memory runs out, numpy's own function raises and rust-numpy's panics.
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let array = EMPTY
        .import(py, "numpy", "empty")?
        .call1((shape, T::get_dtype(py)))?;
    let array = array.cast_into::<PyArrayDyn<T>>()?;
    let mut borrowed = array.try_readwrite()?;
    match borrowed.as_slice_mut()? {
        out if out.len() < LONG => fill(out),
        out => py.detach(|| fill(out)),
    }?;
    drop(borrowed);
    Ok(array)
}

/// The N numbers that `function` gives for each of `inputs`, a row each.
pub fn mapped<'py, T: Copy + Sync, const N: usize>(
    py: Python<'py>,
    inputs: &[T],
    function: impl Fn(T) -> [f64; N] + Send,
) -> PyResult<Array<'py>> {
    filled(py, &[inputs.len(), N], move |out| {
        for (out, &input) in out.as_chunks_mut().0.iter_mut().zip(inputs) {
            *out = function(input);
        }
        Ok(())
    })
}

/// The one of `choices` that has this `name`, as the value of `keyword`.
pub fn named<T>(
    keyword: &str,
    name: &str,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) -> PyResult<T> {
    let mut names = Vec::new();
    for (choice, known) in choices {
        if known == name {
            return Ok(choice);
        }
        names.push(format!("{known:?}"));
    }
    Err(refused(format!(
        "{keyword} must be one of {}, not {name:?}",
        names.join(", ")
    )))
}

pub fn rotations(quaternions: &[f64]) -> PyResult<Vec<Rotation>> {
    let rotation = |(index, &[x, y, z, w]): (usize, &[f64; 4])| {
        Rotation::from_quaternion(Quaternion::from_wxyz([w, x, y, z]))
            .map_err(|error| refused(format!("quaternions[{index}]: {error}")))
    };
    quaternions
        .as_chunks()
        .0
        .iter()
        .enumerate()
        .map(rotation)
        .collect()
}

pub fn vectors(coordinates: &[f64]) -> Vec<Vector3> {
    coordinates
        .as_chunks::<3>()
        .0
        .iter()
        .map(|&row| row.into())
        .collect()
}

#[inline]
pub fn xyzw(rotation: Rotation) -> [f64; 4] {
    let [w, x, y, z] = rotation.to_quaternion().to_wxyz();
    [x, y, z, w]
}
