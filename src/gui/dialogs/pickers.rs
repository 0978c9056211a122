//! What each picker offers: elements, an aid's terms, templates, commands, filters, tabs and special characters.

use std::collections::BTreeSet;

use egui::Color32;

use super::picker::{Item, Picker, narrowed};
use crate::form::columns::Named;
use crate::form::definition::{Element, Group, Input, Section};
use crate::form::layout::additions::{Addition, Entry};
use crate::form::tagged::tags_matching;
use crate::form::{self, Choices};
use crate::gui::command::{Command, Transfer};
use crate::gui::panels::{filter_name, order_name};
use crate::gui::request::{FormRequest, Request, TableRequest};
use crate::i18n::t;
use crate::index::filter::{Filter, Order};
use crate::rda::vocabulary;
use crate::record::Tag;
use crate::session::list::Narrowing;

/// `card` is the card whose link was clicked: a section, or the other fields. Else the cursor says what is near.
pub fn elements(card: Option<Option<&'static Section>>) -> Picker {
    Picker::new(
        Command::AddElement.title(),
        t!("picker-elements"),
        move |workspace, typed| {
            let Some(editor) = workspace.active().editor() else {
                return Vec::new();
            };
            let at_hand = editor
                .card_at_hand()
                .map(|index| editor.cards[index].section);
            let id = |section: Option<&'static Section>| section.map(|section| &section.id);
            let is_cursor_in_card = card.is_none() || card.map(id) == at_hand.map(id);
            let near = if is_cursor_in_card {
                editor.focus
            } else {
                None
            };
            let mut entries = editor
                .draft
                .additions(typed, near, card.or(at_hand).flatten());
            if matches!(card, Some(None)) && typed.is_empty() {
                entries.retain(|entry| {
                    !matches!(entry.addition, Addition::Field(_) | Addition::Element(..))
                });
            }
            entries.into_iter().map(element_item).collect()
        },
    )
}

fn element_item(entry: Entry) -> Item {
    let aside: Vec<_> = [entry.within.as_str(), entry.rule, &entry.place]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect();
    let element = match entry.addition {
        Addition::Element(_, element) => Some(element),
        Addition::Field(group) => group.elements.first().filter(|element| element.always),
        _ => None,
    };
    let help = element.map_or(String::new(), |element| element.help.get().to_owned());
    Item {
        help,
        ..Item::new(
            entry.name,
            aside.join("  ·  "),
            FormRequest::Add(entry.addition),
        )
    }
}

/// The text of an element that shares its subfield with others: one of its terms, or whatever is typed.
pub fn aid(group: &'static Group, element: &'static Element) -> Picker {
    let hint = if element.example.is_empty() {
        String::new()
    } else {
        t!("cell-example", example = &element.example)
    };
    let item = move |text: String, aside: String| Item {
        help: element.help.get().to_owned(),
        ..Item::new(
            text.clone(),
            aside,
            FormRequest::Compose(group, element, text),
        )
    };
    let picker = Picker::new(element.name.get().to_owned(), hint, move |_, typed| {
        let terms = match &element.input {
            Input::Terms(id) => Choices::List(vocabulary::list(id)).matching(typed),
            _ => Vec::new(),
        };
        let typed = typed.trim();
        let is_own = !typed.is_empty() && terms.iter().all(|term| term.value != typed);
        let mut items: Vec<_> = terms
            .into_iter()
            .map(|term| item(term.value, term.aside))
            .collect();
        if is_own {
            items.push(item(typed.to_owned(), t!("picker-as-typed")));
        }
        items
    });
    let picker = picker.writing(move |document, text| {
        let editor = document.editor()?;
        let mut draft = editor.draft.clone();
        let field = draft.field_for(group, editor.focus)?;
        draft.compose(field, element, text)?;
        Some(draft.bind().record)
    });
    if matches!(element.input, Input::Terms(_)) {
        picker
    } else {
        picker.of_free_text(element.help.get().to_owned())
    }
}

/// The tags that the cursor's field can take: those that have a name, or any three figures.
pub fn tags() -> Picker {
    Picker::new(
        Command::ChangeTag.title(),
        t!("picker-tags"),
        |workspace, typed| {
            let Some(editor) = workspace.active().editor() else {
                return Vec::new();
            };
            let own = editor
                .focused_field()
                .map(|index| editor.record().fields[index].tag);
            // The new tag is most often of the same block.
            let block = own.map_or(String::new(), |tag| tag.as_str()[..1].to_owned());
            let sought = if typed.is_empty() { &block } else { typed };
            let mut found = tags_matching(editor.draft.dialect(), sought);
            if found.is_empty()
                && let Some(tag) = Tag::parse(typed)
                && tag.number().is_some()
            {
                found.push((tag, ""));
            }
            found
                .into_iter()
                .filter(|(tag, _)| !tag.is_control() && Some(*tag) != own)
                .map(|(tag, name)| {
                    Item::new(format!("{tag}  {name}"), "", FormRequest::ChangeTag(tag))
                })
                .collect()
        },
    )
}

/// All that the record on show offers to make.
pub fn offers() -> Picker {
    let picker = Picker::new(
        Command::ChooseOffer.title(),
        String::new(),
        |workspace, typed| {
            let Some(editor) = workspace.active().editor() else {
                return Vec::new();
            };
            let mut items = Vec::new();
            let count = editor.draft.proposed_names().len();
            if count > 1 {
                items.push(Item::new(
                    t!("names-add-all", count = count),
                    "",
                    FormRequest::AcceptNames,
                ));
            }
            for (index, offer) in editor.offers.iter().enumerate() {
                items.push(Item::new(
                    offer.label.to_string(),
                    "",
                    FormRequest::AcceptOffer(index),
                ));
            }
            narrowed(items, typed)
        },
    );
    picker.short()
}

