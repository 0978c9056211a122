//! The rules that a library writes in its profile: a field is required, a value matches or is unique, if this then that.

use std::borrow::Cow;

use regex::Regex;
use rustc_hash::FxHashSet;
use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use crate::i18n::{Label, Message, msg};
use crate::record::{Field, Portion, Record, Selector, Subfield};
use crate::rules::engine::values::{quote, value_at, values_of};
use crate::rules::engine::{BatchContext, Finding, Key, KeyKind, Place, Precedence, Severity};
use crate::unimarc::non_filing;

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
    when: Vec<Condition>,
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
    InList(Target, Vec<String>),
    /// No value stands twice in the file.
    Unique(Target),
}

/// A test that one record can answer.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Test")]
struct Condition(Test);

impl TryFrom<Test> for Condition {
    type Error = Message;

    fn try_from(test: Test) -> Result<Self, Message> {
        match test {
            Test::Unique(_) => Err(msg!("house-unique-condition")),
            _ => Ok(Self(test)),
        }
    }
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

/// A place, with the way in which the library wrote it, which messages repeat.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Target {
    notation: String,
    selector: Selector,
}

impl TryFrom<String> for Target {
    type Error = Message;

    fn try_from(notation: String) -> Result<Self, Message> {
        let selector = Selector::parse_with_any_tag(&notation)?;
        Ok(Self { notation, selector })
    }
}

/// Where a target is looked for.
#[derive(Clone, Copy)]
enum Part<'a> {
    Leader(&'a str),
    Field(usize, &'a Field),
}

impl Target {
    /// The leader, or the fields that have the target's tag.
    fn parts<'a>(&self, record: &'a Record) -> impl Iterator<Item = Part<'a>> + use<'a> {
        let leader = self
            .selector
            .is_leader()
            .then_some(Part::Leader(record.leader.as_str()));
        let fields = self.selector.fields(record);
        fields
            .map(|(index, field)| Part::Field(index, field))
            .chain(leader)
    }

    /// The values named in one part. Empty ones count as absent.
    fn values<'a>(&self, part: Part<'a>) -> Vec<(Place, Cow<'a, str>)> {
        let selector = self.selector;
        let cut = |text: &'a str| match selector.portion {
            Portion::Positions { .. } => selector.cut(text),
            _ => non_filing::unmarked(text),
        };
        match (part, selector.portion) {
            (Part::Leader(leader), _) => vec![(Place::Leader, cut(leader))],
            (Part::Field(index, field), Portion::Indicator(_)) => selector
                .values_in(field)
                .map(|value| (Place::Field(index), value))
                .collect(),
            (Part::Field(index, field), _) => values_of(index, field)
                .filter(|value| selector.takes(value.code) || value.code == Subfield::NO_CODE)
                .filter(|value| !value.text.trim().is_empty())
                .map(|value| (value.path.into(), cut(value.text)))
                .collect(),
        }
    }
}

impl Test {
    fn target(&self) -> &Target {
        let (Self::Present(target)
        | Self::Absent(target)
        | Self::Unique(target)
        | Self::InList(target, _)
        | Self::Matches(target, _)
        | Self::DoesNotMatch(target, _)) = self;
        target
    }

