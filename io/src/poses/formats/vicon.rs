//! What Vicon's Tracker and Nexus export.
//!
//! Checked against the Blender importer Vicon_CSV and other published readers of these files. Each
//! section has its name, its rate, a row that names each body over its first column,
//! `Frame,Sub Frame,RX,RY,RZ,TX,TY,TZ,…` and a row of units. Three angles are helical by default,
//! which is a rotation vector. An untracked body's cells are empty or left off.

use std::borrow::Cow;

use super::{Exported, Job};
use crate::Result;
use crate::message::quoted;
use crate::poses::bodies::choose;
use crate::poses::fields::{Angles, DEGREE, Field, Half, Source};
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Habits, Head, Line, Lines, cell};

/// Those that hold poses come first.
const SECTIONS: [&str; 7] = [
    "Objects",
    "Segments",
    "Trajectories",
    "Devices",
    "Joints",
    "Model Outputs",
    "Events",
];

/// How many lines may stand above the first section.
const MOST_ABOVE: usize = 8;

fn section(line: &Line) -> Option<usize> {
    let name = line.text.trim_matches(|c: char| !c.is_alphanumeric());
    SECTIONS.iter().position(|&section| section == name)
}

pub fn open<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let mut lines = Lines::new(job.text);
    if !lines
        .clone()
        .take(MOST_ABOVE)
        .any(|line| section(&line).is_some())
    {
        return Ok(None);
    }
    let best = lines.clone().filter_map(|line| section(&line)).min();
    lines.find(|line| section(line) == best);
    let lines = lines.until(|line| section(line).is_some());
    let tell = |cells: &[Cow<str>]| matches!(cells, [frame, sub, ..] if frame == "Frame" && sub == "Sub Frame");
    let Some(head) = Head::find(lines, job.dialect, tell) else {
        return Ok(None);
    };
    let ([rate, .., names], Some(0..=2)) = (&head.above[..], best) else {
        bail!("this export of Vicon holds no objects, segments or trajectories");
    };
    let units = head.next_cells().filter(|units| cell(units, 0).is_empty());
    let unit = |column: usize| units.as_ref().map_or("", |units| cell(units, column));
    let mut titles = Vec::from_iter(head.cells.iter().map(|title| title.to_string()));
    let mut source = Source::of([]);
    if job.needs_pose {
        let starts =
            Vec::from_iter((2..titles.len()).filter(|&column| !cell(names, column).is_empty()));
        ensure!(!starts.is_empty(), "this export of Vicon names no body");
        // As in `Global Angle (Quaternion) wand:wand`.
        let label = |&start: &usize| {
            let label = cell(names, start).trim_start_matches("Global Angle ");
            label
                .split_once(") ")
                .filter(|_| label.starts_with('('))
                .unwrap_or(("", label))
        };
        let chosen = choose(
            &Vec::from_iter(starts.iter().map(|start| label(start).1)),
            job.body,
        )?;
        let own = starts[chosen]..starts.get(chosen + 1).copied().unwrap_or(titles.len());
        let (has_w, mut fields) = (own.clone().any(|column| titles[column] == "RW"), Vec::new());
        for column in own {
            let name = titles[column].to_lowercase();
            let axis = ['w', 'x', 'y', 'z']
                .iter()
                .position(|&axis| name.ends_with(axis));
            let (field, title) = match (
                name.trim_end_matches(['w', 'x', 'y', 'z']),
                axis,
                unit(column),
            ) {
                ("t" | "", Some(axis @ 1..), "") => (Field::Position(axis - 1), name),
                ("t" | "", Some(axis @ 1..), unit) => (
                    Field::Position(axis - 1),
                    format!("{} [{unit}]", name.trim_start_matches('t')),
                ),
                ("r", Some(part), _) if has_w => (Field::Quaternion(part), name.replace('r', "q")),
                ("r", Some(axis @ 1..), "rad") => (Field::Angle(axis - 1, 1.0), name),
                ("r", Some(axis @ 1..), "deg") => (Field::Angle(axis - 1, DEGREE), name),
                ("r", ..) => {
                    bail!((head.line() + 1) ": the unit of the angles is neither rad nor deg")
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
        let (form, name) = label(&starts[chosen]);
        ensure!(source.is_well_formed(), (head.line()) ": the columns of " {quoted(name)} " do not make one pose");
        if !has_w && source.has(Half::Orientation) {
            ensure!(
                matches!(form, "" | "(Helical"),
                "its rotations are not helical; export those, or quaternions"
            );
            source.angles = Angles::Vector;
            if form.is_empty() {
                remarks.warn("RX, RY and RZ are read as helical, which is Vicon's default; an export with quaternions leaves no doubt");
            }
        }
    }
    let rate = cell(rate, 0).replace(',', ".").parse().ok();
    source.time = Some(TimeColumn::counting(0, Scale::Frames(rate)));
    Ok(Some((
        head.into_table(titles, units.iter().count(), Habits::NONE),
        source,
    )))
}