pub fn columns() -> Picker {
    Picker::new(
        Command::AddColumn.title(),
        t!("picker-columns"),
        |workspace, typed| {
            let dialect = workspace.active().batch().dialect;
            let found = form::columns::matching(typed, dialect, &workspace.settings().library);
            let item = |named: Named| {
                let aside = format!("{}  ·  {}", named.field, named.column);
                Item::new(named.name, aside, TableRequest::ShowColumn(named.column))
            };
            found.into_iter().map(item).collect()
        },
    )
}

pub fn templates() -> Picker {
    Picker::new(
        Command::NewFromTemplate.title(),
        t!("picker-templates"),
        |workspace, typed| {
            let templates = workspace.templates().iter();
            narrowed(
                templates.map(|template| {
                    Item::new(
                        template.name.get(),
                        "",
                        Request::NewRecord(template.id.clone()),
                    )
                }),
                typed,
            )
        },
    )
}

pub fn commands() -> Picker {
    Picker::new(
        Command::Commands.title(),
        t!("picker-commands"),
        |workspace, typed| {
            let document = workspace.active();
            let mut items = Vec::new();
            if let Some(editor) = document.editor() {
                for (index, offer) in editor.offers.iter().enumerate() {
                    items.push(Item::new(
                        offer.label.to_string(),
                        "",
                        FormRequest::AcceptOffer(index),
                    ));
                }
            }
            for command in Command::all() {
                if command != Command::Commands && command.is_possible(workspace, document) {
                    items.push(Item::new(command.label(), command.shortcut(), command));
                }
            }
            for (id, name) in &workspace.profiles {
                items.push(Item::new(
                    t!("profile-in-use", name = name),
                    "",
                    Request::UseProfile(id.clone()),
                ));
            }
            narrowed(items, typed)
        },
    )
}

pub fn filters() -> Picker {
    Picker::new(
        Command::Filters.title(),
        t!("picker-filters"),
        |workspace, typed| {
            let document = workspace.active();
            let codes_in_use = |position: usize| {
                let codes = document
                    .index()
                    .iter()
                    .map(|(_, summary)| summary.kind[position]);
                codes
                    .filter(char::is_ascii_lowercase)
                    .collect::<BTreeSet<_>>()
            };
            let mut filters = vec![
                Filter::All,
                Filter::ToReview,
                Filter::Changed,
                Filter::Repaired,
            ];
            filters.extend(codes_in_use(0).into_iter().map(Filter::Type));
            filters.extend(codes_in_use(1).into_iter().map(Filter::Level));
            let mut items = Vec::new();
            for order in [
                Order::File,
                Order::Title,
                Order::Author,
                Order::Year,
                Order::Identifier,
            ] {
                items.push(Item::new(
                    order_name(order),
                    t!("filters-sort"),
                    Request::Narrow(Narrowing::Order(order)),
                ));
            }
            for filter in filters {
                let name = filter_name(&filter, document);
                items.push(Item::new(
                    name,
                    t!("filters-show"),
                    Request::Narrow(Narrowing::Filter(filter)),
                ));
            }
            narrowed(items, typed)
        },
    )
}

/// The tabs that the selected records can go to.
pub fn destinations(transfer: Transfer) -> Picker {
    let picker = Picker::new(
        Command::of_transfer(transfer).title(),
        t!("picker-tabs"),
        move |workspace, typed| {
            let source = workspace.active();
            let count = source.list().selection.len();
            let item = |name: String, aside: String, destination| Item {
                help: match transfer {
                    Transfer::Copy => t!("copy-to-tab-help", count = count),
                    Transfer::Move => t!("move-to-tab-help", count = count),
                },
                ..Item::new(name, aside, Request::Transfer(transfer, destination))
            };
            let mut items = Vec::new();
            for document in workspace
                .documents()
                .iter()
                .filter(|document| document.id() != source.id())
            {
                let size = t!("tab-records", count = document.list().total);
                let folder = document.path().and_then(|path| path.parent()?.file_name());
                let aside = folder.map_or(size.clone(), |folder| {
                    format!("{}  ·  {size}", folder.display())
                });
                items.push(item(document.name(), aside, Some(document.id())));
            }
            items.push(item(t!("to-new-tab"), String::new(), None));
            narrowed(items, typed)
        },
    );
    picker.short()
}

/// Those of the `special-characters` vocabulary, or any other by its code.
pub fn characters() -> Picker {
    Picker::new(
        Command::Characters.title(),
        t!("picker-characters"),
        |_, typed| {
            let mut items = Vec::new();
            if let Some(letter) = character_of_code(typed) {
                items.push(character_item(letter.to_string(), ""));
            }
            for choice in Choices::List(vocabulary::list("special-characters")).matching(typed) {
                items.push(character_item(choice.value, &choice.name));
            }
            items
        },
    )
}

/// `U+00E9` gives `é`.
fn character_of_code(code: &str) -> Option<char> {
    let number =
        u32::from_str_radix(code.trim().to_ascii_uppercase().strip_prefix("U+")?, 16).ok()?;
    char::from_u32(number).filter(|letter| !letter.is_control())
}

fn character_item(text: String, name: &str) -> Item {
    let code: String = text
        .chars()
        .map(|letter| format!("U+{:04X}", u32::from(letter)))
        .collect();
    let mut item = Item::new(name, code, FormRequest::InsertText(text.clone()));
    item.row = item.row.signed(&text, Color32::PLACEHOLDER);
    item
}
