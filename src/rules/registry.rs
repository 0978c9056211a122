//! The list of the built-in rules.

use super::checks::{
    access, agreement, authority, batch, carrier, format, intermarc_title, items, misplaced,
    publication, sudoc, title, transcription,
};
use super::engine::Rule;
use super::upgrade;

/// In the order in which they run, which is that of their findings on one tag.
const FAMILIES: &[&[Rule]] = &[
    format::structure::RULES,
    format::coded_data::RULES,
    format::codes::RULES,
    format::misread::RULES,
    format::markup::RULES,
    format::characters::RULES,
    format::identifiers::RULES,
    batch::RULES,
    title::area::RULES,
    title::parallel::RULES,
    transcription::omissions::RULES,
    transcription::capitals::RULES,
    transcription::spelling::RULES,
    transcription::title_content::RULES,
    transcription::numbering::RULES,
    title::related::RULES,
    publication::edition::RULES,
    publication::statements::RULES,
    publication::places_and_names::RULES,
    publication::dates::RULES,
    publication::copyright::RULES,
    publication::acquisition::RULES,
    carrier::types::RULES,
    carrier::extent::RULES,
    carrier::pagination::RULES,
    carrier::dimensions::RULES,
    carrier::characteristics::RULES,
    upgrade::RULES,
    title::series::RULES,
    format::punctuation::RULES,
    intermarc_title::RULES,
    access::languages::RULES,
    format::resource_type::RULES,
    access::names::RULES,
    title::several_works::RULES,
    misplaced::description::RULES,
    misplaced::layout::RULES,
    agreement::types::RULES,
    agreement::languages::RULES,
    agreement::coded::RULES,
    agreement::numbers::RULES,
    agreement::notes::RULES,
    agreement::plausibility::RULES,
    access::persons::RULES,
    access::subjects::RULES,
    access::links::RULES,
    sudoc::material::RULES,
    sudoc::theses::RULES,
    sudoc::access::RULES,
    sudoc::description::RULES,
    sudoc::linked::RULES,
    authority::numbers::RULES,
    authority::links::RULES,
    authority::batch::RULES,
    authority::records::RULES,
    items::RULES,
];

pub fn built_in_rules() -> impl Iterator<Item = &'static Rule> {
    FAMILIES.iter().copied().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_says_where_it_applies() {
        for rule in built_in_rules() {
            assert_eq!(
                rule.targets.is_empty(),
                rule.is_across_records(),
                "{}",
                rule.id
            );
        }
    }

    #[test]
    fn a_rule_supersedes_only_rules_that_exist() {
        for rule in built_in_rules() {
            let precedence = &rule.precedence;
            for id in [
                precedence.over_value,
                precedence.over_field,
                precedence.over_fixes,
            ]
            .concat()
            {
                assert!(built_in_rules().any(|other| other.id == id), "{id}");
            }
        }
    }
}
