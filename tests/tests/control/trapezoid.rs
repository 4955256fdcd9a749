use knotsmith::control::{Plan, State, TrapezoidProfile};
use knotsmith_tests::{assert_near, number};

use crate::{assert_matches_vector, assert_state, at, each_vector, message, read_state};

fn plan(start: State, goal: State) -> Plan {
    TrapezoidProfile::new(1.0, 1.0)
        .unwrap()
        .plan(start, goal)
        .unwrap()
}

#[test]
fn matches_the_vectors() {
    each_vector("trapezoid_profile", 130, |case, tolerance| {
        let profile = TrapezoidProfile::new(
            number(&case["max_velocity"]),
            number(&case["max_acceleration"]),
        );
        let plan = profile
            .unwrap()
            .plan(read_state(&case["start"]), read_state(&case["goal"]));
        assert_matches_vector(&plan.unwrap(), case, tolerance);
    });
}

#[test]
fn overshoots_and_returns() {
    let plan = plan(at(0.0, 1.0), at(0.1, 0.0));
    assert_eq!(plan.state(0.0), at(0.0, 1.0));
    assert_eq!(plan.state(1.0), at(0.5, 0.0));
    assert_near(plan.duration(), 1.0 + 2.0 * 0.4_f64.sqrt(), 1e-15);
}

#[test]
fn a_move_to_the_same_state_takes_no_time() {
    assert_eq!(plan(at(1.0, -0.5), at(1.0, -0.5)).duration(), 0.0);
}

#[test]
fn a_start_above_the_limit_brakes_to_it() {
    // 2 s and 4 units down to the limit, a cruise of 5.5, and 1 s to stop.
    let ahead = plan(at(0.0, 3.0), at(10.0, 0.0));
    assert_eq!(
        (
            ahead.duration(),
            ahead.inflection_time(),
            ahead.inflection()
        ),
        (8.5, 7.5, at(9.5, 1.0))
    );
    assert_eq!(ahead.state(1.0), at(2.5, 2.0));
    assert_eq!(
        [1.0, 2.0, 7.5, 8.5].map(|t| ahead.input(t)),
        [-1.0, 0.0, -1.0, 0.0]
    );
    // It stops at 4.5, and comes back within the limit.
    let past = plan(at(0.0, 3.0), at(1.0, 0.0));
    assert_eq!(past.duration(), 7.5);
    assert_state(past.state(5.0), at(3.0, -1.0), 1e-15);
}

#[test]
fn either_limit_may_be_out_of_the_way() {
    let duration = |velocity, acceleration| {
        let profile = TrapezoidProfile::new(velocity, acceleration).unwrap();
        profile.plan(at(0.0, 0.0), at(4.0, 0.0)).unwrap().duration()
    };
    assert_eq!(duration(f64::MAX, 1.0), 4.0);
    assert_eq!(duration(2.0, f64::MAX), 2.0);
}

#[test]
fn refuses_nonsense() {
    assert_eq!(
        message(TrapezoidProfile::new(0.0, 1.0)),
        "max_velocity must be more than 0, found 0.0"
    );
    assert_eq!(
        message(TrapezoidProfile::new(1.0, f64::INFINITY)),
        "max_acceleration must be finite, found inf"
    );
    let profile = TrapezoidProfile::new(1.0, 1.0).unwrap();
    assert_eq!(
        message(profile.plan(at(0.0, 0.0), at(9.0, -1.5))),
        "the goal's velocity -1.5 cannot be reached: the top speed is 1.0"
    );
    assert_eq!(
        message(profile.plan(at(0.0, f64::NAN), at(0.0, 0.0))),
        "start.velocity must be finite, found NaN"
    );
}
