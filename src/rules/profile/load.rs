//! Reads the profile files, and merges each with those that it extends.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::house_rule::HouseRule;
use super::practice::Practice;
use super::selection::{Chosen, Profile};
use crate::authority::Known;
use crate::data::{self, DataKind, Version2};
use crate::i18n::{Label, Message, msg};
use crate::rules::checks::sudoc::linked;
use crate::rules::engine::{ProfileOptions, Scope, Severity};
use crate::rules::registry::built_in_rules;

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: Version2,
    id: String,
    name: Label,
    extends: Option<String>,
    /// Whole groups of rules, added to those of the profile extended.
    #[serde(default)]
    scopes: Vec<Scope>,
    #[serde(default)]
    rules: BTreeMap<String, Setting>,
    #[serde(default)]
    house_rules: Vec<HouseRule>,
    /// Added to those of the profile extended.
    #[serde(default)]
    pub accepted: Vec<Practice>,
    /// Whether the upgrade to RDA-FR leaves 200 $b. Unset: as in the profile extended, else no.
    keeps_material_designation: Option<bool>,
    /// See [`Profile::links_as_sudoc`]. Unset: as in the profile extended, else no.
    links_as_sudoc: Option<bool>,
    /// `None` for a built-in profile.
    #[serde(skip)]
    pub path: Option<PathBuf>,
}

#[derive(Clone, Copy, Deserialize)]
enum Setting {
    Off,
    Hint,
    Warning,
    Error,
}

impl Setting {
    fn severity(self) -> Option<Severity> {
        match self {
            Self::Off => None,
            Self::Hint => Some(Severity::Hint),
            Self::Warning => Some(Severity::Warning),
            Self::Error => Some(Severity::Error),
        }
    }
}

impl File {
    fn read(path: &Path) -> Result<Self, Message> {
        Ok(Self {
            path: Some(path.to_owned()),
            ..data::read(path)?
        })
    }

    fn fault(&self, cause: Message) -> Message {
        msg!(
            "in-file",
            file = self.path.as_deref().unwrap_or(Path::new(&self.id)),
            cause = cause
        )
    }
}

/// The profiles that can be asked for by name, the library's before the built-in ones that they hide.
pub(super) struct Catalogue {
    files: Vec<File>,
    broken: Vec<(PathBuf, Message)>,
}

impl Catalogue {
    /// The last of `folders` prevails.
    pub fn load(folders: &[PathBuf]) -> Self {
        let mut files = Vec::new();
        let mut broken = Vec::new();
        for folder in folders.iter().rev() {
            let folder = folder.join(DataKind::Profiles.folder());
            let paths = data::ron_files(&folder).unwrap_or_else(|problem| {
                broken.push((folder.clone(), problem));
                Vec::new()
            });
            for path in paths {
                let is_hidden = |other: &File| {
                    other.path.as_deref().and_then(Path::file_name) == path.file_name()
                };
                match File::read(&path) {
                    Ok(_) if files.iter().any(is_hidden) => {}
                    Ok(file) => files.push(file),
                    Err(problem) => broken.push((path, problem)),
                }
            }
        }
        files.extend(DataKind::Profiles.load_with::<File>(&[]).0);
        Self { files, broken }
    }

    fn names(&self) -> Vec<(String, Label)> {
        let named = self
            .files
            .iter()
            .rev()
            .map(|file| (file.id.clone(), file.name.clone()));
        named.collect::<BTreeMap<_, _>>().into_iter().collect()
    }

    /// Leaves out the files of `chain`, so that a library's `sudoc` can extend the built-in `sudoc`.
    pub fn find(&self, name: &str, chain: &[File]) -> Result<File, Message> {
        let is_used = |file: &File| {
            chain
                .iter()
                .any(|used| used.id == file.id && used.path == file.path)
        };
        if let Some(file) = self
            .files
            .iter()
            .find(|file| file.id == name && !is_used(file))
        {
            return Ok(file.clone());
        }
        if chain.iter().any(|used| used.id == name) {
            return Err(msg!("profile-circular", name = name));
        }
        let broken = self
            .broken
            .iter()
            .find(|(path, _)| path.file_stem().is_some_and(|stem| stem == name));
        Err(broken
            .map(|(_, problem)| problem.clone())
            .unwrap_or_else(|| {
                let known: Vec<_> = self.names().into_iter().map(|(id, _)| id).collect();
                msg!("profile-unknown", name = name, known = known.join(", "))
            }))
    }

    pub fn profile(&self, name: &str) -> Result<Profile, Message> {
        let path = Path::new(name);
        let looks_like_a_path =
            path.extension().is_some() || path.components().count() > 1 || path.is_file();
        let is_a_path = looks_like_a_path && self.files.iter().all(|file| file.id != name);
        let mut chain = vec![if is_a_path {
            File::read(path)?
        } else {
            self.find(name, &[])?
        }];
        while let Some((child, parent)) = chain
            .last()
            .and_then(|file| Some((file, file.extends.as_ref()?)))
        {
            chain.push(
                self.find(parent, &chain)
                    .map_err(|cause| child.fault(cause))?,
            );
        }
        Profile::of_chain(name, &chain)
    }
}

