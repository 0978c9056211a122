//! What each picker offers: elements, an aid's terms, templates, commands, filters and special characters.

use std::collections::BTreeSet;

use egui::Color32;

use super::picker::{Item, Picker, narrowed};
use crate::form::Choices;
use crate::form::definition::{Element, Group, Input, Section};
use crate::form::layout::additions::Addition;
use crate::gui::command::Command;
use crate::gui::panels::{filter_name, order_name};
use crate::gui::widgets::ListRow;
use crate::i18n::t;
use crate::index::filter::{Filter, Order};
use crate::rda::vocabulary;

/// `card` is the card whose link was clicked: a section, or the other fields. Else the cursor says what is near.
pub fn elements(card: Option<Option<&'static Section>>) -> Picker {
    Picker::new(
        Command::AddElement.title(),
        t!("picker-elements"),
        move |desk, typed| {
            let Some(editor) = &desk.editor else {
                return Vec::new();
            };
            let at_hand = editor
                .card_at_hand()
                .map(|index| editor.cards[index].section);
            let is_in_card = |section: Option<&Section>| {
                at_hand
                    .is_some_and(|own| own.map(|own| &own.id) == section.map(|section| &section.id))
            };
            let near = editor.focus.filter(|_| card.is_none_or(is_in_card));
            let mut entries = editor
                .draft
                .additions(typed, near, card.or(at_hand).flatten());
            if card.is_some_and(|section| section.is_none()) && typed.is_empty() {
                entries.retain(|entry| {
                    !matches!(entry.addition, Addition::Field(_) | Addition::Element(..))
                });
            }
            let item = |entry: crate::form::layout::additions::Entry| {
                let aside: Vec<_> = [entry.within.as_str(), entry.rule, &entry.place]
                    .into_iter()
                    .filter(|part| !part.is_empty())
                    .collect();
                let element = match entry.addition {
                    Addition::Element(_, element) => Some(element),
                    Addition::Field(group) => {
                        group.elements.first().filter(|element| element.always)
                    }
                    _ => None,
                };
                let help = element.map_or(String::new(), |element| element.help.get().to_owned());
                Item {
                    help,
                    ..Item::new(entry.name, aside.join("  ·  "), move |app| {
                        app.add(entry.addition)
                    })
                }
            };
            entries.into_iter().map(item).collect()
        },
    )
}

/// The text of an element that shares its subfield with others: one of its terms, or whatever is typed.
pub fn aid(group: &'static Group, element: &'static Element) -> Picker {
    let hint = if element.example.is_empty() {
        String::new()
    } else {
        t!("cell-example", example = &element.example)
    };
    let picker = Picker::new(element.name.get().to_owned(), hint, move |_, typed| {
        let item = |text: String, aside: String| Item {
            help: element.help.get().to_owned(),
            ..Item::new(text.clone(), aside, move |app| {
                app.compose(group, element, &text)
            })
        };
        let terms = if let Input::Terms(id) = &element.input {
            Choices::List(vocabulary::list(id)).matching(typed)
        } else {
            Vec::new()
        };
        let own = Some(typed.trim())
            .filter(|typed| !typed.is_empty() && terms.iter().all(|term| term.value != *typed))
            .map(|typed| item(typed.to_owned(), t!("picker-as-typed")));
        terms
            .into_iter()
            .map(|term| item(term.value, term.aside))
            .chain(own)
            .collect()
    });
    let picker = picker.writing(move |desk, text| {
        let editor = desk.editor.as_ref()?;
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

pub fn templates() -> Picker {
    Picker::new(
        Command::NewFromTemplate.title(),
        t!("picker-templates"),
        |desk, typed| {
            let item = |template: &crate::form::definition::template::Template| {
                let id = template.id.clone();
                Item::new(template.name.get(), "", move |app| app.new_record(&id))
            };
            narrowed(desk.templates.iter().map(item), typed)
        },
    )
}

pub fn commands() -> Picker {
    Picker::new(
        Command::Commands.title(),
        t!("picker-commands"),
        |desk, typed| {
            let possible = Command::all()
                .filter(|command| command.is_possible(desk) && *command != Command::Commands);
            let commands = possible.map(|command| {
                Item::new(command.label(), command.shortcut(), move |app| {
                    app.perform(command)
                })
            });
            let offers = desk
                .editor
                .iter()
                .flat_map(|editor| editor.offers.iter().enumerate())
                .map(|(index, offer)| {
                    Item::new(offer.label.to_string(), "", move |app| {
                        app.accept_offer(index)
                    })
                });
            let profiles = desk.profiles.iter().cloned().map(|(id, name)| {
                Item::new(t!("profile-in-use", name = &name), "", move |app| {
                    app.use_profile(&id)
                })
            });
            narrowed(offers.chain(commands).chain(profiles), typed)
        },
    )
}

pub fn filters() -> Picker {
    Picker::new(
        Command::Filters.title(),
        t!("picker-filters"),
        |desk, typed| {
            let kinds = |position: usize| {
                desk.list
                    .index
                    .iter()
                    .map(|(_, summary)| summary.kind[position])
                    .filter(|kind| kind.is_ascii_lowercase())
                    .collect::<BTreeSet<_>>()
            };
            let filters = [
                Filter::All,
                Filter::ToReview,
                Filter::Changed,
                Filter::Repaired,
            ]
            .into_iter()
            .chain(kinds(0).into_iter().map(Filter::Type))
            .chain(kinds(1).into_iter().map(Filter::Level));
            let filters = filters.map(|filter| {
                Item::new(filter_name(&filter, desk), t!("filters-show"), move |app| {
                    app.narrow_list(|list| list.filter = filter.clone())
                })
            });
            let orders = [
                Order::File,
                Order::Title,
                Order::Author,
                Order::Year,
                Order::Identifier,
            ];
            let orders = orders.into_iter().map(|order| {
                Item::new(order_name(order), t!("filters-sort"), move |app| {
                    app.narrow_list(|list| list.order = order)
                })
            });
            narrowed(orders.chain(filters), typed)
        },
    )
}

/// Those of the `special-characters` vocabulary, or any other by its code.
pub fn characters() -> Picker {
    Picker::new(
        Command::Characters.title(),
        t!("picker-characters"),
        |_, typed| {
            let item = |letter: String, name: &str| {
                let code: String = letter
                    .chars()
                    .map(|letter| format!("U+{:04X}", u32::from(letter)))
                    .collect();
                let row = ListRow::new(name, &code).signed(&letter, Color32::PLACEHOLDER);
                Item {
                    row,
                    ..Item::new(name, code, move |app| app.insert_text(&letter))
                }
            };
            let code = typed
                .trim()
                .to_ascii_uppercase()
                .strip_prefix("U+")
                .and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
            let listed = Choices::List(vocabulary::list("special-characters"))
                .matching(typed)
                .into_iter()
                .map(|choice| item(choice.value, &choice.name));
            code.filter(|letter| !letter.is_control())
                .map(|letter| item(letter.to_string(), ""))
                .into_iter()
                .chain(listed)
                .collect()
        },
    )
}
