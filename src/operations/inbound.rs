//! The records that link to another by its 001, and that would lead nowhere if it went.

use rustc_hash::FxHashMap;

use crate::batch::{RecordId, Snapshot};
use crate::job::Progress;
use crate::record::{Field, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InboundLink {
    pub from: RecordId,
    pub to: RecordId,
}

/// In $0, in Koha's $9, or in an embedded 001.
fn numbers_in(field: &Field) -> impl Iterator<Item = &str> {
    let embedded = field.values('1').filter_map(|it| it.strip_prefix("001"));
    let numbers = field.values('0').chain(field.values('9')).chain(embedded);
    numbers.map(str::trim)
}

/// The links of the batch's 4XX to any of `targets`, in the batch's order.
pub fn links_to(
    snapshot: &Snapshot,
    targets: &[RecordId],
    progress: &Progress,
) -> Option<Vec<InboundLink>> {
    let numbered = |id, record: Record| Some((record.id()?.trim().to_owned(), id));
    let mut by_number = FxHashMap::default();
    by_number.extend(snapshot.filter_map(targets, progress, numbered)?);
    by_number.remove("");
    if by_number.is_empty() {
        return Some(Vec::new());
    }
    let links_of = |from, record: Record| {
        let mut links = Vec::new();
        for number in record.tagged("4XX").flat_map(|(_, it)| numbers_in(it)) {
            if let Some(&to) = by_number.get(number) {
                links.push(InboundLink { from, to });
            }
        }
        links.dedup();
        (!links.is_empty()).then_some(links)
    };
    let ids: Vec<_> = snapshot.ids().collect();
    Some(snapshot.filter_map(&ids, progress, links_of)?.concat())
}
