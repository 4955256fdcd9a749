//! Pose files.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use knotsmith::rotation::{Pose, PoseState};
use knotsmith_io::{
    DecimalMark, Error, Format, Input, Layout, Level, Message, Rate, ReadOptions, Remark,
    Resampler, Separator, Setting, Smoothing, Stamp, TimeUnit,
};
use numpy::{PyArray1, PyReadonlyArray1, ToPyArray};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, filled, mapped, named, refused, rotations, vectors, xyzw};

/// `message` with keywords for its remedies.
fn worded(message: &Message) -> String {
    message.worded(|remedy| match (remedy.setting(), remedy.value()) {
        (Setting::Sort, _) => "sort=True".to_owned(),
        (Setting::Columns, Some(numbers)) => format!("columns=[{numbers}]"),
        (Setting::OutputFormat, value) => keyword("format", value),
        (setting, value) => keyword(&setting.name(), value),
    })
}

fn keyword(name: &str, value: Option<&str>) -> String {
    format!(
        "{name}={}",
        value.map(|value| format!("{value:?}")).unwrap_or_default()
    )
}

fn failed(error: Error) -> PyErr {
    match (worded(error.message()), error.io_kind()) {
        (words, Some(kind)) => io::Error::new(kind, words).into(),
        (words, None) => refused(words),
    }
}

/// Whether each remark is a warning, and its words.
type Remarks = Vec<(bool, String)>;

fn heard<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Vec<Remark>) -> Result<T, Error> + Send,
) -> PyResult<(T, Remarks)> {
    let mut remarks = Vec::new();
    let result = py.detach(|| work(&mut remarks)).map_err(failed)?;
    let told = |remark: &Remark| (remark.level() == Level::Warning, worded(remark.message()));
    Ok((result, remarks.iter().map(told).collect()))
}

fn chosen<T: Copy>(
    keyword: &str,
    name: Option<String>,
    all: &[(T, &'static str)],
) -> PyResult<Option<T>> {
    name.map(|name| named(keyword, &name, all.iter().copied()))
        .transpose()
}

fn rate(keyword: &str, text: &str) -> PyResult<Rate> {
    text.parse()
        .map_err(|error| refused(format!("{keyword}={text}: {error}")))
}

/// The keywords for reading.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    format: Option<String>,
    columns: Vec<String>,
    times: Option<PathBuf>,
    time_unit: Option<String>,
    body: Option<String>,
    fps: Option<String>,
    sort: bool,
    separator: Option<String>,
    decimal: Option<String>,
}

impl Options {
    fn checked(self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        options.format = chosen("format", self.format, Format::ALL)?;
        options.time_unit = chosen("time_unit", self.time_unit, TimeUnit::ALL)?;
        options.separator = chosen("separator", self.separator, Separator::ALL)?;
        options.decimal = chosen("decimal", self.decimal, DecimalMark::ALL)?;
        options.fps = self.fps.map(|text| rate("fps", &text)).transpose()?;
        (options.columns, options.times) = (self.columns, self.times.map(Input::File));
        (options.body, options.sort) = (self.body, self.sort);
        Ok(options)
    }
}

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Recording {
    recording: Arc<knotsmith_io::Recording>,
    /// Those that it was read with, which hold for a file of new stamps too.
    options: ReadOptions,
}

#[derive(FromPyObject)]
pub enum Clock<'py> {
    Stamps(PyReadonlyArray1<'py, Stamp>),
    Rate(String),
}

#[pymethods]
impl Recording {
    #[new]
    fn new(
        stamps: PyReadonlyArray1<'_, Stamp>,
        positions: Option<Floats<'_>>,
        quaternions: Option<Floats<'_>>,
    ) -> PyResult<Self> {
        let positions = positions
            .map(|rows| rows.as_slice().map(vectors))
            .transpose()?;
        let rotations = quaternions
            .map(|rows| rotations(rows.as_slice()?))
            .transpose()?;
        let stamps = stamps.as_slice()?.to_vec();
        let recording =
            knotsmith_io::Recording::from_parts(stamps, positions.as_deref(), rotations.as_deref())
                .map_err(failed)?;
        Ok(Self {
            recording: Arc::new(recording),
            options: ReadOptions::default(),
        })
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf, options: Options) -> PyResult<(Self, Remarks)> {
        let options = options.checked()?;
        heard(py, |remarks| {
            let recording = Arc::new(knotsmith_io::Recording::read(path, &options, remarks)?);
            Ok(Self { recording, options })
        })
    }

    fn read_stamps<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        unit: Option<String>,
    ) -> PyResult<(Bound<'py, PyArray1<Stamp>>, Remarks)> {
        let mut options = self.options.clone();
        options.at_unit = chosen("at_unit", unit, TimeUnit::ALL)?;
        let (stamps, remarks) = heard(py, |remarks| {
            self.recording.read_stamps(path, &options, remarks)
        })?;
        Ok((PyArray1::from_vec(py, stamps), remarks))
    }

    fn stamps<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<Stamp>> {
        self.recording.stamps().to_pyarray(py)
    }

    fn poses<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        mapped(py, self.recording.poses(), pose_row)
    }

    /// Whether it has positions, and whether it has orientations.
    fn halves(&self) -> (bool, bool) {
        (
            self.recording.has_positions(),
            self.recording.has_orientations(),
        )
    }

    fn resample(
        &self,
        py: Python<'_>,
        clock: Clock<'_>,
        max_gap: Option<f64>,
        smooth: bool,
        cutoff: Option<f64>,
    ) -> PyResult<(Resampled, Remarks)> {
        let mut resampler = match clock {
            Clock::Stamps(stamps) => Resampler::at(stamps.as_slice()?.to_vec()),
            Clock::Rate(text) => Resampler::at_rate(rate("rate", &text)?),
        };
        if smooth {
            resampler = resampler.smooth(cutoff.map_or(Smoothing::Auto, Smoothing::Cutoff));
        }
        if let Some(seconds) = max_gap {
            resampler =
                resampler.max_gap(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        heard(py, |remarks| {
            Joined::try_new(self.recording.clone(), |recording| {
                resampler.run(recording, remarks)
            })
            .map(Resampled)
        })
    }
}

/// The position, then the quaternion.
fn pose_row(pose: Pose) -> [f64; 7] {
    let ([x, y, z], [qx, qy, qz, qw]) = (pose.translation.to_array(), xyzw(pose.rotation));
    [x, y, z, qx, qy, qz, qw]
}

type Borrowing<'a> = knotsmith_io::Resampled<'a>;

self_cell::self_cell!(
    struct Joined {
        owner: Arc<knotsmith_io::Recording>,
        #[covariant]
        dependent: Borrowing,
    }
);

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Resampled(Joined);

impl Resampled {
    fn rows<'py, T: numpy::Element, const N: usize, I: Iterator<Item = [T; N]>>(
        &self,
        py: Python<'py>,
        rows: impl FnOnce() -> I + Send,
    ) -> PyResult<Array<'py, T>> {
        filled(
            py,
            &[self.0.borrow_dependent().count() as usize, N],
            |out| {
                out.as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(rows())
                    .for_each(|(out, row)| *out = row);
                Ok(())
            },
        )
    }
}

