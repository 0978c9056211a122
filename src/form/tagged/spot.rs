//! What stands at the caret of a tagged line, and what it is called.

use std::ops::Range;

use super::TaggedText;
use crate::dialect::Dialect;
use crate::dialect::dictionary::Position;
use crate::form::{Choices, definition};
use crate::formats::text::subfield_starts;
use crate::i18n::t;
use crate::rda::vocabulary;
use crate::record::{Subfield, Tag};

const TAG_AND_SPACE: usize = "200 ".len();

/// Each range is the bytes that a choice replaces.
pub(super) enum Spot {
    /// A line that has no tag yet.
    Start(Range<usize>),
    Tag(Tag),
    Indicator(Tag, usize, Range<usize>),
    /// Just after a `$`.
    Code(Tag),
    Value(Tag, char, Range<usize>),
    Position(Tag, &'static Position, Range<usize>),
}

/// From the dialect's dictionary, or else from its forms.
pub fn field_name(dialect: Dialect, tag: Tag) -> Option<&'static str> {
    let name = match dialect.schema().field(tag) {
        Some(field) => &field.name,
        None => {
            &definition::groups(dialect)
                .find(|group| group.tag == tag)?
                .name
        }
    };
    Some(name.get())
}

/// The code and the name of each subfield that may be entered.
pub(super) fn subfield_names(dialect: Dialect, tag: Tag) -> Vec<(char, &'static str)> {
    if let Some(field) = dialect.schema().field(tag) {
        let current = field.subfields.iter().filter(|subfield| !subfield.obsolete);
        return current
            .map(|subfield| (subfield.code, subfield.name.get()))
            .collect();
    }
    let groups = definition::groups(dialect).filter(|group| group.tag == tag);
    let mut names: Vec<_> = groups
        .flat_map(|group| &group.elements)
        .filter_map(|element| Some((element.code?, element.name.get())))
        .collect();
    names.sort_by_key(|(code, _)| (code.is_ascii_digit(), *code));
    names.dedup_by_key(|(code, _)| *code);
    names
}

impl Spot {
    /// The codes that may stand here, if they are listed.
    pub(super) fn choices(&self, dialect: Dialect) -> Option<Choices> {
        let schema = dialect.schema();
        match *self {
            Self::Indicator(tag, index, _) => {
                Some(Choices::Codes(&schema.field(tag)?.indicator(index)?.codes))
            }
            Self::Value(tag, code, _) => {
                let list = schema.field(tag)?.subfield(code)?.list.as_ref()?;
                Some(Choices::List(vocabulary::list(list)))
            }
            Self::Position(_, position, _) => Choices::of_position(position),
            Self::Start(_) | Self::Tag(_) | Self::Code(_) => None,
        }
    }
}

impl TaggedText {
    pub(super) fn spot(&self, caret: usize, dialect: Dialect) -> Spot {
        let range = self.line_at(caret).range.clone();
        let line = &self.text[range.clone()];
        let tag = match line
            .get(..TAG_AND_SPACE)
            .and_then(|head| head.strip_suffix(' '))
        {
            Some(head) if head == "LDR" || head.bytes().all(|byte| byte.is_ascii_digit()) => {
                Tag::of(head)
            }
            _ => return Spot::Start(range),
        };
        let Some(column) = caret.checked_sub(range.start + TAG_AND_SPACE) else {
            return Spot::Tag(tag);
        };
        if tag == Tag::LEADER || tag.is_control() {
            let value = range.start + TAG_AND_SPACE..range.end;
            return self.spot_in_value(caret, dialect, tag, Subfield::NO_CODE, value);
        }
        if self.text[..caret].ends_with('$') {
            return Spot::Code(tag);
        }
        let starts: Vec<_> = subfield_starts(line)
            .iter()
            .map(|at| range.start + at)
            .collect();
        let rank = starts.partition_point(|&start| start < caret);
        if let Some(&start) = starts[..rank].last()
            && let Some(code) = self.text[start + 1..].chars().next()
        {
            let end = starts.get(rank).copied().unwrap_or(range.end);
            let value = start + 1 + code.len_utf8()..end;
            return self.spot_in_value(caret, dialect, tag, code, value);
        }
        if column > 1 {
            return Spot::Tag(tag);
        }
        let typed = self.text[caret..range.end].chars().next();
        let width = typed
            .filter(|&letter| letter != '$')
            .map_or(0, char::len_utf8);
        Spot::Indicator(tag, column, caret..caret + width)
    }

    fn spot_in_value(
        &self,
        caret: usize,
        dialect: Dialect,
        tag: Tag,
        code: char,
        value: Range<usize>,
    ) -> Spot {
        let text = &self.text[value.clone()];
        let positions = dialect.schema().field(tag).map_or(&[][..], |field| {
            field
                .subfield(code)
                .map_or(&field.positions, |subfield| &subfield.positions)
        });
        let column = caret - value.start;
        // A sign that is spelled out would shift the positions.
        if text.is_ascii() && !text.contains(['{', ' ']) {
            for position in positions {
                let length = position.code_length();
                let mut starts = position.code_starts();
                if let Some(start) = starts.find(|&start| (start..start + length).contains(&column))
                {
                    let end = value.end.min(value.start + start + length);
                    return Spot::Position(tag, position, value.start + start..end);
                }
            }
        }
        Spot::Value(tag, code, value)
    }

    /// The name of the caret's field, then that of its indicator, subfield or position, with what its code means.
    pub fn names_at(&self, caret: usize, dialect: Dialect) -> Vec<String> {
        let spot = self.spot(caret, dialect);
        let (tag, part, range) = match &spot {
            Spot::Start(_) => return Vec::new(),
            Spot::Tag(tag) | Spot::Code(tag) => (*tag, None, None),
            Spot::Indicator(tag, index, range) => {
                let field = dialect.schema().field(*tag);
                let name = match field.and_then(|field| field.indicator(*index)) {
                    Some(indicator) => indicator.name.get().to_owned(),
                    None => t!("cell-indicator", number = index + 1),
                };
                (*tag, Some(name), Some(range))
            }
            Spot::Value(tag, code, range) => {
                let mut names = subfield_names(dialect, *tag).into_iter();
                let name = names.find(|(other, _)| other == code);
                let name = name.map(|(_, name)| format!("${code} {name}"));
                (*tag, name, Some(range))
            }
            Spot::Position(tag, position, range) => {
                let name = format!("/{} {}", position.start, position.name.get());
                (*tag, Some(name), Some(range))
            }
        };
        let meaning = range.and_then(|range| {
            spot.choices(dialect)?
                .name_of(self.text[range.clone()].trim())
        });
        let field = format!("{tag} {}", field_name(dialect, tag).unwrap_or_default());
        [Some(field), part, meaning.map(str::to_owned)]
            .into_iter()
            .flatten()
            .collect()
    }
}
