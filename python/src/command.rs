//! The `knotsmith` command.

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

#[pyfunction]
pub fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = knotsmith_cli::run(arguments);
        // Only a Rust `main` flushes at exit. The commands have flushed their own results.
        let _ = io::stdout().flush();
        status
    })
}
