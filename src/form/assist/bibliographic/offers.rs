//! Fields that a row can make for the cataloguer: a link to its series, an access to its title or to its authors.

use super::names::{Agent, agents};
use crate::dialect::Dialect;
use crate::fold::words;
use crate::form::draft::cell::{Cell, Part};
use crate::form::draft::filing::with_article_marked;
use crate::form::draft::{Draft, DraftField};
use crate::i18n::{Message, msg};
use crate::rda::vocabulary;
use crate::record::{Field, Indicator};
use crate::unimarc::{links, non_filing};

#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub label: Message,
    field: Field,
    /// The first indicator that the row's own field then gets.
    indicator: Option<char>,
    /// The subfield to go to, which the row cannot supply.
    next: char,
}

impl Offer {
    pub fn is_link(&self) -> bool {
        self.field.tag.is("4XX")
    }

    /// The field that it makes, as a tagged line.
    pub fn line(&self) -> String {
        let values: String = self
            .field
            .subfields
            .iter()
            .map(|subfield| format!(" ${} {}", subfield.code, non_filing::shown(&subfield.value)))
            .collect();
        format!("{}{values}", self.field.tag)
    }
}

impl Draft {
    /// `translators_are_authors`: the Sudoc puts them in 701, others in 702.
    pub fn offers(&self, cell: Cell, translators_are_authors: bool) -> Vec<Offer> {
        let Some(field) = self
            .field(cell.field)
            .filter(|field| field.group.is_some() && self.dialect == Dialect::Unimarc)
        else {
            return Vec::new();
        };
        let Some(slot) = cell.slot().and_then(|key| field.slot(key)) else {
            return Vec::new();
        };
        let value = slot.value.trim_start_matches("= ").trim();
        let is_first_title = slot.element.is_some_and(|element| element.first);
        match (field.tag.as_str(), slot.code) {
            ("225", _) => self.series_offers(field),
            _ if value.is_empty() => Vec::new(),
            ("200", 'd') => self.title_offer("510", value, field.language_of(slot.key)),
            ("200", 'a' | 'c' | 'e' | 'i') if !is_first_title => self.title_offer("517", value, ""),
            ("200" | "205" | "464", 'f' | 'g') => {
                let new = agents(value)
                    .into_iter()
                    .filter(|agent| !self.has_access_point(agent));
                new.map(|agent| self.agent_offer(&agent, translators_are_authors))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn series_offers(&self, series: &DraftField) -> Vec<Offer> {
        let Some(title) = series.value('a') else {
            return Vec::new();
        };
        let names_it = |link: &DraftField| {
            links::linked_title(&link.as_field())
                .is_some_and(|linked| words(linked).starts_with(&words(title)))
        };
        if self.tagged("410").chain(self.tagged("461")).any(names_it) {
            return Vec::new();
        }
        let copied = [('a', 't'), ('h', 'h'), ('i', 'i'), ('x', 'x'), ('v', 'v')];
        let link = |tag| {
            Field::of(
                tag,
                "#0",
                copied
                    .into_iter()
                    .filter_map(|(from, to)| Some((to, series.value(from)?))),
            )
        };
        vec![
            Offer {
                label: msg!("offer-series-link"),
                field: link("410"),
                indicator: Some('2'),
                next: 'x',
            },
            // UNIMARC 225: the first indicator speaks of 410 only.
            Offer {
                label: msg!("offer-set-link"),
                field: link("461"),
                indicator: Some('1'),
                next: 'v',
            },
        ]
    }

    fn title_offer(&self, tag: &str, title: &str, language: &str) -> Vec<Offer> {
        if self.fields.iter().any(|field| {
            field.tag.is("5XX")
                && field
                    .value('a')
                    .is_some_and(|other| words(other) == words(title))
        }) {
            return Vec::new();
        }
        let marked = with_article_marked(
            title,
            &if language.is_empty() {
                self.title_language()
            } else {
                language.to_owned()
            },
        );
        let field = Field::of(
            tag,
            "1#",
            [('a', marked.as_str()), ('z', language)]
                .into_iter()
                .filter(|(_, value)| !value.is_empty()),
        );
        let label = if tag == "510" {
            msg!("offer-parallel-title")
        } else {
            msg!("offer-variant-title")
        };
        vec![Offer {
            label,
            field,
            indicator: None,
            next: 'a',
        }]
    }

    fn has_access_point(&self, agent: &Agent) -> bool {
        let initial = |name: &str| words(name).chars().next();
        self.fields
            .iter()
            .filter(|field| field.tag.is("7XX"))
            .any(|field| {
                let has_entry = field.value('a').is_some_and(|entry| {
                    words(&non_filing::shown(entry)).contains(&words(&agent.entry))
                });
                has_entry
                    && (agent.forename.is_empty()
                        || field
                            .value('b')
                            .is_none_or(|forename| initial(forename) == initial(&agent.forename)))
            })
    }

    fn agent_offer(&self, agent: &Agent, translators_are_authors: bool) -> Offer {
        let is_creator = ["070", "230"].contains(&agent.role.as_str());
        let has_main = self
            .fields
            .iter()
            .any(|field| field.tag.is("7X0") && field.is_stored());
        let level = match (is_creator, has_main) {
            (true, false) => 0,
            (true, true) => 1,
            (false, _) => 2 - u8::from(translators_are_authors && agent.role == "730"),
        };
        let indicators = if agent.is_body {
            "02"
        } else if agent.forename.is_empty() {
            "#0"
        } else {
            "#1"
        };
        let values = [
            ('a', &agent.entry),
            ('b', &agent.forename),
            ('4', &agent.role),
        ]
        .into_iter()
        .filter(|(_, value)| !value.is_empty());
        let name = [agent.entry.as_str(), &agent.forename].join(", ");
        let role = vocabulary::list("roles")
            .term(&agent.role)
            .map(|term| term.name.clone())
            .unwrap_or_default();
        Offer {
            label: msg!(
                "offer-access-point",
                name = name.trim_end_matches(", "),
                role = &role
            ),
            field: Field::of(
                &format!("7{}{level}", u8::from(agent.is_body)),
                indicators,
                values,
            ),
            indicator: None,
            next: if agent.is_body { 'a' } else { 'f' },
        }
    }

    /// Adds the offered field, and gives the cell in it that is left to fill in or to check.
    pub fn accept(&mut self, offer: &Offer, from: Cell) -> Option<Cell> {
        if let Some((index, indicator)) = self.index_of(from.field).zip(offer.indicator) {
            self.fields[index].indicators[0] = Indicator(indicator);
        }
        // The blank rows that were waiting for this field give way to it.
        let is_main = |field: &DraftField| {
            field.tag == offer.field.tag || (field.tag.is("7X0") && offer.field.tag.is("7X0"))
        };
        self.fields
            .retain(|field| field.is_stored() || !is_main(field));
        let index = self.insert_filled(&offer.field);
        let (field, element) = (
            self.fields[index].key,
            self.fields[index].group?.name(offer.next, "", &[])?,
        );
        self.show_element(index, element);
        let slot = self.fields[index]
            .slots
            .iter()
            .find(|slot| slot.code == offer.next)?;
        Some(Cell {
            field,
            part: Part::Value(slot.key),
        })
    }
}
