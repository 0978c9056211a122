//! The headings of one record that do not agree with the authorities on this computer.

use std::ops::Range;

use super::matching::{self, Standing};
use super::{AccessPoint, Entry, Kind, Known, layout, transfer};
use crate::record::{Field, Path, Record};

#[derive(Debug)]
pub struct Review {
    /// Where the text starts.
    pub path: Path,
    pub text: String,
    /// Never [`Standing::Agrees`].
    pub standing: Standing,
    pub entry: Entry,
    /// The field with the authority's heading, unless the two have nothing in common: the number may then be the fault.
    pub mended: Option<Field>,
}

impl Known {
    /// `None` for an element that has no known authority, or that has no link and is no variant.
    fn standing(
        &self,
        point: &AccessPoint,
        start: usize,
    ) -> Option<(Standing, Range<usize>, Entry)> {
        let links = &point.heading.elements[start].links;
        if !links.is_linked() {
            let entry = self.preferred_to(&point.part(start..start + 1))?;
            return Some((Standing::Variant, start..start + 1, entry));
        }
        let entry = self.authority(links)?;
        let (standing, elements) = matching::compare(point, start, &entry);
        Some((standing, elements, entry))
    }

    /// For a UNIMARC bibliographic record.
    pub fn reviews(&self, record: &Record) -> Vec<Review> {
        let mut reviews = Vec::new();
        for (index, point) in
            AccessPoint::all_of(record).filter(|(_, point)| point.heading.kind != Kind::Series)
        {
            let field = &record.fields[index];
            let mut start = 0;
            while let Some(element) = point.heading.elements.get(start) {
                let Some((standing, elements, entry)) = self.standing(&point, start) else {
                    start = if element.links.is_linked() {
                        point.run_from(start).end
                    } else {
                        start + 1
                    };
                    continue;
                };
                if standing != Standing::Agrees {
                    let part = point.part(elements.clone()).heading;
                    let is_related = match standing {
                        Standing::Unlike => false,
                        Standing::WrongKind => part.name_key() == entry.heading.name_key(),
                        _ => true,
                    };
                    let spans = layout::spans(point.heading.kind, &field.subfields);
                    reviews.push(Review {
                        path: Path {
                            field: index,
                            subfield: spans[start].text[0],
                        },
                        text: part.text(),
                        standing,
                        mended: if is_related {
                            transfer::write(field, elements.clone(), &entry, self.numbering())
                        } else {
                            None
                        },
                        entry,
                    });
                }
                start = elements.end;
            }
        }
        reviews
    }
}
