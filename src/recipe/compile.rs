//! Checks the steps of a recipe, and turns them into operations.

use super::operation::{Operation, Transfer};
use super::program::{CompiledStep, Program};
use super::query::Query;
use super::substitution::{Case, Substitution, Syntax};
use super::{Recipe, Step, StepAction};
use crate::formats::text;
use crate::i18n::{Message, msg};
use crate::record::{Field, Selector, Subfield, Tag};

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
            StepAction::Add => match exact_place(&self.place)? {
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
            StepAction::Delete => Ok(Operation::Delete(whole_place(&self.place)?)),
            StepAction::Copy | StepAction::Move => {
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
                    transfer: if self.action == StepAction::Move {
                        Transfer::Move
                    } else {
                        Transfer::Copy
                    },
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
