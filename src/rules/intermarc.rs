//! Checks an INTERMARC record: its own rules on the record, and RDA-FR's on its UNIMARC view.

use super::engine::applies::Target;
use super::engine::{Context, Finding, Fix, Place};
use super::profile::Profile;
use crate::dialect::Dialect;
use crate::intermarc::View;
use crate::record::{Edit, Path, Record};

pub fn check(record: &Record, profile: &Profile) -> Vec<Finding> {
    let mut findings = of_record(record, profile);
    // An embedded sub-record has no rows of its own, so its findings go to the field that holds it.
    for (index, field) in record.fields.iter().enumerate() {
        let of_parts = field
            .embedded
            .iter()
            .flat_map(|part| of_record(part, profile));
        findings.extend(of_parts.map(|finding| Finding {
            place: Place::Field(index),
            fix: None,
            ..finding
        }));
    }
    findings.sort_by_key(|finding| finding.place.tag(record));
    findings
}

fn of_record(record: &Record, profile: &Profile) -> Vec<Finding> {
    let mut findings = Vec::new();
    let cx = Context::new(record, Dialect::Intermarc, profile.options);
    for chosen in profile.rules_on(Target::Intermarc) {
        chosen.run(&cx, &mut findings);
    }

    let view = View::of(record);
    let mut cx = Context::new(&view.record, Dialect::Unimarc, profile.options);
    // INTERMARC is catalogued in French, and only a 260 that names its function was made under RDA-FR.
    cx.survey.is_french = true;
    cx.survey.is_older = !cx.survey.tags.has(214);
    let mut on_view = Vec::new();
    for chosen in profile.rules_on(Target::IntermarcView) {
        chosen.run(&cx, &mut on_view);
    }
    findings.extend(
        on_view
            .into_iter()
            .filter_map(|finding| traced(finding, &view)),
    );
    findings
}

/// `None` when the finding is about something that the view supplied or left out.
fn traced(finding: Finding, view: &View) -> Option<Finding> {
    let place = match finding.place {
        Place::Value(path) => Place::Value(view.verbatim(path)?),
        Place::Field(index) => Place::Field(view.origin(index)?),
        Place::Leader | Place::MissingField(..) | Place::MissingSubfield(..) => return None,
    };
    let fix = finding.fix.and_then(|fix| {
        let mut traced = Fix::offered(traced_edits(&fix.edits(&view.record), view)?);
        traced.safe = fix.safe;
        Some(traced)
    });
    Some(Finding {
        place,
        fix,
        ..finding
    })
}

/// Only a fix that rewords values can be carried back.
fn traced_edits(edits: &[Edit], view: &View) -> Option<Vec<Edit>> {
    let reworded = |path: Path, value: &str| {
        let source = view.verbatim(path)?;
        Some(Edit::SetValue(source, view.stored(source, value)?))
    };
    let mut traced = Vec::new();
    for edit in edits {
        match edit {
            Edit::SetValue(path, value) => traced.push(reworded(*path, value)?),
            Edit::ReplaceField(field, new) => {
                let old = view.record.fields.get(*field)?;
                let codes = |field: &crate::record::Field| {
                    field.subfields.iter().map(|s| s.code).collect::<String>()
                };
                if (old.tag, old.indicators, codes(old)) != (new.tag, new.indicators, codes(new)) {
                    return None;
                }
                for (subfield, (old, new)) in old.subfields.iter().zip(&new.subfields).enumerate() {
                    if old != new {
                        traced.push(reworded(
                            Path {
                                field: *field,
                                subfield,
                            },
                            &new.value,
                        )?);
                    }
                }
            }
            _ => return None,
        }
    }
    Some(traced)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::{apply_fixes, check};
    use crate::testing::{lines, record};

    fn book(fields: &str) -> Record {
        record(&format!("LDR 00000n0#m#2200000###45a#\n{fields}"))
    }

    fn profile() -> Profile {
        Profile::named(Profile::DEFAULT).unwrap()
    }

    #[test]
    fn a_wrong_isbn_is_found_in_020_and_its_move_to_another_subfield_is_not_offered() {
        let book = book("020 ## $a978-2-07-286201-4$bt. 1$a978-2-07-286201-5\n245 1# $aOdes");
        let [finding] = check(&book, &profile()).try_into().unwrap();
        assert_eq!((&*finding.rule, finding.fix), ("isbn-check-digit", None));
        assert_eq!(
            finding.place,
            Place::Value(Path {
                field: 0,
                subfield: 2
            })
        );
    }

    #[test]
    fn a_fix_rewords_the_value_and_keeps_its_bar() {
        let mut book = book("245 1# $aLes |rayons  et les ombres$u01$hTome 1$fVictor  Hugo");
        assert_eq!(apply_fixes(&mut book, &profile(), |_, _| true).len(), 2);
        assert_eq!(
            lines(&book, "245"),
            ["245 1# $aLes |rayons et les ombres$u01$hTome 1$fVictor Hugo"]
        );
    }

    #[test]
    fn damaged_text_is_seen_in_any_field_whether_the_view_has_it_or_not() {
        let mut damaged =
            book("100 ## $aMÃ©rimÃ©e\n245 1# $aLes |Ã©toiles\n295 1# $aPoÃ©sie\n690 ## $aÃ©tÃ©");
        let mended = apply_fixes(&mut damaged, &profile(), |_, fix| fix.safe);
        let rules: Vec<_> = mended.iter().map(|finding| &*finding.rule).collect();
        assert_eq!(rules, ["text-encoded-twice"; 4]);
        assert_eq!(
            damaged,
            book("100 ## $aMérimée\n245 1# $aLes |étoiles\n295 1# $aPoésie\n690 ## $aété")
        );
        for (title, rule) in [
            ("Po\u{fffd}mes", "character-lost"),
            ("Poè\u{ad}mes", "character-invisible"),
        ] {
            let [finding] = check(&book(&format!("245 1# $a{title}")), &profile())
                .try_into()
                .unwrap();
            assert_eq!(finding.rule, rule);
        }
    }

    #[test]
    fn its_rules_are_not_asked_of_unimarc() {
        let findings = check(&record("200 1# $aAirs\n245 9# $zAirs"), &profile());
        assert!(
            findings
                .iter()
                .all(|finding| !finding.rule.starts_with("intermarc"))
        );
    }

    #[test]
    fn unimarc_structure_is_not_asked_of_intermarc() {
        assert_eq!(
            check(
                &book("100 ## $aHugo$mVictor$40070\n245 1# $aOdes\n295 1# $aFolio"),
                &profile()
            ),
            []
        );
    }

    #[test]
    fn an_embedded_sub_record_is_checked_at_its_field() {
        let mut parent = book("245 1# $aOdes\n986 ## $a1");
        parent.fields[1]
            .embedded
            .push(record("LDR 00000n0#d92200000###45a#\n245 1# $fVictor Hugo"));
        let [finding] = check(&parent, &profile()).try_into().unwrap();
        assert_eq!(
            (&*finding.rule, finding.place),
            ("intermarc-245-subfield-missing", Place::Field(1))
        );
    }
}
