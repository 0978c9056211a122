//! What a picker offers, and how typing narrows it.

use crate::fold::fold;
use crate::rda::vocabulary::{self, List};
use crate::unimarc::dictionary::{Codes, Position};

#[derive(Clone, Copy, Debug)]
pub enum Choices {
    /// An indicator's or a coded position's, where `#` is a blank.
    Codes(&'static Codes),
    List(&'static List),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What goes into the record.
    pub value: String,
    pub name: String,
    /// Shown quietly beside the name: the code, or what a phrase means.
    pub aside: String,
}

impl Choices {
    pub fn of_position(position: &'static Position) -> Option<Self> {
        let list = position
            .list
            .as_deref()
            .map(|id| Self::List(vocabulary::list(id)));
        list.or((!position.codes.is_empty()).then_some(Self::Codes(&position.codes)))
    }

    pub fn name_of(self, value: &str) -> Option<&'static str> {
        match self {
            Self::Codes(codes) => codes
                .iter()
                .find(|(code, _)| {
                    code.replace('#', " ").trim_end() == value.replace('#', " ").trim_end()
                })
                .map(|(_, name)| name.get()),
            Self::List(list) => list.term(value).map(|term| term.name.get()),
        }
    }

    /// The choices that fit what was typed, whatever its case and accents, the likeliest first.
    pub fn matching(self, typed: &str) -> Vec<Choice> {
        let typed = fold(typed.trim());
        let mut ranked = Vec::new();
        let mut offer = |choice: Choice, code: &str, aliases: &[String], common: bool| {
            let by_alias = aliases
                .iter()
                .filter_map(|alias| closeness(alias, &typed))
                .min()
                .map(|rank| rank + 4);
            let by_code = code
                .eq_ignore_ascii_case(&typed)
                .then_some(if common { 1 } else { 2 });
            let by_name = closeness(&choice.name, &typed).map(|rank| {
                if rank == 1 && !common {
                    3
                } else {
                    rank + usize::from(rank > 1) * 2
                }
            });
            ranked.extend(
                [by_name, by_code, by_alias]
                    .into_iter()
                    .flatten()
                    .min()
                    .map(|rank| ((rank, !common), choice)),
            );
        };
        match self {
            Self::Codes(codes) => {
                for (code, name) in codes {
                    offer(
                        Choice {
                            value: code.replace('#', " "),
                            name: name.get().to_owned(),
                            aside: code.clone(),
                        },
                        code,
                        &[],
                        true,
                    );
                }
            }
            Self::List(list) => {
                for term in &list.terms {
                    let (french, name) =
                        (term.name.french().to_owned(), term.name.get().to_owned());
                    let choice = match term.code.as_str() {
                        "" => Choice {
                            aside: if name == french { String::new() } else { name },
                            value: french.clone(),
                            name: french,
                        },
                        code => Choice {
                            value: code.to_owned(),
                            name,
                            aside: code.to_owned(),
                        },
                    };
                    offer(
                        choice,
                        &term.code,
                        &[
                            term.aliases.as_slice(),
                            &[term.name.0.clone(), term.name.1.clone()],
                        ]
                        .concat(),
                        term.common,
                    );
                }
            }
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, choice)| choice).collect()
    }
}

/// 0 for the same text, 1 for its start, 2 for the start of a word, 3 for anywhere. `typed` is folded.
pub fn closeness(text: &str, typed: &str) -> Option<usize> {
    let text = fold(text);
    let found = text.find(typed)?;
    let starts_a_word = text
        .match_indices(typed)
        .any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric));
    Some(match found {
        0 => usize::from(text.len() > typed.len()),
        _ if starts_a_word => 2,
        _ => 3,
    })
}
