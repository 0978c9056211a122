//! Looks in the sources for the records that a batch already has.

use std::collections::BTreeMap;

use super::overlay::{Match, choose, comparable};
use crate::batch::{Packed, RecordId, Snapshot};
use crate::copying::brief;
use crate::copying::derive::Deriver;
use crate::copying::identity::{Clue, Identity, Likeness};
use crate::i18n::msg;
use crate::job::Progress;
use crate::rda::number::Number;
use crate::record::Record;
use crate::remote::finder::Finder;
use crate::remote::found::Hit;
use crate::remote::wanted::Wanted;

/// A record may list the ISBN of each of a hundred volumes.
const MOST_NUMBERS: usize = 4;

/// The finder's journal is removed if every source answered.
pub fn find_matches(
    snapshot: &Snapshot,
    ids: &[RecordId],
    finder: &mut Finder,
    deriver: &Deriver,
    progress: &Progress,
) -> Option<BTreeMap<RecordId, Match<Packed>>> {
    finder.open_files(progress);
    progress.start(ids.len() as u64);
    let mut matches = BTreeMap::new();
    for &id in ids {
        if let Ok(record) = comparable(snapshot, id) {
            matches.insert(id, match_of(&record, finder, deriver, progress).packed());
        }
        if !progress.advance(1) {
            return None;
        }
    }
    if !matches
        .values()
        .any(|found| matches!(found, Match::Unknown(_)))
    {
        finder.remove_journal();
    }
    Some(matches)
}

/// By the record's ARK or PPN first, then by its other numbers.
fn match_of(record: &Record, finder: &mut Finder, deriver: &Deriver, progress: &Progress) -> Match {
    let identity = Identity::of(record);
    let mut numbers = Number::all_of(record);
    numbers.retain(|number| finder.can_find(number));
    for number in numbers.into_iter().take(MOST_NUMBERS) {
        let clue = if number.is_record_id() {
            Clue::AgencyId
        } else {
            Clue::StandardNumber
        };
        let found = finder.find(&Wanted::Number(number), progress, &|_| {});
        if let Some(problem) = found.problems().next()
            && found.hits.is_empty()
        {
            return Match::Unknown(msg!("refresh-not-asked", cause = problem.clone()));
        }
        let is_finished = !brief::is_marked(record) && !brief::is_brief(record);
        let judge = |hit: &Hit| match found.gaps.first() {
            Some(gap) => Likeness::Doubtful(gap.clone()),
            None if is_finished && brief::is_brief(&hit.record) => {
                Likeness::Doubtful(msg!("doubt-brief"))
            }
            None => identity.judge(&Identity::of(&hit.record), clue),
        };
        let judged = found.hits.iter().map(|hit| (judge(hit), hit)).collect();
        match choose(judged, |hit| deriver.description(hit)) {
            Match::None => {}
            found => return found,
        }
    }
    Match::None
}
