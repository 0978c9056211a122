//! A row's description, taken from a source by its ISBN or EAN.

use super::fields;
use crate::copying::derive::Deriver;
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::number::Number;
use crate::record::{Field, Record};
use crate::remote::finder::Finder;
use crate::remote::found::Verdict;
use crate::remote::wanted::Wanted;
use crate::unimarc::non_filing;

pub struct Completer {
    pub finder: Finder,
    pub deriver: Deriver,
}

impl Completer {
    /// The source's record, with what `own` adds to it. It never chooses among several.
    pub fn completed(
        &mut self,
        own: &Record,
        number: Option<&Number>,
        progress: &Progress,
    ) -> Result<Record, Message> {
        let refusal = |cause| msg!("import-not-completed", cause = cause);
        let number = number.ok_or_else(|| refusal(msg!("import-no-isbn")))?;
        let found = self
            .finder
            .find(&Wanted::Number(number.clone()), progress, &|_| {});
        if found.verdict() != Verdict::One {
            return Err(refusal(
                found
                    .problems()
                    .next()
                    .cloned()
                    .unwrap_or_else(|| found.summary()),
            ));
        }
        let mut record = self
            .deriver
            .new_record(&found.hits[0], own.id().unwrap_or_default());
        if !has_title_of(&record, own) {
            let title = non_filing::shown(record.value("200", 'a').unwrap_or_default());
            return Err(refusal(msg!("import-other-title", title = &*title)));
        }
        add_own(&mut record, own);
        Ok(record)
    }
}

/// A slip in a list can give a row the ISBN of the next. Half of its title's long words must be the source's.
fn has_title_of(found: &Record, own: &Record) -> bool {
    let titles = found
        .fields
        .iter()
        .filter(|field| ["200", "225", "461"].contains(&field.tag.as_str()));
    let theirs: Vec<_> = titles
        .flat_map(|field| &field.subfields)
        .map(|it| words(&it.value))
        .collect();
    let theirs = theirs.join(" ");
    let ours = words(own.value("200", 'a').unwrap_or_default());
    let long: Vec<_> = ours.split(' ').filter(|word| word.len() > 3).collect();
    if long.is_empty() {
        return theirs.contains(&ours);
    }
    2 * long.iter().filter(|word| theirs.contains(*word)).count() >= long.len()
}

/// The row's notes, subjects and local fields, and the elements of the description that the source lacks.
fn add_own(record: &mut Record, own: &Record) {
    let theirs = record.clone();
    let first_words = |field: &Field| field.subfields.first().map(|it| words(&it.value));
    for field in &own.fields {
        let tag = field.tag;
        let is_new = if ["035", "3XX", "6XX", "856", "9XX"]
            .iter()
            .any(|it| tag.is(it))
        {
            let text = first_words(field);
            let mut alike = theirs.fields.iter().filter(|other| other.tag == tag);
            !alike.any(|other| {
                other
                    .subfields
                    .iter()
                    .any(|it| Some(words(&it.value)) == text)
            })
        } else if tag.is("7XX") {
            !theirs.has("7XX")
        } else if tag == "210" || tag == "214" {
            !theirs.has("210") && !theirs.has("214")
        } else {
            // The template's codes say nothing of this book.
            !tag.is("1XX") && !theirs.has(tag.as_str())
        };
        if is_new {
            record.insert(field.clone());
        }
    }
    if let Some(price) = own.value("010", 'd')
        && record.value("010", 'd').is_none()
        && let Some(isbn) = record.field_mut("010")
    {
        fields::add_subfield(isbn, 'd', price);
    }
}
