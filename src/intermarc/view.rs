//! The description of an INTERMARC record under UNIMARC's tags, so that the ISBD and RDA-FR's rules are written once.

use super::coded::CodedData;
use super::mapping::Purpose;
use super::{fields, filing};
use crate::record::{Path, Record};

/// A UNIMARC record made from an INTERMARC one, each of whose values can be traced back. It is never stored.
pub struct View<'a> {
    pub record: Record,
    original: &'a Record,
    /// By field of the view.
    origins: Vec<Option<usize>>,
    /// By field, then by subfield of the view.
    sources: Vec<Vec<Vec<Path>>>,
}

impl<'a> View<'a> {
    pub fn of(original: &'a Record) -> Self {
        let CodedData {
            leader,
            mut targets,
            ..
        } = CodedData::of(original);
        fields::convert(original, Purpose::View, &mut targets);
        let mut view = Self {
            record: Record::new(leader, Vec::new()),
            original,
            origins: Vec::new(),
            sources: Vec::new(),
        };
        for target in targets {
            view.record.fields.push(target.field);
            view.origins.push(target.origin);
            view.sources.push(target.sources);
        }
        view
    }

    /// The INTERMARC field behind a field of the view.
    pub fn origin(&self, field: usize) -> Option<usize> {
        *self.origins.get(field)?
    }

    /// The INTERMARC values that a value of the view is made of, in order, each with marks in place of its bar.
    pub fn sources(&self, path: Path) -> impl Iterator<Item = (Path, std::borrow::Cow<'a, str>)> {
        let paths = self
            .sources
            .get(path.field)
            .and_then(|field| field.get(path.subfield))
            .into_iter()
            .flatten();
        paths.filter_map(|&source| {
            let value = self.original.at(source)?.value.as_str();
            Some((
                source,
                if self.takes_bar(source) {
                    filing::marked(value)
                } else {
                    value.into()
                },
            ))
        })
    }

    /// The one INTERMARC value that a value of the view repeats, with nothing added.
    pub fn verbatim(&self, path: Path) -> Option<Path> {
        let (source, text) = self.sources(path).next()?;
        (self.record.at(path)?.value == *text).then_some(source)
    }

    /// What to store at `source` for the view to show `value`. `None` if the bar would come or go.
    pub fn stored(&self, source: Path, value: &str) -> Option<String> {
        let stored = if self.takes_bar(source) {
            filing::barred(value)
        } else {
            value.to_owned()
        };
        let bars = |text: &str| text.matches(filing::BAR).count();
        (bars(&stored) == bars(&self.original.at(source)?.value)).then_some(stored)
    }

    fn takes_bar(&self, source: Path) -> bool {
        self.original.at(source).is_some_and(|subfield| {
            filing::takes_bar(self.original.fields[source.field].tag, &subfield.value)
        })
    }
}
