//! Reads files and finds their formulas on a second thread, while the first checks tables and reports.

use std::sync::mpsc::sync_channel;
use std::{io, thread};

use knotsmith_verifier::{Formula, Verifier};

use super::walk::Source;
use crate::input;

/// The largest file that is read, in bytes.
const MAX_FILE_SIZE: usize = 64 << 20;

/// The most batches that wait, and how many files or bytes fill one. Handing over each small file
/// on its own would cost about as much as checking it.
const WAITING: usize = 2;
const BATCH_FILES: usize = 64;
const BATCH_BYTES: usize = 1 << 20;

/// That of a main thread on Linux.
const STACK: usize = 8 << 20;

pub struct Read {
    pub source: Source,
    pub text: Result<String, input::Error>,
    pub formulas: Vec<Formula>,
}

impl Read {
    fn of(source: Source, with_formulas: bool) -> Self {
        let (text, mut formulas) = (input::read(&source.path, MAX_FILE_SIZE), Vec::new());
        if let (Ok(text), true) = (&text, with_formulas) {
            Verifier::for_file(&source.path).each_formula(text, |formula| formulas.push(formula));
        }
        Self {
            source,
            text,
            formulas,
        }
    }
}

/// Hands each of `sources` to `check`, in order. It fails only if no thread can be started.
pub fn each<E: Send>(
    sources: Vec<Result<Source, E>>,
    with_formulas: bool,
    check: impl FnMut(Result<Read, E>),
) -> io::Result<()> {
    let (sender, batches) = sync_channel(WAITING);
    let read_all = move || {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        for source in sources {
            let read = source.map(|source| Read::of(source, with_formulas));
            if let Ok(Read { text: Ok(text), .. }) = &read {
                bytes += text.len();
            }
            batch.push(read);
            if batch.len() == BATCH_FILES || bytes >= BATCH_BYTES {
                sender.send(std::mem::take(&mut batch)).ok()?;
                bytes = 0;
            }
        }
        sender.send(batch).ok()
    };
    thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, read_all)?;
        batches.into_iter().flatten().for_each(check);
        Ok(())
    })
}
