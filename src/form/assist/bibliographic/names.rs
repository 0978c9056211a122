//! Guesses who is named in a statement of responsibility, and in what role.

use std::cmp::Reverse;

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

/// The persons and bodies that a statement names. A role holds until another is announced.
pub fn agents(statement: &str) -> Vec<Agent> {
    let mut statement = statement
        .trim_start_matches("= ")
        .replace(['[', ']', '…'], "")
        .replace("...", "");
    // In the name of a body, "et" parts nothing.
    let opens_with_body = words(&statement)
        .split(' ')
        .take(2)
        .any(|word| BODY_WORDS.contains(&word));
    if !opens_with_body {
        for conjunction in [" et ", " and ", " & "] {
            statement = statement.replace(conjunction, ",");
        }
    }
    let mut role = AUTHOR.to_owned();
    let mut agents = Vec::new();
    for part in statement.split([',', ';']) {
        let part: Vec<_> = part.split_whitespace().collect();
        let (announcement, name) = part.split_at(start_of_name(&part));
        role = announced_role(&announcement.join(" ")).unwrap_or(role);
        let mut name = name.to_vec();
        if let Some(first) = name.first_mut() {
            *first = first.trim_start_matches("d'").trim_start_matches("d’");
        }
        let agent = if part.iter().any(|word| is_body_word(word)) {
            Agent {
                entry: name.join(" "),
                forename: String::new(),
                is_body: true,
                role: role.clone(),
            }
        } else {
            person(&name, &role)
        };
        if !agent.entry.is_empty() {
            agents.push(agent);
        }
    }
    agents
}

fn is_body_word(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && BODY_WORDS.contains(&fold(word).as_str())
}

fn is_name_word(word: &str) -> bool {
    PARTICLES.contains(&word)
        || without_elision(word)
            .unwrap_or(word)
            .starts_with(char::is_uppercase)
}

/// "Ormesson" for "d'Ormesson".
fn without_elision(word: &str) -> Option<&str> {
    word.strip_prefix("d'").or(word.strip_prefix("d’"))
}

/// How many of the words come before the name.
fn start_of_name(part: &[&str]) -> usize {
    let after_last_common_word = part
        .iter()
        .rposition(|word| !is_name_word(word))
        .map_or(0, |last| last + 1);
    let mut start = part
        .iter()
        .position(|word| is_body_word(word))
        .unwrap_or(after_last_common_word);
    // The first word of a statement has a capital, even when it announces a role.
    if start == 0 && part.len() > 1 && announced_role(part[0]).is_some() {
        start = 1;
    }
    // In "préface de Jean Roudaut", the particle announces the name.
    while part.get(start).is_some_and(|word| PARTICLES.contains(word)) {
        start += 1;
    }
    start
}

/// The name inverted. One word in capitals is taken for the acronym of a body.
fn person(name: &[&str], role: &str) -> Agent {
    let surname_start = (1..name.len())
        .find(|&index| SURNAME_PREFIXES.contains(&name[index]))
        .unwrap_or(name.len().saturating_sub(1));
    let mut forename = name[..surname_start].join(" ");
    let surname = name[surname_start..].join(" ");
    let entry = without_elision(&surname).unwrap_or(&surname);
    if entry.len() < surname.len() {
        forename = format!("{forename} {}", &surname[..surname.len() - entry.len()]);
    }
    Agent {
        is_body: forename.is_empty() && entry.len() > 2 && !entry.contains(char::is_lowercase),
        entry: entry.to_owned(),
        forename,
        role: role.to_owned(),
    }
}

/// The role whose announcing words come first in `text`, the longest of them winning.
fn announced_role(text: &str) -> Option<String> {
    let text = format!(" {} ", words(text));
    let announcements = vocabulary::list("roles")
        .terms
        .iter()
        .flat_map(|term| term.aliases.iter().map(move |alias| (words(alias), term)));
    let found = announcements.filter_map(|(alias, term)| {
        let position = text.find(&format!(" {alias} "))?;
        Some((position, Reverse(alias.len()), term.code.clone()))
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
