//! The blank rows that a draft opens with: those of its forms, as its template amends them.

use super::Draft;
use crate::form::definition::template::Template;
use crate::form::definition::{Element, Group, Kind};

/// Whether a template's `show` or `hide` names `group/element`.
fn lists_element(list: &[String], group: &Group, element: &Element) -> bool {
    list.iter()
        .any(|entry| entry.split_once('/') == Some((&group.id, &element.id)))
}

impl Draft {
    pub(in crate::form) fn add_blank_rows(&mut self, template: Option<&Template>) {
        let shown = template.map_or(&[][..], |template| &template.show);
        let hidden = template.map_or(&[][..], |template| &template.hide);
        for group in self.groups().filter(|group| group.kind == Kind::Field) {
            let is_shown = shown.contains(&group.id)
                || group
                    .elements
                    .iter()
                    .any(|element| lists_element(shown, group, element));
            let is_there = self
                .fields
                .iter()
                .any(|field| field.group == Some(group) || group.yields_to.contains(&field.tag));
            if !is_there && (is_shown || (group.always && !hidden.contains(&group.id))) {
                self.insert_field_of(group, None);
            }
        }
        for index in 0..self.fields.len() {
            let Some(group) = self.fields[index].group else {
                continue;
            };
            // A filled field of a kind that is not always there is taken as complete, but for its
            // core elements. Those of 214 are core only in the publication statement.
            let is_complete = self.fields[index].is_stored()
                && !group.always
                && group.yields_to.is_empty()
                && !group.legacy;
            for element in &group.elements {
                let is_core = element.core && group.tag != "214";
                let is_usual = element.always && (element.is_coded() || is_core || !is_complete);
                if lists_element(shown, group, element)
                    || (is_usual && !lists_element(hidden, group, element))
                {
                    self.show_element(index, element);
                }
            }
        }
    }
}
