//! Builds a record from its XML, mending what can be mended.

use compact_str::CompactString;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::events::Events;
use super::{MAX_DEPTH, MarcElement, attributes, source};
use crate::formats::charset::excerpt;
use crate::formats::leader::read_leader;
use crate::formats::names::{is_invisible, read_subfield};
use crate::formats::{CharsetHint, Note, NoteKind, Parsed, iso2709};
use crate::i18n::{Message, msg};
use crate::record::{Field, Record, Subfield, Tag};

pub fn read(bytes: &[u8], hint: CharsetHint) -> Result<Parsed, Note> {
    let mut parsed = Parsed::default();
    let source = source::text_of(bytes, hint, &mut parsed)?;
    let mut builder = Builder {
        events: Events::new(&source),
        notes: &mut parsed.notes,
        cut: false,
    };
    parsed.record = builder.record(0)?;
    if builder.cut {
        // Records in another format follow the cut, and are no part of its last value.
        if iso2709::holds_a_record(bytes) {
            return Err(msg!("xml-stray").into());
        }
        parsed.notes.push(msg!("record-cut").into());
    }
    parsed.repaired = !parsed.notes.is_empty();
    if parsed.record.fields.is_empty() && parsed.repaired {
        return Err(msg!("no-fields").into());
    }
    Ok(parsed)
}

/// What stands next where elements are expected.
enum Child<'a> {
    Opening(MarcElement, Opening<'a>),
    Closing(MarcElement, Event<'a>),
    EndOfBytes,
}

struct Opening<'a> {
    tag: BytesStart<'a>,
    /// The element is written `<name/>`.
    is_empty: bool,
}

impl<'a> Opening<'a> {
    fn into_event(self) -> Event<'a> {
        if self.is_empty {
            Event::Empty(self.tag)
        } else {
            Event::Start(self.tag)
        }
    }
}

struct Builder<'a> {
    events: Events<'a>,
    notes: &'a mut Vec<Note>,
    cut: bool,
}

fn check_depth(depth: usize) -> Result<(), Message> {
    if depth > MAX_DEPTH {
        Err(msg!("xml-too-deep", limit = MAX_DEPTH))
    } else {
        Ok(())
    }
}

