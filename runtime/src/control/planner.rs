//! The least-time move between two states.
//!
//! Exactly one arc, the *ramp*, leads from the start's velocity to the goal's. The *gap* is what it
//! leaves of the way to the goal. The fastest move pushes towards the gap first, and covers it with
//! an excursion from the faster end's velocity up to a peak and back. Working from the gap, rather
//! than from each end's stopping distance, keeps short moves at speed free of cancellation.

use super::error::{ControlError, finite};
use super::plan::{Phases, Plan};
use super::plant::{Plant, Ramp, SERIES_LIMIT, State, lag};
use crate::math::{exp, hypot, sqrt};

/// The greatest speed, and the greatest multiple of the top speed, that a move may have.
const MAX_SPEED: f64 = 1e290;

/// The longest that a move may take. Beyond it the digits that a subnormal drag lacks would show.
const MAX_DURATION: f64 = 1e290;

/// A top speed above this changes no digit of a move slower than [`MAX_SPEED`].
pub(super) const UNLIMITED_SPEED: f64 = 1e307;

/// The share of the stopping distances by which a move may miss rather than turn back.
const TURN_BACK_TOLERANCE: f64 = 1e-9;

pub(super) fn check_finite(start: State, goal: State) -> Result<(), ControlError> {
    finite("start.position", start.position)?;
    finite("start.velocity", start.velocity)?;
    finite("goal.position", goal.position)?;
    finite("goal.velocity", goal.velocity)
}

/// Plans between finite states, with a goal that is slower than the plant's top speed and no faster
/// than `speed_limit`. Only a plant without drag may have a finite `speed_limit`.
pub(super) fn plan(
    plant: Plant,
    speed_limit: f64,
    start: State,
    goal: State,
) -> Result<Plan, ControlError> {
    let distance = goal.position - start.position;
    let ramp = plant.ramp(start.velocity, goal.velocity);
    let speed = start.velocity.abs().max(goal.velocity.abs());
    // At least the ramp's length and either end's stopping distance.
    let reach = speed * (ramp.time + speed / plant.headroom(-speed) / plant.acceleration);
    let far = start.position.abs().max(goal.position.abs());
    // The run-up to within an ulp of the top speed is 73 times its `reach`.
    let extent = far + 4.0 * distance.abs() + 128.0 * reach;
    let out_of_range = Err(ControlError::MoveOutOfRange { start, goal });
    if !extent.is_finite() || speed > MAX_SPEED * plant.top_speed.min(1.0) {
        return out_of_range;
    }

    // The last term is the distance moved in the least time that an f64 can hold.
    let rounding =
        f64::EPSILON * (4.0 * far + 32.0 * reach + 4.0 * f64::MIN_POSITIVE * (1.0 + speed));
    let gap = distance - ramp.distance;
    let phases = if let Some(time) = time_near_top_speed(&plant, start, goal) {
        one_arc(start, ramp.push, time)
    } else if is_negligible(&plant, gap, rounding, start.velocity, goal.velocity) {
        one_arc(start, ramp.push, ramp.time)
    } else {
        excursion(
            &plant,
            speed_limit,
            ramp,
            gap,
            start.velocity,
            goal.velocity,
        )
    };
    let plan = Plan::new(plant, start, goal, phases);
    if plan.duration() <= MAX_DURATION && phases.peak.abs() <= MAX_SPEED {
        Ok(plan)
    } else {
        out_of_range
    }
}

fn one_arc(start: State, push: f64, time: f64) -> Phases {
    Phases {
        first_push: push,
        first_time: 0.0,
        peak: start.velocity,
        cruise_time: 0.0,
        last_push: push,
        last_time: time,
    }
}

/// Whether the ramp from the velocity `from` to `to` should be the whole move despite `gap`.
fn is_negligible(plant: &Plant, gap: f64, rounding: f64, from: f64, to: f64) -> bool {
    let (a, b) = (gap.signum() * from, gap.signum() * to);
    if a == b && a >= 0.0 {
        // There is no ramp to be on and no need to turn back: plan even the shortest move.
        return gap == 0.0;
    }
    if gap.abs() <= rounding {
        return true;
    }
    if a > 0.0 || b > 0.0 {
        return false;
    }
    // Both ends move away from the gap, so closing it would mean stopping and backing up.
    let to_rest = |v: f64| {
        let ramp = if a > b {
            plant.ramp(0.0, v)
        } else {
            plant.ramp(v, 0.0)
        };
        ramp.distance.abs()
    };
    gap.abs() <= rounding + TURN_BACK_TOLERANCE * (to_rest(from) + to_rest(to))
}

