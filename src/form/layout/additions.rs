//! What can be added to a record, found by name, rule number or tag.

use super::choices::closeness;
use crate::dialect::Dialect;
use crate::fold::fold;
use crate::form::definition::{Element, Group, Kind, Section};
use crate::form::draft::Draft;
use crate::form::draft::cell::Cell;
use crate::i18n::t;
use crate::record::Tag;
use crate::unimarc::{dictionary, links};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Addition {
    Field(&'static Group),
    Element(&'static Group, &'static Element),
    /// A field that no form draws.
    PlainField(Tag),
    /// A subfield of the field that the cursor is in.
    Subfield(char),
    Indicators,
    /// The same field in another script.
    Twin,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub addition: Addition,
    pub name: String,
    /// The group that an element belongs to.
    pub within: String,
    /// "200 $e"
    pub place: String,
    pub rule: &'static str,
}

impl Draft {
    /// Gives the cell to go to. An aid is not added but composed: see [`Draft::compose`].
    pub fn add(&mut self, addition: Addition, near: Option<Cell>) -> Option<Cell> {
        match addition {
            Addition::Field(group) => self.add_field(group, near.map(|cell| cell.field)),
            Addition::Element(group, element) => self.add_element(group, element, near),
            Addition::PlainField(tag) => {
                Some(self.add_plain_field(tag, near.map(|cell| cell.field)))
            }
            Addition::Subfield(code) => self.add_subfield(near?, code),
            Addition::Twin => self.add_twin(near?.field),
            Addition::Indicators => self.show_indicators(near?.field),
        }
    }

    /// How to add a field with this tag.
    pub fn addition_of(&self, tag: Tag) -> Addition {
        self.groups()
            .find(|group| group.tag == tag)
            .map_or(Addition::PlainField(tag), Addition::Field)
    }

    /// Whether an aid suits one of the record's carriers.
    pub fn suits(&self, element: &Element) -> bool {
        let wanted = element.aid.iter().flat_map(|aid| &aid.carriers);
        wanted.clone().next().is_none()
            || self
                .carriers()
                .iter()
                .any(|carrier| wanted.clone().any(|prefix| carrier.starts_with(prefix)))
    }

    /// The links at the foot of a card.
    pub fn quick_additions(&self, section: &'static Section) -> Vec<(Addition, &'static str)> {
        let mut links = Vec::new();
        for group in &section.groups {
            let fields: Vec<_> = self
                .fields
                .iter()
                .filter(|field| field.group == Some(group))
                .collect();
            let has_row = |element| {
                fields
                    .iter()
                    .any(|field| field.slots.iter().any(|slot| slot.element == Some(element)))
            };
            let is_yielded = self
                .fields
                .iter()
                .any(|field| group.yields_to.contains(&field.tag));
            for element in group
                .elements
                .iter()
                .filter(|&element| !fields.is_empty() && (element.repeatable || !has_row(element)))
            {
                links.extend(
                    element
                        .quick
                        .as_ref()
                        .map(|label| (Addition::Element(group, element), label.get())),
                );
            }
            let can_add = (group.repeatable || fields.is_empty())
                && !is_yielded
                && (group.tag != "710" || self.tagged("700").all(|field| !field.is_stored()));
            links.extend(
                group
                    .quick
                    .as_ref()
                    .filter(|_| can_add)
                    .map(|label| (Addition::Field(group), label.get())),
            );
        }
        let mut seen = Vec::new();
        links.retain(|(_, label)| {
            !seen.contains(label) && {
                seen.push(*label);
                true
            }
        });
        links
    }

    /// With nothing typed: what suits the field or the section at hand. Else all that fits, the nearest first.
    pub fn additions(
        &self,
        typed: &str,
        near: Option<Cell>,
        section: Option<&'static Section>,
    ) -> Vec<Entry> {
        let field = near.and_then(|cell| self.field(cell.field));
        let mut entries: Vec<(usize, Entry)> = Vec::new();
        for own in self.sections() {
            for group in &own.groups {
                let is_at_hand = field.is_some_and(|field| field.group == Some(group));
                let is_there = self.fields.iter().any(|field| field.group == Some(group))
                    || group.kind == Kind::Types;
                let distance = if is_at_hand {
                    0
                } else if section.is_some_and(|section| std::ptr::eq(section, own)) {
                    2
                } else {
                    4
                };
                if !group.legacy && (group.repeatable || !is_there) {
                    let entry = Entry {
                        addition: Addition::Field(group),
                        name: group.name.get().to_owned(),
                        within: own.tab.get().to_owned(),
                        place: group.tag.to_string(),
                        rule: &group.rule,
                    };
                    entries.push((distance + 1, entry));
                }
                for element in group
                    .elements
                    .iter()
                    .filter(|_| is_there || (!group.legacy && !typed.trim().is_empty()))
                {
                    let place = format!(
                        "{}{}",
                        group.tag,
                        element
                            .code
                            .map_or(String::new(), |code| format!(" ${code}"))
                    );
                    let entry = Entry {
                        addition: Addition::Element(group, element),
                        name: element.name.get().to_owned(),
                        within: group.name.get().to_owned(),
                        place,
                        rule: &element.rule,
                    };
                    entries.push((
                        distance
                            + 2 * usize::from(!is_there)
                            + 3 * usize::from(!self.suits(element)),
                        entry,
                    ));
                }
            }
        }
        entries.extend(self.plain_additions(typed, near));
        let typed = fold(typed.trim());
        let mut ranked: Vec<_> = entries
            .into_iter()
            .filter_map(|(distance, entry)| Some((fit(&entry, &typed)? * 3 + distance, entry)))
            .collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, entry)| entry).collect()
    }

    /// From the dictionary, and any tag or code that is typed.
    fn plain_additions(&self, typed: &str, near: Option<Cell>) -> Vec<(usize, Entry)> {
        let entry = |addition, name: String, within: String, place| Entry {
            addition,
            name,
            within,
            place,
            rule: "",
        };
        let known = if self.dialect == Dialect::Unimarc {
            dictionary::fields()
        } else {
            &[]
        };
        let has_form = |tag: Tag| {
            tag == Tag::LEADER || self.groups().any(|group| group.tag == tag && !group.legacy)
        };
        let mut entries = Vec::new();
        if let Some(field) = near
            .and_then(|cell| self.field(cell.field))
            .filter(|field| !field.tag.is_control() && field.tag != Tag::LEADER)
        {
            // Behind a $1, the subfields are those of the embedded field.
            let rank = field
                .slots
                .iter()
                .position(|slot| Some(slot.key) == near.and_then(Cell::slot));
            let tag = links::governing_tag(&field.as_field(), rank.map_or(0, |rank| rank + 1));
            let subfields = known
                .iter()
                .filter(|definition| definition.tag == tag)
                .flat_map(|definition| &definition.subfields);
            let mut codes: Vec<_> = subfields
                .map(|subfield| (subfield.code, subfield.name.get().to_owned()))
                .collect();
            let asked = typed
                .trim()
                .strip_prefix(field.tag.as_str())
                .unwrap_or(typed)
                .trim()
                .strip_prefix('$')
                .and_then(|code| code.parse::<char>().ok());
            codes.extend(
                asked
                    .filter(|asked| {
                        asked.is_ascii_graphic() && codes.iter().all(|known| known.0 != *asked)
                    })
                    .map(|code| (code, t!("add-subfield"))),
            );
            codes.retain(|(code, _)| {
                tag != field.tag
                    || field
                        .group
                        .is_none_or(|group| group.name(*code, "", &[]).is_none())
            });
            let distance = if field.group.is_some() && tag == field.tag {
                3
            } else {
                0
            };
            entries.extend(codes.into_iter().map(|(code, name)| {
                (
                    distance,
                    entry(
                        Addition::Subfield(code),
                        name,
                        t!("add-in-this-field"),
                        format!("{tag} ${code}"),
                    ),
                )
            }));
            entries.push((
                distance + 1,
                entry(
                    Addition::Indicators,
                    t!("indicators"),
                    t!("add-in-this-field"),
                    field.tag.to_string(),
                ),
            ));
            if self.dialect == Dialect::Unimarc
                && field.group.is_some()
                && field.is_stored()
                && field.tag.number() >= Some(200)
            {
                entries.push((
                    3,
                    entry(
                        Addition::Twin,
                        t!("add-twin"),
                        t!("add-in-this-field"),
                        format!("{} $6 $7", field.tag),
                    ),
                ));
            }
        }
        for definition in known.iter().filter(|definition| !has_form(definition.tag)) {
            entries.push((
                6,
                entry(
                    Addition::PlainField(definition.tag),
                    definition.name.get().to_owned(),
                    t!("other-fields"),
                    definition.tag.to_string(),
                ),
            ));
        }
        if let Some(tag) = Tag::parse(typed.trim()).filter(|tag| {
            tag.number().is_some()
                && !has_form(*tag)
                && known.iter().all(|definition| definition.tag != *tag)
        }) {
            entries.push((
                0,
                entry(
                    Addition::PlainField(tag),
                    t!("add-field"),
                    t!("other-fields"),
                    tag.to_string(),
                ),
            ));
        }
        entries
    }
}

/// How well an entry fits what was typed, 0 being best.
fn fit(entry: &Entry, typed: &str) -> Option<usize> {
    let (place, compact) = (entry.place.replace(' ', ""), typed.replace(' ', ""));
    let has_rule = |exactly: bool| {
        entry.rule.split(", ").any(|rule| {
            if exactly {
                rule == typed
            } else {
                rule.starts_with(typed)
            }
        })
    };
    if typed.is_empty()
        || place == compact
        || has_rule(true)
        || (compact.starts_with('$') && place.ends_with(&compact))
    {
        return Some(0);
    }
    if place.starts_with(&compact) || has_rule(false) {
        return Some(2);
    }
    let whole = fold(&format!("{} {}", entry.name, entry.within));
    closeness(&entry.name, typed).or(typed
        .split(' ')
        .all(|word| whole.contains(word))
        .then_some(4))
}
