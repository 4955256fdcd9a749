//! Motion profiles and feedforward.

use knotsmith::control::{
    self, ArmFeedforward, ControlError, ElevatorFeedforward, ExponentialProfile, MotorGains, State,
    TrapezoidProfile,
};
use pyo3::prelude::*;

use crate::convert::{Array, Floats, mapped, refused};

type Planner = dyn Fn(State, State) -> Result<control::Plan, ControlError> + Send + Sync;

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Profile(Box<Planner>);

#[pymethods]
impl Profile {
    #[staticmethod]
    fn exponential(max_input: f64, kv: f64, ka: f64) -> PyResult<Self> {
        let profile = ExponentialProfile::new(max_input, kv, ka).map_err(refused)?;
        Ok(Self(Box::new(move |start, goal| profile.plan(start, goal))))
    }

    #[staticmethod]
    fn trapezoid(max_velocity: f64, max_acceleration: f64) -> PyResult<Self> {
        let profile = TrapezoidProfile::new(max_velocity, max_acceleration).map_err(refused)?;
        Ok(Self(Box::new(move |start, goal| profile.plan(start, goal))))
    }

    fn plan(&self, start: [f64; 2], goal: [f64; 2]) -> PyResult<Plan> {
        let state = |[position, velocity]: [f64; 2]| State { position, velocity };
        self.0(state(start), state(goal)).map(Plan).map_err(refused)
    }
}

#[pyclass(frozen, module = "knotsmith._core")]
pub struct Plan(control::Plan);

#[pymethods]
impl Plan {
    fn duration(&self) -> f64 {
        self.0.duration()
    }

    /// The position, the velocity, the acceleration and the input at each time.
    fn rows<'py>(&self, times: Floats<'py>) -> PyResult<Array<'py>> {
        mapped(times.py(), times.as_slice()?, |t| {
            let state = self.0.state(t);
            [
                state.position,
                state.velocity,
                self.0.acceleration(t),
                self.0.input(t),
            ]
        })
    }
}

/// Each method takes its arguments as the rows of one array. A plain motor has a `kg` of 0.
#[pyclass(frozen, module = "knotsmith._core")]
pub struct Feedforward {
    elevator: ElevatorFeedforward,
    arm: ArmFeedforward,
}

#[pymethods]
impl Feedforward {
    #[new]
    fn new(gains: [f64; 3], kg: f64, dt: f64) -> PyResult<Self> {
        let [ks, kv, ka] = gains;
        let gains = MotorGains { ks, kv, ka };
        Ok(Self {
            elevator: ElevatorFeedforward::new(gains, kg, dt).map_err(refused)?,
            arm: ArmFeedforward::new(gains, kg, dt).map_err(refused)?,
        })
    }

    fn voltage<'py>(&self, rows: Floats<'py>) -> PyResult<Array<'py>> {
        each(rows, |[current, next]| self.elevator.voltage(current, next))
    }

    fn exact_voltage<'py>(&self, rows: Floats<'py>) -> PyResult<Array<'py>> {
        each(rows, |[current, next]| {
            self.elevator.exact_voltage(current, next)
        })
    }

    fn continuous_voltage<'py>(&self, rows: Floats<'py>) -> PyResult<Array<'py>> {
        each(rows, |[v, a]| self.elevator.continuous_voltage(v, a))
    }

    fn arm_voltage<'py>(&self, rows: Floats<'py>) -> PyResult<Array<'py>> {
        each(rows, |[angle, current, next]| {
            self.arm.voltage(angle, current, next)
        })
    }

    fn arm_continuous_voltage<'py>(&self, rows: Floats<'py>) -> PyResult<Array<'py>> {
        each(rows, |[angle, v, a]| {
            self.arm.continuous_voltage(angle, v, a)
        })
    }
}

fn each<'py, const N: usize>(
    rows: Floats<'py>,
    volts: impl Fn([f64; N]) -> f64 + Send,
) -> PyResult<Array<'py>> {
    mapped(rows.py(), rows.as_slice()?.as_chunks().0, move |row| {
        [volts(row)]
    })
}
