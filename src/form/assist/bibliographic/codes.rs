//! Codes that follow the description: the type of record, the original language, the country, the
//! coded data of texts and of serials, and the number in the link to a set.
//!
//! A code changes only when an edit changes what the description implies, and goes back to what it
//! was when that edit is taken back.

use crate::fold;
use crate::form::draft::{Draft, DraftField, Key, Slot};
use crate::rda::text_codes::TextCodes;
use crate::rda::{places, record_type, translation, vocabulary};
use crate::record::{Field, Indicator, Record, Tag};
use crate::unimarc::{coded, parts};

const TEXT_DATA_UNCODED: &str = "|||||||||||||";
const SERIAL_DATA_LENGTH: usize = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    RecordType,
    OriginalLanguage,
    Country,
    TextData,
    Frequency,
    PartNumber,
}

impl Code {
    /// Those that an edit of a field with this tag may change.
    pub fn following(tag: Tag) -> &'static [Self] {
        match tag.as_str() {
            "200" => &[Self::OriginalLanguage, Self::PartNumber],
            "210" | "214" | "219" => &[Self::Country],
            "215" | "320" => &[Self::TextData],
            "326" => &[Self::Frequency],
            _ => &[],
        }
    }

    fn tag(self) -> &'static str {
        match self {
            Self::RecordType => "LDR",
            Self::OriginalLanguage => "101",
            Self::Country => "102",
            Self::TextData => "105",
            Self::Frequency => "110",
            Self::PartNumber => "461",
        }
    }

    fn implied_by(self, record: &Record) -> Option<String> {
        match self {
            Self::RecordType => record_type::instead(record).map(String::from),
            Self::OriginalLanguage => translation::original_language_of(record)
                .filter(|&language| record.value("101", 'a') != Some(language))
                .map(str::to_owned),
            Self::Country => places::country_of_publication(record).map(str::to_owned),
            Self::TextData => {
                let stored = record.value("105", 'a').unwrap_or(TEXT_DATA_UNCODED);
                let is_book =
                    matches!(record.leader.get(6), 'a' | 'b') && record.leader.get(7) == 'm';
                let is_whole = stored.chars().count() == TEXT_DATA_UNCODED.len();
                let completed = TextCodes::of(record).added_to(stored);
                (is_book && is_whole && completed != stored).then_some(completed)
            }
            Self::Frequency => frequency(record).map(str::to_owned),
            Self::PartNumber => parts::number(record).map(|number| number.to_string()),
        }
    }

    /// Writes `value` in the field at `index`. `before` is what the description implied before the edits.
    fn write(self, draft: &mut Draft, index: usize, value: &str, before: Option<&str>) {
        let field = &draft.fields[index];
        // A value that the description did not give is the cataloguer's own.
        let is_ours = |code| field.value(code).is_none() || field.value(code) == before;
        let is_other_country = |slot: &Slot| slot.code == 'a' && slot.value != value;
        match self {
            Self::RecordType => {
                let leader = &mut draft.fields[index].slots[0].value;
                *leader = coded::set(leader, 6, 1, value);
            }
            Self::OriginalLanguage if is_ours('c') => {
                if field.indicators[0] != '2' {
                    draft.fields[index].indicators[0] = Indicator('1');
                }
                draft.fill(index, 'c', value);
            }
            // A subdivision of the country would no longer fit.
            Self::Country
                if field
                    .slots
                    .iter()
                    .all(|slot| !slot.is_stored() || is_other_country(slot)) =>
            {
                draft.fill(index, 'a', value);
            }
            Self::TextData => draft.fill(index, 'a', value),
            Self::Frequency => {
                let stored = field.value('a').unwrap_or_default();
                if stored.chars().count() == SERIAL_DATA_LENGTH {
                    let changed = coded::set(stored, 1, 1, value);
                    draft.fill(index, 'a', &changed);
                }
            }
            Self::PartNumber if is_ours('v') && field.value('1').is_none() => {
                let title = draft.tagged("200").find_map(|field| field.value('a'));
                match title.map(str::to_owned) {
                    _ if field.is_stored() => {}
                    Some(title) => draft.fill(index, 't', &title),
                    None => return,
                }
                draft.fill(index, 'v', value);
            }
            Self::OriginalLanguage | Self::Country | Self::PartNumber => {}
        }
    }
}

/// The code of the one frequency that is not said to have ended.
fn frequency(record: &Record) -> Option<&'static str> {
    let is_current = |field: &&Field| {
        field
            .value('b')
            .is_none_or(|dates| dates.trim_end_matches(['.', ' ']).ends_with('-'))
    };
    let notes = record.tagged("326").map(|(_, field)| field);
    let [note] = notes.filter(is_current).collect::<Vec<_>>()[..] else {
        return None;
    };
    let words = fold::words(note.value('a')?);
    let mut terms = vocabulary::list("frequencies").terms.iter();
    let term = terms.find(|term| fold::words(term.name.french()) == words)?;
    Some(&term.group)
}

/// A code's field before the edits, since the description passes through many states as it is typed.
#[derive(Clone, Debug)]
pub struct Follower {
    pub code: Code,
    /// `None` if the record had no such field.
    original: Option<DraftField>,
    implied: Option<String>,
    /// The field that was made for want of one.
    made: Option<Key>,
    /// The fields of its tag as they were left. If they differ since, the cataloguer has changed them.
    left: Vec<Field>,
}

fn fields_of(draft: &Draft, code: Code) -> Vec<Field> {
    draft.tagged(code.tag()).map(DraftField::as_field).collect()
}

impl Follower {
    pub fn new(draft: &Draft, code: Code) -> Self {
        Self {
            code,
            original: draft.tagged(code.tag()).next().cloned(),
            implied: code.implied_by(&draft.description()),
            made: None,
            left: fields_of(draft, code),
        }
    }

    pub fn is_outdated(&self, draft: &Draft) -> bool {
        self.left != fields_of(draft, self.code)
    }

    pub fn update(&mut self, draft: &mut Draft) {
        // Among several fields, there is no telling which one is meant.
        if self.left.len() > 1 {
            return;
        }
        if let Some(made) = self.made.take() {
            draft.fields.retain(|field| field.key != made);
        }
        let mut index = None;
        if let Some(original) = &self.original {
            index = draft.index_of(original.key);
            if let Some(index) = index {
                draft.fields[index] = original.clone();
            }
        }
        let implied = self.code.implied_by(&draft.description());
        if let Some(value) = implied.filter(|value| Some(value) != self.implied.as_ref()) {
            if index.is_none() && matches!(self.code, Code::Country | Code::TextData) {
                let made = draft.insert_filled(&Field::of(self.code.tag(), "##", [('a', &value)]));
                draft.show_usual_elements(made);
                self.made = Some(draft.fields[made].key);
            } else if let Some(index) = index {
                self.code
                    .write(draft, index, &value, self.implied.as_deref());
            }
        }
        self.left = fields_of(draft, self.code);
    }
}