impl<'a> Builder<'a> {
    /// The next tag. Text before it, which has no place there, is added to `loose`.
    fn child(&mut self, loose: &mut CompactString) -> Result<Child<'a>, Message> {
        loop {
            let event = self.events.next()?;
            let element = MarcElement::of(&event);
            match event {
                Event::Start(tag) => {
                    return Ok(Child::Opening(
                        element,
                        Opening {
                            tag,
                            is_empty: false,
                        },
                    ));
                }
                Event::Empty(tag) => {
                    return Ok(Child::Opening(
                        element,
                        Opening {
                            tag,
                            is_empty: true,
                        },
                    ));
                }
                Event::End(_) => return Ok(Child::Closing(element, event)),
                Event::Eof => return Ok(Child::EndOfBytes),
                Event::Text(text) if loose.is_empty() && text.trim_ascii().is_empty() => {}
                Event::Text(text) => loose.push_str(&text),
                Event::CData(text) => loose.push_str(&text),
                Event::GeneralRef(reference) => self.reference(&reference, Tag::UNKNOWN, loose),
                _ => {}
            }
        }
    }

    fn record(&mut self, depth: usize) -> Result<Record, Message> {
        let mut record = Record::default();
        record.fields.reserve(if depth == 0 { 48 } else { 0 });
        let mut has_leader = false;
        let mut unknown_depth = 0_usize;
        let mut loose = CompactString::default();
        loop {
            check_depth(depth + unknown_depth)?;
            if loose.is_empty()
                && let Some(mut field) = self.events.plain_field_start()
            {
                self.fill(&mut field, depth + 1)?;
                record.fields.push(field);
                continue;
            }
            match self.child(&mut loose)? {
                Child::Opening(MarcElement::Record, opening) => {
                    record.attributes = attributes::of_record(&opening.tag);
                }
                Child::Opening(MarcElement::Leader, opening) if !has_leader => {
                    let text = self.text(&opening, Tag::LEADER)?;
                    record.leader = read_leader(&text, self.notes);
                    has_leader = true;
                }
                Child::Opening(MarcElement::ControlField, opening) => {
                    record.fields.push(self.control_field(&opening)?);
                }
                Child::Opening(MarcElement::DataField, opening) => {
                    record.fields.push(self.data_field(&opening, depth + 1)?);
                }
                Child::Opening(_, opening) if opening.is_empty => {}
                Child::Opening(..) => unknown_depth += 1,
                Child::Closing(MarcElement::Record | MarcElement::Embedded, _) => break,
                Child::Closing(..) => unknown_depth = unknown_depth.saturating_sub(1),
                Child::EndOfBytes => {
                    self.cut = true;
                    break;
                }
            }
        }
        if !loose.is_empty() {
            self.notes
                .push(Note::on(Tag::UNKNOWN, msg!("field-unlisted")));
            record.fields.push(Field::of(
                Tag::UNKNOWN.as_str(),
                "##",
                [('a', tidied(&loose))],
            ));
        }
        if !has_leader {
            self.notes.push(Note::of_kind(
                NoteKind::LeaderMissing,
                msg!("leader-missing"),
            ));
        }
        Ok(record)
    }

    fn control_field(&mut self, opening: &Opening) -> Result<Field, Message> {
        let tag = attributes::of_field(&opening.tag, self.notes).tag;
        Ok(Field::control(tag, self.text(opening, tag)?))
    }

    fn data_field(&mut self, opening: &Opening, depth: usize) -> Result<Field, Message> {
        let mut field = attributes::of_field(&opening.tag, self.notes);
        if !opening.is_empty {
            self.fill(&mut field, depth)?;
        }
        Ok(field)
    }

    /// Reads a data field's content, up to its closing tag.
    fn fill(&mut self, field: &mut Field, depth: usize) -> Result<(), Message> {
        let mut loose = CompactString::default();
        let mut in_link = false;
        let mut unknown_depth = 0_usize;
        loop {
            check_depth(depth + unknown_depth)?;
            if loose.is_empty() {
                field
                    .subfields
                    .extend(std::iter::from_fn(|| self.events.plain_subfield()));
                if self.events.plain_field_end().is_some() {
                    return Ok(());
                }
            }
            match self.child(&mut loose)? {
                Child::Opening(MarcElement::Subfield, opening) => {
                    let code = attributes::subfield_code(&opening.tag);
                    let value = self.text(&opening, field.tag)?;
                    field
                        .subfields
                        .push(read_subfield(field.tag, &code, value, self.notes));
                }
                Child::Opening(MarcElement::Embedded, opening) if !opening.is_empty => {
                    let attributes = attributes::of_record(&opening.tag);
                    field.embedded.push(Record {
                        attributes,
                        ..self.record(depth + 1)?
                    });
                }
                Child::Opening(MarcElement::LinkedFields, opening) => in_link = !opening.is_empty,
                Child::Opening(MarcElement::ControlField, opening) if in_link => {
                    link(field, self.control_field(&opening)?);
                }
                Child::Opening(MarcElement::DataField, opening) if in_link => {
                    link(field, self.data_field(&opening, depth + 2)?);
                }
                Child::Opening(MarcElement::ControlField | MarcElement::DataField, opening) => {
                    break self.close_before(opening.into_event(), field.tag);
                }
                Child::Opening(_, opening) if opening.is_empty => {}
                Child::Opening(..) => unknown_depth += 1,
                Child::Closing(MarcElement::Record | MarcElement::Embedded, event) => {
                    break self.close_before(event, field.tag);
                }
                Child::Closing(MarcElement::DataField, _) | Child::EndOfBytes => break,
                Child::Closing(MarcElement::LinkedFields, _) => in_link = false,
                Child::Closing(..) => unknown_depth = unknown_depth.saturating_sub(1),
            }
        }
        if loose.contains(is_invisible) && loose.replace(is_invisible, "").trim().is_empty() {
            self.notes
                .push(Note::on(field.tag, msg!("invisible-mark-dropped")));
        } else if !loose.is_empty() {
            let text = tidied(&loose);
            self.notes.push(Note::on(
                field.tag,
                msg!("text-without-subfield", text = excerpt(&text)),
            ));
            field.subfields.push(Subfield::new('a', text));
        }
        Ok(())
    }

    /// Ends an element at a tag that cannot be inside it.
    fn close_before(&mut self, event: Event<'a>, tag: Tag) {
        self.notes.push(Note::on(tag, msg!("xml-unclosed")));
        self.events.put_back(event);
    }

    /// An element's text, up to its closing tag. Markup inside it, such as `<i>`, stays as text.
    fn text(&mut self, opening: &Opening, tag: Tag) -> Result<CompactString, Message> {
        let mut text = CompactString::default();
        if opening.is_empty {
            return Ok(text);
        }
        let mut has_markup = false;
        let mut is_explained = false;
        loop {
            let event = self.events.next()?;
            match (&event, MarcElement::of(&event)) {
                (Event::Start(start), _) if is_explanation(start) => {
                    self.skip_explanation()?;
                    is_explained = true;
                }
                (Event::Empty(start), _) if is_explanation(start) => is_explained = true,
                (Event::Text(part), _) if is_explained && part.trim_ascii().is_empty() => {}
                (Event::Text(part), _) => text.push_str(&part.xml10_content()),
                (Event::CData(part), _) => text.push_str(&part.xml10_content()),
                (Event::GeneralRef(reference), _) => self.reference(reference, tag, &mut text),
                (
                    Event::End(_),
                    MarcElement::Subfield | MarcElement::ControlField | MarcElement::Leader,
                )
                | (Event::Eof, _) => break,
                (Event::Start(_) | Event::Empty(_) | Event::End(_), MarcElement::Other) => {
                    text.push_str(&as_written(&event)?);
                    has_markup = true;
                }
                (Event::Start(_) | Event::Empty(_) | Event::End(_), _) => {
                    break self.close_before(event, tag);
                }
                _ => {}
            }
        }
        if has_markup {
            self.notes.push(Note::on(
                tag,
                msg!("xml-markup-kept", text = excerpt(&text)),
            ));
        }
        Ok(text)
    }

    fn skip_explanation(&mut self) -> Result<(), Message> {
        loop {
            match self.events.next()? {
                Event::End(end) if &*end == "Pos" => return Ok(()),
                event @ (Event::Start(_) | Event::End(_) | Event::Eof) => {
                    self.events.put_back(event);
                    return Ok(());
                }
                _ => {}
            }
        }
    }

    /// Only XML's own five entities are known: those of a DTD stay as text.
    fn reference(&mut self, reference: &BytesRef, tag: Tag, text: &mut CompactString) {
        match (
            reference.resolve_char_ref(),
            resolve_predefined_entity(reference),
        ) {
            (Ok(Some(letter)), _) => text.push(letter),
            (_, Some(sign)) => text.push_str(sign),
            _ => {
                let literal = format!("&{};", &**reference);
                self.notes.push(Note::on(
                    tag,
                    msg!("xml-entity-kept", entity = excerpt(&literal)),
                ));
                text.push_str(&literal);
            }
        }
    }
}

