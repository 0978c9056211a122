//! Another record's description, laid over one of the library's.

use super::links::keep_own_links;
use super::protection::Protection;
use super::{brief, cleaning, provenance};
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::rda::number::Number;
use crate::record::{Field, Record, Subfield, Tag};
use crate::unimarc::{self, coded, general_data};

/// Tags that say the same thing in different ways, so that a record with one does not lack the others.
const ALTERNATIVES: [&[&str]; 3] = [
    &["210", "214", "219"],
    &["181", "182"],
    &["700", "710", "720"],
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Manner {
    #[default]
    Replace,
    /// Adds the fields that the record lacks, and changes none.
    Fill,
}

#[derive(Clone, Debug, Default)]
pub struct Overlay {
    pub manner: Manner,
    pub protection: Protection,
}

/// What `theirs`, a record of another file, has to give to `ours`.
pub fn description_in_file(mut theirs: Record, ours: &Record) -> Record {
    // With the same 001, it is a later state of the same record, and nothing in it is foreign.
    if theirs.id().is_some() && theirs.id() == ours.id() {
        return theirs;
    }
    let address = provenance::address_of(&theirs);
    cleaning::remove_foreign(&mut theirs, "");
    cleaning::restore_blanks(&mut theirs);
    if let Some(address) = address
        && Number::parse(&address).is_some_and(|id| !id.is_in(ours))
    {
        provenance::add(&mut theirs, vec![Field::of("033", "##", [('a', address)])]);
    }
    theirs
}

impl Overlay {
    pub fn apply(&self, ours: &Record, description: Record) -> Record {
        let mut record = match self.manner {
            Manner::Replace => self.replaced(ours, description),
            Manner::Fill => self.filled(ours, description),
        };
        self.protection.restore(ours, &mut record);
        if says_the_same(&record, ours) {
            return ours.clone();
        }
        record
    }

    /// Why the user must agree to this description, however well it matches. An order may be no more than a number.
    pub fn objection(&self, ours: &Record, description: &Record) -> Option<Message> {
        let has_title = |record: &Record| record.values("200", 'a').any(|it| !it.trim().is_empty());
        (self.manner == Manner::Replace && has_title(ours) && !has_title(description))
            .then(|| msg!("doubt-no-title"))
    }

    /// Whether a field belongs to the library or to its copy rather than to the description.
    fn is_local(&self, field: &Field) -> bool {
        self.protection.covers(field.tag) || field.tag.is_control() || is_of_a_copy(field)
    }

    fn replaced(&self, ours: &Record, description: Record) -> Record {
        let mut incoming = description.fields;
        incoming.retain(|field| !self.is_local(field));
        // X9X and XX9 mean what each library wants.
        incoming.retain(|field| !is_own_use(field.tag) || !ours.has(field.tag.as_str()));
        keep_own_general_data(ours, &mut incoming);
        keep_own_links(&ours.fields, &mut incoming);
        let stays = |field: &Field| {
            self.is_local(field)
                || is_own_use(field.tag)
                || (is_history(field.tag)
                    && !brief::is_mark(field)
                    && !incoming.iter().any(|new| supersedes(new, field)))
        };
        let staying: Vec<_> = ours.fields.iter().map(stays).collect();
        let mut record = Record {
            fields: Vec::with_capacity(ours.fields.len() + incoming.len()),
            attributes: ours.attributes.clone(),
            ..*ours
        };
        // Each new field stands where the one that it replaces did, so that nothing else moves.
        for (field, stays) in ours.fields.iter().zip(staying) {
            if stays {
                record.fields.push(field.clone());
            } else if let Some(index) = incoming.iter().position(|new| new.tag == field.tag) {
                record.fields.push(incoming.remove(index));
            }
        }
        for field in incoming {
            record.insert(field);
        }
        let [kind, level] = [6, 7].map(|position| description.leader.get(position));
        if kind != ' ' && level != ' ' {
            for coded in [6..9, 17..19] {
                record
                    .leader
                    .set(coded.start, &description.leader.as_str()[coded]);
            }
        }
        record
    }

    fn filled(&self, ours: &Record, description: Record) -> Record {
        let mut record = ours.clone();
        let (history, fields): (Vec<_>, Vec<_>) = (description.fields.into_iter())
            .filter(|field| !self.is_local(field) && !brief::is_mark(field))
            .partition(|field| is_history(field.tag));
        for field in fields {
            if is_lacking(ours, &field) {
                record.insert(field);
            }
        }
        // A source is credited for what it gave.
        if record.fields.len() > ours.fields.len() {
            for field in history {
                if !ours.fields.iter().any(|own| supersedes(&field, own)) {
                    record.insert(field);
                }
            }
        }
        record
    }
}

/// Whether it tells where one copy is, or something of that copy alone.
pub(super) fn is_of_a_copy(field: &Field) -> bool {
    field.has('5') || matches!(field.tag.number(), Some(850 | 852))
}

/// 219 is what the Sudoc wrote before 214.
fn is_own_use(tag: Tag) -> bool {
    unimarc::is_local(tag) && tag != "219"
}

/// Identifiers in other systems, agencies and cataloguers' notes, which add up from one source to the next.
fn is_history(tag: Tag) -> bool {
    matches!(tag.number(), Some(33 | 35 | 801 | 830))
}

fn supersedes(new: &Field, old: &Field) -> bool {
    let code = if new.tag == "801" { 'b' } else { 'a' };
    new.tag == old.tag
        && new.indicators.map(|it| it.notation()) == old.indicators.map(|it| it.notation())
        && new.value(code) == old.value(code)
}

/// Whether nothing in the record says what `field` says, in this way or another.
pub fn is_lacking(record: &Record, field: &Field) -> bool {
    let tag = field.tag.as_str();
    let alternatives = ALTERNATIVES.iter().find(|tags| tags.contains(&tag));
    let has_kind = alternatives.map_or(record.has(tag), |tags| {
        tags.iter().any(|tag| record.has(tag))
    });
    !has_kind && !is_named_in(record, field)
}

/// Whether `field` is a name that the record has, in whatever role.
pub fn is_named_in(record: &Record, field: &Field) -> bool {
    let words_in = |field: &Field, code| words(field.value(code).unwrap_or_default());
    // "J." may be "Jean", and "Jean" "Jean-Paul"; "Jacques" is neither.
    let is_same = |own: &Field| {
        let [ours, theirs] = [own, field].map(|name| words_in(name, 'b'));
        let mut forenames = ours.split(' ').zip(theirs.split(' '));
        words_in(own, 'a') == words_in(field, 'a')
            && forenames.all(|(one, other)| one.starts_with(other) || other.starts_with(one))
    };
    field.tag.is("7XX") && record.tagged("7XX").any(|(_, own)| is_same(own))
}

/// The day on which the record was made, and its character sets.
fn keep_own_general_data(ours: &Record, incoming: &mut [Field]) {
    if let Some(new) = incoming.iter_mut().find(|field| field.tag == "100")
        && let Some(own) = ours.value("100", 'a')
        && let Some(theirs) = new.value('a')
        && own.len() == general_data::LENGTH
        && theirs.len() == general_data::LENGTH
    {
        let dated = coded::set(theirs, 0, 8, &coded::get(own, 0, 8));
        new.set('a', coded::set(&dated, 26, 8, &coded::get(own, 26, 8)));
    }
}

/// Whether it holds words of a heading, rather than a link, a code or dates.
pub(super) fn is_worded(subfield: &Subfield) -> bool {
    subfield.code.is_ascii_alphabetic() && !matches!(subfield.code, 'f' | 'o')
}

/// The folded words of a field, without its links, codes and dates.
pub fn heading_of(field: &Field) -> String {
    let subfields = field.subfields.iter().filter(|it| is_worded(it));
    let values: Vec<_> = subfields.map(|subfield| subfield.value.as_str()).collect();
    words(&values.join(" "))
}

/// Whether they differ by no more than the day of retrieval.
fn says_the_same(one: &Record, other: &Record) -> bool {
    let is_same = |(one, other): (&Field, &Field)| {
        one == other || (matches!(one.tag.number(), Some(33 | 35)) && supersedes(one, other))
    };
    one.leader == other.leader
        && one.fields.len() == other.fields.len()
        && one.fields.iter().zip(&other.fields).all(is_same)
}
