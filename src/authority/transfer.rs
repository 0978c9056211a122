//! Writes a heading into a field, as the agencies do. What is not the heading stays: the role, $6, $7, the volume.

use std::ops::Range;

use super::{Dates, Entry, Heading, Kind, Links, Numbering, Role, layout, matching, number};
use crate::fold::words;
use crate::record::{Field, Indicator, Subfield, Tag};

/// Those of an access point. The BnF leaves them blank or filled in its authorities, and IdRef often one of them.
pub fn indicators(heading: &Heading) -> [Indicator; 2] {
    let given = |index: usize, codes: &str| {
        let indicator = heading.indicators[index];
        codes.contains(indicator.0).then_some(indicator)
    };
    let has = |codes: &str| {
        heading
            .head()
            .parts
            .iter()
            .any(|part| codes.contains(part.code))
    };
    let implied = |codes| Indicator(if has(codes) { '1' } else { '0' });
    match heading.kind {
        Kind::Person => [Indicator::BLANK, given(1, "01").unwrap_or(implied("b"))],
        Kind::Body => [
            given(0, "01").unwrap_or(implied("def")),
            given(1, "012").unwrap_or(Indicator('2')),
        ],
        Kind::Series => Indicator::pair("#0"),
        _ => [Indicator::BLANK; 2],
    }
}

/// The tag that a field tagged `old` takes with a heading of this kind. `None` if it cannot hold one.
pub fn tag_for(old: Tag, kind: Kind) -> Option<Tag> {
    match (Role::of(old), kind) {
        (Role::Responsibility, _) => kind.responsibility_tag(old),
        (Role::Title, Kind::Title | Kind::NameAndTitle) | (Role::Series, Kind::Series) => Some(old),
        (Role::Subject, _) => kind.subject_tag(),
        _ => None,
    }
}

fn link_subfields(kind: Kind, links: &Links, role: Role) -> Vec<Subfield> {
    let (number, standard) = kind.link_codes();
    let mut values = vec![(number, &links.number), ('9', &links.koha)];
    if role == Role::Responsibility {
        values.push((standard, &links.standard));
    }
    let subfield = |(code, value): (char, &Option<_>)| {
        Some(Subfield {
            code,
            value: value.clone()?,
        })
    };
    values.into_iter().filter_map(subfield).collect()
}

/// The subfields that follow the first element's numbers.
fn text_subfields(heading: &Heading, role: Role) -> Vec<Subfield> {
    let mut subfields = heading.head().parts.clone();
    for element in &heading.elements[1..] {
        subfields.extend(link_subfields(heading.kind, &element.links, role));
        subfields.extend(element.parts.iter().cloned());
    }
    match (role, heading.kind) {
        (Role::Series, _) => {
            let issn = heading.links().standard.clone();
            subfields.extend(issn.map(|issn| Subfield::new('x', issn)));
        }
        // 500 has the title alone. The name is in a 7XX.
        (Role::Title, Kind::NameAndTitle) => {
            if let Some(title) = subfields.iter().position(|part| part.code == 't') {
                subfields.drain(..title);
                subfields[0].code = 'a';
            }
        }
        _ => {}
    }
    subfields
}

/// Moves each number before its element, so that a new one cannot be taken for its neighbour's.
fn lead_links(kind: Kind, field: &mut Field) {
    let spans = layout::spans(kind, &field.subfields);
    let mut subfields = Vec::new();
    for (index, subfield) in field.subfields.iter().enumerate() {
        if let Some(span) = spans.iter().find(|span| span.text.first() == Some(&index)) {
            subfields.extend(span.links.iter().map(|&link| field.subfields[link].clone()));
        }
        let is_moved = |span: &layout::Span| span.links.contains(&index) && !span.text.is_empty();
        if !spans.iter().any(is_moved) {
            subfields.push(subfield.clone());
        }
    }
    field.subfields = subfields;
}

fn is_linked_to(old: &Links, entry: &Entry) -> bool {
    let is_current = |number: &str| entry.numbers().any(|own| own == number);
    matching::is_linked_to(old, entry) || old.number.as_deref().is_some_and(is_current)
}

/// Whether `entry` is what `old` already stands for, rather than another heading that takes its place.
fn is_same_entity(old: &Heading, entry: &Entry) -> bool {
    let mut forms = std::iter::once(&entry.heading).chain(entry.other_forms());
    if old.links().is_linked() {
        is_linked_to(old.links(), entry)
    } else {
        let dates = Dates::of(old).zip(Dates::of(&entry.heading));
        forms.any(|form| form.name_key() == old.name_key())
            && !dates.is_some_and(|(old, new)| old.are_of_another_than(&new))
    }
}

