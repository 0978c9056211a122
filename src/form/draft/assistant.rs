//! What the editor asks of the code that knows a dialect's fields.

use std::fmt::Debug;

use super::cell::Cell;
use super::offer::Offer;
use super::{Draft, DraftField};
use crate::form::definition::Element;
use crate::record::Tag;

/// A change that the cataloguer has just made.
#[derive(Clone, Copy)]
pub enum Edit<'a> {
    Set {
        cell: Cell,
        before: &'a str,
    },
    Removed(&'a DraftField),
    /// A content, media or carrier type was set or removed.
    Types,
}

/// Helps with the records of one dialect. Each draft has its own, which may remember things
/// between edits. The default of each method is to do nothing.
pub trait Assistant: Debug + Send + Sync {
    fn cloned(&self) -> Box<dyn Assistant>;

    /// Called before a cell of `field` is set, and before `field` is removed.
    fn before_edit(&mut self, _draft: &Draft, _field: &DraftField) {}

    /// Called before a type is set or removed.
    fn before_types_edit(&mut self, _draft: &Draft) {}

    /// Makes the changes that follow from `edit`. The draft has no assistant meanwhile, so nothing
    /// follows from those in turn.
    fn after_edit(&mut self, _draft: &mut Draft, _edit: Edit) {}

    /// The fields that can be made from the value of `cell`.
    fn offers(&self, _draft: &Draft, _cell: Cell) -> Vec<Offer> {
        Vec::new()
    }

    /// The access points that the description calls for and the record lacks.
    fn proposed_names(&self, _draft: &Draft) -> Vec<Offer> {
        Vec::new()
    }

    /// The text that the rest of the record suggests for `element`.
    fn proposal(&self, _draft: &Draft, _element: &Element) -> Option<String> {
        None
    }

    /// The code of the language in which to look for a title's leading article.
    fn title_language(&self, _draft: &Draft) -> Option<String> {
        None
    }

    /// The subfield that is added when the row of subfield `code` is repeated.
    fn code_of_repetition(&self, _tag: Tag, code: char) -> char {
        code
    }
}

impl Clone for Box<dyn Assistant> {
    fn clone(&self) -> Self {
        self.cloned()
    }
}

/// For a dialect that is edited field by field.
#[derive(Debug)]
pub struct Unassisted;

impl Assistant for Unassisted {
    fn cloned(&self) -> Box<dyn Assistant> {
        Box::new(Self)
    }
}

impl Draft {
    pub(super) fn edit_types(&mut self, change: impl FnOnce(&mut Self)) {
        self.assist(|assistant, draft| assistant.before_types_edit(draft));
        change(self);
        self.assist(|assistant, draft| assistant.after_edit(draft, Edit::Types));
    }

    /// Lends the assistant and the draft together, although one is part of the other.
    pub(in crate::form) fn assist(&mut self, work: impl FnOnce(&mut dyn Assistant, &mut Self)) {
        let mut assistant = std::mem::replace(&mut self.assistant, Box::new(Unassisted));
        work(assistant.as_mut(), self);
        self.assistant = assistant;
    }
}
