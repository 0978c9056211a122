//! The rules that a library writes in its profile: a field is required, a value matches, if this then that.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use regex::Regex;
use serde::Deserialize;

use crate::i18n::{Label, Message, msg};
use crate::record::{Field, Record, Subfield, Tag};
use crate::rules::engine::values::{quote, values_of};
use crate::rules::engine::{Finding, Place, Precedence, Severity};
use crate::unimarc::{coded, non_filing};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HouseRule {
    pub id: String,
    #[serde(default = "warning")]
    pub severity: Severity,
    #[serde(default)]
    pub source: String,
    /// `{value}` in it stands for the value at fault.
    message: Option<Label>,
    /// Those on the tag of `require` choose among its fields; the others are asked of the record.
    #[serde(default)]
    when: Vec<Test>,
    require: Test,
}

fn warning() -> Severity {
    Severity::Warning
}

#[derive(Clone, Debug, Deserialize)]
enum Test {
    Present(Target),
    Absent(Target),
    Matches(Target, Pattern),
    DoesNotMatch(Target, Pattern),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Pattern(Regex);

impl TryFrom<String> for Pattern {
    type Error = Message;

    fn try_from(pattern: String) -> Result<Self, Message> {
        Regex::new(&pattern).map(Self).map_err(|error| {
            let error = error.to_string();
            let cause = error
                .lines()
                .last()
                .unwrap_or_default()
                .trim_start_matches("error: ");
            msg!("house-bad-pattern", pattern = &pattern, cause = cause)
        })
    }
}

/// `995`, `7XX$4`, `100$a/22-24`, `LDR/6` or `214/ind2`.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Target {
    notation: String,
    tag: Tag,
    code: Option<char>,
    part: Part,
}

#[derive(Clone, Debug)]
enum Part {
    Whole,
    Indicator(usize),
    Positions(RangeInclusive<usize>),
}

impl TryFrom<String> for Target {
    type Error = Message;

    fn try_from(notation: String) -> Result<Self, Message> {
        Self::parse(&notation).ok_or_else(|| msg!("house-bad-target", target = notation))
    }
}

impl Target {
    fn parse(notation: &str) -> Option<Self> {
        let compact = notation.replace(' ', "");
        let (head, part) = compact
            .split_once('/')
            .map_or((compact.as_str(), None), |(head, part)| (head, Some(part)));
        let (tag, code) = match head.split_once('$') {
            Some((tag, code)) => (tag, Some(code.parse().ok()?)),
            None => (head, None),
        };
        let tag =
            Tag::parse(tag).filter(|_| tag.bytes().all(|byte| byte.is_ascii_alphanumeric()))?;
        let has_subfields = tag != Tag::LEADER && !tag.is_control();
        let part = match part {
            None => Part::Whole,
            Some("ind1") if has_subfields && code.is_none() => Part::Indicator(0),
            Some("ind2") if has_subfields && code.is_none() => Part::Indicator(1),
            Some(positions) => {
                let (first, last) = positions.split_once('-').unwrap_or((positions, positions));
                let range =
                    usize::from(first.parse::<u8>().ok()?)..=usize::from(last.parse::<u8>().ok()?);
                Part::Positions(
                    Some(range)
                        .filter(|range| !range.is_empty() && has_subfields == code.is_some())?,
                )
            }
        };
        (tag != Tag::LEADER || code.is_none()).then(|| Self {
            notation: notation.to_owned(),
            tag,
            code,
            part,
        })
    }

