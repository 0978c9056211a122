//! Batch changes, and recipes: sequences of them, kept in RON to run again on another file.

use std::path::Path;

use serde::{Deserialize, Serialize, Serializer};

use super::query::{Query, Selector};
use super::substitution::Substitution;
use crate::formats::text;
use crate::i18n::{Message, msg};
use crate::knowledge::{self, Version1};
use crate::record::{Edit, Field, Indicator, Path as ValuePath, Record, Subfield, Tag};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    version: Version1,
    #[serde(serialize_with = "write_steps")]
    pub steps: Vec<Step>,
}

fn write_steps<S: Serializer>(steps: &[Step], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(steps.iter().map(Step::without_unread_keys))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    #[default]
    Replace,
    Add,
    Delete,
    Copy,
    Move,
}

/// One change. Each action reads the keys that it needs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step {
    pub action: Action,
    /// `214$c`, `995`, `7XX$a`. Replace takes several, parted by commas, or none for every data field.
    pub place: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub find: String,
    /// The replacement, or what is added: a subfield's value, or a field's `$a…$b…`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    /// Where Copy and Move put what they take.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub to: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub regex: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub ignore_case: bool,
    /// A search that the record, or the field itself, must fit.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub when: String,
}

enum Operation {
    Replace { places: Vec<Selector>, substitution: Substitution },
    AddField(Field),
    AddSubfield(Selector, Subfield),
    Delete(Selector),
    Copy { from: Selector, to: Selector, removes: bool },
}

/// A recipe whose places and patterns were found sound.
pub struct Program(Vec<(Operation, Query)>);

impl Recipe {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let recipe: Self = knowledge::read(path)?;
        // A Delete with a `find` would delete far more than its author meant.
        match recipe.steps.iter().position(|step| *step != step.without_unread_keys()) {
            Some(index) => Err(msg!("recipe-unread-key", file = path, number = index + 1)),
            None => Ok(recipe),
        }
    }

    pub fn compile(&self) -> Result<Program, Message> {
        let compile = |(step, number): (&Step, usize)| match step.operation() {
            Ok(operation) => Ok((operation, Query::parse(&step.when))),
            Err(cause) if self.steps.len() > 1 => Err(msg!("recipe-step", number = number, cause = cause)),
            Err(cause) => Err(cause),
        };
        self.steps.iter().zip(1..).map(compile).collect::<Result<_, _>>().map(Program)
    }
}

impl Step {
    fn without_unread_keys(&self) -> Self {
        let common =
            Self { action: self.action, place: self.place.clone(), when: self.when.clone(), ..Self::default() };
        match self.action {
            Action::Replace => Self { to: String::new(), ..self.clone() },
            Action::Add => Self { text: self.text.clone(), ..common },
            Action::Delete => common,
            Action::Copy | Action::Move => Self { to: self.to.clone(), ..common },
        }
    }

    fn operation(&self) -> Result<Operation, Message> {
        let exact = |text: &str| {
            text.parse::<Selector>().and_then(|selector| {
                selector.tag.number().map(|_| selector).ok_or(msg!("recipe-needs-tag", text = text))
            })
        };
        match self.action {
            Action::Replace => {
                let places = self
                    .place
                    .split([',', ';'])
                    .filter(|place| !place.trim().is_empty())
                    .map(str::parse)
                    .collect::<Result<_, _>>()?;
                let substitution = Substitution::new(&self.find, &self.text, self.regex, self.ignore_case)?;
                Ok(Operation::Replace { places, substitution })
            }
            Action::Add if self.text.trim().is_empty() => Err(msg!("recipe-needs-text")),
            Action::Add => match exact(&self.place)? {
                place @ Selector { code: Some(code), .. } if !place.tag.is_control() => {
                    Ok(Operation::AddSubfield(place, Subfield::new(code, &self.text)))
                }
                Selector { tag, .. } if tag.is_control() => Ok(Operation::AddField(Field::control(tag, &self.text))),
                Selector { tag, .. } => data_field(tag, self.text.trim()).map(Operation::AddField),
            },
            Action::Delete => Ok(Operation::Delete(self.place.parse()?)),
            Action::Copy | Action::Move => {
                let (from, to): (Selector, _) = (self.place.parse()?, exact(&self.to)?);
                let is_a_value = |selector: Selector| selector.code.is_some() != selector.tag.is_control();
                if is_a_value(from) != is_a_value(to) || (to.code.is_some() && to.tag.is_control()) {
                    return Err(msg!("recipe-unlike-places"));
                }
                Ok(Operation::Copy { from, to, removes: self.action == Action::Move })
            }
        }
    }
}

