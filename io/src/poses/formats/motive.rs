//! What OptiTrack's Motive exports.
//!
//! Checked against "Data Export: CSV" in OptiTrack's documentation. The first line holds settings
//! as names and values. Rows with each column's type, name, ID and quantity follow, and then
//! `Frame,Time (Seconds),X,Y,Z,W,…`. Angles are in degrees, and an untracked body's cells are empty.

use std::borrow::Cow;

use super::{Exported, Job};
use crate::Result;
use crate::message::quoted;
use crate::poses::bodies::choose;
use crate::poses::fields::{Angles, DEGREE, Field, Half, Source};
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Habits, Head, Lines, cell};
use crate::time::TimeUnit;

pub fn open<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let tell = |cells: &[Cow<str>]| matches!(cells, [frame, time, ..] if frame == "Frame" && time.starts_with("Time"));
    let Some(head) = Head::find(Lines::new(job.text), job.dialect, tell) else {
        return Ok(None);
    };
    let Some(first) = head
        .above
        .iter()
        .position(|row| cell(row, 0) == "Format Version")
    else {
        return Ok(None);
    };
    let [settings, types, names, .., quantities] = &head.above[first..] else {
        bail!((head.line()) ": this export of Motive lacks the rows that name its bodies");
    };
    let setting = |name: &str| {
        settings
            .iter()
            .position(|cell| cell == name)
            .map_or("", |at| cell(settings, at + 1))
    };
    // Some versions give the last columns a quantity and no axis.
    let width = head.cells.len().max(quantities.len());
    let mut titles = vec!["Frame".to_owned(), "t".to_owned()];
    titles.extend((2..width).map(|c| {
        [names, quantities, &head.cells]
            .map(|row| cell(row, c))
            .join(" ")
            .trim()
            .to_owned()
    }));
    let mut source = Source::of([]);
    if job.needs_pose {
        let body = |column: usize| (cell(names, column), cell(types, column));
        let of = |quantity: &str| {
            let mut bodies = Vec::from_iter(
                (2..width)
                    .filter(|&c| cell(quantities, c) == quantity)
                    .map(body),
            );
            bodies.dedup();
            bodies
        };
        // A marker has no rotation, and is read if it is asked for or there is nothing else.
        let mut bodies = of("Rotation");
        let choose_from = |bodies: &[(&str, &str)]| {
            choose(&Vec::from_iter(bodies.iter().map(|body| body.0)), job.body)
        };
        let is_marker = |wanted: &str| {
            bodies.iter().all(|body| body.0 != wanted) && names.iter().any(|name| name == wanted)
        };
        if bodies.is_empty() || job.body.is_some_and(is_marker) {
            bodies = of("Position");
            // Motive lists a rigid body's marker twice: as solved, and then as seen.
            bodies.reverse();
            bodies.sort_by_key(|body| body.0);
            bodies.dedup_by_key(|body| body.0);
        }
        ensure!(!bodies.is_empty(), "this export of Motive holds no body");
        let chosen = bodies[choose_from(&bodies)?];
        let own = Vec::from_iter((2..width).filter(|&column| body(column) == chosen));
        let has_w = own.iter().any(|&column| cell(&head.cells, column) == "W");
        let unit = match setting("Length Units") {
            "Millimeters" => " [mm]",
            "Centimeters" => " [cm]",
            _ => "",
        };
        let mut fields = Vec::new();
        for column in own {
            let name = cell(&head.cells, column).to_lowercase();
            let (field, title) = match (
                cell(quantities, column),
                ["w", "x", "y", "z"].iter().position(|&axis| axis == name),
            ) {
                ("Position", Some(axis @ 1..)) => (Field::Position(axis - 1), name + unit),
                ("Rotation", Some(part)) if has_w => (Field::Quaternion(part), format!("q{name}")),
                ("Rotation", Some(axis @ 1..)) => {
                    (Field::Angle(axis - 1, DEGREE), titles[column].clone())
                }
                _ => continue,
            };
            fields.push((column, field));
            titles[column] = title;
        }
        source = Source {
            names_body: true,
            ..Source::of(fields)
        };
        ensure!(source.is_well_formed(), (head.line()) ": the columns of " {quoted(chosen.0)} " do not make one pose");
        if !has_w && source.has(Half::Orientation) {
            let sequence = setting("Rotation Type");
            let order =
                ['X', 'Y', 'Z'].map(|axis| sequence.find(axis).filter(|_| sequence.len() == 3));
            ensure!(!order.contains(&None), "the rotation type " {quoted(sequence)} " is not known; export quaternions");
            let mut axes = [0, 1, 2];
            axes.sort_by_key(|&axis| order[axis]);
            source.angles = Angles::Intrinsic(axes);
            // The documentation does not say whether the axes turn with the body.
            remarks.warn(message!(
                "the angles are read as turns about the body's axes, in the order \
                {sequence}; an export with quaternions leaves no doubt"
            ));
        }
    }
    source.time = Some(TimeColumn::counting(1, Scale::Stated(TimeUnit::S)));
    Ok(Some((head.into_table(titles, 0, Habits::NONE), source)))
}
