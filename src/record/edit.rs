use super::{Field, Path, Record};

/// One change to a record. Indices are those of the record before any edit of the same list.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    SetValue(Path, String),
    /// Takes its field with it when it was the last subfield.
    RemoveSubfield(Path),
    ReplaceField(usize, Field),
    RemoveField(usize),
    /// Goes where its tag belongs.
    InsertField(Field),
    /// The code at one position of the leader.
    SetLeader(usize, char),
}

impl Record {
    pub(crate) fn apply(&mut self, edits: &[Edit]) {
        let mut subfields_out = Vec::new();
        let mut fields_out = Vec::new();
        let mut fields_in = Vec::new();
        for edit in edits {
            match edit {
                Edit::SetValue(path, value) => {
                    if let Some(subfield) = self
                        .fields
                        .get_mut(path.field)
                        .and_then(|f| f.subfields.get_mut(path.subfield))
                    {
                        subfield.value = value.into();
                    }
                }
                Edit::ReplaceField(index, field) => {
                    if let Some(slot) = self.fields.get_mut(*index) {
                        slot.clone_from(field);
                    }
                }
                Edit::RemoveSubfield(path) => subfields_out.push(*path),
                Edit::RemoveField(index) => fields_out.push(*index),
                Edit::InsertField(field) => fields_in.push(field.clone()),
                Edit::SetLeader(position, code) => self.leader.set(*position, &code.to_string()),
            }
        }
        subfields_out.sort_unstable();
        subfields_out.dedup();
        for path in subfields_out.into_iter().rev() {
            if let Some(field) = self
                .fields
                .get_mut(path.field)
                .filter(|field| path.subfield < field.subfields.len())
            {
                field.subfields.remove(path.subfield);
                if field.subfields.is_empty() && field.embedded.is_empty() {
                    fields_out.push(path.field);
                }
            }
        }
        fields_out.sort_unstable();
        let mut indices = 0..;
        self.fields.retain(|_| {
            indices
                .next()
                .is_some_and(|index| fields_out.binary_search(&index).is_err())
        });
        for field in fields_in {
            self.insert(field);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::record::Leader;

    #[test]
    fn indices_refer_to_the_record_before_the_edits() {
        let field = |tag, value| Field::of(tag, "##", [('a', value)]);
        let mut record = Record::new(
            Leader::default(),
            vec![
                field("930", "x"),
                field("200", "y"),
                field("300", "z"),
                field("330", "w"),
            ],
        );
        record.apply(&[
            Edit::InsertField(field("215", "new")),
            Edit::RemoveField(0),
            Edit::RemoveSubfield(Path {
                field: 2,
                subfield: 0,
            }),
            Edit::SetValue(
                Path {
                    field: 3,
                    subfield: 0,
                },
                "changed".into(),
            ),
        ]);
        assert_eq!(
            record.fields,
            [
                field("200", "y"),
                field("215", "new"),
                field("330", "changed")
            ]
        );
    }
}
