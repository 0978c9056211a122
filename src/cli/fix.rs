//! `pave fix`: applies fixes, or the upgrade to RDA-FR, across a file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::dry_run::{DryRun, comparison};
use super::input::{self, Input, Item, Remarks};
use super::output::{self, RecordFile, export_item};
use super::{Failure, Outcome, check, in_place, tell};
use crate::export::declaration::declared_charset;
use crate::export::{Encoding, Export, Layout, Output};
use crate::files::atomic::is_same_file;
use crate::formats::{Format, Note, Parsed};
use crate::i18n::{msg, t};
use crate::operations::proposal::objection;
use crate::recipe::totals::{Stage, Totals};
use crate::recipe::{Program, Recipe};
use crate::record::Record;
use crate::rules::{self, Profile};

/// How the upgrade and a recipe are named among the rules whose fixes were applied.
const RECIPE: &str = "recipe";
const UPGRADE: &str = "upgrade";

pub fn command() -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    Command::new("fix")
        .about(t!("cli-fix"))
        .args(input::arguments())
        .args([
            output::argument().required_unless_present("dry-run"),
            check::profile_argument(),
            Arg::new("rule")
                .long("rule")
                .value_name("ID")
                .action(ArgAction::Append)
                .help(t!("cli-fix-rule")),
            flag("upgrade").help(t!("cli-fix-upgrade")),
            Arg::new("recipe")
                .long("recipe")
                .value_name("FILE")
                .value_parser(clap::value_parser!(PathBuf))
                .help(t!("cli-fix-recipe")),
            flag("dry-run").help(t!("cli-fix-dry-run")),
        ])
}

/// What is to be done to each record.
struct Treatment {
    profile: Profile,
    recipe: Option<Program>,
    upgrades: bool,
    /// Empty: the safe fixes of every rule, unless something else was asked for.
    rules: Vec<String>,
}

impl Treatment {
    fn asked(arguments: &ArgMatches) -> Result<Self, Failure> {
        let profile = check::profile(arguments)?;
        let rules: Vec<String> = arguments
            .get_many("rule")
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        if let Some(rule) = rules.iter().find(|rule| profile.severity(rule).is_none()) {
            return Err(msg!("fix-rule-unknown", rule = rule, profile = &profile.id).into());
        }
        let compile = |path: &PathBuf| {
            Recipe::read(path)?
                .compile()
                .map_err(|cause| msg!("in-file", file = path.as_path(), cause = cause))
        };
        let recipe = arguments.get_one("recipe").map(compile).transpose()?;
        Ok(Self {
            profile,
            recipe,
            upgrades: arguments.get_flag("upgrade"),
            rules,
        })
    }

    fn applies_fixes(&self) -> bool {
        (!self.upgrades && self.recipe.is_none()) || !self.rules.is_empty()
    }

    /// With every stage listed, and nothing counted yet.
    fn blank_totals(&self) -> Totals {
        let mut totals = self
            .recipe
            .as_ref()
            .map(Program::blank_totals)
            .unwrap_or_default();
        if self.upgrades {
            totals.announce(Stage::Upgrade, None);
        }
        if self.applies_fixes() {
            totals.announce(Stage::Fixes, None);
        }
        totals
    }

    fn apply(&self, parsed: &Parsed, notes: &mut Vec<Note>) -> Treated {
        let original = &parsed.record;
        let mut record = original.clone();
        let mut causes = Vec::new();
        let mut totals = Totals::default();
        if let Some(recipe) = &self.recipe {
            notes.extend(
                recipe
                    .run(&mut record, &mut totals)
                    .into_iter()
                    .map(Note::from),
            );
            if record != *original {
                causes.push(RECIPE.to_owned());
            }
        }
        if parsed.doubtful && (self.upgrades || self.applies_fixes()) {
            notes.push(msg!("doubtful-not-fixed").into());
            return Treated {
                record,
                causes,
                totals,
            };
        }
        if self.upgrades {
            let upgraded = rules::upgrade(&record, &self.profile);
            notes.extend(upgraded.left);
            if upgraded.record != record {
                causes.push(UPGRADE.to_owned());
                totals.count(Stage::Upgrade, &record, &upgraded.record);
            }
            record = upgraded.record;
        }
        if self.applies_fixes() {
            let earlier = (!causes.is_empty()).then(|| record.clone());
            let mended = rules::apply_fixes(&mut record, &self.profile, |finding, fix| {
                if self.rules.is_empty() {
                    fix.safe
                } else {
                    self.rules.iter().any(|rule| *rule == finding.rule)
                }
            });
            totals.count(Stage::Fixes, earlier.as_ref().unwrap_or(original), &record);
            causes.extend(mended.into_iter().map(|finding| finding.rule.into_owned()));
        }
        Treated {
            record,
            causes,
            totals,
        }
    }
}

struct Treated {
    record: Record,
    /// The rule behind each change.
    causes: Vec<String>,
    totals: Totals,
}

#[derive(Default)]
struct Tally {
    read: usize,
    changed: usize,
    by_cause: BTreeMap<String, usize>,
    totals: Totals,
    /// The number of the first changed record whose notation would change with it.
    respelt: Option<usize>,
}

impl Tally {
    fn count(&mut self, causes: Vec<String>, totals: Totals) {
        self.changed += 1;
        self.totals.add(totals);
        causes
            .into_iter()
            .for_each(|cause| *self.by_cause.entry(cause).or_default() += 1);
    }

