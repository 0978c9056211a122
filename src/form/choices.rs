//! What a picker offers, and how typing narrows it.

use std::cmp::Reverse;

use crate::dialect::dictionary::{Codes, Position};
use crate::fold::fold;
use crate::i18n::Label;
use crate::rda::vocabulary::{self, List, Term};

#[derive(Clone, Copy, Debug)]
pub enum Choices {
    /// An indicator's or a coded position's, where `#` is a blank.
    Codes(&'static Codes),
    List(&'static List),
    /// Those of a list's group: the carriers of one media type. Another is offered only if none of these fits.
    Group(&'static List, &'static str),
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
        match &position.list {
            Some(id) => Some(Self::List(vocabulary::list(id))),
            None if position.codes.is_empty() => None,
            None => Some(Self::Codes(&position.codes)),
        }
    }

    pub fn name_of(self, value: &str) -> Option<&'static str> {
        match self {
            Self::Codes(codes) => codes
                .iter()
                .find(|(code, _)| {
                    code.replace('#', " ").trim_end() == value.replace('#', " ").trim_end()
                })
                .map(|(_, name)| name.get()),
            Self::List(list) | Self::Group(list, _) => list.term(value).map(|term| term.name.get()),
        }
    }

    /// The choices that fit what was typed, whatever its case and accents, the likeliest first.
    pub fn matching(self, typed: &str) -> Vec<Choice> {
        let typed = fold(typed.trim());
        let candidates: Vec<_> = match self {
            Self::Codes(codes) => codes
                .iter()
                .map(|(code, name)| Candidate::of_code(code, name))
                .collect(),
            Self::List(list) => list.terms.iter().map(Candidate::of_term).collect(),
            Self::Group(list, group) => {
                let terms = list.terms.iter().filter(|term| term.group == group);
                let own: Vec<_> = terms.map(Candidate::of_term).collect();
                if own
                    .iter()
                    .all(|candidate| candidate.rank(&typed).is_none_or(|rank| rank > BY_A_WORD))
                {
                    return Self::List(list).matching(&typed);
                }
                own
            }
        };
        let mut ranked: Vec<_> = candidates
            .into_iter()
            .filter_map(|candidate| Some((candidate.rank(&typed)?, candidate)))
            .collect();
        ranked.sort_by_key(|(rank, candidate)| (*rank, Reverse(candidate.is_common)));
        ranked
            .into_iter()
            .map(|(_, candidate)| candidate.choice)
            .collect()
    }
}

/// The rank of a name in which a word starts with what is typed.
const BY_A_WORD: usize = 4;

/// A choice, and all that it may be found by.
struct Candidate {
    choice: Choice,
    code: &'static str,
    aliases: Vec<&'static String>,
    is_common: bool,
}

impl Candidate {
    fn of_code(code: &'static str, name: &Label) -> Self {
        Self {
            choice: Choice {
                value: code.replace('#', " "),
                name: name.get().to_owned(),
                aside: code.to_owned(),
            },
            code,
            aliases: Vec::new(),
            is_common: true,
        }
    }

    /// A term with no code goes into the record under its French name.
    fn of_term(term: &'static Term) -> Self {
        let french = term.name.french();
        let name = term.name.get();
        let choice = if term.code.is_empty() {
            let translation = if name == french { "" } else { name };
            Choice {
                value: french.to_owned(),
                name: french.to_owned(),
                aside: translation.to_owned(),
            }
        } else {
            Choice {
                value: term.code.clone(),
                name: name.to_owned(),
                aside: term.code.clone(),
            }
        };
        Self {
            choice,
            code: &term.code,
            aliases: term
                .aliases
                .iter()
                .chain([&term.name.0, &term.name.1])
                .collect(),
            is_common: term.common,
        }
    }

    /// The lower the likelier; `None` if it does not fit `typed`, which is folded.
    fn rank(&self, typed: &str) -> Option<usize> {
        let by_name = closeness(&self.choice.name, typed).map(|closeness| match closeness {
            Closeness::Same => 0,
            Closeness::Start if self.is_common => 1,
            Closeness::Start => 3,
            Closeness::StartOfWord => BY_A_WORD,
            Closeness::Inside => 5,
        });
        let by_code = self
            .code
            .eq_ignore_ascii_case(typed)
            .then_some(if self.is_common { 1 } else { 2 });
        let by_alias = self
            .aliases
            .iter()
            .filter_map(|alias| closeness(alias, typed))
            .min()
            .map(|closeness| 4 + closeness as usize);
        [by_name, by_code, by_alias].into_iter().flatten().min()
    }
}

/// Where what was typed stands in a text, the closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    Same,
    Start,
    StartOfWord,
    Inside,
}

/// `None` if `typed`, which is folded, is not in `text`.
pub fn closeness(text: &str, typed: &str) -> Option<Closeness> {
    let text = fold(text);
    text.match_indices(typed)
        .map(|(at, _)| match at {
            0 if text.len() == typed.len() => Closeness::Same,
            0 => Closeness::Start,
            _ if text[..at].ends_with(char::is_alphanumeric) => Closeness::Inside,
            _ => Closeness::StartOfWord,
        })
        .min()
}