    /// The values named in one field, or in the leader when `field` is `None`. Empty ones count as absent.
    fn values<'a>(
        &self,
        record: &'a Record,
        field: Option<(usize, &'a Field)>,
    ) -> Vec<(Place, Cow<'a, str>)> {
        let cut = |text: &'a str| match &self.part {
            Part::Positions(range) => coded::get(text, *range.start(), range.clone().count())
                .replace(' ', "#")
                .into(),
            _ => non_filing::unmarked(text),
        };
        match (field, &self.part) {
            (None, _) => vec![(Place::Leader, cut(record.leader.as_str()))],
            (Some((index, field)), Part::Indicator(which)) => {
                vec![(
                    Place::Field(index),
                    field.indicators[*which].notation().to_string().into(),
                )]
            }
            (Some((index, field)), _) => values_of(index, field)
                .filter(|value| {
                    self.code
                        .is_none_or(|code| value.code == code || value.code == Subfield::NO_CODE)
                })
                .filter(|value| !value.text.trim().is_empty())
                .map(|value| (value.path.into(), cut(value.text)))
                .collect(),
        }
    }

    fn fields<'a>(
        &self,
        record: &'a Record,
    ) -> impl Iterator<Item = Option<(usize, &'a Field)>> + use<'a> {
        record
            .tagged(self.tag.as_str())
            .map(Some)
            .chain((self.tag == Tag::LEADER).then_some(None))
    }
}

impl Test {
    fn target(&self) -> &Target {
        let (Self::Present(target)
        | Self::Absent(target)
        | Self::Matches(target, _)
        | Self::DoesNotMatch(target, _)) = self;
        target
    }

    /// As a condition: `Matches` needs one value that fits, and `DoesNotMatch` is its opposite.
    fn holds<'a>(
        &self,
        record: &'a Record,
        fields: impl Iterator<Item = Option<(usize, &'a Field)>>,
    ) -> bool {
        let mut values = fields.flat_map(|field| self.target().values(record, field));
        match self {
            Self::Present(_) => values.next().is_some(),
            Self::Absent(_) => values.next().is_none(),
            Self::Matches(_, pattern) => values.any(|(_, value)| pattern.0.is_match(&value)),
            Self::DoesNotMatch(_, pattern) => !values.any(|(_, value)| pattern.0.is_match(&value)),
        }
    }

    fn describe(&self) -> Message {
        let target = &self.target().notation;
        match self {
            Self::Present(_) => msg!("house-present", target = target),
            Self::Absent(_) => msg!("house-absent", target = target),
            Self::Matches(_, pattern) => msg!(
                "house-matches",
                target = target,
                pattern = pattern.0.as_str()
            ),
            Self::DoesNotMatch(_, pattern) => msg!(
                "house-differs",
                target = target,
                pattern = pattern.0.as_str()
            ),
        }
    }
}

impl HouseRule {
    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn summary(&self) -> Message {
        self.message(None)
    }

    fn message(&self, value: Option<&str>) -> Message {
        match (&self.message, value) {
            (Some(Label(french, english)), _) => {
                let value = value.map_or("…".to_owned(), quote);
                msg!(
                    "verbatim",
                    text = &Label(
                        french.replace("{value}", &value),
                        english.replace("{value}", &value)
                    )
                )
            }
            (None, Some(value)) => msg!(
                "house-found",
                rule = self.require.describe(),
                value = quote(value)
            ),
            (None, None) => self.require.describe(),
        }
    }