    fn add(&mut self, other: Self) {
        self.read += other.read;
        self.changed += other.changed;
        self.totals.add(other.totals);
        self.respelt = self.respelt.or(other.respelt);
        other
            .by_cause
            .into_iter()
            .for_each(|(cause, count)| *self.by_cause.entry(cause).or_default() += count);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    DryRun,
    InPlace,
    Elsewhere,
}

struct Plan {
    treatment: Treatment,
    export: Export,
    mode: Mode,
}

/// What became of a run of records.
#[derive(Default)]
struct Part {
    output: Output,
    /// For a dry run.
    shown: String,
    tally: Tally,
}

impl Part {
    fn take(&mut self, plan: &Plan, item: Item, remarks: &mut Remarks) {
        self.tally.read += 1;
        let padding = item.padding;
        if plan.mode == Mode::InPlace {
            self.output.bytes.extend(padding.before);
        }
        match self.write_changed(plan, &item, &mut remarks.notes) {
            Ok(true) => {}
            Ok(false) => self.write_unchanged(plan, item, remarks),
            // The record is worth more than its fixes.
            Err(cause) => {
                remarks.failure = Some(msg!("fix-not-written", cause = cause.describe()).into());
                self.write_unchanged(plan, item, remarks);
            }
        }
        if plan.mode == Mode::InPlace {
            self.output.bytes.extend(padding.after);
        }
    }

    /// Says whether there was a change to write.
    fn write_changed(
        &mut self,
        plan: &Plan,
        item: &Item,
        notes: &mut Vec<Note>,
    ) -> Result<bool, Note> {
        let Some(parsed) = &item.parsed else {
            return Ok(false);
        };
        let Treated {
            record,
            causes,
            totals,
        } = plan.treatment.apply(parsed, notes);
        if record == parsed.record {
            return Ok(false);
        }
        if let Some(cause) = objection(&record) {
            return Err(cause.into());
        }
        let number = item.position.number;
        let shown = (plan.mode == Mode::DryRun)
            .then(|| comparison(number, &parsed.record, &record, &causes));
        let charset = parsed
            .charset
            .or(item.source.decoder.hint.usual)
            .or_else(|| declared_charset(&record));
        let treated = Parsed {
            record,
            charset,
            repaired: parsed.repaired,
            ..Parsed::default()
        };
        let rejected = self.output.rejected.len();
        let mut adjustments = Vec::new();
        let written = plan.export.add(
            treated,
            Some(item.source),
            true,
            &mut self.output,
            &mut adjustments,
        );
        self.output.rejected.truncate(rejected);
        written?;
        if plan.mode == Mode::InPlace && in_place::would_be_respelt(item) {
            self.tally.respelt.get_or_insert(number);
        }
        notes.extend(adjustments);
        self.shown.extend(shown);
        self.tally.count(causes, totals);
        Ok(true)
    }

    fn write_unchanged(&mut self, plan: &Plan, item: Item, remarks: &mut Remarks) {
        if plan.mode == Mode::InPlace && in_place::would_be_respelt(&item) {
            self.output.bytes.extend(item.source.bytes);
            self.output.bytes.push(b'\n');
            self.output.written += 1;
        } else {
            export_item(&plan.export, item, false, &mut self.output, remarks);
        }
    }
}

/// The format that OUT's extension names, else that of the input. Only the same format can keep its character set.
fn export_to(path: &Path, input: Format) -> Export {
    let format = Format::for_path(path, input);
    Export {
        format,
        encoding: if format == input {
            Encoding::Keep
        } else {
            Encoding::Utf8
        },
        ..Export::default()
    }
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let treatment = Treatment::asked(arguments)?;
    let mut input = Input::from_arguments(arguments)?;
    let path = arguments
        .get_one::<PathBuf>("output")
        .map_or(Path::new("-"), PathBuf::as_path);
    let format = input.reader.format();
    let is_input = path != "-"
        && input.path.as_path() != "-"
        && path.is_file()
        && is_same_file(&input.path, path);
    // Many an ISO 2709 file ends in `.txt`.
    let export = if is_input {
        let layout = if input.reader.can_keep_xml() {
            Layout::Kept
        } else {
            Layout::Own
        };
        Export {
            format,
            encoding: Encoding::Keep,
            layout,
            ..Export::default()
        }
    } else {
        export_to(path, format)
    };
    let mode = match (arguments.get_flag("dry-run"), is_input) {
        (true, _) => Mode::DryRun,
        (false, true) => Mode::InPlace,
        (false, false) => Mode::Elsewhere,
    };
    if mode == Mode::InPlace {
        in_place::check(&input)?;
    }
    let mut out = (mode != Mode::DryRun)
        .then(|| RecordFile::create(path, &export))
        .transpose()?;
    let mut dry_run = DryRun::new();
    let mut tally = Tally {
        totals: treatment.blank_totals(),
        ..Tally::default()
    };
    let plan = Plan {
        treatment,
        export,
        mode,
    };
    let outcome = input.process(
        |item, part: &mut Part, remarks| part.take(&plan, item, remarks),
        |part| {
            tally.add(part.tally);
            match &mut out {
                Some(out) => out.add(part.output),
                None => dry_run.add(&part.shown),
            }
        },
    )?;
    if let Some(number) = tally.respelt {
        return Err(in_place::refusal(&input, msg!("in-place-record", number = number)).into());
    }
    // Windows replaces no file that is open.
    drop(input);
    match out {
        Some(out) => out.commit()?,
        None => dry_run.print(&tally.totals)?,
    }
    let Tally {
        read,
        changed,
        by_cause,
        totals,
        ..
    } = tally;
    totals.warnings().iter().for_each(tell);
    by_cause
        .into_iter()
        .for_each(|(cause, count)| tell(&msg!("fix-count", cause = cause, count = count)));
    tell(&if mode == Mode::DryRun {
        msg!("fix-would-change", changed = changed, read = read)
    } else {
        msg!("fix-changed", changed = changed, read = read)
    });
    Ok(outcome)
}
