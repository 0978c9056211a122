//! The records of a batch, refreshed from those that match them elsewhere.

use rustc_hash::FxHashMap;

use super::proposal::Proposal;
use crate::batch::{Change, Packed, RecordId, Revision, Snapshot};
use crate::copying::identity::{Clue, Identity, Likeness, MatchOn};
use crate::copying::merge::description_hash;
use crate::copying::overlay::{Overlay, description_in_file};
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::recipe::totals::Stage;
use crate::record::Record;

/// No one would choose among more.
const MOST_CANDIDATES: usize = 12;

/// The descriptions that were found for one record.
#[derive(Clone, Debug)]
pub enum Match<Description = Record> {
    Sure(Description),
    Doubtful(Doubt),
    None,
    /// It could not be looked for.
    Unknown(Message),
}

impl Match {
    /// In the room that a whole batch's matches can afford.
    pub fn packed(self) -> Match<Packed> {
        self.map(|record| Packed::of(&record))
    }
}

impl Match<Packed> {
    pub fn unpacked(&self) -> Match {
        self.clone()
            .map(|packed| packed.record().unwrap_or_default())
    }
}

impl<T> Match<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Match<U> {
        match self {
            Self::Sure(description) => Match::Sure(change(description)),
            Self::Doubtful(doubt) => Match::Doubtful(doubt),
            Self::None => Match::None,
            Self::Unknown(cause) => Match::Unknown(cause),
        }
    }
}

/// Whether a proposal's totals will be looked at. They take a tenth of the time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Counting {
    #[default]
    Totals,
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Doubt {
    pub cause: Message,
    pub candidates: Vec<Packed>,
}

/// An overlay whose doubtful matches are yet to be settled.
#[derive(Debug, Default)]
pub struct Overlaid {
    pub proposal: Proposal,
    pub doubts: Vec<(RecordId, Doubt)>,
    /// How many records have a sure match, whether or not it changes them.
    pub matched: usize,
    pub unmatched: usize,
    /// What concerns the other file as a whole.
    pub caveat: Option<Message>,
    pub overlay: Overlay,
    counting: Counting,
}

impl Overlaid {
    /// Takes, for each doubt in turn, the candidate of that rank. With none, the doubt stays.
    pub fn settle(&mut self, picked: &[Option<usize>]) {
        let overlay = self.overlay.clone();
        for ((id, doubt), picked) in std::mem::take(&mut self.doubts).into_iter().zip(picked) {
            let candidate = picked.and_then(|rank| doubt.candidates.get(rank)?.record());
            match candidate.zip(self.proposal.base.snapshot.record(id)) {
                Some((candidate, ours)) => self.lay(id, &ours, candidate, &overlay),
                None => self.doubts.push((id, doubt)),
            }
        }
    }

    fn lay(&mut self, id: RecordId, ours: &Record, description: Record, overlay: &Overlay) {
        self.matched += 1;
        let record = overlay.apply(ours, description);
        if record != *ours {
            if self.counting == Counting::Totals {
                self.proposal.totals.count(Stage::Overlay, ours, &record);
            }
            self.proposal.changes.push((id, Change::put(&record)));
        }
    }

    pub fn summary(&self) -> Message {
        let counts = msg!(
            "overlay-summary",
            changed = self.proposal.changes.len(),
            same = self.matched - self.proposal.changes.len(),
            doubtful = self.doubts.len(),
            unmatched = self.unmatched
        );
        match self.proposal.remarks.len() {
            0 => counts,
            left => msg!("overlay-summary-left", counts = counts, left = left),
        }
    }

    /// The doubts that are left become remarks.
    pub fn into_proposal(mut self) -> Proposal {
        for (id, doubt) in self.doubts {
            let remark = msg!("overlay-doubtful", cause = doubt.cause);
            self.proposal.remarks.push((Some(id), remark));
        }
        self.proposal.changes.sort_by_key(|(id, _)| *id);
        self.proposal.remarks.sort_by_key(|(id, _)| *id);
        self.proposal
    }
}

/// The record, if it can be compared with another; else why not.
pub fn comparable(snapshot: &Snapshot, id: RecordId) -> Result<Record, Message> {
    let parsed = snapshot.parsed(id);
    let parsed = parsed.map_err(|cause| msg!("record-unreadable", cause = cause.describe()))?;
    match Dialect::of(&parsed.record) {
        Dialect::Unimarc if parsed.doubtful => Err(msg!("merge-charset-doubtful")),
        Dialect::Unimarc => Ok(parsed.record),
        dialect => Err(msg!("merge-not-unimarc", dialect = dialect.label())),
    }
}