/// From `#1 $a…$b…`, from `$a…$b…`, or from the value of $a alone.
fn data_field(tag: Tag, text: &str) -> Result<Field, Message> {
    let line = match text.find('$') {
        None => return Ok(Field::of(tag.as_str(), "##", [('a', text)])),
        Some(0) => format!("{tag} ## {text}"),
        Some(_) => format!("{tag} {text}"),
    };
    let is_whole = |field: &Field| {
        !text.contains('\n')
            && !field.subfields.is_empty()
            && field.subfields.iter().all(|subfield| !subfield.value.is_empty())
    };
    text::read_record(&line)?.fields.pop().filter(is_whole).ok_or_else(|| msg!("recipe-field-wrong", text = text))
}

impl Program {
    /// Says whether the record changed.
    pub fn run(&self, record: &mut Record) -> bool {
        let mut before = None;
        for (operation, condition) in &self.0 {
            let edits = operation.edits(record, condition);
            if !edits.is_empty() {
                before.get_or_insert_with(|| record.clone());
                record.apply(&edits);
            }
        }
        before.is_some_and(|before| before != *record)
    }
}

impl Operation {
    fn edits(&self, record: &Record, condition: &Query) -> Vec<Edit> {
        let fields = |place: Selector| {
            record
                .fields
                .iter()
                .enumerate()
                .filter(move |(_, field)| field.tag.matches(place.tag) && condition.chooses(record, Some(field)))
        };
        let values = |place: Selector| {
            fields(place).flat_map(move |(field, found)| {
                let taken = found.subfields.iter().enumerate().filter(move |(_, subfield)| place.takes(subfield.code));
                taken.map(move |(subfield, found)| (ValuePath { field, subfield }, found.value.as_str()))
            })
        };
        match self {
            Self::Replace { places, substitution } => {
                let every_field = [Selector { tag: Tag::of("XXX"), code: None }];
                // With no place given, identifiers, coded data and links are out of reach.
                let is_text = |path: &ValuePath| {
                    record.fields[path.field].tag.number() >= Some(200)
                        && record.at(*path).is_some_and(|subfield| subfield.code.is_alphabetic())
                };
                let found =
                    if places.is_empty() { &every_field[..] } else { places }.iter().flat_map(|place| values(*place));
                let replace = |(path, value): (ValuePath, &str)| {
                    let replaced = substitution.apply(value);
                    (replaced != value).then(|| {
                        if replaced.is_empty() {
                            Edit::RemoveSubfield(path)
                        } else {
                            Edit::SetValue(path, replaced.into_owned())
                        }
                    })
                };
                found.filter(|(path, _)| !places.is_empty() || is_text(path)).filter_map(replace).collect()
            }
            // What is already there is not added again, so that a recipe can run twice.
            Self::AddField(field) => (condition.chooses(record, None) && !record.fields.contains(field))
                .then(|| Edit::InsertField(field.clone()))
                .into_iter()
                .collect(),
            Self::AddSubfield(place, subfield) if !record.has(place.tag.as_str()) => {
                let field = Field::new(place.tag, [Indicator::BLANK; 2], vec![subfield.clone()]);
                condition.chooses(record, None).then_some(Edit::InsertField(field)).into_iter().collect()
            }
            Self::AddSubfield(place, subfield) => {
                let lacking =
                    fields(*place).filter(|(_, field)| !field.subfields.contains(subfield) && field.data().is_none());
                lacking
                    .map(|(index, field)| {
                        Edit::ReplaceField(
                            index,
                            Field {
                                subfields: [&field.subfields[..], std::slice::from_ref(subfield)].concat(),
                                ..field.clone()
                            },
                        )
                    })
                    .collect()
            }
            Self::Delete(place) if place.code.is_some() => {
                values(*place).map(|(path, _)| Edit::RemoveSubfield(path)).collect()
            }
            Self::Delete(place) => fields(*place).map(|(index, _)| Edit::RemoveField(index)).collect(),
            Self::Copy { from, to, removes } if from.code.is_none() && to.code.is_none() => {
                let copy = |(index, field): (usize, &Field)| {
                    let copy = Field { tag: to.tag, ..field.clone() };
                    let removal = (*removes && field.tag != to.tag).then_some(Edit::RemoveField(index));
                    removal.into_iter().chain((!record.fields.contains(&copy)).then_some(Edit::InsertField(copy)))
                };
                // `0XX` takes in 001, which has no subfields to give a data field.
                fields(*from)
                    .filter(|(_, field)| field.tag.is_control() == to.tag.is_control())
                    .flat_map(copy)
                    .collect()
            }
            Self::Copy { from, to, removes } => copy_values(record, values(*from), *to, *removes),
        }
    }
}

