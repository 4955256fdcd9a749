//! `knotsmith completions`.

use std::io::{self, Write};

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, Status};

const EXAMPLES: &str = "\
Examples:
  source <(knotsmith completions bash)      # in ~/.bashrc
  source <(knotsmith completions zsh)       # in ~/.zshrc, after compinit
  knotsmith completions fish > ~/.config/fish/completions/knotsmith.fish
  knotsmith completions powershell | Out-String | Invoke-Expression";

/// The arguments of `completions`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args) -> Result<Status> {
    // `generate` panics if a write fails, so it is given memory to write to.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "knotsmith", &mut script);
    let mut out = io::stdout().lock();
    out.write_all(&script)?;
    out.flush()?;
    Ok(Status::Success)
}
