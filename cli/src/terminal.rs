//! Shows what `knotsmith-io` reports, in the command's terms.

use knotsmith_io::{Listener, Message, Remark, Setting, Stage};

use crate::progress::Progress;
use crate::say;

/// `message` with flags for its remedies.
pub fn worded(message: &Message) -> String {
    message.worded(|remedy| {
        let flag = match remedy.setting() {
            Setting::Format => "from".to_owned(),
            Setting::OutputFormat => "to".to_owned(),
            other => other.name().replace('_', "-"),
        };
        let value = remedy.value().map(|value| format!(" {value}"));
        format!("--{flag}{}", value.unwrap_or_default())
    })
}

/// Prints remarks, and holds the bar of the stage that is under way with the count that it shows.
#[derive(Default)]
pub struct Terminal(Option<(Progress, u64)>);

impl Listener for Terminal {
    fn remark(&mut self, remark: Remark) {
        self.0 = None;
        say(format_args!(
            "{}: {}",
            remark.level(),
            worded(remark.message())
        ));
    }

    fn progress(&mut self, stage: Stage, done: u64, total: u64) {
        let unit = match stage {
            Stage::Reading => "bytes read",
            Stage::Joining => "poses joined",
            _ => "rows",
        };
        let (bar, shown) = self
            .0
            .get_or_insert_with(|| (Progress::new(total, unit), 0));
        bar.advance(done.saturating_sub(std::mem::replace(shown, done)));
        self.0.take_if(|_| done == total);
    }
}
