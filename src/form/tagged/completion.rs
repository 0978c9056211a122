//! What is offered at the caret of a tagged line: tags, codes, and values that the batch has.

use std::ops::Range;

use super::TaggedText;
use super::spot::{Spot, field_name, subfield_names};
use crate::dialect::Dialect;
use crate::fold::fold;
use crate::form::choices::{Closeness, closeness};
use crate::form::{Choice, Completions, Opening, definition};
use crate::formats::text;
use crate::record::{Indicator, Tag};

pub struct Completion {
    /// The bytes that a choice replaces.
    pub range: Range<usize>,
    pub options: Vec<Choice>,
    /// What is typed is no use as it stands, so Enter takes the first choice.
    pub is_awaited: bool,
}

fn choice(value: String, name: &str, aside: String) -> Choice {
    Choice {
        value,
        name: name.to_owned(),
        aside,
    }
}

/// The tags that start with `typed` or are named so, the likeliest first.
pub fn tags_matching(dialect: Dialect, typed: &str) -> Vec<(Tag, &'static str)> {
    let typed = fold(typed.trim());
    let is_number = typed.bytes().all(|byte| byte.is_ascii_digit());
    let mut found = Vec::new();
    for tag in (1..1000).map(|number| Tag::of(&format!("{number:03}"))) {
        let Some(name) = field_name(dialect, tag) else {
            continue;
        };
        let mut names = vec![name];
        let mut is_former = false;
        for group in definition::groups(dialect).filter(|group| group.tag == tag) {
            is_former |= group.legacy;
            names.push(group.name.get());
            names.extend(group.aliases.iter().map(String::as_str));
        }
        let closest = if is_number {
            tag.as_str().starts_with(&typed).then_some(Closeness::Start)
        } else {
            names
                .iter()
                .filter_map(|name| closeness(name, &typed))
                .min()
        };
        if let Some(closest) = closest {
            // Among words, 214 comes before 210; among figures, the order is theirs.
            found.push((closest, is_former && !is_number, tag, name));
        }
    }
    found.sort();
    found
        .into_iter()
        .map(|(.., tag, name)| (tag, name))
        .collect()
}

/// `700 #1 $a`: the tag, its usual indicators and its usual first code.
fn start_of_line(dialect: Dialect, tag: Tag) -> String {
    if tag.is_control() {
        return format!("{tag} ");
    }
    let group = definition::groups(dialect).find(|group| group.tag == tag);
    let [first, second] =
        Indicator::pair(group.map_or("", |group| &group.indicators)).map(Indicator::notation);
    let usual = group.and_then(|group| group.elements.iter().find(|element| element.always)?.code);
    format!("{tag} {first}{second} ${}", usual.unwrap_or('a'))
}

impl TaggedText {
    pub fn completion(
        &self,
        caret: usize,
        dialect: Dialect,
        known: &Completions,
        opening: Opening,
    ) -> Option<Completion> {
        let spot = self.spot(caret, dialect);
        let is_asked = opening == Opening::Asked;
        let listed = spot.choices(dialect);
        let mut is_awaited = is_asked;
        let (range, options): (_, Vec<_>) = match spot {
            Spot::Start(range) if is_asked || (caret == range.end && !range.is_empty()) => {
                is_awaited = true;
                let tags = tags_matching(dialect, &self.text[range.clone()]).into_iter();
                let option =
                    |(tag, name)| choice(start_of_line(dialect, tag), name, tag.to_string());
                (range, tags.map(option).collect())
            }
            Spot::Code(tag) => {
                let option =
                    |(code, name): (char, _)| choice(code.into(), name, format!("${code}"));
                let codes = subfield_names(dialect, tag).into_iter();
                (caret..caret, codes.map(option).collect())
            }
            Spot::Indicator(.., range) | Spot::Position(.., range) if is_asked => {
                let width = range.len();
                let mut options = listed?.matching("");
                for option in &mut options {
                    option.value = format!("{:width$}", option.value).replace(' ', "#");
                }
                (range, options)
            }
            Spot::Value(tag, code, range) if is_asked || caret == range.end => {
                let value = &self.text[range.clone()];
                let typed = value.trim_start();
                let options = match listed {
                    Some(list) if is_asked => list.matching(""),
                    Some(list) if typed.len() > 1 && list.name_of(typed).is_none() => {
                        list.matching(typed)
                    }
                    Some(_) => Vec::new(),
                    None => {
                        let option = |value| choice(text::escaped(value), value, String::new());
                        known
                            .of(tag, code, typed)
                            .iter()
                            .map(|value| option(value))
                            .collect()
                    }
                };
                is_awaited |= listed.is_some() && typed.len() > 3;
                (range.end - typed.len()..range.end, options)
            }
            _ => return None,
        };
        (!options.is_empty()).then_some(Completion {
            range,
            options,
            is_awaited,
        })
    }
}