/// Whether a subfield of an entity's `old` heading says what `new` does not: an identifier, or the language or the
/// date after a title.
fn is_addition(subfield: &Subfield, old: Kind, new: &Heading, entry: &Entry, role: Role) -> bool {
    if subfield.code == old.link_codes().1 {
        let is_superseded = new.links().standard.is_some()
            && !role.is_subject()
            && (old == Kind::Series || number::isni_link(&subfield.value).is_some());
        return !is_superseded;
    }
    let has_its_words = |form: &Heading| {
        let mut parts = form.head().parts.iter();
        parts.any(|part| words(&part.value) == words(&subfield.value))
    };
    old == Kind::Title
        && old.text_codes().contains(subfield.code)
        && new.head().value(subfield.code).is_none()
        && !has_its_words(new)
        && !entry.other_forms().any(has_its_words)
}

/// A heading that was linked to this very entity keeps the numbers that are still right, Koha's among them.
fn keep_links(old: &Links, entry: &Entry, new: &mut Links) {
    let is_merged = entry
        .authority
        .as_ref()
        .zip(old.number.as_ref())
        .is_some_and(|(authority, number)| authority.former.contains(number));
    if !is_merged && (old.number.is_some() || new.koha.is_none()) {
        new.number.clone_from(&old.number);
    }
    new.koha = new.koha.take().or_else(|| old.koha.clone());
}

/// `field` with `entry` in place of some of its `elements`, counted from the head. Elements that it does not have yet
/// are added. `None` if the field cannot hold that kind of heading there.
pub fn write(
    field: &Field,
    elements: Range<usize>,
    entry: &Entry,
    numbering: Numbering,
) -> Option<Field> {
    let old_kind = Kind::in_resource(field.tag)?;
    let role = Role::of(field.tag);
    let mut heading = entry.numbered(numbering);
    if role != Role::Subject && (heading.elements.len() > 1 || elements.start > 0) {
        return None;
    }
    let mut field = field.clone();
    field.subfields.retain(|subfield| {
        subfield.code != old_kind.link_codes().0 || !subfield.value.trim().is_empty()
    });
    if layout::links_trail(old_kind, &field.subfields) {
        lead_links(old_kind, &mut field);
    }
    let mut used = Heading::read(old_kind, &field);
    if let Some(element) = used.elements.get(elements.start)
        && is_linked_to(&element.links, entry)
    {
        keep_links(&element.links, entry, &mut heading.elements[0].links);
        // An authority that names no vocabulary is only assumed to be Rameau's.
        heading.system = used.system.clone().or(heading.system);
    }
    used.elements.truncate(elements.end.max(1));
    let keeps_additions = elements.start == 0 && is_same_entity(&used, entry);
    let spans = layout::spans(old_kind, &field.subfields);
    let replaced = &spans[elements.start.min(spans.len())..elements.end.min(spans.len())];
    let earlier = spans
        .iter()
        .take(elements.start)
        .flat_map(|span| &span.text);
    let after_earlier = earlier.max().map_or(0, |last| last + 1);
    let first_text = replaced.iter().flat_map(|span| &span.text).min();
    let text_at = first_text.copied().unwrap_or(after_earlier);
    let links_at = if elements.start == 0 {
        let tag = tag_for(field.tag, heading.kind)?;
        if tag != field.tag || matches!(heading.kind, Kind::Person | Kind::Body) {
            field.indicators = indicators(&heading);
        }
        field.tag = tag;
        0
    } else {
        // Few authorities say that they are periods, and some libraries put a form in $j.
        let old_code = first_text.map(|&index| field.subfields[index].code);
        heading.elements[0].parts[0].code = match (old_code, entry.subdivision_code()) {
            (Some('j'), 'x') => 'j',
            (Some('z'), 'x') => 'z',
            (_, code) => code,
        };
        text_at
    };
    let old = std::mem::take(&mut field.subfields);
    let is_replaced = |index: &usize| {
        let has_it = |span: &layout::Span| span.text.contains(index) || span.links.contains(index);
        replaced.iter().any(has_it)
            && !(keeps_additions && is_addition(&old[*index], old_kind, &heading, entry, role))
    };
    for index in 0..=old.len() {
        if index == links_at {
            field
                .subfields
                .extend(link_subfields(heading.kind, heading.links(), role));
        }
        if index == text_at {
            field.subfields.extend(text_subfields(&heading, role));
        }
        if !is_replaced(&index) {
            field.subfields.extend(old.get(index).cloned());
        }
    }
    if let Some(system) = heading.system
        && role == Role::Subject
        && (elements.start == 0 || !field.has('2'))
    {
        field.set('2', system);
    }
    Some(field)
}