pub fn propose_overlay(
    base: &Revision,
    ids: &[RecordId],
    overlay: &Overlay,
    counting: Counting,
    progress: &Progress,
    match_of: impl Fn(RecordId, &Record) -> Match + Sync,
) -> Option<Overlaid> {
    let overlay_run = |run: &[RecordId]| {
        let mut part = Overlaid {
            counting,
            ..Overlaid::default()
        };
        for &id in run {
            match comparable(&base.snapshot, id) {
                Err(cause) => part.proposal.remarks.push((Some(id), cause)),
                Ok(ours) => match match_of(id, &ours) {
                    Match::Sure(description) => match overlay.objection(&ours, &description) {
                        None => part.lay(id, &ours, description, overlay),
                        Some(cause) => {
                            let candidates = vec![Packed::of(&description)];
                            part.doubts.push((id, Doubt { cause, candidates }));
                        }
                    },
                    Match::Doubtful(doubt) => part.doubts.push((id, doubt)),
                    Match::None => part.unmatched += 1,
                    Match::Unknown(cause) => part.proposal.remarks.push((Some(id), cause)),
                },
            }
        }
        vec![part]
    };
    let mut whole = Overlaid {
        proposal: Proposal::based_on(base),
        overlay: overlay.clone(),
        counting,
        ..Overlaid::default()
    };
    progress.start(ids.len() as u64);
    for part in progress.map_runs(ids, 256, overlay_run)? {
        whole.proposal.append(part.proposal);
        whole.doubts.extend(part.doubts);
        whole.matched += part.matched;
        whole.unmatched += part.unmatched;
    }
    Some(whole)
}

struct Entry {
    id: RecordId,
    identity: Identity,
    description: u64,
}

/// The records of another file, by what they may share with the batch's.
pub struct OtherFile {
    snapshot: Snapshot,
    on: MatchOn,
    entries: Vec<Entry>,
    /// Indexes into `entries`, one for each description.
    by_key: FxHashMap<(Clue, u64), Vec<usize>>,
    /// Why records were passed over, each with its number in the file.
    pub passed_over: Vec<(RecordId, Message)>,
}

impl OtherFile {
    pub fn index(snapshot: Snapshot, on: MatchOn, progress: &Progress) -> Option<Self> {
        let ids: Vec<_> = snapshot.ids().collect();
        let entry = |&id: &RecordId| match comparable(&snapshot, id) {
            Ok(record) => Ok((record.leader.get(5) != 'd').then(|| Entry {
                id,
                identity: Identity::of(&record),
                description: description_hash(&record),
            })),
            Err(cause) => Err((id, cause)),
        };
        progress.start(ids.len() as u64);
        let read = progress.map_runs(&ids, 256, |run| run.iter().map(entry).collect())?;
        let mut file = Self {
            snapshot,
            on,
            entries: Vec::with_capacity(ids.len()),
            by_key: FxHashMap::default(),
            passed_over: Vec::new(),
        };
        for entry in read {
            match entry {
                Ok(Some(entry)) => file.add(entry),
                Ok(None) => {}
                Err(cause) => file.passed_over.push(cause),
            }
        }
        Some(file)
    }

    fn add(&mut self, entry: Entry) {
        let mut clues = self.on.clues().to_vec();
        // The 001 settles a choice among several, whatever they were matched on.
        if !clues.contains(&Clue::LocalId) {
            clues.push(Clue::LocalId);
        }
        for clue in clues {
            for key in entry.identity.keys(clue) {
                let holders = self.by_key.entry((clue, key)).or_default();
                let is_new = |&known: &usize| self.entries[known].description != entry.description;
                if holders.len() < MOST_CANDIDATES && holders.iter().all(is_new) {
                    holders.push(self.entries.len());
                }
            }
        }
        self.entries.push(entry);
    }

    fn sharing(&self, identity: &Identity, clue: Clue) -> Vec<&Entry> {
        let mut entries = Vec::<&Entry>::new();
        for key in identity.keys(clue) {
            for &index in self.by_key.get(&(clue, key)).map_or(&[][..], Vec::as_slice) {
                let entry = &self.entries[index];
                if entries
                    .iter()
                    .all(|known| known.description != entry.description)
                {
                    entries.push(entry);
                }
            }
        }
        entries
    }

    /// By the surest clue that any record shares with `ours`.
    pub fn match_of(&self, ours: &Record) -> Match {
        let identity = Identity::of(ours);
        let describe = |entry: &Entry| {
            let theirs = self.snapshot.record(entry.id).unwrap_or_default();
            description_in_file(theirs, ours)
        };
        let namesakes = self.sharing(&identity, Clue::LocalId);
        if let [namesake] = namesakes[..]
            && identity.compare(&namesake.identity, self.on) == Likeness::Same
        {
            return Match::Sure(describe(namesake));
        }
        for &clue in self.on.clues() {
            let judge = |entry: &'_ Entry| identity.judge(&entry.identity, clue);
            let entries = self.sharing(&identity, clue).into_iter();
            match choose(
                entries.map(|entry| (judge(entry), entry)).collect(),
                describe,
            ) {
                Match::None => {}
                found => return found,
            }
        }
        Match::None
    }
}

/// A match is sure only if it is the only one.
pub(super) fn choose<T>(mut judged: Vec<(Likeness, T)>, describe: impl Fn(T) -> Record) -> Match {
    judged.retain(|(likeness, _)| *likeness != Likeness::Unrelated);
    judged.sort_by_key(|(likeness, _)| *likeness != Likeness::Same);
    let cause = match judged.as_slice() {
        [(Likeness::Same, _), (Likeness::Same, _), ..] => msg!("doubt-several"),
        [(Likeness::Same, _), ..] => return Match::Sure(describe(judged.swap_remove(0).1)),
        [(Likeness::Doubtful(cause), _), ..] => cause.clone(),
        _ => return Match::None,
    };
    let candidates = judged.into_iter().take(MOST_CANDIDATES);
    Match::Doubtful(Doubt {
        cause,
        candidates: candidates
            .map(|(_, candidate)| Packed::of(&describe(candidate)))
            .collect(),
    })
}
