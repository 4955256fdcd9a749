//! B-splines.

use std::sync::OnceLock;

use knotsmith::spline::{DynSpline, Extrapolation, Kind};
use numpy::ndarray::arr0;
use numpy::{PyArray1, PyUntypedArrayMethods, ToPyArray};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyFloat;

use crate::convert::{Array, Floats, filled, mapped, named, refused};

const KINDS: [(Kind, &str); 3] = [
    (Kind::Open, "open"),
    (Kind::Clamped, "clamped"),
    (Kind::Periodic, "periodic"),
];

const RULES: [(Extrapolation, &str); 4] = [
    (Extrapolation::Hold, "hold"),
    (Extrapolation::Periodic, "periodic"),
    (Extrapolation::Polynomial, "polynomial"),
    (Extrapolation::Nan, "nan"),
];

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Spline {
    pub curve: DynSpline,
    /// The curve under each of the rules that a call has asked for.
    ruled: [OnceLock<DynSpline>; RULES.len()],
}

impl From<DynSpline> for Spline {
    fn from(curve: DynSpline) -> Self {
        Self {
            curve,
            ruled: Default::default(),
        }
    }
}

impl Spline {
    fn under(&self, rule: Option<&str>) -> PyResult<&DynSpline> {
        let Some(name) = rule else {
            return Ok(&self.curve);
        };
        let slots = RULES
            .iter()
            .zip(&self.ruled)
            .map(|(&(rule, name), slot)| ((rule, slot), name));
        let (rule, slot) = named("extrapolate", name, slots)?;
        Ok(slot.get_or_init(|| self.curve.clone().with_extrapolation(rule)))
    }
}

#[pymethods]
impl Spline {
    #[new]
    fn new(
        degree: usize,
        dimension: usize,
        points: Floats<'_>,
        knots: Floats<'_>,
    ) -> PyResult<Self> {
        let curve = DynSpline::new(degree, dimension, points.as_slice()?, knots.as_slice()?);
        curve.map(Self::from).map_err(refused)
    }

    #[staticmethod]
    fn uniform(
        kind: &str,
        degree: usize,
        dimension: usize,
        points: Floats<'_>,
        start: f64,
        spacing: f64,
    ) -> PyResult<Self> {
        let kind = named("kind", kind, KINDS)?;
        let curve = DynSpline::uniform(kind, degree, dimension, points.as_slice()?, start, spacing);
        curve.map(Self::from).map_err(refused)
    }

    fn with_extrapolation(&self, rule: &str) -> PyResult<Self> {
        let rule = named("extrapolate", rule, RULES)?;
        Ok(self.curve.clone().with_extrapolation(rule).into())
    }

    fn extrapolation(&self) -> Option<&'static str> {
        name_of(self.curve.extrapolation(), RULES)
    }

    fn kind_and_spacing(&self) -> Option<(&'static str, f64)> {
        let (kind, spacing) = self.curve.kind_and_spacing()?;
        Some((name_of(kind, KINDS)?, spacing))
    }

    fn degree(&self) -> usize {
        self.curve.degree()
    }

    fn domain(&self) -> (f64, f64) {
        self.curve.domain()
    }

    fn knots<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<f64>> {
        self.curve.knots().to_pyarray(py)
    }

    fn points<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<f64>> {
        self.curve.points().to_pyarray(py)
    }

    fn derivative(&self) -> PyResult<Self> {
        self.curve.derivative().map(Self::from).map_err(refused)
    }

    fn integral(
        &self,
        py: Python<'_>,
        start: f64,
        end: f64,
        rule: Option<&str>,
    ) -> PyResult<Vec<f64>> {
        let curve = self.under(rule)?;
        Ok(py.detach(|| curve.integral(start, end)))
    }

    fn arc_length(&self, py: Python<'_>, start: f64, end: f64) -> f64 {
        py.detach(|| self.curve.arc_length(start, end))
    }

    fn curvature<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| [self.curve.curvature(t)])
    }

    /// The value and the time.
    fn peak(&self, py: Python<'_>, order: usize) -> (f64, f64) {
        let peak = py.detach(|| self.curve.peak(order));
        (peak.value, peak.time)
    }

    /// For each target the time, the distance and the point, end to end.
    fn closest_points<'py>(
        &self,
        targets: Floats<'py>,
        within: Option<(f64, f64)>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (py, targets) = (targets.py(), targets.as_slice()?);
        let rows = py.detach(|| {
            let mut rows = Vec::new();
            for target in targets.chunks(self.curve.dimension()) {
                let found = match within {
                    Some((from, to)) => self.curve.closest_point_within(target, from, to),
                    None => self.curve.closest_point(target),
                };
                let found = found.map_err(refused)?;
                rows.extend([found.time, found.distance].into_iter().chain(found.point));
            }
            PyResult::Ok(rows)
        })?;
        Ok(PyArray1::from_vec(py, rows))
    }
}

fn name_of<T: PartialEq>(
    value: T,
    names: impl IntoIterator<Item = (T, &'static str)>,
) -> Option<&'static str> {
    names
        .into_iter()
        .find(|pair| pair.0 == value)
        .map(|pair| pair.1)
}

/// The base of `knotsmith.BSpline`, which gives it a call that runs no Python.
#[pyclass(frozen, subclass, module = "knotsmith._core")]
pub struct Callable {
    #[pyo3(get, name = "_spline")]
    spline: Py<Spline>,
    /// The shape of one control point.
    shape: Vec<usize>,
}

#[pymethods]
impl Callable {
    #[new]
    fn new(spline: Py<Spline>, shape: Vec<usize>) -> Self {
        Self { spline, shape }
    }

    #[pyo3(signature = (x, nu = Order(0), extrapolate = None))]
    fn __call__<'py>(
        &self,
        x: &Bound<'py, PyAny>,
        nu: Order,
        extrapolate: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        static FLOATS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        static RULE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = x.py();
        let rule = |value| {
            RULE.import(py, ARGUMENTS, "rule")?
                .call1((value,))?
                .extract::<String>()
        };
        let curve = self
            .spline
            .get()
            .under(extrapolate.map(rule).transpose()?.as_deref())?;

        let mut spare = [0.0; 16];
        if let Ok(t) = x.cast::<PyFloat>()
            && let (Some(out), 0 | 1) = (spare.get_mut(..curve.dimension()), self.shape.len())
        {
            curve.eval(t.value(), nu.0, out).map_err(refused)?;
            return Ok(match self.shape.is_empty() {
                true => arr0(out[0]).to_pyarray(py).into_any(),
                false => out.to_pyarray(py).into_any(),
            });
        }
        let times: Floats<'_> = FLOATS
            .import(py, ARGUMENTS, "floats")?
            .call1(("x", x))?
            .extract()?;
        let (shape, times) = ([times.shape(), &self.shape].concat(), times.as_slice()?);
        filled(py, &shape, |out| {
            curve.eval_into(times, nu.0, out).map_err(refused)
        })
        .map(Bound::into_any)
    }
}

const ARGUMENTS: &str = "knotsmith._arguments";

/// The order of a derivative, refused in the same words as the package's other whole numbers.
struct Order(usize);

impl<'py> FromPyObject<'_, 'py> for Order {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let checked = |_| {
            value
                .py()
                .import(ARGUMENTS)?
                .call_method1("whole", ("nu", value))?
                .extract()
        };
        value.extract().or_else(checked).map(Self)
    }
}
