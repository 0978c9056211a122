//! Batch changes, and recipes: sequences of them, kept in RON to run again on another file.

mod marks;
pub mod query;
mod steps;
mod substitution;
pub mod totals;
mod warning;

use std::path::Path;

use serde::{Deserialize, Serialize, Serializer};

use crate::data::{self, Version1};
use crate::formats::text;
use crate::i18n::{Message, msg};
use crate::record::{Field, Record, Selector, Subfield, Tag};
use query::Query;
use steps::Operation;
use substitution::Substitution;
use totals::{Stage, Totals};
use warning::Warning;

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

struct CompiledStep {
    operation: Operation,
    condition: Query,
    description: Message,
}

/// A recipe whose places and patterns were found sound.
pub struct Program(Vec<CompiledStep>);

impl Recipe {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let recipe: Self = data::read(path)?;
        // A Delete with a `find` would delete far more than its author meant.
        match recipe
            .steps
            .iter()
            .position(|step| *step != step.without_unread_keys())
        {
            Some(index) => Err(msg!("recipe-unread-key", file = path, number = index + 1)),
            None => Ok(recipe),
        }
    }

    pub fn compile(&self) -> Result<Program, Message> {
        let compile = |(step, number): (&Step, usize)| match step.compile() {
            Ok(compiled) => Ok(compiled),
            Err(cause) if self.steps.len() > 1 => {
                Err(msg!("recipe-step", number = number, cause = cause))
            }
            Err(cause) => Err(cause),
        };
        self.steps
            .iter()
            .zip(1..)
            .map(compile)
            .collect::<Result<_, _>>()
            .map(Program)
    }
}

impl Step {
    fn without_unread_keys(&self) -> Self {
        let common = Self {
            action: self.action,
            place: self.place.clone(),
            when: self.when.clone(),
            ..Self::default()
        };
        match self.action {
            Action::Replace => Self {
                to: String::new(),
                ..self.clone()
            },
            Action::Add => Self {
                text: self.text.clone(),
                ..common
            },
            Action::Delete => common,
            Action::Copy | Action::Move => Self {
                to: self.to.clone(),
                ..common
            },
        }
    }

    fn compile(&self) -> Result<CompiledStep, Message> {
        Ok(CompiledStep {
            operation: self.operation()?,
            condition: Query::parse_condition(&self.when)?,
            description: self.description(),
        })
    }

    fn description(&self) -> Message {
        let Self {
            place,
            find,
            text,
            to,
            when,
            ..
        } = self;
        let action = match self.action {
            Action::Replace if place.trim().is_empty() => {
                msg!("does-replace", find = find, text = text)
            }
            Action::Replace => msg!("does-replace-in", find = find, text = text, place = place),
            Action::Add => msg!("does-add", text = text, place = place),
            Action::Delete => msg!("does-delete", place = place),
            Action::Copy => msg!("does-copy", place = place, to = to),
            Action::Move => msg!("does-move", place = place, to = to),
        };
        if when.trim().is_empty() {
            action
        } else {
            msg!("does-when", action = action, when = when)
        }
    }

    fn operation(&self) -> Result<Operation, Message> {
        match self.action {
            Action::Replace => {
                let places = Selector::parse_list(&self.place)?;
                for place in &places {
                    refuse_part(*place)?;
                }
                let substitution =
                    Substitution::new(&self.find, &self.text, self.regex, self.ignore_case)?;
                Ok(Operation::Replace {
                    places,
                    substitution,
                })
            }
            Action::Add if self.text.trim().is_empty() => Err(msg!("recipe-needs-text")),
            Action::Add => match exact_place(&self.place)? {
                place @ Selector {
                    code: Some(code), ..
                } if !place.tag.is_control() => Ok(Operation::AddSubfield(
                    place,
                    Subfield::new(code, &self.text),
                )),
                Selector { tag, .. } if tag.is_control() => {
                    Ok(Operation::AddField(Field::control(tag, &self.text)))
                }
                Selector { tag, .. } => data_field(tag, self.text.trim()).map(Operation::AddField),
            },
            Action::Delete => Ok(Operation::Delete(whole_place(&self.place)?)),
            Action::Copy | Action::Move => {
                let from = whole_place(&self.place)?;
                let to = exact_place(&self.to)?;
                let is_a_value =
                    |selector: Selector| selector.code.is_some() != selector.tag.is_control();
                if is_a_value(from) != is_a_value(to) || (to.code.is_some() && to.tag.is_control())
                {
                    return Err(msg!("recipe-unlike-places"));
                }
                Ok(Operation::Copy {
                    from,
                    to,
                    removes: self.action == Action::Move,
                })
            }
        }
    }
}