    pub fn check(&self, record: &Record, findings: &mut Vec<Finding>) {
        let target = self.require.target();
        let on_field = || {
            self.when
                .iter()
                .filter(|test| test.target().tag == target.tag)
        };
        let mut on_record = self
            .when
            .iter()
            .filter(|test| test.target().tag != target.tag);
        if !on_record.all(|test| test.holds(record, test.target().fields(record))) {
            return;
        }
        let mut add = |place, value: Option<&str>| {
            findings.push(Finding {
                rule: self.id.clone().into(),
                source: self.source.clone().into(),
                severity: self.severity,
                place,
                message: self.message(value),
                fix: None,
                precedence: &Precedence::NONE,
            });
        };
        let is_lacking = target.fields(record).next().is_none() && on_field().next().is_none();
        if is_lacking && matches!(self.require, Test::Present(_)) {
            add(Place::MissingField(target.tag, target.code), None);
        }
        let is_chosen =
            |field: &Option<_>| on_field().all(|test| test.holds(record, std::iter::once(*field)));
        for field in target.fields(record).filter(is_chosen) {
            let mut values = target.values(record, field);
            match (&self.require, field) {
                (Test::Present(_), Some((index, _))) if values.is_empty() => {
                    add(
                        Place::MissingSubfield(index, target.code.unwrap_or('a')),
                        None,
                    );
                }
                (Test::Present(_), _) => values.clear(),
                (Test::Absent(_), _) if target.code.is_none() => values.truncate(1),
                (Test::Absent(_), _) => {}
                (Test::Matches(_, pattern), _) => {
                    values.retain(|(_, value)| !pattern.0.is_match(value))
                }
                (Test::DoesNotMatch(_, pattern), _) => {
                    values.retain(|(_, value)| pattern.0.is_match(value))
                }
            }
            values
                .iter()
                .for_each(|(place, value)| add(*place, Some(value)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n::Language;
    use crate::record::Path;
    use crate::testing::record;

    fn run(rule: &str, lines: &str) -> Vec<Finding> {
        let rule: HouseRule =
            crate::data::parse(&format!("(id: \"own\", {rule})"), "test".as_ref()).unwrap();
        let mut findings = Vec::new();
        rule.check(&record(lines), &mut findings);
        findings
    }

    fn places(rule: &str, lines: &str) -> Vec<Place> {
        run(rule, lines)
            .into_iter()
            .map(|finding| finding.place)
            .collect()
    }

    #[test]
    fn a_required_subfield_is_wanted_in_each_field() {
        let rule = r#"require: Present("995$k")"#;
        assert_eq!(
            places(rule, "200 1# $aA"),
            [Place::MissingField(Tag::of("995"), Some('k'))]
        );
        assert_eq!(
            places(rule, "995 ## $kR HUG\n995 ## $f1"),
            [Place::MissingSubfield(1, 'k')]
        );
        assert_eq!(
            places(&format!(r#"when: [Present("995")], {rule}"#), "200 1# $aA"),
            []
        );
    }

    #[test]
    fn a_value_is_matched_and_quoted_in_the_library_s_own_words() {
        let rule = r#"require: Matches("995$f", "^[0-9]{4}$"), message: ("Code {value}", "Barcode {value}")"#;
        let found = run(rule, "995 ## $f1234\n995 ## $kR$f12");
        assert_eq!(found.len(), 1);
        assert_eq!(
            found[0].place,
            Place::Value(Path {
                field: 1,
                subfield: 1
            })
        );
        assert_eq!(
            found[0].message.in_language(Language::English),
            "Barcode 12"
        );
        assert_eq!(
            places(
                r#"require: DoesNotMatch("6XX$2", "^lc$")"#,
                "606 ## $aA$2lc\n607 ## $aA$2rameau"
            )
            .len(),
            1
        );
        assert_eq!(
            places(r#"require: Absent("090")"#, "090 ## $a1$b2").len(),
            1
        );
    }

    #[test]
    fn conditions_look_at_the_record_or_choose_among_the_fields() {
        let children = r#"when: [Matches("LDR/6", "a"), Matches("100$a/17-19", "[a-e]")], require: Present("333")"#;
        assert_eq!(
            places(children, "100 ## $a20261221d2019####b##y0frey50######ba").len(),
            1
        );
        assert_eq!(
            places(children, "100 ## $a20261221d2019####m##y0frey50######ba"),
            []
        );
        let publisher = r#"when: [Matches("214/ind2", "0")], require: Present("214$c")"#;
        assert_eq!(
            places(publisher, "214 #4 $dC 2019\n214 #0 $aParis"),
            [Place::MissingSubfield(1, 'c')]
        );
    }

    #[test]
    fn a_target_that_names_nothing_is_refused() {
        for notation in [
            "",
            "2000",
            "200$",
            "200$ab",
            "200/3",
            "LDR$a",
            "LDR/ind1",
            "100$a/9-8",
            "100$a/x",
            "é00",
        ] {
            assert!(Target::parse(notation).is_none(), "{notation}");
        }
    }
}
