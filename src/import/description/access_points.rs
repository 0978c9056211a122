//! A row's names and subjects.

use super::{Describer, Value};
use crate::form::assist::bibliographic::usual_kind;
use crate::form::heading::{SUBDIVISION, Syntax};
use crate::i18n::msg;
use crate::import::fields::{self, add_once};
use crate::import::names::{Name, names_in, names_in_two};
use crate::import::target::Target;
use crate::import::values::cleaned;
use crate::record::{Field, Subfield, Tag};

const AUTHOR: &str = "070";
/// The columns of each role, its code, and the words that announce it in a statement of responsibility.
const ROLES: [(&[Target], &str, &str); 4] = [
    (
        &[
            Target::Author,
            Target::Surname,
            Target::Forename,
            Target::Body,
        ],
        AUTHOR,
        "",
    ),
    (&[Target::Editor], "340", "édité par "),
    (&[Target::Illustrator], "440", "illustré par "),
    (&[Target::Translator], "730", "traduit par "),
];

impl Describer<'_> {
    pub(super) fn add_subject(&mut self, tag: Tag, line: &str) {
        let mut field = fields::blank(tag);
        for piece in Syntax::Term.read(tag, line) {
            let code = match piece.code {
                SUBDIVISION => usual_kind(&piece.text),
                code => code,
            };
            if !piece.text.is_empty() {
                field.subfields.push(Subfield::new(code, piece.text));
            }
        }
        if field.subfields.is_empty() {
            return;
        }
        let system = self.library.subject_system.trim();
        if !system.is_empty() && !self.plan.has(Target::at(tag.as_str(), '2')) {
            field.set('2', system);
        }
        add_once(&mut self.record, field);
    }

    /// The access points and, unless the table has one, a statement of responsibility.
    pub(super) fn add_names(&mut self) {
        let has_statement = self.record.value("200", 'f').is_some();
        for (targets, role, announcement) in ROLES {
            let mut direct = Vec::new();
            for &value in self.values.iter().filter(|it| targets.contains(&it.target)) {
                for name in self.names_in(value) {
                    match name.heading {
                        Some(heading) => self.add_access_point(heading, role),
                        None => self.tell(value, msg!("import-name-unsplit", value = &name.direct)),
                    }
                    if !direct.contains(&name.direct) {
                        direct.push(name.direct);
                    }
                }
            }
            if !has_statement && !direct.is_empty() {
                let code = if self.record.value("200", 'f').is_some() {
                    'g'
                } else {
                    'f'
                };
                self.put("200", code, &format!("{announcement}{}", direct.join(", ")));
            }
        }
    }

    fn names_in(&self, value: Value) -> Vec<Name> {
        match (value.target, self.other_half(value)) {
            (Target::Body, _) => vec![Name::of_body(&cleaned(value.text))],
            (Target::Forename, Some(_)) => Vec::new(),
            (Target::Forename, None) => vec![Name::unsplit(&cleaned(value.text))],
            (_, Some(forenames)) => names_in_two(value.text, forenames.text, self.plan.name_order),
            (_, None) => names_in(value.text, self.plan.name_order),
        }
    }

    /// The forename of a surname, or the reverse. The second column of one goes with the second of the other.
    fn other_half(&self, value: Value) -> Option<Value<'_>> {
        // Lists often head their surnames "Auteur".
        let surnames = if self.plan.has(Target::Surname) {
            Target::Surname
        } else {
            Target::Author
        };
        let column = self
            .plan
            .columns_of(surnames)
            .zip(self.plan.columns_of(Target::Forename))
            .flat_map(|(surname, forename)| [(surname, forename), (forename, surname)])
            .find_map(|(one, other)| (one == value.column).then_some(other))?;
        self.values.iter().copied().find(|it| it.column == column)
    }

    fn add_access_point(&mut self, mut heading: Field, role: &str) {
        heading.set('4', role);
        if self
            .record
            .tagged("7XX")
            .any(|(_, other)| other.subfields == heading.subfields)
        {
            return;
        }
        let level = match role {
            AUTHOR if self.record.has("7X0") => '1',
            AUTHOR => '0',
            _ => '2',
        };
        heading.tag = Tag::of(&format!("{}{level}", &heading.tag.as_str()[..2]));
        self.record.insert(heading);
    }
}
