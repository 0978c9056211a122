//! The fields that a row's cells give, other than its items.

mod access_points;
mod completing;

use super::fields::{self, add_once, put};
use super::plan::Plan;
use super::remark::Remark;
use super::target::Target;
use super::values::{self, cleaned};
use crate::form::definition::library::Library;
use crate::i18n::{Message, msg};
use crate::rda::identifiers::Scheme;
use crate::record::{Field, Record, Selector, Tag};

/// One column's value for a record.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub target: Target,
    pub text: &'a str,
    pub row: usize,
    pub column: usize,
}

pub struct Describer<'a> {
    plan: &'a Plan,
    library: &'a Library,
    values: &'a [Value<'a>],
    /// Only what the table gives, until the template is laid under it.
    record: Record,
    remarks: &'a mut Vec<Remark>,
}

impl<'a> Describer<'a> {
    /// `template`, with the fields of `values` and the codes that follow from them.
    pub fn describe(
        template: Record,
        values: &'a [Value<'a>],
        plan: &'a Plan,
        library: &'a Library,
        remarks: &'a mut Vec<Remark>,
    ) -> Record {
        let mut describer = Self {
            plan,
            library,
            values,
            record: Record::new(template.leader, Vec::new()),
            remarks,
        };
        // A price or a qualifier joins its number's field, so the numbers come first.
        for &value in values {
            if let Some(scheme) = scheme_of(value.target) {
                describer.add_numbers(scheme, value);
            }
        }
        for &value in values
            .iter()
            .filter(|value| scheme_of(value.target).is_none())
        {
            if let Err(cause) = describer.add(value) {
                describer.tell(value, cause);
            }
        }
        describer.add_names();
        describer.add_online_access();
        describer.complete(template);
        describer.record
    }

    fn tell(&mut self, value: Value, cause: Message) {
        self.remarks
            .push(Remark::on_cell(value.row, value.column, cause));
    }

    fn of(&self, target: Target) -> impl Iterator<Item = Value<'a>> + use<'a> {
        self.values
            .iter()
            .copied()
            .filter(move |value| value.target == target)
    }

    fn put(&mut self, tag: &str, code: char, text: &str) {
        put(&mut self.record, Tag::of(tag), code, 0, text);
    }

    fn add(&mut self, value: Value) -> Result<(), Message> {
        let text = cleaned(value.text);
        match value.target {
            // These are written the older way, which the upgrade knows how to sort out.
            Target::Place => self.put("210", 'a', &text),
            Target::Publisher => self.put("210", 'c', &text),
            Target::Date => self.put("210", 'd', &values::publication_date(&text)?),
            Target::Extent => match values::whole_number(&text).parse::<u32>() {
                Ok(0) => {}
                Ok(pages) => self.put("215", 'a', &format!("{pages} p.")),
                Err(_) => self.put("215", 'a', &text),
            },
            Target::At(place) if place.is_whole() && place.tag != "001" => {
                return self.add_at(place, value.text);
            }
            _ => {}
        }
        Ok(())
    }

    fn add_numbers(&mut self, scheme: Scheme, value: Value) {
        for text in values::numbers_in(value.text) {
            let (field, cause) = values::number_field(scheme, &cleaned(text));
            if let Some(field) = field {
                add_once(&mut self.record, field);
            }
            if let Some(cause) = cause {
                self.tell(value, cause);
            }
        }
    }

    fn add_at(&mut self, place: Selector, cell: &str) -> Result<(), Message> {
        let tag = place.tag;
        if tag.is_control() {
            self.record.insert(Field::control(tag, cleaned(cell)));
            return Ok(());
        }
        // Each of its blanks is a position.
        if tag.is("1XX") && tag != "101" && !cell.contains(|it: char| it == '|' || it.is_control())
        {
            self.put(tag.as_str(), place.code.unwrap_or('a'), cell);
            return Ok(());
        }
        let code = place.code.unwrap_or('a');
        let parts: Vec<_> = match (tag.as_str(), code) {
            ("610" | "101", 'a') => cell.split([';', ',', '|', '/', '\n']).collect(),
            ("606" | "607" | "608", 'a') => cell.split([';', '|', '\n']).collect(),
            _ if tag == "200" || tag.is("3XX") => vec![cell],
            _ => cell.split(" | ").collect(),
        };
        for (rank, text) in parts.into_iter().map(cleaned).enumerate() {
            let text = match (tag.as_str(), code) {
                _ if text.is_empty() => continue,
                ("606" | "607" | "608", 'a') => {
                    self.add_subject(tag, &text);
                    continue;
                }
                ("101", 'a') => values::language(&text)?,
                ("200", 'h') | ("225", 'v') => values::code(&text),
                _ => text,
            };
            put(&mut self.record, tag, code, rank, &text);
        }
        Ok(())
    }

    /// What KBART says of the printed edition and of the issues online.
    fn add_online_access(&mut self) {
        let text = |target| self.of(target).next().map(|value| cleaned(value.text));
        let coverage = match (text(Target::FirstIssue), text(Target::LastIssue)) {
            (Some(first), Some(last)) => Some(format!("En ligne de {first} à {last}")),
            (Some(first), None) => Some(format!("En ligne depuis {first}")),
            (None, Some(last)) => Some(format!("En ligne jusqu’à {last}")),
            (None, None) => None,
        };
        let embargo = text(Target::Embargo).map(|embargo| format!("Embargo : {embargo}"));
        for note in [coverage, embargo].into_iter().flatten() {
            match self.record.field_mut("856") {
                Some(access) => fields::add_subfield(access, 'z', &note),
                None => self.put("300", 'a', &note),
            }
        }
        for value in self.of(Target::PrintNumber) {
            let text = values::whole_number(&cleaned(value.text));
            let (code, number) = match (Scheme::Isbn.parse(&text), Scheme::Issn.parse(&text)) {
                (Ok(isbn), _) => ('y', isbn),
                (_, Ok(issn)) => ('x', issn),
                _ => {
                    self.tell(
                        value,
                        msg!("import-no-number", value = text, scheme = "ISBN"),
                    );
                    continue;
                }
            };
            let title = self.record.value("200", 'a').unwrap_or_default().to_owned();
            self.put("452", 't', &title);
            self.put("452", code, &number.hyphenated());
        }
    }
}

fn scheme_of(target: Target) -> Option<Scheme> {
    [
        ("010", Scheme::Isbn),
        ("011", Scheme::Issn),
        ("073", Scheme::Ean),
    ]
    .into_iter()
    .find_map(|(tag, scheme)| (target == Target::at(tag, 'a')).then_some(scheme))
}
