//! What changed between two states of a record, field by field.

use rustc_hash::FxHashMap;

use super::{Field, Record, Tag};

/// A field that was added, removed or changed. The leader appears as a control field tagged [`Tag::LEADER`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub before: Option<Field>,
    pub after: Option<Field>,
}

/// The differences in the order of the record. A field that only moved is removed in one place and added in another.
pub fn differences(before: &Record, after: &Record) -> Vec<Difference> {
    let mut found = Vec::new();
    if before.leader != after.leader {
        let field = |record: &Record| Some(Field::control(Tag::LEADER, record.leader.as_str()));
        found.push(Difference {
            before: field(before),
            after: field(after),
        });
    }
    // The common end goes first, so that a change among identical fields is not taken for a move.
    let start = before
        .fields
        .iter()
        .zip(&after.fields)
        .take_while(|(old, new)| old == new)
        .count();
    let old = &before.fields[start..];
    let new = &after.fields[start..];
    let end = old
        .iter()
        .rev()
        .zip(new.iter().rev())
        .take_while(|(old, new)| old == new)
        .count();
    let mut old = &old[..old.len() - end];
    let mut new = &new[..new.len() - end];
    while !(old.is_empty() && new.is_empty()) {
        let (removed, added) = next_common(old, new);
        pair_by_tag(&old[..removed], &new[..added], &mut found);
        old = old.get(removed + 1..).unwrap_or_default();
        new = new.get(added + 1..).unwrap_or_default();
    }
    found
}

/// The nearest field that both lists hold, as its index in each; their lengths if there is none.
fn next_common(old: &[Field], new: &[Field]) -> (usize, usize) {
    if old.is_empty() || new.is_empty() {
        return (old.len(), new.len());
    }
    let lists = [old, new];
    // Where each field first stands in each list, as far as they have been read.
    let mut seen = [FxHashMap::default(), FxHashMap::default()];
    let mut nearest = (old.len(), new.len());
    let distance = |(in_old, in_new): (usize, usize)| (in_old + in_new, in_old);
    for rank in 0..old.len().max(new.len()) {
        if rank > nearest.0 + nearest.1 {
            break;
        }
        for (side, list) in lists.iter().enumerate() {
            let Some(field) = list.get(rank) else {
                continue;
            };
            let key = (field.tag, field.indicators, &field.subfields);
            seen[side].entry(key).or_insert(rank);
            if let (Some(&in_old), Some(&in_new)) = (seen[0].get(&key), seen[1].get(&key))
                && old[in_old] == new[in_new]
                && distance((in_old, in_new)) < distance(nearest)
            {
                nearest = (in_old, in_new);
            }
        }
    }
    nearest
}

/// Within one run of changes, a field removed and a field added under the same tag are one field changed.
fn pair_by_tag(removed: &[Field], mut added: &[Field], found: &mut Vec<Difference>) {
    let addition = |field: &Field| Difference {
        before: None,
        after: Some(field.clone()),
    };
    for field in removed {
        let same_tag = added.iter().position(|other| other.tag == field.tag);
        let earlier = same_tag.unwrap_or_else(|| {
            added
                .iter()
                .take_while(|other| other.tag < field.tag)
                .count()
        });
        found.extend(added[..earlier].iter().map(addition));
        found.push(Difference {
            before: Some(field.clone()),
            after: same_tag.map(|index| added[index].clone()),
        });
        added = &added[same_tag.map_or(earlier, |index| index + 1)..];
    }
    found.extend(added.iter().map(addition));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::Leader;

    /// A record from words such as `200a`: a tag, then its value.
    fn record(fields: &str) -> Record {
        let fields = fields
            .split(' ')
            .map(|word| Field::of(&word[..3], "##", [('a', &word[3..])]));
        Record::new(Leader::default(), fields.collect())
    }

    fn told(before: &Record, after: &Record) -> Vec<String> {
        let word = |field: Option<Field>| {
            field.map_or(String::new(), |f| {
                format!("{}{}", f.tag, f.subfields[0].value)
            })
        };
        differences(before, after)
            .into_iter()
            .map(|one| format!("{}>{}", word(one.before), word(one.after)))
            .collect()
    }

    #[test]
    fn additions_removals_and_changes_come_in_order() {
        let before = record("101a 200a 210a 215a 700a 930a");
        let after = record("101a 181a 200b 214a 215b 700a");
        assert_eq!(
            told(&before, &after),
            [">181a", "200a>200b", "210a>", ">214a", "215a>215b", "930a>"]
        );
        assert_eq!(differences(&before, &before), []);
    }

    #[test]
    fn one_change_among_thousands_of_like_fields_is_told_alone() {
        let before = record(&vec!["930a"; 3000].join(" "));
        let mut after = before.clone();
        after.fields[1500].set('a', "b");
        assert_eq!(told(&before, &after), ["930a>930b"]);
    }

    #[test]
    fn a_changed_leader_comes_first() {
        let before = record("200a");
        let mut after = record("200b");
        after.leader.set(7, "s");
        let tags: Vec<_> = differences(&before, &after)
            .into_iter()
            .map(|one| one.after.unwrap().tag)
            .collect();
        assert_eq!(tags, [Tag::LEADER, Tag::of("200")]);
    }
}
