//! Guesses who is named in a statement of responsibility, and in what role.

mod heading;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::sync::LazyLock;

use regex::Regex;

use crate::fold::words;
use crate::rda::vocabulary;
pub use heading::{Heading, is_body_word};
use heading::{is_link, is_meeting_word, is_suffix, start_of_name};

const AUTHOR: &str = "070";
const CONJUNCTIONS: [&str; 4] = ["et", "and", "&", "und"];

/// What names no one: omitted names, asides between parentheses, brackets and ellipses.
static ASIDES: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^= |\bet (al\b\.?|(\w+ )?autres?\b)|\([^()]*\)|[\[\]…]|\.\.\.")
        .expect("the pattern is fixed")
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Agent {
    pub heading: Heading,
    /// `None` when the statement gives a function that is not understood.
    pub role: Option<String>,
}

/// What stands between two commas or conjunctions: "traduit par | Claude".
struct Mention<'a> {
    announcement: Vec<&'a str>,
    name: Vec<&'a str>,
    /// A conjunction, and not a comma, parts it from the mention before.
    is_joined: bool,
}

/// The persons and bodies that a statement names. A name that cannot be made out is left out.
pub fn agents(statement: &str) -> Vec<Agent> {
    let statement = ASIDES.replace_all(statement, " ");
    let mut agents = Vec::new();
    for clause in statement.split(';') {
        // The name of a meeting has a number, a date and a place, in no fixed order.
        if clause.split_whitespace().take(3).any(is_meeting_word) {
            continue;
        }
        let mut mentions = mentions(clause);
        share_surnames(&mut mentions);
        if ends_with_function(&mentions) {
            agents.extend(with_roles_after(&mentions));
        } else {
            agents.extend(with_roles_before(&mentions));
        }
    }
    agents
}

fn mentions(clause: &str) -> Vec<Mention<'_>> {
    let mut mentions: Vec<Mention> = Vec::new();
    for part in clause.split(',') {
        let part: Vec<_> = part.split_whitespace().collect();
        if let [suffix] = part[..]
            && is_suffix(suffix)
            && let Some(last) = mentions.last_mut()
        {
            last.name.push(suffix);
            continue;
        }
        let mut rest = &part[..];
        let mut is_joined = false;
        while !rest.is_empty() {
            // In the name of a body, "et" parts nothing.
            let end = match rest.iter().position(|word| CONJUNCTIONS.contains(word)) {
                Some(end) if !rest[..end].iter().any(|word| is_body_word(word)) => end,
                _ => rest.len(),
            };
            if end > 0 {
                mentions.push(Mention {
                    is_joined,
                    ..Mention::of(&rest[..end])
                });
            }
            rest = rest.get(end + 1..).unwrap_or_default();
            is_joined = true;
        }
    }
    mentions
}

impl<'a> Mention<'a> {
    fn of(part: &[&'a str]) -> Self {
        let mut start = start_of_name(part);
        // The first word of a statement has a capital, even when it announces a role.
        if start == 0
            && let Some(length) =
                (1..=part.len().min(2)).find(|&length| opens_with_role(&part[..length].join(" ")))
        {
            start = length + start_of_name(&part[length..]);
        }
        Self {
            announcement: part[..start].to_vec(),
            name: part[start..].to_vec(),
            is_joined: false,
        }
    }

    fn role(&self) -> Option<String> {
        announced_role(&self.announcement.join(" "))
    }

    /// Whether nothing but "par", "de" or an article comes before the name.
    fn is_bare(&self) -> bool {
        self.announcement.iter().all(|word| is_link(word))
    }

    fn agent(&self, role: Option<String>) -> Option<Agent> {
        Some(Agent {
            heading: Heading::of(&self.name)?,
            role,
        })
    }
}

/// "Claude et Carmen Durand".
fn share_surnames(mentions: &mut [Mention]) {
    for index in 1..mentions.len() {
        let next = &mentions[index];
        if let [_, surname] = next.name[..]
            && next.is_joined
            && next.announcement.is_empty()
            && !next.name.iter().any(|word| is_body_word(word))
            && mentions[index - 1].name.len() == 1
        {
            mentions[index - 1].name.push(surname);
        }
    }
}

/// As on discs and films: "Stromae, chant".
fn ends_with_function(mentions: &[Mention]) -> bool {
    mentions.first().is_some_and(Mention::is_bare)
        && mentions.last().is_some_and(|last| {
            last.name.is_empty()
                && !last.is_joined
                && (last.announcement.len() == 1 || opens_with_role(&last.announcement.join(" ")))
        })
}

fn with_roles_after(mentions: &[Mention]) -> Vec<Agent> {
    let mut agents = Vec::new();
    let mut waiting = Vec::new();
    for mention in mentions {
        if mention.name.is_empty() {
            let role = mention.role();
            let named = waiting.drain(..);
            agents.extend(named.filter_map(|named: &Mention| named.agent(role.clone())));
        } else if mention.is_bare() {
            waiting.push(mention);
        }
    }
    agents
}

/// A role holds until another is announced. Of "traduit et annoté par", the first is taken.
fn with_roles_before(mentions: &[Mention]) -> Vec<Agent> {
    let mut agents = Vec::new();
    let mut role = Some(AUTHOR.to_owned());
    let mut announced = None;
    for mention in mentions {
        announced = announced.or_else(|| mention.role());
        if mention.name.is_empty() {
            continue;
        }
        if announced.is_some() {
            role = announced.take();
        } else if !mention.is_bare() {
            // "maire de Lyon", "professeur au Collège de France": words about the name before.
            let names_someone = agents.is_empty() && mention.name.len() > 1;
            if !names_someone {
                break;
            }
            role = None;
        }
        // In "trad. du Nouveau Testament", what has a capital is no name.
        let is_introduced = mention.announcement.last().is_none_or(|word| {
            (is_link(word) && !["du", "des"].contains(word)) || announced_role(word).is_some()
        });
        if is_introduced || mention.name[0].starts_with("d'") || mention.name[0].starts_with("d’")
        {
            agents.extend(mention.agent(role.clone()));
        }
    }
    agents
}

/// Where each of the words that announce a role stands in `text`.
fn announcements(text: &str) -> Vec<(usize, Reverse<usize>, &'static str)> {
    /// Each alias of a role as it is looked for, its length as it is written, and the role's code.
    static PHRASES: LazyLock<Vec<(String, usize, &str)>> = LazyLock::new(|| {
        let mut phrases = Vec::new();
        for term in &vocabulary::list("roles").terms {
            for alias in &term.aliases {
                phrases.push((
                    format!(" {} ", words(alias)),
                    alias.len(),
                    term.code.as_str(),
                ));
            }
        }
        phrases
    });
    let text = format!(" {} ", words(text));
    let mut found = Vec::new();
    for (phrase, length, code) in PHRASES.iter() {
        if let Some(position) = text.find(phrase) {
            found.push((position, Reverse(*length), *code));
        }
    }
    found
}

/// The role whose announcing words come first in `text`, the longest of them winning.
fn announced_role(text: &str) -> Option<String> {
    let (.., code) = announcements(text).into_iter().min()?;
    Some(code.to_owned())
}

fn opens_with_role(text: &str) -> bool {
    announcements(text)
        .iter()
        .any(|(position, ..)| *position == 0)
}
