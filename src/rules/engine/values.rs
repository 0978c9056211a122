//! Walks the values that a rule is about, and quotes and edits them.

use crate::i18n::{Label, Language, Message, msg};
use crate::record::{Edit, Field, Path, Record};
use crate::unimarc::dictionary::Codes;
use crate::unimarc::non_filing;

/// Stands for every subfield whose code is a small letter: those that hold text rather than links.
pub const TEXT: &str = "abcdefghijklmnopqrstuvwxyz";
const QUOTED_LETTERS: usize = 80;

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub path: Path,
    pub field: &'a Field,
    pub code: char,
    pub text: &'a str,
}

impl<'a> Value<'a> {
    pub fn quoted(self) -> String {
        quote(self.text)
    }

    pub fn replaced(self, text: impl Into<String>) -> [Edit; 1] {
        [Edit::SetValue(self.path, text.into())]
    }

    /// The same text under another subfield code.
    pub fn recoded(self, code: char) -> [Edit; 1] {
        edited(self.path.field, self.field, |field| {
            field.subfields[self.path.subfield].code = code;
        })
    }

    /// The values that stand before this one in its field.
    pub fn earlier(self) -> impl DoubleEndedIterator<Item = Value<'a>> {
        (0..self.path.subfield).map(move |subfield| at(self.path.field, self.field, subfield))
    }

    pub fn later(self) -> impl Iterator<Item = Value<'a>> {
        let after = self.path.subfield + 1..self.field.subfields.len();
        after.map(move |subfield| at(self.path.field, self.field, subfield))
    }
}

fn at(index: usize, field: &Field, subfield: usize) -> Value<'_> {
    let found = &field.subfields[subfield];
    Value {
        path: Path {
            field: index,
            subfield,
        },
        field,
        code: found.code,
        text: &found.value,
    }
}

/// `path` must be that of a value of the record.
pub fn value_at(record: &Record, path: Path) -> Value<'_> {
    at(path.field, &record.fields[path.field], path.subfield)
}

pub fn values_of(index: usize, field: &Field) -> impl DoubleEndedIterator<Item = Value<'_>> {
    (0..field.subfields.len()).map(move |subfield| at(index, field, subfield))
}

pub(super) fn is_among(code: char, codes: &str) -> bool {
    if codes.len() == TEXT.len() {
        code.is_ascii_lowercase()
    } else {
        codes.bytes().any(|own| char::from(own) == code)
    }
}

/// The values whose code is among those that `codes` gives for their tag.
pub fn values(
    record: &Record,
    codes: impl Fn(u16) -> &'static str,
) -> impl Iterator<Item = Value<'_>> {
    let mut fields = record.fields.iter().enumerate();
    let mut current: Option<(usize, &Field, &str)> = None;
    let mut position = 0;
    // Written as loops: `flat_map` takes three times as long here, and most rules pass this way.
    std::iter::from_fn(move || {
        loop {
            if let Some((index, field, codes)) = current {
                while let Some(subfield) = field.subfields.get(position) {
                    position += 1;
                    if is_among(subfield.code, codes) {
                        return Some(at(index, field, position - 1));
                    }
                }
            }
            let wanted =
                |(index, field): (usize, &'_ Field)| Some((index, codes(field.tag.number()?)));
            let (index, codes) = fields
                .by_ref()
                .filter_map(wanted)
                .find(|(_, codes)| !codes.is_empty())?;
            current = Some((index, &record.fields[index], codes));
            position = 0;
        }
    })
}

/// The values of one field's subfields `codes`.
pub fn values_in<'a>(
    record: &'a Record,
    tag: u16,
    codes: &'static str,
) -> impl Iterator<Item = Value<'a>> {
    values(record, move |found| if found == tag { codes } else { "" })
}

/// The edit that puts a changed copy of `field` in its place.
pub fn edited(index: usize, field: &Field, change: impl FnOnce(&mut Field)) -> [Edit; 1] {
    let mut changed = field.clone();
    change(&mut changed);
    [Edit::ReplaceField(index, changed)]
}

/// A value as a message shows it: without its marks, and cut short when it is long.
pub fn quote(text: &str) -> String {
    let shown = non_filing::shown(text);
    match shown.char_indices().nth(QUOTED_LETTERS) {
        Some((end, _)) => format!("{}…", &shown[..end]),
        None => shown.into_owned(),
    }
}

/// The advice that closes a finding on a wrong code: the codes with their names, unless they are too many to read.
pub fn choose_among(codes: &Codes) -> Message {
    if !(1..=6).contains(&codes.len()) {
        return msg!("choose-from-list");
    }
    let listed = |language| {
        let named = codes
            .iter()
            .map(|(code, name)| format!("{code} ({})", name.in_language(language)));
        named.collect::<Vec<_>>().join(", ")
    };
    msg!(
        "choose-among",
        codes = &Label(listed(Language::French), listed(Language::English))
    )
}

/// Gives `message` its `value` and its `right`, cut so that what changes is in sight.
pub fn quote_change(message: &mut Message, value: &str, right: &str) {
    let shared = value
        .chars()
        .zip(right.chars())
        .take_while(|(one, other)| one == other)
        .count();
    let skipped = value
        .char_indices()
        .nth(shared.saturating_sub(QUOTED_LETTERS / 2))
        .map_or(0, |(at, _)| at);
    let is_long = value.chars().count().max(right.chars().count()) > QUOTED_LETTERS;
    let start = if is_long {
        value[..skipped].rfind(' ')
    } else {
        None
    };
    let excerpt = |text: &str| {
        start.map_or_else(
            || quote(text),
            |start| format!("…{}", quote(&text[start..])),
        )
    };
    message.arguments.retain(|(name, _)| *name != "value");
    message.arguments.extend([
        ("value", excerpt(value).into()),
        ("right", excerpt(right).into()),
    ]);
}

/// Whether the field has a subfield `code` with something in it.
pub fn is_filled(field: &Field, code: char) -> bool {
    field.values(code).any(|value| !value.trim().is_empty())
}

/// A parallel element without the `= ` that may open it.
pub fn without_parallel_sign(text: &str) -> &str {
    text.strip_prefix('=').map_or(text, str::trim_start)
}

/// Whether every letter is of the Latin script.
pub fn is_latin(text: &str) -> bool {
    text.chars().all(|letter| {
        matches!(letter, ..'\u{370}' | '\u{1e00}'..'\u{1f00}') || !letter.is_alphabetic()
    })
}

#[cfg(test)]
mod tests {
    use crate::i18n::Language;
    use crate::rules::testing::{assert_fires, assert_snapshot};

    #[test]
    fn a_change_at_the_end_of_a_long_value_is_quoted() {
        let names = "Étienne Durand, ".repeat(10);
        let message = assert_fires(
            "names-omitted",
            &format!("200 1# $aA$f{names}Zola... [et al.]"),
        )
        .message;
        let text = message.in_language(Language::English);
        assert!(
            text.contains("Zola... [et al.]”")
                && text.contains("Zola [et autres]”")
                && text.len() < 250,
            "{text}"
        );
        assert_snapshot();
    }
}
