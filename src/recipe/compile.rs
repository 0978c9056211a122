//! Checks the steps of a recipe, and turns them into operations.

use std::collections::HashMap;

use super::cells::composed;
use super::operation::{Operation, Transfer};
use super::pattern::Pattern;
use super::program::{CompiledStep, Program};
use super::query::Query;
use super::rewrite::Rewrite;
use super::substitution::{Case, Substitution, Syntax};
use super::writer::{Writer, slots};
use super::{Recipe, Step, StepAction};
use crate::formats::text;
use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Leader, Record, Selector, Subfield, Tag};

impl Recipe {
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
    fn compile(&self) -> Result<CompiledStep, Message> {
        Ok(CompiledStep {
            operation: self.operation()?,
            condition: Query::parse_condition(&self.when)?,
            only_matching: self.only_matching && self.action.takes_values(),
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
            StepAction::Replace if place.trim().is_empty() => {
                msg!("does-replace", find = find, text = text)
            }
            StepAction::Replace => msg!("does-replace-in", find = find, text = text, place = place),
            StepAction::Add => msg!("does-add", text = text, place = place),
            StepAction::Delete => msg!("does-delete", place = place),
            StepAction::Copy => msg!("does-copy", place = place, to = to),
            StepAction::Move => msg!("does-move", place = place, to = to),
            StepAction::Set => msg!("does-set", text = text, place = place),
            StepAction::Map => msg!("does-map", place = place, count = self.table.len()),
            StepAction::Split => msg!("does-split", text = text, place = place),
            StepAction::Join => msg!("does-join", text = text, place = place),
            StepAction::Sort if place.trim().is_empty() => msg!("does-sort-all"),
            StepAction::Sort => msg!("does-sort", place = place),
            StepAction::RemoveRepeats => msg!("does-remove-repeats", place = place),
            StepAction::DeleteRecord => msg!("does-delete-record"),
        };
        if when.trim().is_empty() {
            action
        } else {
            msg!("does-when", action = action, when = when)
        }
    }

    pub(super) fn operation(&self) -> Result<Operation, Message> {
        match self.action {
            StepAction::Replace => {
                let places = Selector::parse_list(&self.place)?;
                for place in &places {
                    refuse_part(*place)?;
                }
                let syntax = if self.regex {
                    Syntax::Regex
                } else {
                    Syntax::Plain
                };
                let case = if self.ignore_case {
                    Case::Ignored
                } else {
                    Case::Exact
                };
                let substitution = Substitution::new(&self.find, &self.text, syntax, case)?;
                Ok(Operation::Replace {
                    places,
                    substitution,
                })
            }
            StepAction::Add if self.text.trim().is_empty() => Err(msg!("recipe-needs-text")),
            StepAction::Add => {
                let additions = self.each_place(|place| self.addition(exact_place(place)?));
                additions.map(Operation::Several)
            }
            StepAction::Delete => Ok(Operation::Delete(self.each_place(whole_place)?)),
            StepAction::Copy | StepAction::Move => self
                .each_place(|from| self.copy(from))
                .map(Operation::Several),
            StepAction::Set if self.text.is_empty() => Err(msg!("recipe-needs-value")),
            StepAction::Set => {
                let pattern = Pattern::parse(&self.text)?;
                let fixed = (!self.text.contains('{')).then_some(self.text.as_str());
                let places = self.each_place(|place| value_place(place, fixed))?;
                Ok(Operation::Rewrite(places, Rewrite::Set(pattern)))
            }
            StepAction::Map => {
                let places = self.each_place(|place| value_place(place, None))?;
                Ok(Operation::Rewrite(
                    places,
                    Rewrite::Map(self.checked_table()?),
                ))
            }
            StepAction::Split | StepAction::Join if self.text.is_empty() => {
                Err(msg!("recipe-needs-separator"))
            }
            StepAction::Split => Ok(Operation::Rewrite(
                self.each_place(subfield_place)?,
                Rewrite::Split(self.text.clone()),
            )),
            StepAction::Join => Ok(Operation::Rewrite(
                self.each_place(subfield_place)?,
                Rewrite::Join(self.text.clone()),
            )),
            StepAction::Sort if self.place.trim().is_empty() => {
                Ok(Operation::Rewrite(Vec::new(), Rewrite::Sort))
            }
            StepAction::Sort => Ok(Operation::Rewrite(
                self.each_place(whole_place)?,
                Rewrite::Sort,
            )),
            StepAction::RemoveRepeats => Ok(Operation::Rewrite(
                self.each_place(whole_place)?,
                Rewrite::RemoveRepeats,
            )),
            StepAction::DeleteRecord if Query::parse(&self.when).is_empty() => {
                Err(msg!("recipe-needs-condition"))
            }
            StepAction::DeleteRecord => Ok(Operation::DeleteRecord),
        }
    }

    /// There must be one at least.
    fn each_place<T>(&self, read: impl Fn(&str) -> Result<T, Message>) -> Result<Vec<T>, Message> {
        let places: Vec<_> = Selector::split_list(&self.place)
            .map(read)
            .collect::<Result<_, _>>()?;
        if places.is_empty() {
            return Err(msg!("recipe-needs-place"));
        }
        Ok(places)
    }

    fn addition(&self, place: Selector) -> Result<Operation, Message> {
        match place.code {
            _ if place.tag.is_control() => {
                Ok(Operation::AddField(Field::control(place.tag, &self.text)))
            }
            Some(code) => Ok(Operation::AddSubfield(
                place,
                Subfield::new(code, &self.text),
            )),
            None => data_field(place.tag, self.text.trim()).map(Operation::AddField),
        }
    }

    fn copy(&self, from: &str) -> Result<Operation, Message> {
        let from = whole_place(from)?;
        let to = exact_place(&self.to)?;
        let is_a_value = |selector: Selector| selector.code.is_some() != selector.tag.is_control();
        if is_a_value(from) != is_a_value(to) || (to.code.is_some() && to.tag.is_control()) {
            return Err(msg!("recipe-unlike-places"));
        }
        let transfer = if self.action == StepAction::Move {
            Transfer::Move
        } else {
            Transfer::Copy
        };
        Ok(Operation::Copy { from, to, transfer })
    }

    fn checked_table(&self) -> Result<HashMap<String, String>, Message> {
        let mut table = HashMap::new();
        for (old, new) in &self.table {
            let [old, new] = [old, new].map(|value| composed(value.trim().to_owned()));
            if table
                .insert(old.clone(), new.clone())
                .is_some_and(|other| other != new)
            {
                return Err(msg!("recipe-table-twice", text = old));
            }
        }
        if table.is_empty() {
            return Err(msg!("recipe-needs-table"));
        }
        Ok(table)
    }
}

/// A place that holds values: no data field as a whole. A `fixed` text is tried on it.
fn value_place(text: &str, fixed: Option<&str>) -> Result<Selector, Message> {
    let place: Selector = text.parse()?;
    let field = match place.code {
        None if place.tag.is_control() => Field::control(place.tag, " ".repeat(256)),
        code => Field::new(
            place.tag,
            [Indicator::BLANK; 2],
            vec![Subfield::new(code.unwrap_or('a'), " ".repeat(256))],
        ),
    };
    let trial = Record::new(Leader::default(), vec![field]);
    let mut writer = Writer::new(&trial);
    for slot in slots(place, &trial) {
        writer.put(place, slot, fixed.unwrap_or_default())?;
    }
    Ok(place)
}

fn subfield_place(text: &str) -> Result<Selector, Message> {
    let place = whole_place(text)?;
    match place.code {
        Some(_) => Ok(place),
        None => Err(msg!("recipe-needs-subfield", text = text)),
    }
}

/// Only Set and Map change the leader, an indicator or positions.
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
