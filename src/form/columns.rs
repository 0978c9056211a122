//! The names of a table's columns, and columns found by name.

use super::choices::{Closeness, closeness};
use super::definition::library::Library;
use super::definition::{self, Element, Group, Input};
use super::tagged::field_name;
use crate::dialect::Dialect;
use crate::fold::fold;
use crate::i18n::t;
use crate::recipe::cells::Column;
use crate::record::{Portion, Selector, Tag};

/// Those of a table whose user has chosen none.
pub fn usual(dialect: Dialect) -> Vec<Column> {
    let places: &[&str] = match dialect {
        Dialect::Unimarc => &[
            "200$a",
            "7X0",
            "214$c+210$c",
            "214$d+210$d",
            "995$k",
            "995$f",
        ],
        Dialect::UnimarcAuthority => &["2XX$a", "2XX$b", "2XX$f", "4XX$a", "300$a", "001"],
        _ => &[],
    };
    if !places.is_empty() {
        return places
            .iter()
            .filter_map(|place| place.parse().ok())
            .collect();
    }
    let summary = &dialect.schema().summary;
    let firsts = [&summary.title, &summary.author, &summary.date]
        .into_iter()
        .filter_map(|places| places.first());
    let identifier = Selector::of_tag(Tag::of("001"));
    firsts
        .copied()
        .chain([identifier])
        .map(Column::from)
        .collect()
}

/// That of its first place: the library's own, the form's, or the dictionary's.
pub fn name(column: &Column, dialect: Dialect, library: &Library) -> String {
    let place = column.places()[0];
    name_of_place(place, dialect, library).unwrap_or_else(|| place.to_string())
}

pub fn name_of_place(place: Selector, dialect: Dialect, library: &Library) -> Option<String> {
    let group = definition::groups(dialect).find(|group| group.tag.matches(place.tag));
    let tag = group.map_or(place.tag, |group| group.tag);
    let field = dialect.schema().field(tag);
    let subfield = place.code.and_then(|code| field?.subfield(code));
    let label = match (place.portion, place.code) {
        (Portion::Indicator(index), _) => {
            let named = field.and_then(|field| field.indicator(index));
            return Some(named.map_or_else(
                || t!("cell-indicator", number = index + 1),
                |named| named.name.get().to_owned(),
            ));
        }
        (Portion::Positions { start, .. }, _) => {
            let positions = subfield.map_or(&field?.positions, |subfield| &subfield.positions);
            &positions
                .iter()
                .find(|position| position.start == start)?
                .name
        }
        (Portion::Whole, None) => match group.and_then(|group| group.short.as_ref()) {
            Some(short) => short,
            None => return field_name(dialect, tag).map(str::to_owned),
        },
        (Portion::Whole, Some(code)) => {
            let mut of_item = None;
            if group.is_some_and(|group| group.holds_items) {
                let own = library.own_column(code).map(|own| &own.name);
                of_item = own
                    .filter(|own| !own.get().is_empty())
                    .or(library.system.item_label(code));
            }
            let of_form = || Some(&group?.element_for(code)?.name);
            of_item
                .or_else(of_form)
                .or(subfield.map(|subfield| &subfield.name))?
        }
    };
    Some(label.get().to_owned())
}

fn place_of(group: &Group, element: &Element, dialect: Dialect) -> Option<Selector> {
    let portion = match element.input {
        _ if element.aid.is_some() => return None,
        Input::Indicator(number) => Portion::Indicator(number.checked_sub(1)?),
        Input::Position(start) => {
            let field = dialect.schema().field(group.tag)?;
            let subfield = element.code.and_then(|code| field.subfield(code));
            let positions = subfield.map_or(&field.positions, |subfield| &subfield.positions);
            let length = positions
                .iter()
                .find(|position| position.start == start)?
                .length;
            Portion::Positions {
                start,
                length: length.max(1),
            }
        }
        _ => Portion::Whole,
    };
    let code = element
        .code
        .filter(|_| !matches!(portion, Portion::Indicator(_)));
    Some(Selector {
        tag: group.tag,
        code,
        portion,
    })
}

/// Most catalogues have imprints in both 214 and 210.
fn with_older_place(place: Selector) -> Column {
    match place.code {
        Some(code @ ('a' | 'c' | 'd')) if place.tag == "214" => format!("214${code}+210${code}")
            .parse()
            .unwrap_or(place.into()),
        _ => place.into(),
    }
}

/// A column, with the name of its element and that of its field.
pub struct Named {
    pub column: Column,
    pub name: String,
    pub field: &'static str,
}

/// The place that is typed, or those whose names have the typed text, the likeliest first.
pub fn matching(typed: &str, dialect: Dialect, library: &Library) -> Vec<Named> {
    let mut found: Vec<(Closeness, bool, Named)> = Vec::new();
    let mut add = |closeness, is_minor, column: Column, name: String| {
        if found.iter().all(|(.., other)| other.column != column) {
            let field = field_name(dialect, column.places()[0].tag).unwrap_or_default();
            found.push((
                closeness,
                is_minor,
                Named {
                    column,
                    name,
                    field,
                },
            ));
        }
    };
    if let Ok(column) = typed.parse::<Column>() {
        let name = name(&column, dialect, library);
        add(Closeness::Same, false, column, name);
    }
    let folded = fold(typed.trim());
    let closest = |names: &[&str]| {
        names
            .iter()
            .filter_map(|name| closeness(name, &folded))
            .min()
    };
    for column in usual(dialect) {
        let name = name(&column, dialect, library);
        if let Some(closeness) = closest(&[&name]) {
            add(closeness.min(Closeness::Start), false, column, name);
        }
    }
    for group in definition::groups(dialect) {
        let mut names: Vec<_> = group.aliases.iter().map(String::as_str).collect();
        names.extend([group.name.get(), group.tag.as_str()]);
        if group.line.is_some()
            && let Some(closeness) = closest(&names)
        {
            add(
                closeness,
                false,
                Selector::of_tag(group.tag).into(),
                group.name.get().to_owned(),
            );
        }
        for element in &group.elements {
            let Some(place) = place_of(group, element, dialect) else {
                continue;
            };
            let own = name_of_place(place, dialect, library).unwrap_or_default();
            let written = place.to_string();
            let mut names = vec![own.as_str(), element.name.get(), &written];
            names.extend(element.aliases.iter().map(String::as_str));
            if let Some(closeness) = closest(&names) {
                add(
                    closeness,
                    !element.always,
                    with_older_place(place),
                    own.clone(),
                );
            }
        }
    }
    found.sort_by_key(|(closeness, is_minor, _)| (*closeness, *is_minor));
    found.into_iter().map(|(.., named)| named).collect()
}

/// Whether RDA-FR wants its text as the resource gives it, so that two spellings may both be right.
pub fn is_transcribed(column: &Column, dialect: Dialect) -> bool {
    let is_it =
        |place: &Selector| matches!(place.tag.number(), Some(200 | 205 | 210 | 214 | 219 | 225));
    dialect == Dialect::Unimarc && column.places().iter().any(is_it)
}