impl Profile {
    /// The id and name of each built-in profile and each of the library's.
    pub fn available(folders: &[PathBuf]) -> Vec<(String, Label)> {
        Catalogue::load(folders).names()
    }

    /// By its id, or by the path of its file.
    pub fn named(name: &str) -> Result<Self, Message> {
        Self::named_in(name, data::library_folders())
    }

    pub fn named_in(name: &str, folders: &[PathBuf]) -> Result<Self, Message> {
        let catalogue = Catalogue::load(folders);
        let profile = catalogue.profile(name);
        for (_, problem) in catalogue
            .broken
            .into_iter()
            .filter(|(_, problem)| profile.as_ref().err() != Some(problem))
        {
            data::report(msg!("knowledge-ignored", cause = problem));
        }
        profile
    }

    /// `chain` runs from the profile asked for to the one that extends no other.
    fn of_chain(id: &str, chain: &[File]) -> Result<Self, Message> {
        let mut built_in: Vec<_> = built_in_rules().map(|rule| (rule, None)).collect();
        let mut house: Vec<(HouseRule, Option<Severity>)> = Vec::new();
        for file in chain.iter().rev() {
            for (rule, severity) in built_in
                .iter_mut()
                .filter(|(rule, _)| file.scopes.contains(&rule.scope))
            {
                *severity = severity.or(Some(rule.severity));
            }
            for rule in &file.house_rules {
                if house.iter().any(|other| other.0.id == rule.id) {
                    return Err(file.fault(msg!("profile-rule-taken", rule = &rule.id)));
                }
                // The library's rule prevails, or a rule built in later could break its profile.
                built_in.retain(|(other, _)| other.id != rule.id);
                house.push((rule.clone(), Some(rule.severity)));
            }
            for (id, setting) in &file.rules {
                let of_built_in = built_in
                    .iter_mut()
                    .find(|(rule, _)| rule.id == id)
                    .map(|entry| &mut entry.1);
                let of_house = house
                    .iter_mut()
                    .find(|(rule, _)| rule.id == *id)
                    .map(|entry| &mut entry.1);
                let unknown = || file.fault(msg!("profile-rule-unknown", rule = id));
                *of_built_in.or(of_house).ok_or_else(unknown)? = setting.severity();
            }
            for Practice { rule: id, .. } in &file.accepted {
                if built_in.iter().all(|(rule, _)| rule.id != id)
                    && house.iter().all(|(rule, _)| rule.id != *id)
                {
                    return Err(file.fault(msg!("profile-rule-unknown", rule = &**id)));
                }
            }
        }
        let follows_links = built_in.iter().any(|(rule, severity)| {
            severity.is_some() && linked::RULES.iter().any(|other| other.id == rule.id)
        });
        let (rules_across, rules) = built_in
            .into_iter()
            .filter_map(|(rule, severity)| Some(Chosen::new(rule, severity?)))
            .partition(|chosen| chosen.rule.is_across_records());
        let inherited =
            |key: fn(&File) -> Option<bool>| chain.iter().find_map(key).unwrap_or(false);
        Ok(Self {
            id: id.to_owned(),
            name: chain
                .first()
                .map(|file| file.name.clone())
                .unwrap_or_default(),
            links_as_sudoc: inherited(|file| file.links_as_sudoc),
            item_codes: Vec::new(),
            link_targets: follows_links.then(Default::default),
            authorities: Known::default(),
            own_practices: match chain.first() {
                Some(own) if own.path.is_some() => own.accepted.clone(),
                _ => Vec::new(),
            },
            accepted: chain
                .iter()
                .flat_map(|file| file.accepted.clone())
                .collect(),
            options: ProfileOptions {
                keeps_material_designation: inherited(|file| file.keeps_material_designation),
            },
            rules,
            rules_across,
            house_rules: house
                .into_iter()
                .filter_map(|(rule, severity)| Some(rule.with_severity(severity?)))
                .collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n::Language;
    use crate::testing::{BOOK, record};

    /// Loads `name` from a configuration folder that holds `files`: each a name, and what follows its id and name.
    fn load(name: &str, files: &[(&str, &str)]) -> Result<Profile, String> {
        let config = tempfile::tempdir().unwrap();
        let folder = config.path().join("profiles");
        std::fs::create_dir(&folder).unwrap();
        for (id, rest) in files {
            let content = format!("(version: 1, id: \"{id}\", name: (\"Ici\", \"Here\"),\n{rest})");
            std::fs::write(folder.join(format!("{id}.ron")), content).unwrap();
        }
        let name = name.replace("FOLDER", folder.to_str().unwrap());
        Catalogue::load(&[config.path().to_owned()])
            .profile(&name)
            .map_err(|error| error.in_language(Language::English))
    }

    #[test]
    fn the_built_in_profiles_load() {
        let ids: Vec<_> = Profile::available(&[])
            .into_iter()
            .map(|(id, _)| id)
            .collect();
        assert_eq!(ids, ["bnf", "koha", "pmb", "rda-fr", "sudoc", "unimarc"]);
        for id in ids {
            assert_eq!(
                Profile::named(&id).unwrap().severity("isbn-check-digit"),
                Some(Severity::Error)
            );
        }
        assert!(
            Profile::named("unimarc")
                .unwrap()
                .rules
                .iter()
                .all(|chosen| chosen.rule.scope == Scope::Format)
        );
    }

    #[test]
    fn a_library_changes_the_profile_that_it_extends_by_name_or_by_path() {
        let town = r#"extends: "sudoc", rules: {"isbn-check-digit": Hint, "isbn-form": Off}"#;
        for name in ["town", "FOLDER/town.ron"] {
            let profile = load(name, &[("town", town)]).unwrap();
            assert_eq!(profile.severity("isbn-check-digit"), Some(Severity::Hint));
            assert_eq!(profile.severity("isbn-form"), None);
            assert_eq!(profile.severity("issn-form"), Some(Severity::Error));
            assert_eq!(profile.severity("parallel-title-sign"), None);
        }
    }

    #[test]
    fn the_sudoc_s_way_of_linking_is_inherited_whatever_the_id() {
        for (keys, expected) in [
            (r#"extends: "sudoc""#, true),
            (r#"extends: "sudoc", links_as_sudoc: false"#, false),
            (r#"extends: "rda-fr""#, false),
            (r#"extends: "rda-fr", links_as_sudoc: true"#, true),
        ] {
            let profile = load("town", &[("town", keys)]).unwrap();
            assert_eq!(profile.links_as_sudoc, expected, "{keys}");
        }
    }

    #[test]
    fn a_library_may_extend_the_built_in_profile_that_it_hides() {
        let profile = load(
            "rda-fr",
            &[("rda-fr", r#"extends: "rda-fr", rules: {"isbn-form": Off}"#)],
        )
        .unwrap();
        assert_eq!(
            (profile.severity("isbn-form"), profile.severity("issn-form")),
            (None, Some(Severity::Error))
        );
    }

    #[test]
    fn a_house_rule_is_inherited_and_can_be_turned_off() {
        let network = (
            "network",
            r#"house_rules: [(id: "summary", require: Present("330"))]"#,
        );
        let town = ("town", r#"extends: "network", rules: {"summary": Off}"#);
        assert_eq!(
            load("network", &[network, town])
                .unwrap()
                .severity("summary"),
            Some(Severity::Warning)
        );
        assert_eq!(
            load("town", &[network, town]).unwrap().severity("summary"),
            None
        );
    }

    #[test]
    fn a_house_rule_takes_the_place_of_a_built_in_one_with_its_id() {
        let town = r#"extends: "unimarc", house_rules: [(id: "isbn-form", source: "Ours", require: Present("330"))]"#;
        let profile = load("town", &[("town", town)]).unwrap();
        let findings = crate::rules::check(&record(&BOOK.replace("286201-4", "28")), &profile);
        assert_eq!(
            findings
                .iter()
                .map(|finding| &*finding.source)
                .collect::<Vec<_>>(),
            ["Ours"]
        );
        let listed = profile
            .entries()
            .filter(|entry| entry.id == "isbn-form")
            .map(|entry| entry.source);
        assert_eq!(listed.collect::<Vec<_>>(), ["Ours"]);
    }

    #[test]
    fn the_example_of_the_manual_works() {
        let manual = include_str!("../../../docs/manual/profiles.md");
        let example = manual
            .split("```")
            .nth(1)
            .unwrap()
            .trim_start_matches("ron");
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, example).unwrap();
        let profile = Profile::named(file.path().to_str().unwrap()).unwrap();
        let book = record(&format!(
            "{}995 ## $f123",
            BOOK.replace("####m##", "####b##")
        ));
        let fired: Vec<_> = crate::rules::check(&book, &profile)
            .into_iter()
            .map(|finding| finding.rule)
            .collect();
        assert_eq!(
            fired,
            ["age-note", "item-library-missing", "call-number", "barcode"]
        );
    }

    #[test]
    fn a_fault_is_told_with_its_file() {
        for (content, told) in [
            (r#"rules: {"isbn-chek": Off}"#, "“isbn-chek”"),
            (
                r#"extends: "sudok""#,
                "bnf, koha, pmb, rda-fr, sudoc, town, unimarc",
            ),
            (r#"extends: "town""#, "“town”"),
            (
                r#"house_rules: [(id: "x", require: Present("330")), (id: "x", require: Present("333"))]"#,
                "“x”",
            ),
            (
                r#"house_rules: [(id: "x", require: Matches("995$f", "[0-9"))]"#,
                "line 2",
            ),
            (
                r#"house_rules: [(id: "x", require: Present("99$f"))]"#,
                "99$f",
            ),
        ] {
            let error = load("town", &[("town", content)]).unwrap_err();
            assert!(
                error.contains("town.ron") && error.contains(told),
                "{error}"
            );
        }
        assert!(
            load("FOLDER/none.ron", &[])
                .unwrap_err()
                .contains("none.ron")
        );
    }
}
