//! What makes a whole record of a row's fields: the template, RDA-FR's wording, and the codes that follow.

use super::Describer;
use crate::form::with_article_marked;
use crate::import::fields;
use crate::import::target::Target;
use crate::rda::{dates, places, translation};
use crate::recipe::cells::{Column, Row};
use crate::record::{Field, Indicator, Record};
use crate::rules::{self, Profile};
use crate::unimarc::{coded, general_data};

impl Describer<'_> {
    pub(super) fn complete(&mut self, template: Record) {
        self.lay_over(template);
        self.bring_to_rda();
        self.derive_codes();
        self.set_portions();
    }

    /// The template gives the fields that the table does not, and the missing parts of those that it does.
    fn lay_over(&mut self, template: Record) {
        let given: Vec<_> = self.record.fields.iter().map(|field| field.tag).collect();
        for field in template.fields {
            if !given.contains(&field.tag) {
                self.record.insert(field);
            } else if field.tag.is("2XX")
                && let Some(own) = self.record.field_mut(field.tag.as_str())
            {
                let lacking = field.subfields.iter().filter(|it| !own.has(it.code));
                for subfield in lacking.cloned().collect::<Vec<_>>() {
                    fields::add_subfield(own, subfield.code, &subfield.value);
                }
            }
        }
    }

    /// `impr. 2013` becomes a statement of manufacture, and `320 p.` one volume. A column that names a place stays as it is.
    fn bring_to_rda(&mut self) {
        let upgraded = rules::upgrade(&self.record, &Profile::default()).record;
        for (targets, tags) in [
            (
                &[Target::Place, Target::Publisher, Target::Date][..],
                &["210", "214"][..],
            ),
            (&[Target::Extent], &["215"]),
        ] {
            if targets.iter().any(|&target| self.plan.has(target)) {
                let is_concerned = |field: &Field| tags.contains(&field.tag.as_str());
                self.record.fields.retain(|field| !is_concerned(field));
                for field in upgraded.fields.iter().filter(|field| is_concerned(field)) {
                    self.record.insert(field.clone());
                }
            }
        }
    }

    fn derive_codes(&mut self) {
        let record = &mut self.record;
        if !self.plan.has(Target::at("100", 'a'))
            && let Some(dates) = dates::coded_dates(record)
            && let Some(field) = record.field_mut("100")
            && let Some(data) = field
                .value('a')
                .filter(|it| it.len() == general_data::LENGTH)
        {
            field.set('a', coded::set(data, 8, 9, &dates));
        }
        if !self.plan.has(Target::at("102", 'a'))
            && let Some(country) = places::country_of_publication(record)
            && let Some(field) = record.field_mut("102")
        {
            field.set('a', country);
        }
        let original = translation::original_language_of(record);
        let is_translated = translation::statements(record).any(translation::says_translated);
        if is_translated && let Some(field) = record.field_mut("101") {
            field.indicators[0] = Indicator('1');
            if let Some(original) = original
                && !field.has('c')
            {
                field.set('c', original);
            }
        }
        let language = record.value("101", 'a').unwrap_or("fre").to_owned();
        if let Some(field) = record.field_mut("200")
            && let Some(title) = field.value('a')
        {
            field.set('a', with_article_marked(title, &language));
        }
    }

    /// Indicators and positions, once their fields are there.
    fn set_portions(&mut self) {
        for &value in self.values {
            if let Target::At(place) = value.target
                && !place.is_whole()
                && let Err(cause) =
                    Column::from(place).write(&mut self.record, Row::default(), value.text)
            {
                self.tell(value, cause);
            }
        }
    }
}
