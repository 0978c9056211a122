//! What follows from the text of a name or a subject: its indicators, its tag, the kinds of its
//! subdivisions and its system.

use super::offers::level;
use crate::authority::is_period;
use crate::fold::words;
use crate::form::definition;
use crate::form::draft::{Draft, DraftField, Key};
use crate::form::heading::Syntax;
use crate::rda::vocabulary;
use crate::record::{Indicator, Tag};

/// What a name's subfields say of an indicator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ImpliedIndicator {
    index: usize,
    code: char,
}

fn implied_indicator(field: &DraftField) -> Option<ImpliedIndicator> {
    field.value('a')?;
    let has = |code| field.value(code).is_some();
    let (index, is_set) = match field.group?.line? {
        // Entered under a surname.
        Syntax::Person => (1, has('b')),
        // A meeting.
        Syntax::Body => (0, has('d') || has('e') || has('f')),
        Syntax::Term => return None,
    };
    Some(ImpliedIndicator {
        index,
        code: if is_set { '1' } else { '0' },
    })
}

/// A name before the cataloguer's edits, since its text passes through many states as it is typed.
#[derive(Clone, Debug)]
pub struct Original {
    pub field: Key,
    implied: Option<ImpliedIndicator>,
    indicators: [Indicator; 2],
}

impl Original {
    pub fn of(field: &DraftField) -> Self {
        Self {
            field: field.key,
            implied: implied_indicator(field),
            indicators: field.indicators,
        }
    }
}

/// The indicators stay as the record or the cataloguer set them while the name is of the same kind.
pub fn update(draft: &mut Draft, index: usize, original: &Original) {
    let field = &mut draft.fields[index];
    field.indicators = original.indicators;
    if let Some(implied) = implied_indicator(field)
        && Some(implied) != original.implied
    {
        field.indicators[implied.index] = Indicator(implied.code);
    }
    if draft.fields[index].tag.is("6XX") {
        guess_kinds(draft, index);
        supply_system(draft, index);
    }
}

fn guess_kinds(draft: &mut Draft, index: usize) {
    let kinds: Vec<_> = draft.fields[index]
        .slots
        .iter()
        .map(|slot| {
            if slot.guessed_kind {
                kind_of(draft, &slot.value)
            } else {
                slot.code
            }
        })
        .collect();
    let field = &mut draft.fields[index];
    for (slot, kind) in field.slots.iter_mut().zip(kinds) {
        slot.code = kind;
    }
    field.name_slots();
}

/// A period or a country; else a topic.
pub fn usual_kind(subdivision: &str) -> char {
    let folded = words(subdivision);
    let is_country = || {
        let countries = &vocabulary::list("countries").terms;
        countries
            .iter()
            .any(|country| words(country.name.french()) == folded)
    };
    if is_period(subdivision) {
        'z'
    } else if is_country() {
        'y'
    } else {
        'x'
    }
}

/// The usual kind, unless the record names it already as a place.
fn kind_of(draft: &Draft, subdivision: &str) -> char {
    let is_known_place = || {
        draft
            .fields
            .iter()
            .filter(|field| field.tag.is("6XX"))
            .any(|field| {
                field.slots.iter().any(|slot| {
                    let is_place = slot.code == 'y' || (slot.code == 'a' && field.tag == "607");
                    is_place && !slot.guessed_kind && slot.value == subdivision
                })
            })
    };
    match usual_kind(subdivision) {
        'x' if is_known_place() => 'y',
        kind => kind,
    }
}

/// A new subject gets the library's system with its first letter, and loses it with its last.
fn supply_system(draft: &mut Draft, index: usize) {
    let usual = draft.house.library.subject_system.trim().to_owned();
    let field = &mut draft.fields[index];
    let has_text = field.line_slots().any(|slot| slot.is_stored());
    let awaits_system = field.awaits_system;
    let is_new = field.is_new;
    let Some(system) = field.slots.iter_mut().find(|slot| slot.code == '2') else {
        return;
    };
    if has_text && awaits_system && system.value.is_empty() {
        system.value = usual;
    } else if !has_text && is_new && system.value == usual {
        system.value.clear();
    }
    field.awaits_system = is_new && !has_text;
}

/// Gives a new name the tag that its first role calls for: 700, 701 or 702.
pub fn follow_role(draft: &mut Draft, index: usize) {
    let field = &draft.fields[index];
    let Some(role) = field.value('4') else { return };
    if !field.follows_role || vocabulary::list("roles").term(role).is_none() {
        return;
    }
    let level = level(draft, role, Some(field.key));
    let tag = Tag::of(&format!("{}{level}", &field.tag.as_str()[..2]));
    if tag != field.tag
        && let Some(group) = definition::groups(draft.dialect).find(|group| group.tag == tag)
    {
        // The blank row of the main name gives way to the one that takes its place.
        let key = field.key;
        draft
            .fields
            .retain(|other| other.is_stored() || level != '0' || !other.tag.is("7X0"));
        if let Some(index) = draft.index_of(key) {
            draft.regroup(index, group);
        }
    }
}