#[pymethods]
impl Resampled {
    fn outliers(&self) -> &[usize] {
        self.0.borrow_dependent().outliers()
    }

    fn cutoffs(&self) -> Option<(f64, f64)> {
        let cutoffs = self.0.borrow_dependent().cutoffs()?;
        Some((cutoffs.position, cutoffs.rotation))
    }

    fn stamps<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, Stamp>> {
        self.rows(py, || {
            self.0.borrow_dependent().poses().map(|(stamp, _)| [stamp])
        })
    }

    fn poses<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        self.rows(py, || {
            self.0
                .borrow_dependent()
                .poses()
                .map(|(_, pose)| pose_row(pose))
        })
    }

    /// The velocity, the body rate, the acceleration and the angular one; NaN for a lone pose.
    fn derivatives<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let row = |state: PoseState| {
            let vectors = [
                state.velocity,
                state.angular.rate,
                state.acceleration,
                state.angular.acceleration,
            ];
            std::array::from_fn(|index| vectors[index / 3].to_array()[index % 3])
        };
        self.rows(py, || {
            self.0
                .borrow_dependent()
                .states()
                .map(|(_, state)| state.map_or([f64::NAN; 12], row))
        })
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        format: Option<String>,
        derivatives: usize,
        times_out: Option<PathBuf>,
        gravity: Option<[f64; 3]>,
    ) -> PyResult<Remarks> {
        let (recording, resampled) = (self.0.borrow_owner(), self.0.borrow_dependent());
        let layout = match format.as_deref() {
            Some("imu") => recording.imu_layout(gravity.map_or(Layout::GRAVITY, Into::into)),
            _ if gravity.is_some() => return Err(refused("gravity= is only for format=\"imu\"")),
            Some(name) => recording.layout_in(named("format", name, Format::ALL.iter().copied())?),
            None => recording.layout(),
        };
        let layout = layout
            .and_then(|layout| layout.with_derivatives(derivatives))
            .map_err(failed)?;
        let (_, mut remarks) = heard(py, |remarks| match &times_out {
            Some(list) => resampled.save_with_stamps(&path, list, &layout, remarks),
            None => resampled.save(&path, &layout, remarks),
        })?;
        if !layout.has_stamps() && times_out.is_none() {
            remarks.push((
                true,
                "KITTI poses have no stamps; times_out= writes them".to_owned(),
            ));
        }
        Ok(remarks)
    }
}
