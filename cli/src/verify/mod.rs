//! `knotsmith verify`.

use std::path::PathBuf;

use anyhow::{Result, bail};

use crate::Status;

/// The arguments of `verify`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Files and folders to check; `-` is standard input
    #[arg(required = true)]
    paths: Vec<PathBuf>,
}

pub fn run(_: &Args) -> Result<Status> {
    bail!("verify is not built yet")
}
