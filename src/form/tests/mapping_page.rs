//! `docs/manual/mapping.md`, made from the forms.

use super::super::definition::{Input, Kind};
use super::*;
use crate::rda::types::Aspect;

const INTRODUCTION: &str = "# RDA-FR elements in UNIMARC

Every element of the forms, with its place in the record. This page is made from `forms/*.ron`:
`PAVE_WRITE_DOCS=1 cargo test mapping_page` writes it again.

- **Core** elements are those that RDA-FR 1.3 wants whenever they apply.
- An **aid** has no subfield of its own: it adds its words to a subfield that several elements share.
- A **doubtful** place is our best reading of the format; no BnF or Abes guidance was found to confirm it.
";

fn place(group: &Group, element: &Element) -> String {
    let code = element
        .code
        .map_or(String::new(), |code| format!(" ${code}"));
    match element.input {
        _ if group.kind == Kind::Types => {
            format!("{}{code}", Aspect::ALL[group.rank(element).unwrap()].tag())
        }
        Input::Indicator(number) => format!("{} indicator {number}", group.tag),
        Input::Position(start) => format!("{}{code}/{start}", group.tag),
        _ if group.tag == "214" => format!("214 {}{code}", group.indicators),
        _ if element.prefix.is_empty() => format!("{}{code}", group.tag),
        _ => format!("{}{code}, after `{}`", group.tag, element.prefix.trim()),
    }
}

fn page() -> String {
    let mut page = INTRODUCTION.to_owned();
    let mut listed: Vec<&Group> = Vec::new();
    for section in definition::sections(Dialect::Unimarc) {
        page += &format!(
            "\n## {}\n\n| Element | Élément | RDA-FR | UNIMARC | Notes |\n|---|---|---|---|---|\n",
            section.name.1
        );
        for group in &section.groups {
            let ids = |group: &Group| {
                group
                    .elements
                    .iter()
                    .map(|element| (element.name.0.clone(), element.code))
                    .collect::<Vec<_>>()
            };
            let model = listed.iter().find(|other| ids(other) == ids(group));
            let note = model.map_or(String::new(), |model| {
                format!("same elements as {}", model.tag)
            });
            page += &format!(
                "| **{}** | **{}** | {} | {} | {note} |\n",
                group.name.1, group.name.0, group.rule, group.tag
            );
            let own_elements = if model.is_none() {
                &group.elements[..]
            } else {
                &[]
            };
            for element in own_elements {
                let notes = [
                    (element.core, "core"),
                    (element.aid.is_some(), "aid"),
                    (element.doubtful, "doubtful"),
                ];
                let notes: Vec<_> = notes
                    .into_iter()
                    .filter(|note| note.0)
                    .map(|note| note.1)
                    .collect();
                page += &format!(
                    "| {} | {} | {} | {} | {} |\n",
                    element.name.1,
                    element.name.0,
                    element.rule,
                    place(group, element),
                    notes.join(", ")
                );
            }
            listed.push(group);
        }
    }
    page
}

#[test]
fn the_page_is_up_to_date() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/manual/mapping.md");
    if std::env::var_os("PAVE_WRITE_DOCS").is_some() {
        std::fs::write(&path, page()).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == page(),
        "stale: run PAVE_WRITE_DOCS=1 cargo test mapping_page"
    );
}
