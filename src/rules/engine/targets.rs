//! What is known of the records to which links (4XX $0) may lead.

use std::sync::{Arc, PoisonError, RwLock};

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use crate::rda::implied_types::stated;
use crate::rda::types::Aspect;
use crate::record::{Record, Tag};

/// The links that the other record returns, each with the tag of its return.
pub const RETURNED: [(&str, &str); 5] = [
    ("412", "413"),
    ("413", "412"),
    ("455", "456"),
    ("456", "455"),
    ("488", "488"),
];

/// As much of a record as the rules on links need.
#[derive(Clone, Debug)]
pub struct LinkTarget {
    /// Leader/06.
    pub kind: char,
    /// Leader/07.
    pub level: char,
    pub is_electronic: bool,
    /// It has a 328 $z.
    pub is_other_state_of_thesis: bool,
    /// Those of its links that are among [`RETURNED`], each with its number.
    pub links: Vec<(Tag, CompactString)>,
}

impl LinkTarget {
    pub fn of(record: &Record) -> Self {
        let numbers = RETURNED.iter().flat_map(|(tag, _)| {
            record
                .values(tag, '0')
                .map(|number| (Tag::of(tag), number.into()))
        });
        Self {
            kind: record.leader.get(6),
            level: record.leader.get(7),
            is_electronic: record.leader.get(6) == 'l'
                || stated(record, Aspect::Media).any(|media| media == "c"),
            is_other_state_of_thesis: record.value("328", 'z').is_some(),
            links: numbers.collect(),
        }
    }
}

type Search = dyn Fn(&str) -> Option<Record> + Send + Sync;

#[derive(Default)]
struct Shared {
    seen: FxHashMap<CompactString, LinkTarget>,
    elsewhere: Option<Arc<Search>>,
}

/// The records that have been seen, by their 001, and a way of finding others. Copies share them.
#[derive(Clone, Default)]
pub struct LinkTargets(Arc<RwLock<Shared>>);

impl std::fmt::Debug for LinkTargets {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("LinkTargets").finish_non_exhaustive()
    }
}

impl LinkTargets {
    /// In place of what was known under its 001.
    pub fn note(&self, record: &Record) {
        if let Some(id) = record.id() {
            let target = LinkTarget::of(record);
            let mut shared = self.0.write().unwrap_or_else(PoisonError::into_inner);
            shared.seen.insert(id.trim().into(), target);
        }
    }

    /// `search` is asked for the numbers of records that have not been seen.
    pub fn look_elsewhere(&self, search: impl Fn(&str) -> Option<Record> + Send + Sync + 'static) {
        self.0
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .elsewhere = Some(Arc::new(search));
    }

    pub fn find(&self, number: &str) -> Option<LinkTarget> {
        let search = {
            let shared = self.0.read().unwrap_or_else(PoisonError::into_inner);
            if let Some(target) = shared.seen.get(number) {
                return Some(target.clone());
            }
            shared.elsewhere.clone()?
        };
        search(number).map(|record| LinkTarget::of(&record))
    }
}
