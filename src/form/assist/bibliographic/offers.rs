//! Fields that a row can make: a link to its series, an access to its title or to its authors.

use super::names::{Agent, Heading, agents};
use crate::authority::{AccessPoint, transfer};
use crate::fold::words;
use crate::form::draft::cell::Cell;
use crate::form::draft::filing::with_article_marked;
use crate::form::draft::offer::{Offer, Translators};
use crate::form::draft::{Draft, DraftField, Key};
use crate::i18n::{Message, msg};
use crate::rda::vocabulary;
use crate::record::{Field, Tag};
use crate::unimarc::{links, non_filing, parts};

/// Author and composer.
const CREATORS: [&str; 2] = ["070", "230"];
const TRANSLATOR: &str = "730";

pub fn at(draft: &Draft, cell: Cell) -> Vec<Offer> {
    let Some(field) = draft.field_of(cell).filter(|field| field.group.is_some()) else {
        return Vec::new();
    };
    let Some(slot) = draft.slot_of(cell) else {
        return Vec::new();
    };
    let value = slot.value.trim_start_matches("= ").trim();
    let is_first_title = slot.element.is_some_and(|element| element.first);
    match (field.tag.as_str(), slot.code) {
        ("225", _) => series_links(draft, field),
        _ if value.is_empty() => Vec::new(),
        ("200", 'd') => {
            let language = field.language_of(slot.key);
            title_access(draft, msg!("offer-parallel-title"), "510", value, language)
        }
        ("200", 'h') => set_link(draft).into_iter().collect(),
        ("200", 'a' | 'c' | 'e' | 'i') if !is_first_title => {
            title_access(draft, msg!("offer-variant-title"), "517", value, "")
        }
        ("200" | "205" | "464", 'f' | 'g') => names_in(draft, value),
        _ => Vec::new(),
    }
}

fn names_in(draft: &Draft, statement: &str) -> Vec<Offer> {
    agents(statement)
        .iter()
        .filter(|agent| !has_access_point(draft, &agent.heading))
        .map(|agent| access_point(draft, agent))
        .collect()
}

/// Those of the title's and the edition's statements of responsibility, but not of their parallel forms.
pub fn names(draft: &Draft) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    let fields = draft
        .tagged("200")
        .take(1)
        .chain(draft.tagged("205").take(1));
    for slot in fields
        .filter(|field| field.group.is_some())
        .flat_map(|field| &field.slots)
    {
        if matches!(slot.code, 'f' | 'g') && !slot.value.starts_with("= ") {
            for offer in names_in(draft, &slot.value) {
                if offers.iter().all(|other| {
                    other.field.value('a') != offer.field.value('a')
                        || other.field.value('b') != offer.field.value('b')
                }) {
                    offers.push(offer);
                }
            }
        }
    }
    offers
}

/// The title of a numbered part is that of its set.
fn set_link(draft: &Draft) -> Option<Offer> {
    let record = draft.description();
    if record.has("461") {
        return None;
    }
    let number = parts::number(&record)?.to_string();
    Some(Offer {
        label: msg!("offer-set-link"),
        field: filled_field(
            "461",
            "#0",
            &[('t', record.value("200", 'a')?), ('v', &number)],
        ),
        replaces_blank: Tag::of("461"),
        indicator: None,
        next: 'v',
    })
}

/// A field with those of `values` that are not empty.
fn filled_field(tag: &str, indicators: &str, values: &[(char, &str)]) -> Field {
    let filled = values
        .iter()
        .copied()
        .filter(|(_, value)| !value.is_empty());
    Field::of(tag, indicators, filled)
}

/// The field with the heading and the link that the library already has for it, if it has them.
fn established(draft: &Draft, guessed: Field) -> Field {
    let written = || {
        let entry = draft
            .house
            .headings
            .established(&AccessPoint::of(&guessed)?.heading)?;
        transfer::write(&guessed, 0..1, &entry, draft.house.library.numbering())
    };
    written().unwrap_or(guessed)
}

