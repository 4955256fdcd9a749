//! A progress bar for long jobs.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A job that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// Shown on standard error if that is a terminal, and cleared when dropped.
#[derive(Debug)]
pub struct Progress {
    bar: ProgressBar,
    hidden_since: Option<Instant>,
}

impl Progress {
    /// A bar that counts to `total` of `unit`, such as "files".
    pub fn new(total: u64, unit: &'static str) -> Self {
        let template = "{wide_bar} {human_pos}/{human_len} {msg}, {eta} left";
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden());
        Self {
            bar: bar.with_style(style).with_message(unit),
            hidden_since: Some(Instant::now()),
        }
    }

    /// Counts `steps` more as done. This reads the clock, so batch very short steps.
    pub fn advance(&mut self, steps: u64) {
        let overdue = |start: &mut Instant| start.elapsed() > PATIENCE;
        if self.hidden_since.take_if(overdue).is_some() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(steps);
    }

    /// Runs `print` with the bar off the screen.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
