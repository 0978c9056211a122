//! The counter of barcodes. A number is written off in `barcodes.ron`, under a lock, before anyone is given it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use crate::data::{self, Version1};
use crate::files::atomic::{Backup, store};
use crate::files::folder_lock::FolderLock;
use crate::folders::{Folders, SharedFolder};
use crate::form::definition::library::next_barcode;
use crate::i18n::{Message, msg};

const FILE: &str = "barcodes.ron";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Count {
    version: Version1,
    /// Empty if barcodes are scanned or typed.
    next: String,
    /// The highest barcode handed out in each series.
    #[serde(default)]
    given: Vec<String>,
}

fn prefix(barcode: &str) -> &str {
    barcode.trim_end_matches(|letter: char| letter.is_ascii_digit())
}

/// Those of one series differ only by their last figures, so they sort as text.
fn is_same_series(one: &str, other: &str) -> bool {
    one.len() == other.len() && prefix(one) == prefix(other)
}

fn run_from(first: &str) -> impl Iterator<Item = String> {
    let first = (!first.is_empty()).then(|| first.to_owned());
    std::iter::successors(first, |last| next_barcode(last))
}

impl Count {
    fn read(folder: &Path) -> Result<Option<Self>, Message> {
        data::read_if_any(&folder.join(FILE))
    }

    fn highest_given_like(&self, barcode: &str) -> Option<&String> {
        self.given.iter().find(|it| is_same_series(it, barcode))
    }

    fn note_given(&mut self, barcode: &str) {
        match self.given.iter_mut().find(|it| is_same_series(it, barcode)) {
            Some(highest) if highest.as_str() < barcode => barcode.clone_into(highest),
            Some(_) => {}
            None => self.given.push(barcode.to_owned()),
        }
    }

    fn take(&mut self, count: usize) -> Vec<String> {
        let barcodes: Vec<_> = run_from(&self.next).take(count).collect();
        if let Some(last) = barcodes.last() {
            self.note_given(last);
            self.next = next_barcode(last).unwrap_or_default();
        }
        barcodes
    }

    /// Moves past all that a workstation had numbered on its own.
    fn take_over(&mut self, own: &Self) {
        for barcode in &own.given {
            self.note_given(barcode);
            if is_same_series(barcode, &self.next) && *barcode >= self.next {
                self.next = next_barcode(barcode).unwrap_or_default();
            }
        }
        if is_same_series(&own.next, &self.next) && own.next > self.next {
            self.next.clone_from(&own.next);
        }
    }

    /// What `wanted` would go back over.
    fn passed(&self, wanted: &str) -> Option<Message> {
        if let Some(highest) = self.highest_given_like(wanted)
            && highest.as_str() >= wanted
            && wanted != self.next
        {
            return Some(msg!("barcodes-given", barcode = highest));
        }
        let is_behind = is_same_series(wanted, &self.next) && wanted < self.next.as_str();
        is_behind.then(|| msg!("barcodes-reached", barcode = &self.next))
    }
}

/// The counter of the shared folder if there is one, else the workstation's. It keeps nothing in memory.
#[derive(Clone)]
pub struct Counter {
    config: PathBuf,
    shared: Option<SharedFolder>,
    /// Where the workstation's counter starts, if it has no file yet.
    first: String,
}

impl Counter {
    pub fn new(folders: &Folders, settings: &Settings) -> Self {
        Self {
            config: folders.config.clone(),
            shared: folders.shared.clone(),
            first: settings.library.next_barcode.trim().to_owned(),
        }
    }

    /// Empty if there is no counter. Someone else may take it at any moment.
    pub fn next(&self) -> Result<String, Message> {
        let own = self.own()?;
        let count = match &self.shared {
            Some(shared) => shared.reach(move |folder| shared_count(folder, &own))?,
            None => own,
        };
        Ok(count.next)
    }

    /// Passes over those that `is_used`. Fewer if the figures run out, and none if there is no counter.
    pub fn take(
        &self,
        count: usize,
        is_used: impl Fn(&str) -> bool,
    ) -> Result<Vec<String>, Message> {
        let mut barcodes = Vec::new();
        while barcodes.len() < count {
            let span = span_with(&self.next()?, count - barcodes.len(), &is_used);
            if span == 0 {
                break;
            }
            let taken = self.change(move |stored| stored.take(span))?;
            barcodes.extend(taken.into_iter().filter(|barcode| !is_used(barcode)));
        }
        barcodes.truncate(count);
        Ok(barcodes)
    }

    /// Those that [`Self::take`] would give, for a dry run.
    pub fn foresee(
        &self,
        count: usize,
        is_used: impl Fn(&str) -> bool,
    ) -> Result<Vec<String>, Message> {
        let next = self.next()?;
        let free = run_from(&next).filter(|barcode| !is_used(barcode));
        Ok(free.take(count).collect())
    }

    /// If that would wind the counter back, leaves it and says how far it has come.
    pub fn advance_to(&self, next: &str) -> Result<Option<Message>, Message> {
        if prefix(next) == next {
            return Err(msg!("barcodes-no-figures", text = next));
        }
        let next = next.to_owned();
        self.change(move |stored| {
            let passed = stored.passed(&next);
            if passed.is_none() {
                stored.next = next;
            }
            passed
        })
    }

    /// Even if that winds it back. An empty `next` stops it.
    pub fn set(&self, next: &str) -> Result<(), Message> {
        let next = next.to_owned();
        self.change(move |stored| stored.next = next)
    }

    /// Gives the workstation's count to the shared folder, as any other change does.
    pub fn hand_over(&self) -> Result<(), Message> {
        if self.own()?.next.is_empty() {
            return Ok(());
        }
        self.change(|_| {})
    }

    fn own(&self) -> Result<Count, Message> {
        Ok(Count::read(&self.config)?.unwrap_or_else(|| Count {
            next: self.first.clone(),
            ..Count::default()
        }))
    }

    fn change<T: Send + 'static>(
        &self,
        change: impl FnOnce(&mut Count) -> T + Send + 'static,
    ) -> Result<T, Message> {
        let Some(shared) = &self.shared else {
            return update(&self.config, || self.own(), change);
        };
        let own = self.own()?;
        let was_counting = !own.next.is_empty();
        let outcome =
            shared.reach(move |folder| update(folder, || shared_count(folder, &own), change))?;
        // Or the workstation would give the same numbers again, were it to leave the shared folder.
        if was_counting {
            update(&self.config, || self.own(), |own| own.next.clear())?;
        }
        Ok(outcome)
    }
}

/// How many barcodes from `first` on hold `wanted` free ones, or as many as there are.
fn span_with(first: &str, mut wanted: usize, is_used: impl Fn(&str) -> bool) -> usize {
    let mut span = 0;
    for barcode in run_from(first) {
        span += 1;
        if !is_used(&barcode) {
            wanted -= 1;
        }
        if wanted == 0 {
            break;
        }
    }
    span
}

fn shared_count(folder: &Path, own: &Count) -> Result<Count, Message> {
    let Some(mut count) = Count::read(folder)? else {
        return Ok(own.clone());
    };
    if !own.next.is_empty() {
        count.take_over(own);
    }
    Ok(count)
}

fn update<T>(
    folder: &Path,
    read: impl FnOnce() -> Result<Count, Message>,
    change: impl FnOnce(&mut Count) -> T,
) -> Result<T, Message> {
    let lock = FolderLock::take(folder)?;
    let mut count = read()?;
    let outcome = change(&mut count);
    lock.check()?;
    store(&folder.join(FILE), &count, Backup::None)?;
    lock.check()?;
    Ok(outcome)
}