/// The time to the goal, if the start is on an arc into it that has nearly reached the top speed.
///
/// There the velocity hardly changes, so its last bit stands for a long way and the gap is mostly
/// noise. The time comes from the position instead, as `x + v/λ` grows at the rate `V`, and it is
/// the velocity that must match.
fn time_near_top_speed(plant: &Plant, start: State, goal: State) -> Option<f64> {
    let push = goal.velocity.signum();
    let (from, to) = (push * start.velocity, push * goal.velocity);
    if from < 0.5 * plant.top_speed || to <= from {
        return None;
    }
    let time =
        (push * (goal.position - start.position) + (to - from) / plant.drag) / plant.top_speed;
    let on_arc = || {
        (plant.advance(goal, push, -time).velocity - start.velocity).abs()
            <= 8.0 * f64::EPSILON * from
    };
    (time > 0.0 && on_arc()).then_some(time)
}

/// The move that adds an excursion to `ramp`, to cover `gap`.
fn excursion(plant: &Plant, speed_limit: f64, ramp: Ramp, gap: f64, from: f64, to: f64) -> Phases {
    // Mirror the problem so that the gap is ahead.
    let push = gap.signum();
    let (a, b, gap) = (push * from, push * to, gap.abs());
    let base = a.max(b);
    let top = plant.top_speed;

    // Up from `base` to the peak m and down again covers the gap if
    //     m² = base²·e^(−y) + V²(1 − e^(−y)),  y = gap·λ/V,
    // and the way up takes gap/V longer than the way down. `from_rest` is m for base = 0.
    let longer = gap / top;
    let y = longer * plant.drag;
    let from_rest = if y < SERIES_LIMIT {
        sqrt(plant.acceleration) * sqrt(gap) * sqrt(lag(y).0)
    } else {
        top * sqrt(1.0 - exp(-y))
    };

    let (peak, first_time, last_time) = if base > top {
        // Too fast already: the mechanism slows even while it pushes.
        let peak = hypot(base * exp(-0.5 * y), from_rest).clamp(top, base);
        let first_time = (longer - plant.time_to_gain(base - peak, -peak)).max(0.0);
        (peak, first_time, plant.time_to_gain(peak - b, -b))
    } else {
        // √(m² − base²)
        let lift = from_rest * sqrt(plant.headroom(base) * plant.headroom(-base));
        let peak = hypot(base, lift).min(top);
        if peak > speed_limit || base >= speed_limit {
            return cruise(plant.acceleration, speed_limit, push, gap, a, b);
        }
        let rise = if base > 0.0 {
            lift * (lift / (peak + base))
        } else {
            peak - base
        };
        let down = plant.time_to_gain(rise, -base);
        let (before, after) = if a < b {
            (ramp.time, 0.0)
        } else {
            (0.0, ramp.time)
        };
        (peak, before + down + longer, down + after)
    };
    Phases {
        first_push: push,
        first_time,
        peak: push * peak,
        cruise_time: 0.0,
        last_push: -push,
        last_time,
    }
}

/// The excursion cut off at the speed `limit`, for the mirrored velocities `a` and `b`.
fn cruise(acceleration: f64, limit: f64, push: f64, gap: f64, a: f64, b: f64) -> Phases {
    // A start above the limit brakes through it, so the cruise interrupts the ramp.
    let base = a.max(b).min(limit);
    let up_and_down = (limit - base) / acceleration * (limit + base);
    Phases {
        first_push: if a > limit { -push } else { push },
        first_time: (limit - a).abs() / acceleration,
        peak: push * limit,
        cruise_time: ((gap - up_and_down) / limit).max(0.0),
        last_push: -push,
        last_time: (limit - b) / acceleration,
    }
}
