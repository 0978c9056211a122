//! Works on a file's chunks on every core, and hands the results on in the file's order.

use std::sync::{Condvar, Mutex, PoisonError};

use super::{Chunk, Note, Piece, Reader};
use crate::i18n::{Message, msg};

/// Where a record stands in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1.
    pub number: usize,
    pub offset: u64,
}

impl Position {
    /// "Record 41, byte 80112, field 200: …"
    pub fn describe(self, note: &Note) -> Message {
        msg!(
            "at-record",
            number = self.number,
            offset = self.offset,
            cause = note.describe()
        )
    }
}

pub fn positioned(chunk: &Chunk) -> impl Iterator<Item = (Position, &Piece)> {
    chunk
        .located()
        .zip(chunk.first + 1..)
        .map(|((offset, piece), number)| (Position { number, offset }, piece))
}

#[derive(Debug)]
pub enum Stopped<E> {
    Reading(std::io::Error),
    Delivering(E),
}

/// Lets the workers deliver one at a time, in the order of their chunks.
struct Turn<D, E> {
    next: usize,
    deliver: D,
    outcome: Result<(), Stopped<E>>,
    abandoned: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cores {
    One,
    All,
}

pub fn for_each_chunk<T, E: Send>(
    reader: &mut Reader,
    work: impl Fn(&Chunk) -> T + Sync,
    deliver: impl FnMut(Chunk, T) -> Result<(), E> + Send,
) -> Result<(), Stopped<E>> {
    for_each_chunk_on(Cores::All, reader, work, deliver)
}

/// Each worker holds one chunk at a time, so memory does not grow with the file.
pub fn for_each_chunk_on<T, E: Send>(
    cores: Cores,
    reader: &mut Reader,
    work: impl Fn(&Chunk) -> T + Sync,
    deliver: impl FnMut(Chunk, T) -> Result<(), E> + Send,
) -> Result<(), Stopped<E>> {
    let source = Mutex::new((reader, 0));
    let turn = Mutex::new(Turn {
        next: 0,
        deliver,
        outcome: Ok(()),
        abandoned: false,
    });
    let changed = Condvar::new();
    let run = || {
        loop {
            let (chunk, rank) = {
                let mut source = source.lock().unwrap_or_else(PoisonError::into_inner);
                let (reader, given) = &mut *source;
                let rank = *given;
                *given += 1;
                (reader.next_chunk().transpose(), rank)
            };
            let Some(chunk) = chunk else { return };
            let result = chunk.map(|chunk| (work(&chunk), chunk));
            let turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
            let waiting = changed.wait_while(turn, |turn| {
                turn.next != rank && turn.outcome.is_ok() && !turn.abandoned
            });
            let mut turn = waiting.unwrap_or_else(PoisonError::into_inner);
            if turn.outcome.is_err() || turn.abandoned {
                return;
            }
            turn.outcome = result
                .map_err(Stopped::Reading)
                .and_then(|(result, chunk)| {
                    (turn.deliver)(chunk, result).map_err(Stopped::Delivering)
                });
            turn.next += 1;
            changed.notify_all();
        }
    };
    let worker = || {
        // The others would wait for ever for the turn of a worker that has gone.
        if let Err(panic) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)) {
            turn.lock()
                .unwrap_or_else(PoisonError::into_inner)
                .abandoned = true;
            changed.notify_all();
            std::panic::resume_unwind(panic);
        }
    };
    std::thread::scope(|scope| {
        // More than eight would only queue for the disk, each with its chunk in memory.
        let most = if cores == Cores::One { 1 } else { 8 };
        for _ in 1..rayon::current_num_threads().min(most) {
            scope.spawn(worker);
        }
        worker();
    });
    turn.into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .outcome
}
