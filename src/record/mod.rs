//! Records, fields and subfields. Knows no file format and no tag's meaning.

pub mod diff;
mod edit;
mod field;
mod file_dialect;
mod leader;
mod selector;
mod tag;

pub use edit::Edit;
pub use field::{Field, Indicator, Subfield};
pub use file_dialect::FileDialect;
pub use leader::Leader;
pub use selector::{Portion, Selector};
use serde::{Deserialize, Serialize};
pub use tag::Tag;

/// A MARC record: a leader and fields, in their stored order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    pub(crate) leader: Leader,
    pub(crate) fields: Vec<Field>,
    /// The `id`, `type` and `format` that the record had in XML.
    pub(crate) attributes: Vec<(String, String)>,
    #[serde(skip)]
    pub(crate) file_dialect: FileDialect,
}

/// Where one value stands in a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Path {
    pub field: usize,
    pub subfield: usize,
}

impl Record {
    pub(crate) fn new(leader: Leader, fields: Vec<Field>) -> Self {
        Self {
            leader,
            fields,
            ..Self::default()
        }
    }

    /// The record identifier, field 001.
    pub fn id(&self) -> Option<&str> {
        self.field("001")?.data()
    }

    /// The first value of subfield `code` in the fields tagged `tag`.
    #[inline]
    pub fn value(&self, tag: &str, code: char) -> Option<&str> {
        self.values(tag, code).next()
    }

    /// Every value of subfield `code` in the fields tagged `tag`, where `X` stands for any digit.
    #[inline]
    pub fn values<'a>(&'a self, tag: &str, code: char) -> impl Iterator<Item = &'a str> + use<'a> {
        self.located(tag, code).map(|(_, value)| value)
    }

    #[inline]
    pub(crate) fn located<'a>(
        &'a self,
        tag: &str,
        code: char,
    ) -> impl Iterator<Item = (Path, &'a str)> + use<'a> {
        self.tagged(tag).flat_map(move |(index, field)| {
            let subfields = field
                .subfields
                .iter()
                .enumerate()
                .filter(move |(_, subfield)| subfield.code == code);
            subfields.map(move |(subfield, found)| {
                (
                    Path {
                        field: index,
                        subfield,
                    },
                    found.value.as_str(),
                )
            })
        })
    }

    /// The fields tagged `tag`, where `X` stands for any digit, each with its index.
    #[inline]
    pub(crate) fn tagged<'a>(
        &'a self,
        tag: &str,
    ) -> impl Iterator<Item = (usize, &'a Field)> + use<'a> {
        let pattern = Tag::parse(tag);
        let (fields, pattern) =
            pattern.map_or((&[][..], Tag::UNKNOWN), |pattern| (&self.fields, pattern));
        fields
            .iter()
            .enumerate()
            .filter(move |(_, field)| field.tag.matches(pattern))
    }

    #[inline]
    pub(crate) fn field(&self, tag: &str) -> Option<&Field> {
        self.tagged(tag).next().map(|(_, field)| field)
    }

    pub(crate) fn field_mut(&mut self, tag: &str) -> Option<&mut Field> {
        self.fields.iter_mut().find(|field| field.tag == tag)
    }

    #[inline]
    pub(crate) fn has(&self, tag: &str) -> bool {
        self.field(tag).is_some()
    }

    pub(crate) fn at(&self, path: Path) -> Option<&Subfield> {
        self.fields.get(path.field)?.subfields.get(path.subfield)
    }

    /// Adds a field where its tag belongs, moving no other, and gives its index.
    pub(crate) fn insert(&mut self, field: Field) -> usize {
        let index = place_for(field.tag, self.fields.iter().map(|field| field.tag));
        self.fields.insert(index, field);
        index
    }
}

/// Where a new field goes among `tags`: after the nearest tag that is not greater. Works on unsorted records too.
pub fn place_for(tag: Tag, tags: impl Iterator<Item = Tag>) -> usize {
    let nearest = tags
        .enumerate()
        .filter(|(_, other)| *other <= tag)
        .max_by_key(|(_, other)| *other);
    nearest.map_or(0, |(index, _)| index + 1)
}
