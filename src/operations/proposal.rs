//! A change to many records, worked out in full so that it can be looked at before it is applied.

use crate::batch::{Change, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::formats::Parsed;
use crate::i18n::{Message, msg};
use crate::index::checker::Checker;
use crate::intermarc::{self, Tally};
use crate::job::Progress;
use crate::recipe::Program;
use crate::recipe::totals::{Stage, Totals};
use crate::record::Record;
use crate::rules;

#[derive(Clone, Debug, Default)]
pub struct Proposal {
    pub changes: Vec<(RecordId, Change)>,
    /// What is left for a cataloguer to look at, on one record or on them all.
    pub remarks: Vec<(Option<RecordId>, Message)>,
    pub totals: Totals,
}

impl Proposal {
    fn add(&mut self, other: Self) {
        self.changes.extend(other.changes);
        self.remarks.extend(other.remarks);
        self.totals.add(other.totals);
    }
}

/// Who decides a change. The rules judge a record's text, and cannot while its character set is doubtful.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    Rules,
    Recipe,
}

/// Why a changed record must stay as it was, if it must.
pub fn objection(changed: &Record) -> Option<Message> {
    changed
        .fields
        .is_empty()
        .then(|| msg!("change-leaves-no-field"))
}

/// Each function gives `None` if it is cancelled.
impl Snapshot {
    /// `change` counts what it does to a record, and gives its remarks.
    fn propose(
        &self,
        ids: &[RecordId],
        author: Author,
        progress: &Progress,
        change: impl Fn(&mut Record, &mut Totals) -> Vec<Message> + Sync,
    ) -> Option<Proposal> {
        let propose_run = |run: &[RecordId]| {
            let mut part = Proposal::default();
            for &id in run {
                let Ok(Parsed {
                    record: before,
                    doubtful,
                    ..
                }) = self.parsed(id)
                else {
                    continue;
                };
                if doubtful && author == Author::Rules {
                    part.remarks.push((Some(id), msg!("doubtful-not-fixed")));
                    continue;
                }
                let mut record = before.clone();
                let mut totals = Totals::default();
                let mut remarks = change(&mut record, &mut totals);
                if record != before {
                    if let Some(cause) = objection(&record) {
                        remarks = vec![msg!("change-not-made", cause = cause)];
                    } else {
                        part.changes.push((id, Change::put(&record)));
                        part.totals.add(totals);
                    }
                }
                part.remarks
                    .extend(remarks.into_iter().map(|remark| (Some(id), remark)));
            }
            vec![part]
        };
        progress.start(ids.len() as u64);
        let mut proposal = Proposal::default();
        for part in progress.map_runs(ids, 256, propose_run)? {
            proposal.add(part);
        }
        Some(proposal)
    }

    pub fn propose_recipe(
        &self,
        ids: &[RecordId],
        program: &Program,
        progress: &Progress,
    ) -> Option<Proposal> {
        let mut proposal = Proposal {
            totals: program.blank_totals(),
            ..Proposal::default()
        };
        proposal.add(
            self.propose(ids, Author::Recipe, progress, |record, totals| {
                program.run(record, totals)
            })?,
        );
        Some(proposal)
    }

    /// The fixes of one rule; with none named, every safe fix.
    pub fn propose_fixes(
        &self,
        ids: &[RecordId],
        rule: Option<&str>,
        checker: &Checker,
        progress: &Progress,
    ) -> Option<Proposal> {
        self.propose(ids, Author::Rules, progress, |record, totals| {
            let dismissed: Vec<_> = checker
                .check(record)
                .1
                .into_iter()
                .map(|finding| (finding.rule, finding.message))
                .collect();
            let wanted = |finding: &rules::Finding, fix: &rules::Fix| {
                rule.map_or(fix.safe, |rule| finding.rule == rule)
                    && !dismissed
                        .iter()
                        .any(|(rule, message)| *rule == finding.rule && *message == finding.message)
            };
            let before = record.clone();
            rules::apply_fixes(record, &checker.profile, wanted);
            totals.count(Stage::Fixes, &before, record);
            Vec::new()
        })
    }

    pub fn propose_upgrade(
        &self,
        ids: &[RecordId],
        checker: &Checker,
        progress: &Progress,
    ) -> Option<Proposal> {
        self.propose(ids, Author::Rules, progress, |record, totals| {
            let upgraded = rules::upgrade(record, &checker.profile);
            totals.count(Stage::Upgrade, record, &upgraded.record);
            *record = upgraded.record;
            upgraded.left.iter().map(|note| note.describe()).collect()
        })
    }

    /// Every INTERMARC record in UNIMARC. Sub-records go into their parent.
    pub fn propose_unimarc(&self, progress: &Progress) -> Option<Proposal> {
        let (mut proposal, mut unmapped) = (Proposal::default(), Tally::default());
        progress.start(self.count() as u64);
        let mut records = self
            .ids()
            .filter_map(|id| Some((id, self.record(id)?)))
            .peekable();
        while let Some((id, parent)) = records.next() {
            let (ids, parts): (Vec<_>, Vec<_>) = std::iter::from_fn(|| {
                records.next_if(|(_, part)| intermarc::is_part_of(part, &parent))
            })
            .unzip();
            progress.advance(1 + ids.len() as u64).then_some(())?;
            if Dialect::of(&parent) == Dialect::Intermarc {
                let conversion = intermarc::to_unimarc(&parent, &parts);
                proposal
                    .totals
                    .count(Stage::Conversion, &parent, &conversion.record);
                proposal.changes.push((id, Change::put(&conversion.record)));
                proposal
                    .changes
                    .extend(ids.into_iter().map(|id| (id, Change::Deleted)));
                unmapped.add(conversion.unmapped);
            }
        }
        proposal.remarks = unmapped.lines().map(|line| (None, line)).collect();
        Some(proposal)
    }
}
