//! The type and the level that the leader gives, against the fields that suit only some resources.

use crate::i18n::{Argument, msg};
use crate::record::{Field, Tag};
use crate::rules::engine::Scope::Description;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::dictionary;

const OF_SERIALS: &[&str] = &["011", "110", "207", "326", "530"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("serial-field-in-monograph", "UNIMARC LDR/7", Warning, Description, serial_field)
        .on(UNIMARC, OF_SERIALS),
    Rule::new("monograph-field-in-serial", "UNIMARC 105", Hint, Description, monograph_field)
        .on(UNIMARC, &["105"]),
    Rule::new("serial-data-missing", "UNIMARC 110", Hint, Description, serial_data_missing)
        .on(UNIMARC, &[]),
    Rule::new("coded-field-of-other-type", "UNIMARC LDR/6", Hint, Description, other_type)
        .on(UNIMARC, &["105", "11X", "12X"]),
];

// One finding, since a wrong level in the leader is one fault.
fn serial_field(cx: &Context, report: &mut Report) {
    if cx.record.leader.get(7) != 'm' {
        return;
    }
    let found = OF_SERIALS
        .iter()
        .find_map(|tag| cx.record.tagged(tag).next());
    if let Some((index, definition)) =
        found.and_then(|(index, field)| Some((index, dictionary::field(field.tag)?)))
    {
        let message = msg!(
            "serial-field-in-monograph",
            tag = definition.tag,
            name = &definition.name
        );
        report.add(Place::Field(index), message);
    }
}

/// The Sudoc's export gives even serials and films a 105 that says only "no illustrations".
fn says_nothing(field: &Field) -> bool {
    field.tag == "105"
        && field.value('a').is_some_and(|codes| {
            codes
                .trim_start_matches('y')
                .chars()
                .all(|code| matches!(code, ' ' | '|'))
        })
}

fn monograph_field(cx: &Context, report: &mut Report) {
    if let Some((index, _)) = cx
        .record
        .tagged("105")
        .find(|(_, field)| !says_nothing(field))
        && cx.record.leader.get(7) == 's'
    {
        report.add(Place::Field(index), msg!("monograph-field-in-serial"));
    }
}

fn serial_data_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if record.leader.get(7) == 's'
        && !record.has("110")
        && record.field("105").is_none_or(says_nothing)
    {
        report.add(
            Place::MissingField(Tag::of("110"), Some('a')),
            msg!("serial-data-missing"),
        );
    }
}

fn other_type(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let kind = record.leader.get(6);
    let is_foreign = |tag: Tag| {
        let suited = match tag.number() {
            Some(105) => "ab",
            Some(115) => "g",
            Some(116) => "k",
            Some(117) => "r",
            Some(120..=124) => "ef",
            Some(125 | 128) => "cdijg",
            Some(126) => "ij",
            _ => return false,
        };
        !suited.contains(kind)
    };
    let Some(index) = record
        .fields
        .iter()
        .position(|field| is_foreign(field.tag) && !says_nothing(field))
    else {
        return;
    };
    // Electronic and mixed resources, and accompanying material, are coded for each of their kinds.
    let is_mixed = matches!(kind, 'l' | 'm')
        || record.value("215", 'e').is_some()
        || record.values("181", 'c').count() > 1;
    if !is_mixed && let Some(definition) = cx.schema.field(record.fields[index].tag) {
        let kind = dictionary::leader_code(6, kind).map_or_else(|| kind.into(), Argument::from);
        let message = msg!(
            "coded-field-of-other-type",
            tag = definition.tag,
            name = &definition.name,
            value = kind
        );
        report.add(Place::Field(index), message);
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_passes, assert_snapshot};

    const SERIAL: &str = "LDR 00000nas0#2200000###450#";

    #[test]
    fn the_fields_suit_the_level() {
        let fields = "011 ## $a0768-0732\n326 ## $aMensuel";
        assert_fires("serial-field-in-monograph", fields);
        assert_passes("serial-field-in-monograph", &format!("{SERIAL}\n{fields}"));
        assert_fires(
            "monograph-field-in-serial",
            &format!("{SERIAL}\n105 ## $ay###z###000yy"),
        );
        assert_passes(
            "monograph-field-in-serial",
            &format!("{SERIAL}\n105 ## $ay###|||||||||"),
        );
        assert_fires("serial-data-missing", &format!("{SERIAL}\n{fields}"));
        assert_passes("serial-data-missing", "200 1# $aNana");
        assert_snapshot();
    }

    #[test]
    fn the_coded_fields_suit_the_type() {
        let sound = "126 ## $aaguxhxx||||||ud";
        assert_fires("coded-field-of-other-type", sound);
        assert_passes(
            "coded-field-of-other-type",
            &format!("{sound}\n215 ## $a1 volume$e1 CD audio"),
        );
        assert_passes(
            "coded-field-of-other-type",
            &format!("LDR 00000njm0#2200000###450#\n{sound}"),
        );
        assert_snapshot();
    }
}