    /// As a condition: `Matches` needs one value that fits, and `DoesNotMatch` is its opposite.
    fn holds<'a>(&self, parts: impl Iterator<Item = Part<'a>>) -> bool {
        let mut values = parts.flat_map(|part| self.target().values(part));
        match self {
            Self::Present(_) | Self::Unique(_) => values.next().is_some(),
            Self::InList(_, list) => values.any(|(_, value)| is_in(list, &value)),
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
            Self::Unique(_) => msg!("house-unique", target = target),
            Self::InList(_, list) => msg!(
                "house-in-list",
                target = target,
                list = quote(&list.join(", "))
            ),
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

fn is_in(list: &[String], value: &str) -> bool {
    list.iter().any(|listed| listed.nfc().eq(value.nfc()))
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

    /// The conditions on the tag of `require`, and the others.
    fn conditions(&self) -> (Vec<&Test>, Vec<&Test>) {
        let tag = self.require.target().selector.tag;
        let tests = self.when.iter().map(|Condition(test)| test);
        tests.partition(|test| test.target().selector.tag == tag)
    }

    /// The leader or the fields that the conditions choose. `None` if they rule the record out.
    fn parts<'a>(&self, record: &'a Record) -> Option<Vec<Part<'a>>> {
        let (on_field, on_record) = self.conditions();
        if !on_record
            .iter()
            .all(|test| test.holds(test.target().parts(record)))
        {
            return None;
        }
        let parts = self.require.target().parts(record);
        let is_chosen = |part: &Part| {
            on_field
                .iter()
                .all(|test| test.holds(std::iter::once(*part)))
        };
        Some(parts.filter(is_chosen).collect())
    }

    pub fn check(&self, record: &Record, findings: &mut Vec<Finding>) {
        let Some(parts) = self.parts(record) else {
            return;
        };
        let target = self.require.target();
        if parts.is_empty()
            && matches!(self.require, Test::Present(_))
            && self.conditions().0.is_empty()
        {
            let Selector { tag, code, .. } = target.selector;
            findings.push(self.finding(Place::MissingField(tag, code), None));
        }
        let mut seen = FxHashSet::default();
        for part in parts {
            self.check_part(part, &mut seen, findings);
        }
    }

    /// Adds the values that must be unique. `rank` is the rule's own among the house rules.
    pub fn add_keys(&self, rank: usize, record: &Record, keys: &mut Vec<Key>) {
        let Test::Unique(target) = &self.require else {
            return;
        };
        for part in self.parts(record).unwrap_or_default() {
            for (place, text) in target.values(part) {
                if let Place::Value(path) = place {
                    keys.push(Key::new(
                        KeyKind::House(rank),
                        value_at(record, path),
                        text.trim(),
                    ));
                }
            }
        }
    }

    pub fn check_across(&self, rank: usize, cx: &BatchContext, findings: &mut Vec<Finding>) {
        for key in cx
            .keys
            .iter()
            .filter(|key| key.kind == KeyKind::House(rank))
        {
            if let Some(other) = cx.lookup.other_holder(key.fingerprint) {
                let mut finding = self.finding(key.path.into(), Some(&key.value));
                let record = other.number.to_string();
                finding.message = msg!("house-also-in", fault = finding.message, record = record);
                findings.push(finding);
            }
        }
    }

    /// `seen` holds the values of the record's earlier parts.
    fn check_part(&self, part: Part, seen: &mut FxHashSet<String>, findings: &mut Vec<Finding>) {
        let target = self.require.target();
        let code = target.selector.code;
        let mut values = target.values(part);
        match &self.require {
            Test::Present(_) => {
                if let Part::Field(index, _) = part
                    && values.is_empty()
                {
                    findings.push(
                        self.finding(Place::MissingSubfield(index, code.unwrap_or('a')), None),
                    );
                }
                return;
            }
            // An unwanted field is one fault, however many values it has.
            Test::Absent(_) if code.is_none() => values.truncate(1),
            Test::Absent(_) => {}
            Test::InList(_, list) => values.retain(|(_, value)| !is_in(list, value)),
            Test::Unique(_) => values.retain(|(_, value)| !seen.insert(value.trim().to_owned())),
            Test::Matches(_, pattern) => values.retain(|(_, value)| !pattern.0.is_match(value)),
            Test::DoesNotMatch(_, pattern) => values.retain(|(_, value)| pattern.0.is_match(value)),
        }
        for (place, value) in values {
            findings.push(self.finding(place, Some(&value)));
        }
    }

    fn finding(&self, place: Place, value: Option<&str>) -> Finding {
        Finding {
            rule: self.id.clone().into(),
            source: self.source.clone().into(),
            severity: self.severity,
            place,
            position: None,
            message: self.message(value),
            fix: None,
            precedence: &Precedence::NONE,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n::Language;
    use crate::record::{Path, Tag};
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
            assert!(Target::try_from(notation.to_owned()).is_err(), "{notation}");
        }
    }
}