/// A value goes to its own field if that has the target's tag, else to the first such field, else to a new one.
fn copy_values<'a>(
    record: &Record,
    values: impl Iterator<Item = (ValuePath, &'a str)>,
    to: Selector,
    removes: bool,
) -> Vec<Edit> {
    let mut targets = std::collections::BTreeMap::new();
    let mut removals = Vec::new();
    for (path, value) in values {
        let subfield = Subfield::new(to.code.unwrap_or(Subfield::NO_CODE), value);
        let stays = record.fields[path.field].tag == to.tag;
        let index = if stays { Some(path.field) } else { record.fields.iter().position(|field| field.tag == to.tag) };
        let field = targets.entry(index).or_insert_with(|| {
            index.map_or(Field::new(to.tag, [Indicator::BLANK; 2], Vec::new()), |index| record.fields[index].clone())
        });
        if stays && removes {
            field.subfields[path.subfield] = subfield;
            continue;
        }
        // A control field has room for one value: the source is kept rather than either being lost.
        let has_room = !(to.tag.is_control() || field.data().is_some()) || field.subfields.is_empty();
        if has_room && !field.subfields.contains(&subfield) {
            field.subfields.push(subfield.clone());
        }
        removals.extend((removes && field.subfields.contains(&subfield)).then_some(Edit::RemoveSubfield(path)));
    }
    let written = targets.into_iter().map(|(index, field)| match index {
        Some(index) => Edit::ReplaceField(index, field),
        None => Edit::InsertField(field),
    });
    written.chain(removals).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    /// Runs the steps twice, since a second run must change nothing.
    fn run(steps: &str, lines: &str) -> Record {
        let recipe: Recipe =
            knowledge::parse(&format!("(version: 1, steps: [{steps}])"), Path::new("test.ron")).unwrap();
        assert_eq!(
            knowledge::parse::<Recipe>(&knowledge::to_ron(&recipe).unwrap(), Path::new("again.ron")).unwrap(),
            recipe
        );
        let (program, mut changed) = (recipe.compile().unwrap(), record(lines));
        assert!(program.run(&mut changed));
        assert!(!program.run(&mut changed));
        changed
    }

    #[test]
    fn replace_keeps_to_its_fields_and_finds_either_form_of_an_accent() {
        let step = r#"(action: Replace, place: "214$c, 210$c", find: "Éd. du Seuil", text: "Seuil $1")"#;
        assert_eq!(
            run(step, "200 1# $aÉd. du Seuil\n214 #0 $cE{U+0301}d. du Seuil"),
            record("200 1# $aÉd. du Seuil\n214 #0 $cSeuil {dollar}1")
        );
        let step = r#"(action: Replace, find: "(\\d+) F$", text: "$1 FRF", regex: true)"#;
        assert_eq!(run(step, "010 ## $d12 F\n300 ## $a30 F"), record("010 ## $d12 F\n300 ## $a30 FRF"));
    }

    #[test]
    fn a_condition_on_the_field_itself_chooses_among_its_repeats() {
        let step = r#"(action: Delete, place: "606", when: "606$2:fmesh +995")"#;
        assert_eq!(
            run(step, "606 ## $aA$2rameau\n606 ## $aB$2fmesh\n995 ## $f1"),
            record("606 ## $aA$2rameau\n995 ## $f1")
        );
    }

    #[test]
    fn fields_and_subfields_are_added_copied_and_moved() {
        let steps = r#"(action: Add, place: "995$r", text: "LIV", when: "-995$r"), (action: Add, place: "801", text: "\u{23}3 $aFR"),
            (action: Copy, place: "001", to: "035$a"), (action: Move, place: "930$a", to: "995$k"), (action: Move, place: "423", to: "464")"#;
        let after = run(steps, "001 7\n423 ## $tT\n930 ## $aR HUG\n995 ## $f1\n995 ## $f2$rDVD");
        assert_eq!(
            after,
            record("001 7\n035 ## $a7\n464 ## $tT\n801 #3 $aFR\n995 ## $f1$rLIV$kR HUG\n995 ## $f2$rDVD")
        );
    }

    #[test]
    fn plain_text_never_parts_a_letter_from_its_accent() {
        let step = r#"(action: Replace, find: "Rene", text: "Renan")"#;
        assert_eq!(run(step, "300 ## $aRene{U+0301} et Rene"), record("300 ## $aRene{U+0301} et Renan"));
    }

    #[test]
    fn a_replacement_that_names_no_group_of_its_pattern_is_refused() {
        let is_sound = |text: &str| {
            let step = Step { find: r"(\d+) (?<unit>F)".into(), text: text.into(), regex: true, ..Step::default() };
            step.operation().is_ok()
        };
        assert_eq!(["$1FRF", "$3", "${prix}", "5 $US"].map(is_sound), [false; 4]);
        assert_eq!(["${1}FRF", "$0 $unit", "5 $$US", "5 $"].map(is_sound), [true; 4]);
    }

    #[test]
    fn a_field_is_added_with_its_text_however_short() {
        assert_eq!(run(r#"(action: Add, place: "102", text: "FR")"#, "001 7"), record("001 7\n102 ## $aFR"));
        for text in ["US$5", "$a", "$aUn\n200 1# $aDeux"] {
            let step = Step { action: Action::Add, place: "300".into(), text: text.into(), ..Step::default() };
            assert!(step.operation().is_err(), "{text}");
        }
    }

    #[test]
    fn a_control_field_is_not_moved_with_the_data_fields() {
        let step = r#"(action: Move, place: "0XX", to: "901")"#;
        assert_eq!(run(step, "001 7\n035 ## $a8"), record("001 7\n901 ## $a8"));
    }

    #[test]
    fn a_key_that_its_action_would_ignore_is_neither_read_nor_written() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, r#"(version: 1, steps: [(action: Delete, place: "606", find: "fmesh")])"#).unwrap();
        assert!(Recipe::read(file.path()).is_err());
        // The dialog keeps what was typed for another action.
        let step = Step { action: Action::Delete, place: "606".into(), find: "fmesh".into(), ..Step::default() };
        std::fs::write(&file, knowledge::to_ron(&Recipe { steps: vec![step], ..Recipe::default() }).unwrap()).unwrap();
        assert_eq!(Recipe::read(file.path()).unwrap().steps[0].find, "");
    }

    #[test]
    fn an_unsound_step_is_refused_with_its_cause() {
        let refused =
            |step: Step| Recipe { steps: vec![step], ..Recipe::default() }.compile().err().map(|cause| cause.id);
        assert_eq!(refused(Step { find: "(".into(), regex: true, ..Step::default() }), Some("recipe-pattern"));
        assert_eq!(
            refused(Step { action: Action::Delete, place: "titre".into(), ..Step::default() }),
            Some("selector-wrong")
        );
        assert_eq!(
            refused(Step { action: Action::Move, place: "930$a".into(), to: "995".into(), ..Step::default() }),
            Some("recipe-unlike-places")
        );
    }
}
