//! The operations that change each record by itself: a recipe, the fixes and the upgrade.

use super::proposal::{Proposal, objection};
use crate::authority::kept_links;
use crate::batch::{Change, RecordId, Revision};
use crate::formats::{Note, Parsed};
use crate::i18n::{Message, msg};
use crate::index::checker::Checker;
use crate::job::Progress;
use crate::recipe::totals::{Stage, Totals};
use crate::recipe::{Fate, Program};
use crate::record::Record;
use crate::rules::{self, Finding, Fix};

/// Who decides a change. The rules judge a record's text, and cannot while its character set is doubtful.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Author {
    Rules,
    Recipe,
    /// A recipe that numbers what it meets.
    Counter,
}

/// `change` counts what it does to a record, and gives its fate.
pub(super) fn propose(
    mut proposal: Proposal,
    ids: &[RecordId],
    author: Author,
    progress: &Progress,
    change: impl Fn(RecordId, &mut Record, &mut Totals) -> Fate + Sync,
) -> Option<Proposal> {
    let snapshot = proposal.base.snapshot.clone();
    let propose_run = |run: &[RecordId]| {
        let mut part = Proposal::default();
        for &id in run {
            let Ok(Parsed {
                record: before,
                doubtful,
                ..
            }) = snapshot.parsed(id)
            else {
                continue;
            };
            if doubtful && author == Author::Rules {
                part.remarks.push((Some(id), msg!("doubtful-not-fixed")));
                continue;
            }
            let mut record = before.clone();
            let mut totals = Totals::default();
            let Fate::Kept(mut remarks) = change(id, &mut record, &mut totals) else {
                part.changes.push((id, Change::Deleted));
                part.totals.add(totals);
                continue;
            };
            if record == before {
                part.totals.add_warnings(totals);
            } else {
                if let Some(cause) = objection(&record) {
                    remarks = vec![msg!("change-not-made", cause = cause)];
                } else {
                    part.changes.push((id, snapshot.small_change(id, &record)));
                    part.totals.add(totals);
                }
            }
            part.remarks
                .extend(remarks.into_iter().map(|remark| (Some(id), remark)));
        }
        vec![part]
    };
    progress.start(ids.len() as u64);
    let parts = if author == Author::Counter {
        let in_turn = |run| progress.advance(256).then(|| propose_run(run));
        ids.chunks(256)
            .map(in_turn)
            .collect::<Option<Vec<_>>>()?
            .concat()
    } else {
        progress.map_runs(ids, 256, propose_run)?
    };
    for part in parts {
        proposal.append(part);
    }
    // A sorted list gives its records in another order.
    proposal.changes.sort_by_key(|(id, _)| *id);
    Some(proposal)
}

pub fn propose_recipe(
    base: &Revision,
    ids: &[RecordId],
    program: &Program,
    progress: &Progress,
) -> Option<Proposal> {
    let blank = Proposal {
        totals: program.blank_totals(),
        ..Proposal::based_on(base)
    };
    let author = if program.counts() {
        Author::Counter
    } else {
        Author::Recipe
    };
    propose(blank, ids, author, progress, |_, record, totals| {
        program.run(record, totals)
    })
}

/// `change` writes in the cells of a table. A record for which it fails stays as it was.
pub fn propose_cells(
    base: &Revision,
    ids: &[RecordId],
    progress: &Progress,
    change: impl Fn(RecordId, &mut Record) -> Result<(), Message> + Sync,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Recipe,
        progress,
        |id, record, totals| {
            let mut changed = record.clone();
            if let Err(cause) = change(id, &mut changed) {
                return Fate::Kept(vec![msg!("change-not-made", cause = cause)]);
            }
            totals.count(Stage::Table, record, &changed);
            let warnings = kept_links(record, &changed);
            *record = changed;
            Fate::Kept(warnings)
        },
    )
}

/// The fixes of one rule; with none named, every safe fix.
pub fn propose_fixes(
    base: &Revision,
    ids: &[RecordId],
    rule: Option<&str>,
    checker: &Checker,
    progress: &Progress,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Rules,
        progress,
        |_, record, totals| {
            let (_, dismissed) = checker.check(record);
            let wanted = |finding: &Finding, fix: &Fix| {
                let is_dismissed = dismissed
                    .iter()
                    .any(|other| other.rule == finding.rule && other.message == finding.message);
                !is_dismissed && rule.map_or(fix.safe, |rule| finding.rule == rule)
            };
            let before = record.clone();
            rules::apply_fixes(record, &checker.profile, wanted);
            totals.count(Stage::Fixes, &before, record);
            Fate::Kept(Vec::new())
        },
    )
}

pub fn propose_upgrade(
    base: &Revision,
    ids: &[RecordId],
    checker: &Checker,
    progress: &Progress,
) -> Option<Proposal> {
    propose(
        Proposal::based_on(base),
        ids,
        Author::Rules,
        progress,
        |_, record, totals| {
            let upgraded = rules::upgrade(record, &checker.profile);
            totals.count(Stage::Upgrade, record, &upgraded.record);
            *record = upgraded.record;
            Fate::Kept(upgraded.left.iter().map(Note::describe).collect())
        },
    )
}
