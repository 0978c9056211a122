//! What can be added to a record, found by name, rule number or tag.

use crate::fold::fold;
use crate::form::choices::closeness;
use crate::form::definition::{Element, Group, Kind, Section};
use crate::form::draft::cell::Cell;
use crate::form::draft::{Draft, DraftField};
use crate::i18n::t;
use crate::record::Tag;
use crate::unimarc::links;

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
    OtherScript,
}

/// One line of the list of additions.
#[derive(Clone, Debug)]
pub struct Entry {
    pub addition: Addition,
    pub name: String,
    /// The group that an element belongs to.
    pub within: String,
    /// "200 $e"
    pub place: String,
    pub rule: &'static str,
    aliases: &'static [String],
    /// How far it is from the cursor; nearer entries are listed first.
    distance: usize,
}

impl Entry {
    /// A tag means a new field, and a word of the trade its element, wherever the cursor is.
    /// `typed` is folded.
    fn is_meant_by(&self, typed: &str) -> bool {
        let is_field = matches!(self.addition, Addition::Field(_) | Addition::PlainField(_));
        (is_field && self.place == typed) || self.aliases.iter().any(|alias| fold(alias) == typed)
    }
}

impl Draft {
    /// Gives the cell to go to. An aid is not added but composed: see [`Draft::compose`].
    pub fn add(&mut self, addition: Addition, near: Option<Cell>) -> Option<Cell> {
        let cell = match addition {
            Addition::Field(group) => self.add_field(group, near.and_then(|cell| cell.field)),
            Addition::Element(group, element) => self.add_element(group, element, near),
            Addition::PlainField(tag) => {
                Some(self.add_plain_field(tag, near.and_then(|cell| cell.field)))
            }
            Addition::Subfield(code) => self.add_subfield(near?, code),
            Addition::OtherScript => self.repeat_in_other_script(near?.field?),
            Addition::Indicators => self.show_indicators(near?.field?),
        };
        self.reach(cell?)
    }

    /// How to add a field with this tag.
    pub fn addition_of(&self, tag: Tag) -> Addition {
        self.groups()
            .find(|group| group.tag == tag)
            .map_or(Addition::PlainField(tag), Addition::Field)
    }

    /// Whether an aid suits one of the record's carriers. Any other element does.
    pub(super) fn suits(&self, element: &Element) -> bool {
        let Some(aid) = &element.aid else {
            return true;
        };
        let is_listed = |carrier: &str| {
            aid.carriers
                .iter()
                .any(|prefix| carrier.starts_with(prefix))
        };
        aid.carriers.is_empty() || self.carriers().any(is_listed)
    }

    /// The links at the foot of a card, with their labels. No two have the same label.
    pub fn quick_additions(&self, section: &'static Section) -> Vec<(Addition, &'static str)> {
        let mut links = Vec::new();
        let mut add = |addition, label| {
            if links.iter().all(|(_, other)| *other != label) {
                links.push((addition, label));
            }
        };
        let drawn = self.fields.iter().filter(|field| field.group.is_some());
        let drawn: Vec<_> = drawn.collect();
        for group in &section.groups {
            let fields: Vec<_> = drawn
                .iter()
                .filter(|field| field.group == Some(group))
                .collect();
            let has_row = |element| {
                fields
                    .iter()
                    .flat_map(|field| &field.slots)
                    .any(|slot| slot.element == Some(element))
            };
            for element in &group.elements {
                if let Some(label) = &element.quick
                    && !fields.is_empty()
                    && (element.repeatable || !has_row(element))
                {
                    add(Addition::Element(group, element), label.get());
                }
            }
            let has_field = |tag: &Tag| self.fields.iter().any(|field| field.tag == *tag);
            let has_yielded = group.yields_to.iter().any(has_field);
            // A record has one main heading.
            let is_second_main =
                group.tag == "710" && self.tagged("700").any(DraftField::is_stored);
            if let Some(label) = &group.quick
                && (group.repeatable || fields.is_empty())
                && !has_yielded
                && !is_second_main
            {
                add(Addition::Field(group), label.get());
            }
        }
        links
    }

    /// With nothing typed: what suits the field or the section at hand. Else all that fits, the nearest first.
    pub fn additions(
        &self,
        typed: &str,
        near: Option<Cell>,
        section: Option<&'static Section>,
    ) -> Vec<Entry> {
        let typed = typed.trim();
        let group_at_hand = near.and_then(|cell| self.field_of(cell)?.group);
        let mut entries = Vec::new();
        for own in self.sections() {
            for group in &own.groups {
                let distance = if group_at_hand == Some(group) {
                    0
                } else if section.is_some_and(|section| std::ptr::eq(section, own)) {
                    2
                } else {
                    4
                };
                entries.extend(self.group_entries(own, group, distance, typed));
            }
        }
        if let Some(cell) = near {
            entries.extend(self.entries_within_field(cell, typed));
        }
        entries.extend(self.plain_field_entries(typed));
        let typed = fold(typed);
        let mut ranked: Vec<_> = entries
            .into_iter()
            .filter_map(|entry| Some((fit(&entry, &typed)? * 3 + entry.distance, entry)))
            .collect();
        ranked.sort_by_key(|(rank, entry)| (!entry.is_meant_by(&typed), *rank));
        ranked.into_iter().map(|(_, entry)| entry).collect()
    }

