//! Writes a heading into a field, as the agencies do. What is not the heading stays: the role, $6, $7, the volume.

use std::ops::Range;

use super::{Entry, Heading, Kind, Links, Numbering, Role, layout, matching};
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

/// A heading that was linked to this very entity keeps the numbers that are still right, Koha's among them.
fn keep_links(old: &Links, entry: &Entry, new: &mut Links) {
    let is_current = |number: &str| entry.numbers().any(|own| own == number);
    if !matching::is_linked_to(old, entry) && !old.number.as_deref().is_some_and(is_current) {
        return;
    }
    let is_merged = entry
        .authority
        .as_ref()
        .zip(old.number.as_ref())
        .is_some_and(|(authority, number)| authority.former.contains(number));
    if !is_merged && (old.number.is_some() || new.koha.is_none()) {
        new.number.clone_from(&old.number);
    }
    new.koha = new.koha.take().or_else(|| old.koha.clone());
    new.standard = new.standard.take().or_else(|| old.standard.clone());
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
    if let Some(old) = Heading::read(old_kind, &field).elements.get(elements.start) {
        keep_links(&old.links, entry, &mut heading.elements[0].links);
    }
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
    let is_replaced = |index: &usize| {
        replaced
            .iter()
            .any(|span| span.text.contains(index) || span.links.contains(index))
    };
    let old = std::mem::take(&mut field.subfields);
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