fn series_links(draft: &Draft, series: &DraftField) -> Vec<Offer> {
    let Some(title) = series.value('a') else {
        return Vec::new();
    };
    let names_it = |link: &DraftField| {
        links::linked_title(&link.as_field())
            .is_some_and(|linked| words(linked).starts_with(&words(title)))
    };
    if draft.tagged("410").chain(draft.tagged("461")).any(names_it) {
        return Vec::new();
    }
    let copied = [('a', 't'), ('h', 'h'), ('i', 'i'), ('x', 'x'), ('v', 'v')]
        .map(|(from, to)| (to, series.value(from).unwrap_or_default()));
    vec![
        Offer {
            label: msg!("offer-series-link"),
            field: established(draft, filled_field("410", "#0", &copied)),
            replaces_blank: Tag::of("410"),
            indicator: Some('2'),
            next: 'x',
        },
        // UNIMARC 225: the first indicator speaks of 410 only.
        Offer {
            label: msg!("offer-set-link"),
            field: established(draft, filled_field("461", "#0", &copied)),
            replaces_blank: Tag::of("461"),
            indicator: Some('1'),
            next: 'v',
        },
    ]
}

/// Nothing if a 5XX has that title already. `language` is empty if the title has none of its own.
fn title_access(
    draft: &Draft,
    label: Message,
    tag: &str,
    title: &str,
    language: &str,
) -> Vec<Offer> {
    let has_it = |field: &DraftField| {
        field.tag.is("5XX")
            && field
                .value('a')
                .is_some_and(|other| words(other) == words(title))
    };
    if draft.fields.iter().any(has_it) {
        return Vec::new();
    }
    let marked = if language.is_empty() {
        with_article_marked(title, &draft.title_language())
    } else {
        with_article_marked(title, language)
    };
    vec![Offer {
        label,
        field: filled_field(tag, "1#", &[('a', &marked), ('z', language)]),
        replaces_blank: Tag::of(tag),
        indicator: None,
        next: 'a',
    }]
}

fn has_access_point(draft: &Draft, heading: &Heading) -> bool {
    let first_word = |name: &str| words(name).split(' ').next().unwrap_or_default().to_owned();
    // Claude and Carmen Durand are two, but C. Durand may be either.
    let is_initial_of = |short: &str, name: &str| {
        let short = first_word(short);
        short.chars().count() == 1 && words(name).starts_with(&short)
    };
    let names_agent = |field: &DraftField| {
        let has_entry = field
            .value('a')
            .is_some_and(|entry| words(&non_filing::shown(entry)).contains(&words(&heading.entry)));
        let has_forename = field.value('b').is_none_or(|forename| {
            first_word(forename) == first_word(&heading.forename)
                || is_initial_of(&heading.forename, forename)
                || is_initial_of(forename, &heading.forename)
        });
        has_entry && (heading.forename.is_empty() || has_forename)
    };
    draft
        .fields
        .iter()
        .any(|field| field.tag.is("7XX") && names_agent(field))
}

/// The last figure of a name's tag: 0 for the main responsibility, 1 for a shared one, 2 for a
/// secondary one. `own` is its field, if it has one already.
pub fn level(draft: &Draft, role: &str, own: Option<Key>) -> char {
    let is_main =
        |field: &DraftField| field.tag.is("7X0") && field.is_stored() && Some(field.key) != own;
    if CREATORS.contains(&role) {
        if draft.fields.iter().any(is_main) {
            '1'
        } else {
            '0'
        }
    } else if role == TRANSLATOR && draft.house.translators == Translators::AsAuthors {
        '1'
    } else {
        '2'
    }
}

fn access_point(draft: &Draft, agent: &Agent) -> Offer {
    let heading = &agent.heading;
    let role = agent.role.as_deref().unwrap_or_default();
    let level = level(draft, role, None);
    let tag = format!("{}{level}", if heading.is_body { "71" } else { "70" });
    let indicators = if heading.is_body {
        "02"
    } else if heading.forename.is_empty() {
        "#0"
    } else {
        "#1"
    };
    let values = [
        ('a', heading.entry.as_str()),
        ('b', &heading.forename),
        ('c', &heading.qualifier),
        ('4', role),
    ];
    let field = established(draft, filled_field(&tag, indicators, &values));
    let name = AccessPoint::of(&field)
        .map(|point| point.heading.text())
        .unwrap_or_default();
    let label = match vocabulary::list("roles").term(role) {
        Some(term) => msg!("offer-access-point", name = name, role = &term.name),
        None => msg!("offer-access-point-alone", name = name),
    };
    Offer {
        label,
        field,
        // A record has one main heading, be it a person's or a body's.
        replaces_blank: Tag::of(if level == '0' { "7X0" } else { &tag }),
        indicator: None,
        next: if role.is_empty() {
            '4'
        } else if heading.is_body {
            'a'
        } else {
            'f'
        },
    }
}
