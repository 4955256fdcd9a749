//! A planned move, and its state at any time.

use super::plant::{Plant, State};

/// One move of an [`ExponentialProfile`](super::ExponentialProfile) or a
/// [`TrapezoidProfile`](super::TrapezoidProfile). Times are in seconds from its start.
///
/// A move has up to three phases: full effort one way, a cruise at the speed limit (trapezoid
/// only), and full effort into the goal. A time below 0 counts as 0, and NaN gives NaN.
///
/// # Replanning
/// Planning again from `plan.state(dt)` continues the same move and arrives at the same time.
/// During the last phase that needs a tolerance, because a start just past the last phase's path
/// must turn round and take a new run. A start counts as on that path if it is within rounding of
/// it, or past it by under 10⁻⁹ of the distances that the two ends need to stop. The position then
/// steps by that much at time 0.
///
/// # Range
/// A move is refused if it takes over 10²⁹⁰ s, if a speed exceeds 10²⁹⁰ or that many top speeds, or
/// if its length or a stopping distance nearly overflows (from about 10³⁰³).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    plant: Plant,
    start: State,
    goal: State,
    phases: Phases,
    /// Where the last phase begins.
    inflection: State,
}

/// The shape of a move. Any phase may be empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Phases {
    pub first_push: f64,
    pub first_time: f64,
    /// The velocity between the first phase and the last.
    pub peak: f64,
    pub cruise_time: f64,
    pub last_push: f64,
    pub last_time: f64,
}

impl Plan {
    #[inline]
    pub(super) fn new(plant: Plant, start: State, goal: State, phases: Phases) -> Self {
        let inflection = if phases.first_time + phases.cruise_time == 0.0 {
            start
        } else {
            let position = plant
                .advance(goal, phases.last_push, -phases.last_time)
                .position;
            State {
                position,
                velocity: phases.peak,
            }
        };
        Self {
            plant,
            start,
            goal,
            phases,
            inflection,
        }
    }

    /// The seconds that the move takes.
    #[inline]
    pub fn duration(&self) -> f64 {
        self.inflection_time() + self.phases.last_time
    }

    /// When the last phase begins: the input reverses, or the cruise ends. It is 0 if one phase of
    /// full effort is the whole move.
    #[inline]
    pub fn inflection_time(&self) -> f64 {
        self.phases.first_time + self.phases.cruise_time
    }

    /// The state at [`inflection_time`](Self::inflection_time).
    #[inline]
    pub fn inflection(&self) -> State {
        self.inflection
    }

    /// The state at time `t`: exactly the start at 0, and exactly the goal from
    /// [`duration`](Self::duration) on, even a goal that moves.
    #[inline]
    pub fn state(&self, t: f64) -> State {
        let Phases {
            first_push,
            first_time,
            peak,
            last_push,
            last_time,
            ..
        } = self.phases;
        if t <= 0.0 {
            self.start
        } else if t >= self.duration() {
            self.goal
        } else if t >= self.inflection_time() {
            // Measured back from the goal, so that replanning cannot drift off this arc.
            let left = (self.duration() - t).min(last_time);
            let state = self.plant.advance(self.goal, last_push, -left);
            State {
                velocity: between(state.velocity, peak, self.goal.velocity),
                ..state
            }
        } else if t.is_nan() {
            State {
                position: t,
                velocity: t,
            }
        } else {
            let mut state = self
                .plant
                .advance(self.start, first_push, t.min(first_time));
            state.velocity = between(state.velocity, self.start.velocity, peak);
            if t >= first_time {
                state.position += peak * (t - first_time);
                state.velocity = peak;
            }
            // Rounding must not carry the state past the inflection, from where a new plan would
            // turn back.
            let forward = -last_push;
            if forward * state.velocity > 0.0
                && forward * (state.position - self.inflection.position) > 0.0
            {
                state.position = self.inflection.position;
            }
            state
        }
    }

    /// The input from time `t` on: `±max_input` volts for an exponential profile, and the
    /// acceleration for a trapezoid. From [`duration`](Self::duration) on it is the input that
    /// keeps the goal's velocity: `kv·velocity`, or 0 for a trapezoid.
    ///
    /// The input switches between ticks. For a voltage to hold through a whole tick, give two
    /// successive velocities to a feedforward.
    #[inline]
    pub fn input(&self, t: f64) -> f64 {
        let holding = self.goal.velocity / self.plant.top_speed;
        self.plant.max_input * self.push(t).unwrap_or(holding)
    }

    /// The acceleration from time `t` on; 0 from [`duration`](Self::duration) on.
    #[inline]
    pub fn acceleration(&self, t: f64) -> f64 {
        self.push(t).map_or(0.0, |push| {
            push * self.plant.acceleration * self.plant.headroom(push * self.state(t).velocity)
        })
    }

    /// The share of full effort at time `t`, or `None` once the move is over.
    #[inline]
    fn push(&self, t: f64) -> Option<f64> {
        if t.is_nan() {
            return Some(t);
        }
        let t = t.max(0.0);
        if t < self.phases.first_time {
            Some(self.phases.first_push)
        } else if t < self.inflection_time() {
            Some(0.0)
        } else if t < self.duration() {
            Some(self.phases.last_push)
        } else {
            None
        }
    }
}

/// `x`, held between two bounds in either order.
#[inline]
fn between(x: f64, a: f64, b: f64) -> f64 {
    x.max(a.min(b)).min(a.max(b))
}
