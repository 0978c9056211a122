//! Checks an INTERMARC record: its own rules on the record, and RDA-FR's on its UNIMARC view.

use super::checks::format::identifiers;
use super::checks::intermarc_title;
use super::profile::Chosen;
use super::{Finding, Fix, Place, Profile, Rule, Scope, Severity, Survey};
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
    let view = View::of(record);
    let (original, converted) = (Survey::of(record), Survey::of(&view.record));
    // RDA-FR 1.7.1.1. Only a 260 that names its function was made under RDA-FR.
    let is_older = !converted.tags.has(214);
    let (mut own, mut borrowed) = (Vec::new(), Vec::new());
    for Chosen {
        rule,
        severity,
        needs,
    } in &profile.rules
    {
        if is_among(rule, intermarc_title::RULES) {
            rule.run(&original, *severity, &mut own);
        } else if is_about_values(rule) && needs.are_met_by(&converted.tags) {
            let severity = if is_older && rule.scope == Scope::Wording {
                Severity::Hint
            } else {
                *severity
            };
            rule.run(&converted, severity, &mut borrowed);
        }
    }
    own.extend(
        borrowed
            .into_iter()
            .filter_map(|finding| traced(finding, &view)),
    );
    own
}

fn is_among(rule: &Rule, family: &[Rule]) -> bool {
    family.iter().any(|other| other.id == rule.id)
}

/// What holds for a value whichever format stores it.
fn is_about_values(rule: &Rule) -> bool {
    rule.scope == Scope::Wording
        || (rule.scope == Scope::Format && rule.source.starts_with("RDA-FR"))
        || is_among(rule, identifiers::RULES)
}

/// `None` when the finding is about something that the view supplied or left out.
fn traced(finding: Finding, view: &View) -> Option<Finding> {
    let place = match finding.place {
        Place::Value(path) => Place::Value(view.verbatim(path)?),
        Place::Field(index) => Place::Field(view.origin(index)?),
        Place::Leader | Place::MissingField(..) | Place::MissingSubfield(..) => return None,
    };
    let fix = finding.fix.and_then(|fix| {
        Some(Fix {
            edits: traced_edits(&fix.edits, view)?,
            ..fix
        })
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
