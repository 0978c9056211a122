//! Guesses who is named in a statement of responsibility, and in what role.

use crate::fold::{fold, words};
use crate::rda::vocabulary;

const AUTHOR: &str = "070";
/// Stay with the forename when a French name is inverted: "Régnier, Henri de".
const PARTICLES: [&str; 8] = ["de", "d'", "d’", "von", "van", "der", "den", "da"];
/// Open the surname: "La Fontaine, Jean de".
const SURNAME_PREFIXES: [&str; 9] = ["La", "Le", "Du", "Des", "Van", "De", "Di", "Del", "Ben"];
const BODY_WORDS: [&str; 22] = [
    "academie",
    "agence",
    "archives",
    "association",
    "bibliotheque",
    "centre",
    "college",
    "comite",
    "commission",
    "conseil",
    "ecole",
    "federation",
    "fondation",
    "groupe",
    "institut",
    "ministere",
    "musee",
    "museum",
    "office",
    "organisation",
    "societe",
    "universite",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Agent {
    /// A person's surname, or a body's whole name.
    pub entry: String,
    pub forename: String,
    pub is_body: bool,
    pub role: String,
}

pub fn agents(statement: &str) -> Vec<Agent> {
    let statement = statement
        .trim_start_matches("= ")
        .replace(['[', ']', '…'], "")
        .replace("...", "");
    let mut role = AUTHOR.to_owned();
    let mut agents = Vec::new();
    let is_a_body = |text: &str| {
        words(text)
            .split(' ')
            .take(2)
            .any(|word| BODY_WORDS.contains(&word))
    };
    let separated = if is_a_body(&statement) {
        statement
    } else {
        statement
            .replace(" et ", ",")
            .replace(" and ", ",")
            .replace(" & ", ",")
    };
    for part in separated.split([',', ';']) {
        let all: Vec<_> = part.split_whitespace().collect();
        let is_name_word = |word: &&&str| {
            word.starts_with(char::is_uppercase)
                || PARTICLES.iter().any(|particle| {
                    *word == particle
                        || (particle.ends_with(['\'', '’'])
                            && word.starts_with(particle)
                            && word[particle.len()..].starts_with(char::is_uppercase))
                })
        };
        let body = all.iter().position(|word| {
            word.starts_with(char::is_uppercase) && BODY_WORDS.contains(&fold(word).as_str())
        });
        let mut start =
            body.unwrap_or(all.len() - all.iter().rev().take_while(is_name_word).count());
        // In "préface de Jean Roudaut", the particle announces the name; so does a capital that opens the statement.
        while start < all.len()
            && (PARTICLES.contains(&all[start])
                || (start == 0 && all.len() > 1 && announced_role(all[0]).is_some()))
        {
            start += 1;
        }
        role = announced_role(&all[..start].join(" ")).unwrap_or(role);
        let mut name: Vec<_> = all[start..].to_vec();
        if let Some(first) = name.first_mut() {
            *first = first.trim_start_matches("d'").trim_start_matches("d’");
        }
        let surname = (1..name.len())
            .find(|&index| SURNAME_PREFIXES.contains(&name[index]))
            .unwrap_or(name.len().saturating_sub(1));
        let (mut forename, mut entry) = if body.is_some() {
            (String::new(), name.join(" "))
        } else {
            (name[..surname].join(" "), name[surname..].join(" "))
        };
        if let Some(elided) = ["d'", "d’"]
            .into_iter()
            .find(|elided| entry.starts_with(elided))
        {
            (forename, entry) = (
                format!("{forename} {elided}"),
                entry[elided.len()..].to_owned(),
            );
        }
        let is_acronym =
            forename.is_empty() && entry.len() > 2 && !entry.contains(char::is_lowercase);
        if !entry.is_empty() {
            agents.push(Agent {
                entry,
                forename,
                is_body: body.is_some() || is_acronym,
                role: role.clone(),
            });
        }
    }
    agents
}

/// The role whose announcing words come first in `text`, the longest of them winning.
fn announced_role(text: &str) -> Option<String> {
    let text = format!(" {} ", words(text));
    let announcements = vocabulary::list("roles")
        .terms
        .iter()
        .flat_map(|term| term.aliases.iter().map(move |alias| (words(alias), term)));
    let found = announcements.filter_map(|(alias, term)| {
        Some((
            text.find(&format!(" {alias} "))?,
            usize::MAX - alias.len(),
            term.code.clone(),
        ))
    });
    found.min().map(|(.., code)| code)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_inverted_and_roles_guessed() {
        for (statement, expected) in [
            ("Victor Hugo", "Hugo|Victor|070"),
            (
                "traduit de l'anglais par Henri Fluchère",
                "Fluchère|Henri|730",
            ),
            ("préface de Henri de Régnier", "Régnier|Henri de|080"),
            ("Illustrations d'Albert Uderzo", "Uderzo|Albert|440"),
            (
                "[par] Jean de La Fontaine et Jean d'Ormesson",
                "La Fontaine|Jean de|070 Ormesson|Jean d'|070",
            ),
            (
                "Centre national de la recherche scientifique",
                "Centre national de la recherche scientifique||070",
            ),
            ("et 3 autres", ""),
        ] {
            let found: Vec<_> = agents(statement)
                .iter()
                .map(|agent| format!("{}|{}|{}", agent.entry, agent.forename, agent.role))
                .collect();
            assert_eq!(found.join(" "), expected);
        }
    }
}
