//! Area 0, content form and media type, from 181 and 182.

use super::area::Area;
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::record::{Field, Path, Record};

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
    if distinct.is_empty() {
        return each_once(contents.iter());
    }
    let mut area = Area::default();
    for medium in distinct {
        let own = contents.iter().enumerate().filter(|&(rank, content)| {
            contents.len() == 1
                || medium_of(content, rank, &media).is_some_and(|own| own.text == medium.text)
        });
        let mut part = each_once(own.map(|(_, content)| content));
        part.append(" : ", Area::of(&medium.text, medium.source));
        area.append(" + ", part);
    }
    area
}

/// The one medium that has the content's $6; failing that, the one of the same rank, or the last.
fn medium_of<'a>(
    content: &Statement,
    rank: usize,
    media: &'a [Statement<'a>],
) -> Option<&'a Statement<'a>> {
    let mut linked = media
        .iter()
        .filter(|medium| medium.link.is_some() && medium.link == content.link);
    match (linked.next(), linked.next()) {
        (Some(only), None) => Some(only),
        _ => media.get(rank).or(media.last()),
    }
}

fn each_once<'a>(contents: impl Iterator<Item = &'a Statement<'a>>) -> Area {
    let mut area = Area::default();
    let mut seen = Vec::new();
    for content in contents {
        if !seen.contains(&&content.text) {
            seen.push(&content.text);
            area.append(". ", Area::of(&content.text, content.source));
        }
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
                'a' => format!("{value:2.2}{}", qualifiers_after(field, source.subfield)),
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
    let isbd = from('a');
    let rda = from('c');
    if isbd.len() >= rda.len() { isbd } else { rda }
}

/// Each 181 $a takes the $b that follows it. A lone one may follow its $b.
fn qualifiers_after(field: &Field, form: usize) -> &str {
    let following = field.subfields[form + 1..].iter();
    let own = following
        .take_while(|subfield| subfield.code != 'a')
        .find(|subfield| subfield.code == 'b');
    match own {
        Some(own) => &own.value,
        None if field.values('a').nth(1).is_none() => field.value('b').unwrap_or_default(),
        None => "",
    }
}

fn medium(code: &str) -> Option<String> {
    ["media-types", "media-types-uncoded"]
        .into_iter()
        .flat_map(|list| &vocabulary::list(list).terms)
        .find(|term| term.isbd.as_deref() == Some(code))
        .map(|term| term.name.french().to_owned())
}

/// The form that a term's French qualifiers take.
#[derive(Clone, Copy)]
enum Agreement {
    Masculine,
    Feminine,
    MasculinePlural,
    FemininePlural,
}

/// `codes` are the two characters of 181 $a, then those of $b.
fn content(codes: &str) -> Option<String> {
    let codes: Vec<char> = codes.chars().collect();
    let (form, agreement) = match codes.first()? {
        'a' => ("Données", Agreement::FemininePlural),
        'b' => ("Image", Agreement::Feminine),
        'c' => ("Mouvement", Agreement::Masculine),
        'd' => ("Musique", Agreement::Feminine),
        'e' => ("Objet", Agreement::Masculine),
        'f' => ("Programme", Agreement::Masculine),
        'g' => ("Sons", Agreement::MasculinePlural),
        'h' => ("Parole énoncée", Agreement::Feminine),
        'i' => ("Texte", Agreement::Masculine),
        'm' => ("Multimédia", Agreement::Masculine),
        'z' => ("Autre forme de contenu", Agreement::Feminine),
        _ => return None,
    };
    // That speech, sounds and performed music are heard goes without saying.
    let is_heard = matches!(codes[0], 'g' | 'h') || (codes[0] == 'd' && codes.get(2) == Some(&'b'));
    let qualifier = |(position, code): (usize, &char)| {
        let [masculine, feminine] = match (position, code) {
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
        Some(match agreement {
            Agreement::Masculine => masculine.to_owned(),
            Agreement::Feminine => feminine.to_owned(),
            Agreement::MasculinePlural => format!("{masculine}s"),
            Agreement::FemininePlural => format!("{feminine}s"),
        })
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
