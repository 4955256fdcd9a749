//! The worked examples of Saucier, *Vectors and Rotations in 3-Dimensions*.

use knotsmith::rotation::{Rotation, Vector3};
use knotsmith_tests::{array, list, number, vectors};
use serde_json::Value;

use crate::support::*;

const BASIS: [Vector3; 3] = [Vector3::X, Vector3::Y, Vector3::Z];

/// A result in the units that the report prints.
enum Output {
    Numbers(Vec<f64>),
    /// A rotation, to be factored in the sequence named.
    Angles(Rotation, String),
}

fn plain(numbers: &[f64]) -> Output {
    Output::Numbers(numbers.to_vec())
}

fn degrees(radians: &[f64]) -> Output {
    Output::Numbers(radians.iter().map(|x| x.to_degrees()).collect())
}

fn listed(vectors: &[Vector3]) -> Output {
    Output::Numbers(vectors.iter().flat_map(|v| v.to_array()).collect())
}

fn flattened(value: &Value) -> Vec<f64> {
    value.as_f64().map_or_else(
        || list(value).iter().flat_map(flattened).collect(),
        |x| vec![x],
    )
}

/// The outputs that any example may ask of its rotation.
fn of_rotation(r: Rotation, name: &str) -> Output {
    match name {
        "q" => plain(&r.to_quaternion().to_wxyz()),
        "matrix" => plain(r.to_matrix().as_flattened()),
        "turned_basis" => listed(&BASIS.map(|a| r * a)),
        _ if name.ends_with("_axis") => listed(&[r.to_axis_angle().0]),
        _ if name.ends_with("_angle") => degrees(&[r.angle()]),
        _ => Output::Angles(r, name[name.len() - 3..].to_owned()),
    }
}

fn given_rotation(inputs: &Value) -> Rotation {
    if inputs["XYZ"].is_null() {
        about(vector(&inputs["axis"]), number(&inputs["angle"]))
    } else {
        euler("XYZ", array(&inputs["XYZ"]))
    }
}

fn vtest(inputs: &Value, name: &str) -> Output {
    let [axis, a, b] = ["axis", "a", "b"].map(|key| vector(&inputs[key]));
    let turn = |p: Vector3| {
        p.rotate_about(axis, number(&inputs["angle"]).to_radians())
            .unwrap()
    };
    match name {
        "unit_axis" => plain(&axis.direction_cosines().unwrap()),
        "polar_azimuth" => degrees(&axis.to_spherical()[1..]),
        "sum_difference" => listed(&[a + b, a - b]),
        "dot" => plain(&[a.dot(b)]),
        "cross" => listed(&[a.cross(b)]),
        "angle_a_b" => degrees(&[a.angle_to(b).unwrap()]),
        "a_along_b" => listed(&[a.project_onto(b).unwrap()]),
        "turned_a_b_cross" => listed(&[a, b, a.cross(b)].map(turn)),
        _ => of_rotation(given_rotation(inputs), name),
    }
}

fn rtest(inputs: &Value, name: &str) -> Output {
    let [u, v] = ["u", "v"].map(|key| vector(&inputs[key]).unit().unwrap());
    let (r, halfway) = (Rotation::between(u, v).unwrap(), u.slerp(v, 0.5).unwrap());
    let images = vector_list(&inputs["basis_goes_to"]).try_into().unwrap();
    match name {
        "unit_u_v" => listed(&[u, v]),
        "u_turned_v_turned_back" => listed(&[r * u, r.inverse() * v]),
        "halfway" => listed(&[halfway]),
        "angle_whole_half" => degrees(&[v, halfway].map(|w| u.angle_to(w).unwrap())),
        _ => of_rotation(Rotation::from_triples(BASIS, images).unwrap(), name),
    }
}

fn geometry(inputs: &Value, name: &str) -> Output {
    let r = given_rotation(inputs);
    let [polar, azimuth] =
        ["ray_polar", "ray_azimuth"].map(|key| number(&inputs[key]).to_radians());
    let (ray, normal) = (Vector3::from_spherical(1.0, polar, azimuth), r * Vector3::Z);
    let to_centre = vector(&inputs["centre"]) - vector(&inputs["origin"]);
    let distance = to_centre.dot(normal) / ray.dot(normal);
    match name {
        "hit_on_plate" => listed(&[r.inverse() * (ray * distance - to_centre)]),
        "obliquity" => degrees(&[ray.angle_to(-normal).unwrap()]),
        _ => plain(&[distance]),
    }
}

fn triples(inputs: &Value, name: &str) -> Output {
    let r = given_rotation(inputs);
    let from: [Vector3; 3] = vector_list(&inputs["vectors"]).try_into().unwrap();
    let to = from.map(|a| r * a);
    match name {
        "determinant" => plain(&[from[0].dot(from[1].cross(from[2]))]),
        "turned_vectors" => listed(&to),
        _ => of_rotation(Rotation::from_triples(from, to).unwrap(), name),
    }
}

fn oblique(inputs: &Value, name: &str) -> Output {
    let line = vector(&inputs["initial_normal"]);
    let normal = given_rotation(inputs) * line;
    let [plate, deflected] = ["plate_fraction", "deflection_fraction"]
        .map(|key| line.slerp(normal, number(&inputs[key])).unwrap());
    match name {
        "tilt_half_deflection" => {
            degrees(&[normal, plate, deflected].map(|n| line.angle_to(n).unwrap()))
        }
        _ => of_rotation(Rotation::between(line, plate).unwrap(), name),
    }
}

fn order(inputs: &Value, name: &str) -> Output {
    let r = euler(&name[..3], array(&inputs["angles"]));
    if name.ends_with("_turned") {
        listed(&[r * vector(&inputs["vector"])])
    } else {
        of_rotation(r, name)
    }
}

fn check(found: Output, output: &Value) {
    let (printed, tolerance) = (flattened(&output["printed"]), number(&output["tolerance"]));
    let numbers = match found {
        Output::Numbers(numbers) => numbers,
        Output::Angles(r, letters) => {
            assert_rotation(
                euler(&letters, array(&output["printed"])),
                r,
                3.0 * tolerance.to_radians(),
            );
            r.to_euler(sequence(&letters)).map(f64::to_degrees).to_vec()
        }
    };
    assert_all_near(&numbers, &flattened(&output["computed"]), 1e-9);
    if output["status"] == "ok" {
        assert_all_near(&numbers, &printed, tolerance);
    } else {
        // A misprint, or other angles for the same rotation.
        assert!(
            numbers
                .iter()
                .zip(printed)
                .any(|(a, b)| (a - b).abs() > 1000.0 * tolerance)
        );
    }
}

#[test]
fn every_worked_example_is_reproduced() {
    for example in list(&vectors("worked_examples")["examples"]) {
        let compute = match example["name"].as_str().unwrap() {
            "vtest" => vtest,
            "rtest" => rtest,
            "geometry" => geometry,
            "r2" | "ao" => triples,
            "oblique" => oblique,
            "order" | "order_with_signs_reversed" => order,
            _ => |inputs: &Value, name: &str| of_rotation(given_rotation(inputs), name),
        };
        for output in list(&example["outputs"]) {
            println!("{} {}", example["name"], output["name"]);
            check(
                compute(&example["inputs"], output["name"].as_str().unwrap()),
                output,
            );
        }
    }
}