    /// The group's field and its elements. Those of a field that the record lacks must be searched for.
    fn group_entries(
        &self,
        section: &Section,
        group: &'static Group,
        distance: usize,
        typed: &str,
    ) -> Vec<Entry> {
        let is_there =
            group.kind == Kind::Types || self.fields.iter().any(|field| field.group == Some(group));
        let mut entries = Vec::new();
        if !group.legacy && (group.repeatable || !is_there) {
            entries.push(Entry {
                addition: Addition::Field(group),
                name: group.name.get().to_owned(),
                within: section.tab.get().to_owned(),
                place: group.tag.to_string(),
                rule: &group.rule,
                aliases: &group.aliases,
                distance: distance + 1,
            });
        }
        if !is_there && (group.legacy || typed.is_empty()) {
            return entries;
        }
        let distance = if is_there { distance } else { distance + 2 };
        for element in &group.elements {
            entries.push(Entry {
                addition: Addition::Element(group, element),
                name: element.name.get().to_owned(),
                within: group.name.get().to_owned(),
                place: match element.code {
                    Some(code) => format!("{} ${code}", group.tag),
                    None => group.tag.to_string(),
                },
                rule: &element.rule,
                aliases: &element.aliases,
                distance: if self.suits(element) {
                    distance
                } else {
                    distance + 3
                },
            });
        }
        entries
    }

    /// What the cursor's field can take beyond its form: the dictionary's subfields, any code that
    /// is typed, its indicators, and a twin in another script.
    fn entries_within_field(&self, near: Cell, typed: &str) -> Vec<Entry> {
        let field = match self.field_of(near) {
            Some(field) if !field.tag.is_control() && field.tag != Tag::LEADER => field,
            _ => return Vec::new(),
        };
        // Behind a $1, the subfields are those of the embedded field.
        let position = near.slot().and_then(|slot| field.position(slot));
        let tag = links::governing_tag(&field.as_field(), position.map_or(0, |at| at + 1));
        let group = if tag == field.tag { field.group } else { None };
        let mut codes = Vec::new();
        if let Some(definition) = self.definition(tag) {
            codes.extend(
                definition
                    .subfields
                    .iter()
                    .map(|subfield| (subfield.code, subfield.name.get().to_owned())),
            );
        }
        if let Some(code) = typed_code(typed, field.tag)
            && codes.iter().all(|(known, _)| *known != code)
        {
            codes.push((code, t!("add-subfield")));
        }
        let entry = |addition, name, place, distance| Entry {
            addition,
            name,
            within: t!("add-in-this-field"),
            place,
            rule: "",
            aliases: &[],
            distance,
        };
        let distance = if group.is_some() { 3 } else { 0 };
        let mut entries = Vec::new();
        for (code, name) in codes {
            if group.is_none_or(|group| group.element_for(code).is_none()) {
                let place = format!("{tag} ${code}");
                entries.push(entry(Addition::Subfield(code), name, place, distance));
            }
        }
        let place = field.tag.to_string();
        entries.push(entry(
            Addition::Indicators,
            t!("indicators"),
            place,
            distance + 1,
        ));
        if self.takes_script_links(field) && field.is_stored() && field.tag.number() >= Some(200) {
            let place = format!("{} $6 $7", field.tag);
            entries.push(entry(Addition::OtherScript, t!("add-twin"), place, 3));
        }
        entries
    }

    /// The dictionary's fields that no form draws, and any other tag that is typed.
    fn plain_field_entries(&self, typed: &str) -> Vec<Entry> {
        let has_form = |tag: Tag| {
            tag == Tag::LEADER || self.groups().any(|group| group.tag == tag && !group.legacy)
        };
        let entry = |tag: Tag, name, distance| Entry {
            addition: Addition::PlainField(tag),
            name,
            within: t!("other-fields"),
            place: tag.to_string(),
            rule: "",
            aliases: &[],
            distance,
        };
        let mut entries: Vec<_> = self
            .dialect
            .schema()
            .fields()
            .iter()
            .filter(|definition| !has_form(definition.tag))
            .map(|definition| entry(definition.tag, definition.name.get().to_owned(), 6))
            .collect();
        if let Some(tag) = Tag::parse(typed)
            && tag.number().is_some()
            && !has_form(tag)
            && self.definition(tag).is_none()
        {
            entries.push(entry(tag, t!("add-field"), 0));
        }
        entries
    }
}

/// The code in "$x" or "200 $x".
fn typed_code(typed: &str, tag: Tag) -> Option<char> {
    let rest = typed.strip_prefix(tag.as_str()).unwrap_or(typed);
    let code = rest.trim().strip_prefix('$')?.parse().ok();
    code.filter(char::is_ascii_graphic)
}

/// How well an entry fits `typed`, which is folded: 0 is best, and `None` not at all.
fn fit(entry: &Entry, typed: &str) -> Option<usize> {
    let place = entry.place.replace(' ', "");
    let compact = typed.replace(' ', "");
    let rules = || entry.rule.split(", ");
    if typed.is_empty()
        || place == compact
        || rules().any(|rule| rule == typed)
        || (compact.starts_with('$') && place.ends_with(&compact))
    {
        return Some(0);
    }
    if place.starts_with(&compact) || rules().any(|rule| rule.starts_with(typed)) {
        return Some(2);
    }
    let names = std::iter::once(&entry.name).chain(entry.aliases);
    if let Some(closeness) = names.filter_map(|name| closeness(name, typed)).min() {
        return Some(closeness as usize);
    }
    let whole = fold(&format!("{} {}", entry.name, entry.within));
    typed
        .split(' ')
        .all(|word| whole.contains(word))
        .then_some(4)
}
