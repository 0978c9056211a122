//! A change to many records, worked out in full so that it can be looked at before it is applied.

use super::checker::Checker;
use super::job::Progress;
use super::recipe::Program;
use super::snapshot::{Change, RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::i18n::Message;
use crate::intermarc::{self, Tally};
use crate::record::Record;
use crate::rules;

#[derive(Clone, Debug, Default)]
pub struct Proposal {
    pub changes: Vec<(RecordId, Change)>,
    /// What is left for a cataloguer to look at, on one record or on them all.
    pub remarks: Vec<(Option<RecordId>, Message)>,
}

/// Each function gives `None` if it is cancelled.
impl Snapshot {
    fn propose(
        &self,
        ids: &[RecordId],
        progress: &Progress,
        change: impl Fn(&mut Record) -> bool + Sync,
    ) -> Option<Proposal> {
        let changes =
            self.filter_map(ids, progress, |id, mut record| change(&mut record).then(|| (id, Change::put(&record))))?;
        Some(Proposal { changes, remarks: Vec::new() })
    }

    pub fn propose_recipe(&self, ids: &[RecordId], program: &Program, progress: &Progress) -> Option<Proposal> {
        self.propose(ids, progress, |record| program.run(record))
    }

    /// The fixes of one rule; with none named, every safe fix.
    pub fn propose_fixes(
        &self,
        ids: &[RecordId],
        rule: Option<&str>,
        checker: &Checker,
        progress: &Progress,
    ) -> Option<Proposal> {
        self.propose(ids, progress, |record| {
            let dismissed: Vec<_> =
                checker.check(record).1.into_iter().map(|finding| (finding.rule, finding.message)).collect();
            let wanted = |finding: &rules::Finding, fix: &rules::Fix| {
                rule.map_or(fix.safe, |rule| finding.rule == rule)
                    && !dismissed.iter().any(|(rule, message)| *rule == finding.rule && *message == finding.message)
            };
            !rules::apply_fixes(record, &checker.profile, wanted).is_empty()
        })
    }

    pub fn propose_upgrade(&self, ids: &[RecordId], checker: &Checker, progress: &Progress) -> Option<Proposal> {
        let upgrade = |id, record: Record| {
            let upgraded = rules::upgrade(&record, &checker.profile);
            Some((id, (upgraded.record != record).then(|| Change::put(&upgraded.record)), upgraded.left))
        };
        let mut proposal = Proposal::default();
        for (id, change, left) in self.filter_map(ids, progress, upgrade)? {
            proposal.changes.extend(change.map(|change| (id, change)));
            proposal.remarks.extend(left.iter().map(|note| (Some(id), note.describe())));
        }
        Some(proposal)
    }

    /// Every INTERMARC record in UNIMARC. Sub-records go into their parent.
    pub fn propose_unimarc(&self, progress: &Progress) -> Option<Proposal> {
        let (mut proposal, mut unmapped) = (Proposal::default(), Tally::default());
        progress.start(self.count() as u64);
        let mut records = self.ids().filter_map(|id| Some((id, self.record(id)?))).peekable();
        while let Some((id, parent)) = records.next() {
            let (ids, parts): (Vec<_>, Vec<_>) =
                std::iter::from_fn(|| records.next_if(|(_, part)| intermarc::is_part_of(part, &parent))).unzip();
            progress.advance(1 + ids.len() as u64).then_some(())?;
            if Dialect::of(&parent) == Dialect::Intermarc && !intermarc::is_authority(&parent) {
                let conversion = intermarc::to_unimarc(&parent, &parts);
                proposal.changes.push((id, Change::put(&conversion.record)));
                proposal.changes.extend(ids.into_iter().map(|id| (id, Change::Deleted)));
                unmapped.add(conversion.unmapped);
            }
        }
        proposal.remarks = unmapped.lines().map(|line| (None, line)).collect();
        Some(proposal)
    }
}
