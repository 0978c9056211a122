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

/// What the sources had for some records. The batch may be edited while they are asked, and afterwards.
pub struct Matches {
    /// The batch as it was when they were asked.
    asked: Snapshot,
    found: BTreeMap<RecordId, Match<Packed>>,
}

impl Matches {
    /// The finder's journal is removed if every source answered.
    pub fn find(
        asked: Snapshot,
        ids: &[RecordId],
        finder: &mut Finder,
        deriver: &Deriver,
        progress: &Progress,
    ) -> Option<Self> {
        finder.open_files(progress);
        progress.start(ids.len() as u64);
        let mut found = BTreeMap::new();
        let mut is_complete = true;
        for &id in ids {
            let answer = match comparable(&asked, id) {
                Ok(record) => {
                    let answer = match_of(&record, finder, deriver, progress);
                    is_complete &= !matches!(answer, Match::Unknown(_));
                    answer.packed()
                }
                Err(cause) => Match::Unknown(cause),
            };
            found.insert(id, answer);
            if !progress.advance(1) {
                return None;
            }
        }
        if is_complete {
            finder.remove_journal();
        }
        Some(Self { asked, found })
    }

    /// The records that were asked for, and that the batch still has.
    pub fn ids_in(&self, now: &Snapshot) -> Vec<RecordId> {
        let ids = self.found.keys().copied();
        ids.filter(|&id| now.holds(id)).collect()
    }

    /// An answer does not hold for a record whose numbers or title have changed since: it may be another book's.
    pub fn of(&self, id: RecordId, now: &Record) -> Match {
        let then = self.asked.record(id).map(|record| Identity::of(&record));
        match self.found.get(&id) {
            Some(found) if then == Some(Identity::of(now)) => found.unpacked(),
            _ => Match::Unknown(msg!("refresh-edited")),
        }
    }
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::batch::load;
    use crate::copying::derive::Deriving;
    use crate::form::definition::library::Library;
    use crate::remote::http::Client;
    use crate::remote::source::Source;
    use crate::rules::Profile;
    use crate::testing::record;

    #[test]
    fn an_answer_does_not_hold_for_a_record_that_has_become_another_book() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("book.txt");
        let book =
            "LDR 00000nam0#2200000###450#\n010 ## $a2070360024\n200 1# $aA\n210 ## $aParis\n";
        std::fs::write(&path, book).unwrap();
        let progress = Progress::default();
        let asked = load(&path, None, &progress).unwrap().unwrap().snapshot;
        let mut finder = Finder::new(
            vec![Source::of_file(&path)],
            Client::for_tests(),
            folder.path(),
        );
        let profile = Arc::new(Profile::named(Profile::DEFAULT).unwrap());
        let deriver = Deriver::new(&Deriving::default(), &Library::default(), profile).unwrap();
        let id = RecordId(0);
        let matches = Matches::find(asked, &[id], &mut finder, &deriver, &progress).unwrap();
        let after = |old, new| matches.of(id, &record(&book.replace(old, new)));
        assert!(matches!(after("Paris", "Lyon"), Match::Sure(_)));
        assert!(matches!(
            after("2070360024", "2070360423"),
            Match::Unknown(_)
        ));
    }
}
