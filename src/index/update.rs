//! What some changed records do to the index. It is worked out apart from the index, so that another thread can do it.

use std::sync::Arc;

use super::checker::Checker;
use super::identifiers::IdentifierIndex;
use super::summary::Summary;
use crate::batch::{RecordId, Snapshot};
use crate::job::Progress;
use crate::rules::{self, Key, Profile};

/// Bounds the cost of a keystroke. Where more records hold a key, the others stay flagged for it in any case.
const MOST_PARTNERS: usize = 16;

/// The identifiers that a record held, and those that it holds.
struct IdentifierChange {
    id: RecordId,
    before: Vec<Key>,
    after: Vec<Key>,
}

impl IdentifierChange {
    /// `None` if they are the same.
    fn of(id: RecordId, earlier: &Snapshot, now: &Snapshot, profile: &Profile) -> Option<Self> {
        let held = |snapshot: &Snapshot| {
            let keys = snapshot.record(id).map(|record| profile.keys_of(&record));
            keys.unwrap_or_default()
        };
        let before = held(earlier);
        let after = held(now);
        (before != after).then_some(Self { id, before, after })
    }

    /// The other holders of the keys that came or went.
    fn partners(&self, keys: &IdentifierIndex) -> impl Iterator<Item = RecordId> {
        let is_among = |key: &Key, keys: &[Key]| {
            keys.iter()
                .any(|other| other.fingerprint == key.fingerprint && other.value == key.value)
        };
        let all = self.before.iter().chain(&self.after);
        let moved =
            all.filter(move |key| is_among(key, &self.before) != is_among(key, &self.after));
        moved.flat_map(|key| {
            // Of the many records that may have a form, only the last is known.
            let forms = keys.forms.forms(key.fingerprint).iter();
            let holders = forms
                .filter(|form| form.text != key.value)
                .map(|form| RecordId(form.holder));
            keys.others(key.fingerprint, self.id)
                .chain(holders)
                .take(MOST_PARTNERS)
        })
    }
}

/// What brings an index from the snapshot that it describes to `of`. It holds only until that index changes.
pub struct Update {
    pub(super) of: Snapshot,
    pub(super) keys: Arc<IdentifierIndex>,
    /// `None` for a record that has gone.
    pub(super) summaries: Vec<(RecordId, Option<Summary>)>,
}

impl Update {
    /// `keys` are those of `earlier`, and `ids` include every record that differs in `now`. `None` if cancelled.
    pub(super) fn between(
        earlier: &Snapshot,
        now: Snapshot,
        mut ids: Vec<RecordId>,
        mut keys: Arc<IdentifierIndex>,
        checker: &Checker,
        progress: &Progress,
    ) -> Option<Self> {
        progress.start(2 * ids.len() as u64);
        let changes = progress.map_runs(&ids, rules::RUN, |run| {
            run.iter()
                .filter_map(|&id| IdentifierChange::of(id, earlier, &now, &checker.profile))
                .collect()
        })?;

        // Both before and after, so that a sole holder is never among those left out.
        ids.extend(changes.iter().flat_map(|change| change.partners(&keys)));
        for IdentifierChange { id, before, after } in &changes {
            Arc::make_mut(&mut keys).replace(*id, before, after);
        }
        ids.extend(changes.iter().flat_map(|change| change.partners(&keys)));
        ids.sort_unstable();
        ids.dedup();

        let summaries =
            progress.map_runs(&ids, rules::RUN, |run| summaries(&now, run, &keys, checker))?;
        Some(Self {
            of: now,
            keys,
            summaries,
        })
    }

    /// The changed records, and those that have come to share an identifier with one of them or have ceased to.
    pub fn ids(&self) -> Vec<RecordId> {
        self.summaries.iter().map(|(id, _)| *id).collect()
    }
}

fn summaries(
    now: &Snapshot,
    run: &[RecordId],
    keys: &IdentifierIndex,
    checker: &Checker,
) -> Vec<(RecordId, Option<Summary>)> {
    let parsed: Vec<_> = run.iter().map(|&id| (id, now.parsed(id))).collect();
    let readable: Vec<_> = parsed
        .iter()
        .filter_map(|(id, parsed)| Some((*id, &parsed.as_ref().ok()?.record)))
        .collect();
    for (_, record) in &readable {
        checker.profile.note_link_target(record);
    }
    let mut flags = checker.flags(&readable, keys).into_iter().peekable();
    let summarise = |(id, parsed): &(RecordId, _)| {
        let mut summary = Summary::of_parsed(parsed);
        summary.flags = flags
            .next_if(|(flagged, _)| flagged == id)
            .map(|(_, flags)| flags)
            .unwrap_or_default();
        (*id, now.holds(*id).then_some(summary))
    };
    parsed.iter().map(summarise).collect()
}