/// The BnF's InterXMarc follows a coded value with `Pos` elements, which repeat and explain its positions.
fn is_explanation(start: &BytesStart) -> bool {
    start.name().0 == "Pos"
}

/// Adds a field that UNIMARC slim nests in another, as ISO 2709 stores it: behind `$1`.
fn link(field: &mut Field, linked: Field) {
    let [first, second] = linked.indicators.map(|indicator| indicator.0);
    if let Some(data) = linked.data() {
        field
            .subfields
            .push(Subfield::new('1', format!("{}{data}", linked.tag)));
    } else {
        field
            .subfields
            .push(Subfield::new('1', format!("{}{first}{second}", linked.tag)));
        field.subfields.extend(linked.subfields);
    }
}

fn as_written(tag: &Event) -> Result<String, Message> {
    let (opening, closing) = match tag {
        Event::End(_) => ("</", ">"),
        Event::Empty(_) => ("<", "/>"),
        _ => ("<", ">"),
    };
    let written = [opening, &**tag, closing].concat();
    // An unescaped "a<b" has swallowed the tags after it.
    if written[1..].contains('<') {
        Err(msg!("xml-broken", cause = excerpt(&written)))
    } else {
        Ok(written)
    }
}

/// Text gathered between elements, without the file's indentation.
fn tidied(loose: &str) -> String {
    loose.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