/// No action changes the leader, an indicator or positions.
fn refuse_part(place: Selector) -> Result<(), Message> {
    if place.is_whole() {
        Ok(())
    } else {
        Err(msg!("recipe-needs-whole", text = place.to_string()))
    }
}

fn whole_place(text: &str) -> Result<Selector, Message> {
    let place = text.parse()?;
    refuse_part(place)?;
    Ok(place)
}

/// A place to write in, which has no `X` in its tag.
fn exact_place(text: &str) -> Result<Selector, Message> {
    let place = whole_place(text)?;
    match place.tag.number() {
        Some(_) => Ok(place),
        None => Err(msg!("recipe-needs-tag", text = text)),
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
            && field
                .subfields
                .iter()
                .all(|subfield| !subfield.value.is_empty())
    };
    text::read_record(&line)?
        .fields
        .pop()
        .filter(is_whole)
        .ok_or_else(|| msg!("recipe-field-wrong", text = text))
}

impl Program {
    /// With every step listed, and nothing counted yet.
    pub fn blank_totals(&self) -> Totals {
        let mut totals = Totals::default();
        for (step, number) in self.0.iter().zip(1..) {
            totals.announce(Stage::Step(number), Some(step.description.clone()));
        }
        totals
    }

    /// Counts what each step does in `totals`, and gives the warnings.
    pub fn run(&self, record: &mut Record, totals: &mut Totals) -> Vec<Message> {
        let mut told = Vec::new();
        let mut original = None;
        for (step, number) in self.0.iter().zip(1..) {
            let edits = step.operation.edits(record, &step.condition);
            if edits.is_empty() {
                continue;
            }
            let before = record.clone();
            record.apply(&edits);
            totals.count(Stage::Step(number), &before, record);
            let mut warnings = Warning::between(&before, record);
            warnings.extend(step.operation.unmatched(&edits, &before, &step.condition));
            for warning in warnings {
                totals.warn(Stage::Step(number), warning);
                told.push(msg!(
                    "warning-of-step",
                    number = number,
                    cause = warning.message()
                ));
            }
            original.get_or_insert(before);
        }
        // A later step may have undone an earlier one.
        if original.is_some_and(|original| original == *record) {
            Vec::new()
        } else {
            told
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    /// Runs the steps twice, since a second run must change nothing.
    fn run(steps: &str, lines: &str) -> Record {
        let recipe: Recipe = data::parse(
            &format!("(version: 1, steps: [{steps}])"),
            Path::new("test.ron"),
        )
        .unwrap();
        assert_eq!(
            data::parse::<Recipe>(&data::to_ron(&recipe).unwrap(), Path::new("again.ron")).unwrap(),
            recipe
        );
        let (program, mut changed) = (recipe.compile().unwrap(), record(lines));
        program.run(&mut changed, &mut Totals::default());
        let once = changed.clone();
        assert_eq!(program.run(&mut changed, &mut Totals::default()), []);
        assert_eq!(changed, once);
        changed
    }

    fn warnings(step: &str, lines: &str) -> Vec<String> {
        let recipe: Recipe = data::parse(
            &format!("(version: 1, steps: [{step}])"),
            Path::new("r.ron"),
        )
        .unwrap();
        let told = recipe
            .compile()
            .unwrap()
            .run(&mut record(lines), &mut Totals::default());
        told.iter()
            .map(|warning| warning.in_language(crate::i18n::Language::English))
            .collect()
    }

    #[test]
    fn a_term_on_one_tag_of_a_range_leaves_the_other_tags() {
        let subjects = "001 1\n606 ## $aA$2rameau\n606 ## $aB$2fmesh\n675 ## $a61\n686 ## $aW";
        for (when, left) in [
            (
                "606$2:fmesh",
                "001 1\n606 ## $aA$2rameau\n675 ## $a61\n686 ## $aW",
            ),
            (
                "606$2:fmesh +675",
                "001 1\n606 ## $aA$2rameau\n675 ## $a61\n686 ## $aW",
            ),
            ("-606$2:lcsh", "001 1\n675 ## $a61\n686 ## $aW"),
            (
                "+686",
                "001 1\n606 ## $aA$2rameau\n606 ## $aB$2fmesh\n675 ## $a61",
            ),
            ("-607", "001 1"),
        ] {
            let step = format!(r#"(action: Delete, place: "6XX", when: "{when}")"#);
            assert_eq!(run(&step, subjects), record(left), "{when}");
        }
        let step = r#"(action: Replace, find: "W", text: "X", when: "606$2:fmesh")"#;
        assert_eq!(run(step, subjects).value("686", 'a'), Some("X"));
    }

    #[test]
    fn a_step_warns_of_what_its_author_may_not_have_meant() {
        let lines = "200 1# $aT\n606 ## $aA$xHistoire$xSources\n930 ## $aR\n930 ## $aS\n995 ## $bBUS\n995 ## $bMED";
        for (step, expected) in [
            (
                r#"(action: Add, place: "995", text: "$bX")"#,
                "creates an item",
            ),
            (
                r#"(action: Move, place: "930", to: "995")"#,
                "creates an item",
            ),
            (
                r#"(action: Move, place: "930$a", to: "995$k")"#,
                "repeats 995 $k",
            ),
            (r#"(action: Add, place: "200", text: "U")"#, "repeats 200,"),
            (
                r#"(action: Delete, place: "995", when: "BUS")"#,
                "removes a 995 that",
            ),
            (
                r#"(action: Delete, place: "995", when: "930$a:R")"#,
                "removes a 995 that",
            ),
            (
                r#"(action: Delete, place: "606$x", when: "606$x:histoire")"#,
                "removes a 606 $x that",
            ),
        ] {
            let told = warnings(step, lines);
            assert!(
                told.len() == 1 && told[0].contains(expected),
                "{step}: {told:?}"
            );
        }
        for step in [
            r#"(action: Add, place: "995$r", text: "LIV")"#,
            r#"(action: Add, place: "606$x", text: "Atlas")"#,
            r#"(action: Delete, place: "930")"#,
            r#"(action: Delete, place: "995", when: "995$b : BUS")"#,
            r#"(action: Delete, place: "606$x", when: "606$a:A")"#,
        ] {
            assert_eq!(warnings(step, lines), [""; 0], "{step}");
        }
    }

    #[test]
    fn the_example_of_the_manual_runs_without_a_warning() {
        let example = include_str!("../../docs/manual/recipes.md")
            .split("```")
            .nth(1)
            .unwrap()
            .trim_start_matches("ron");
        let program = data::parse::<Recipe>(example, Path::new("recipes.md"))
            .unwrap()
            .compile()
            .unwrap();
        for items in [
            "",
            "930 ## $aA\n930 ## $aB\n995 ## $f1$bBUS\n995 ## $f2$rDVD",
        ] {
            let mut book = record(&format!("{}{items}", crate::testing::BOOK));
            assert_eq!(program.run(&mut book, &mut Totals::default()), []);
            assert_eq!(book.tagged("995").count(), items.matches("995").count());
        }
    }

    #[test]
    fn replace_keeps_to_its_fields_and_finds_either_form_of_an_accent() {
        let step =
            r#"(action: Replace, place: "214$c, 210$c", find: "Éd. du Seuil", text: "Seuil $1")"#;
        assert_eq!(
            run(step, "200 1# $aÉd. du Seuil\n214 #0 $cE{U+0301}d. du Seuil"),
            record("200 1# $aÉd. du Seuil\n214 #0 $cSeuil {dollar}1")
        );
        let step = r#"(action: Replace, find: "(\\d+) F$", text: "$1 FRF", regex: true)"#;
        assert_eq!(
            run(step, "010 ## $d12 F\n300 ## $a30 F"),
            record("010 ## $d12 F\n300 ## $a30 FRF")
        );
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
        let after = run(
            steps,
            "001 7\n423 ## $tT\n930 ## $aR HUG\n995 ## $f1\n995 ## $f2$rDVD",
        );
        assert_eq!(
            after,
            record(
                "001 7\n035 ## $a7\n464 ## $tT\n801 #3 $aFR\n995 ## $f1$rLIV$kR HUG\n995 ## $f2$rDVD"
            )
        );
    }

    #[test]
    fn plain_text_never_parts_a_letter_from_its_accent() {
        let step = r#"(action: Replace, find: "Rene", text: "Renan")"#;
        assert_eq!(
            run(step, "300 ## $aRene{U+0301} et Rene"),
            record("300 ## $aRene{U+0301} et Renan")
        );
    }

    #[test]
    fn a_replacement_that_names_no_group_of_its_pattern_is_refused() {
        let is_sound = |text: &str| {
            let step = Step {
                find: r"(\d+) (?<unit>F)".into(),
                text: text.into(),
                regex: true,
                ..Step::default()
            };
            step.operation().is_ok()
        };
        assert_eq!(
            ["$1FRF", "$3", "${prix}", "5 $US"].map(is_sound),
            [false; 4]
        );
        assert_eq!(
            ["${1}FRF", "$0 $unit", "5 $$US", "5 $"].map(is_sound),
            [true; 4]
        );
    }

    #[test]
    fn a_field_is_added_with_its_text_however_short() {
        assert_eq!(
            run(r#"(action: Add, place: "102", text: "FR")"#, "001 7"),
            record("001 7\n102 ## $aFR")
        );
        for text in ["US$5", "$a", "$aUn\n200 1# $aDeux"] {
            let step = Step {
                action: Action::Add,
                place: "300".into(),
                text: text.into(),
                ..Step::default()
            };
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
        std::fs::write(
            &file,
            r#"(version: 1, steps: [(action: Delete, place: "606", find: "fmesh")])"#,
        )
        .unwrap();
        assert!(Recipe::read(file.path()).is_err());
        // The dialog keeps what was typed for another action.
        let step = Step {
            action: Action::Delete,
            place: "606".into(),
            find: "fmesh".into(),
            ..Step::default()
        };
        std::fs::write(
            &file,
            data::to_ron(&Recipe {
                steps: vec![step],
                ..Recipe::default()
            })
            .unwrap(),
        )
        .unwrap();
        assert_eq!(Recipe::read(file.path()).unwrap().steps[0].find, "");
    }

    #[test]
    fn a_part_of_a_value_may_be_in_a_condition_but_is_not_acted_on() {
        let step = r#"(action: Delete, place: "214", when: "214/ind2:3 LDR/6:a")"#;
        assert_eq!(run(step, "214 #0 $cA\n214 #3 $cB"), record("214 #0 $cA"));
        for action in [Action::Replace, Action::Add, Action::Delete, Action::Move] {
            for place in ["200/ind1", "100$a/17-19", "LDR/6", "LDR"] {
                let step = Step {
                    action,
                    place: place.into(),
                    find: "a".into(),
                    text: "b".into(),
                    to: "300$a".into(),
                    ..Step::default()
                };
                assert_eq!(step.operation().err().unwrap().id, "recipe-needs-whole");
            }
        }
    }

    #[test]
    fn an_unsound_step_is_refused_with_its_cause() {
        let refused = |step: Step| {
            Recipe {
                steps: vec![step],
                ..Recipe::default()
            }
            .compile()
            .err()
            .map(|cause| cause.id)
        };
        assert_eq!(
            refused(Step {
                find: "(".into(),
                regex: true,
                ..Step::default()
            }),
            Some("recipe-pattern")
        );
        assert_eq!(
            refused(Step {
                action: Action::Delete,
                place: "titre".into(),
                ..Step::default()
            }),
            Some("selector-wrong")
        );
        assert_eq!(
            refused(Step {
                action: Action::Move,
                place: "930$a".into(),
                to: "995".into(),
                ..Step::default()
            }),
            Some("recipe-unlike-places")
        );
    }
}
