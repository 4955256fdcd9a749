//! Writes a quintic evaluator and the matrix of its squared jerk, for `src/main.rs` to include.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use knotsmith_generator::emit::{Evaluator, Language, Scalar};
use knotsmith_generator::text::{Family, Format, Listing};
use knotsmith_generator::{Form, View};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);

    let evaluator = Evaluator::new(Language::Rust, 5, Scalar::F64, "traj")?;
    fs::write(out.join("traj.rs"), evaluator.to_string())?;

    let mut view = View::default();
    view.form = Form::Gram;
    view.derivative = 3;
    let jerk = Listing::new(Family::Bezier, 5, view)?;
    fs::write(out.join("jerk.rs"), jerk.display(Format::Rust)?.to_string())?;
    Ok(())
}
