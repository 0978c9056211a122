//! Area 0, content form and media type, from 181 and 182.

use super::area::Area;
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::record::{Path, Record};

struct Statement<'a> {
    /// The $6 that ties a content to its media.
    link: Option<&'a str>,
    text: String,
    source: Path,
}

pub fn content_form(record: &Record) -> Area {
    let contents = statements(record, Aspect::Content);
    let media = statements(record, Aspect::Media);
    let mut distinct: Vec<&Statement> = Vec::new();
    for statement in &media {
        if distinct.iter().all(|other| other.text != statement.text) {
            distinct.push(statement);
        }
    }
    let medium_of = |(rank, content): (usize, &Statement)| {
        let linked = media
            .iter()
            .filter(|medium| medium.link.is_some() && medium.link == content.link)
            .collect::<Vec<_>>();
        if linked.len() == 1 || (contents.len() == 1 && !linked.is_empty()) {
            linked
        } else {
            media.get(rank).or(media.last()).into_iter().collect()
        }
    };
    let mut area = Area::default();
    for medium in distinct
        .iter()
        .map(Some)
        .chain(distinct.is_empty().then_some(None))
    {
        let (mut part, mut seen) = (Area::default(), Vec::new());
        for (rank, content) in contents.iter().enumerate() {
            let belongs = contents.len() == 1
                || medium.is_none_or(|medium| {
                    medium_of((rank, content))
                        .iter()
                        .any(|other| other.text == medium.text)
                });
            if belongs && !seen.contains(&&content.text) {
                seen.push(&content.text);
                part.append(". ", Area::of(&content.text, content.source));
            }
        }
        part.append(
            " : ",
            medium
                .map(|medium| Area::of(&medium.text, medium.source))
                .unwrap_or_default(),
        );
        area.append(" + ", part);
    }
    area
}

/// From ISBD's own codes if the record has them, else from RDA's.
fn statements(record: &Record, aspect: Aspect) -> Vec<Statement<'_>> {
    let tag = aspect.tag();
    let from = |code: char| -> Vec<_> {
        let statement = |(source, value): (Path, &str)| {
            let field = &record.fields[source.field];
            let codes = match code {
                'a' => format!("{value:2.2}{}", field.value('b').unwrap_or_default()),
                _ => aspect.list().term(value.trim())?.isbd.clone()?,
            };
            let text = if aspect == Aspect::Content {
                content(&codes)?
            } else {
                medium(codes.trim())?
            };
            Some(Statement {
                link: field.value('6'),
                text,
                source,
            })
        };
        record
            .located(tag.as_str(), code)
            .filter_map(statement)
            .collect()
    };
    let (isbd, rda) = (from('a'), from('c'));
    if isbd.len() >= rda.len() { isbd } else { rda }
}

fn medium(code: &str) -> Option<String> {
    let terms = ["media-types", "media-types-uncoded"]
        .into_iter()
        .flat_map(|list| &vocabulary::list(list).terms);
    terms
        .into_iter()
        .find(|term| term.isbd.as_deref() == Some(code))
        .map(|term| term.name.french().to_owned())
}

/// `codes` are the two characters of 181 $a, then those of $b.
fn content(codes: &str) -> Option<String> {
    let codes: Vec<char> = codes.chars().collect();
    let (form, feminine, plural) = match codes.first()? {
        'a' => ("Données", true, true),
        'b' => ("Image", true, false),
        'c' => ("Mouvement", false, false),
        'd' => ("Musique", true, false),
        'e' => ("Objet", false, false),
        'f' => ("Programme", false, false),
        'g' => ("Sons", false, true),
        'h' => ("Parole énoncée", true, false),
        'i' => ("Texte", false, false),
        'm' => ("Multimédia", false, false),
        'z' => ("Autre forme de contenu", true, false),
        _ => return None,
    };
    // That speech, sounds and performed music are heard goes without saying.
    let is_heard = matches!(codes[0], 'g' | 'h') || (codes[0] == 'd' && codes.get(2) == Some(&'b'));
    let qualifier = |(position, code): (usize, &char)| {
        let forms = match (position, code) {
            (0, 'a') => ["noté", "notée"],
            (0, 'b') => ["exécuté", "exécutée"],
            (0, 'c') => ["cartographique"; 2],
            (1, 'a') => ["animé", "animée"],
            (1, 'b') => ["fixe"; 2],
            (2, '2') => ["bidimensionnel", "bidimensionnelle"],
            (2, '3') => ["tridimensionnel", "tridimensionnelle"],
            (3.., 'a') if !is_heard => ["auditif", "auditive"],
            (3.., 'b') => ["gustatif", "gustative"],
            (3.., 'c') => ["olfactif", "olfactive"],
            (3.., 'd') => ["tactile"; 2],
            (3.., 'e') => ["visuel", "visuelle"],
            _ => return None,
        };
        Some(format!(
            "{}{}",
            forms[usize::from(feminine)],
            if plural { "s" } else { "" }
        ))
    };
    let qualifiers: Vec<_> = codes
        .iter()
        .skip(2)
        .enumerate()
        .filter_map(qualifier)
        .collect();
    Some(if qualifiers.is_empty() {
        form.to_owned()
    } else {
        format!("{form} ({})", qualifiers.join(" ; "))
    })
}
