//! `pave fix`: applies fixes, or the upgrade to RDA-FR, across a file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::vec::Drain;

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::dry_run::{DryRun, comparison};
use super::input::{self, Input, InputRecord, Remarks};
use super::output::{self, RecordFile, export_item};
use super::treatment::{Treated, Treatment};
use super::{Failure, Outcome, check, in_place, tell};
use crate::export::declaration::declared_charset;
use crate::export::{Encoding, Export, Layout, Origin, Output};
use crate::files::atomic::is_same_file;
use crate::formats::{Format, Note, Parsed};
use crate::i18n::{msg, t};
use crate::operations::objection;
use crate::recipe::totals::Totals;
use crate::record::Record;
use crate::rules;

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

#[derive(Default)]
struct FixCounts {
    read: usize,
    changed: usize,
    by_cause: BTreeMap<String, usize>,
    totals: Totals,
    /// The number of the first changed record whose notation would change with it.
    respelt: Option<usize>,
}

impl FixCounts {
    fn count(&mut self, causes: Vec<String>, totals: Totals) {
        self.changed += 1;
        self.totals.add(totals);
        for cause in causes {
            *self.by_cause.entry(cause).or_default() += 1;
        }
    }

    fn add(&mut self, other: Self) {
        self.read += other.read;
        self.changed += other.changed;
        self.totals.add(other.totals);
        self.respelt = self.respelt.or(other.respelt);
        for (cause, count) in other.by_cause {
            *self.by_cause.entry(cause).or_default() += count;
        }
    }

    fn report(self, mode: Mode) {
        for warning in self.totals.warnings() {
            tell(&warning);
        }
        for (cause, count) in self.by_cause {
            tell(&msg!("fix-count", cause = cause, count = count));
        }
        if mode == Mode::DryRun {
            tell(&msg!(
                "fix-would-change",
                changed = self.changed,
                read = self.read
            ));
        } else {
            tell(&msg!(
                "fix-changed",
                changed = self.changed,
                read = self.read
            ));
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    DryRun,
    InPlace,
    Elsewhere,
}

/// What a command does to each of a run of records.
pub type Treat<'a> = &'a (dyn Fn(&[&Parsed]) -> Vec<Treated> + Sync);

struct FixPlan<'a> {
    treat: Treat<'a>,
    export: Export,
    mode: Mode,
}

/// The records of one chunk, treated and written in memory.
#[derive(Default)]
struct FixedRun {
    output: Output,
    /// For a dry run.
    shown: String,
    counts: FixCounts,
}

impl FixedRun {
    fn take_run(&mut self, plan: &FixPlan, run: Drain<InputRecord>, remarks: &mut [Remarks]) {
        let read = run.as_slice().iter();
        let read: Vec<_> = read.filter_map(|item| item.parsed.as_ref()).collect();
        let mut results = (plan.treat)(&read).into_iter();
        for (item, remarks) in run.zip(remarks) {
            let treated = item.parsed.as_ref().and_then(|_| results.next());
            self.take(plan, item, treated, remarks);
        }
    }

    /// `treated` is `None` for bytes that could not be read.
    fn take(
        &mut self,
        plan: &FixPlan,
        item: InputRecord,
        treated: Option<Treated>,
        remarks: &mut Remarks,
    ) {
        self.counts.read += 1;
        let padding = item.padding;
        if plan.mode == Mode::InPlace {
            self.output.bytes.extend(padding.before);
        }
        match self.write_changed(plan, &item, treated, &mut remarks.notes) {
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
        plan: &FixPlan,
        item: &InputRecord,
        treated: Option<Treated>,
        notes: &mut Vec<Note>,
    ) -> Result<bool, Note> {
        let (Some(parsed), Some(treated)) = (&item.parsed, treated) else {
            return Ok(false);
        };
        notes.extend(treated.notes);
        let Treated {
            record,
            causes,
            totals,
            ..
        } = treated;
        let number = item.position.number;
        let Some(record) = record else {
            if plan.mode == Mode::DryRun {
                let emptied = Record::new(parsed.record.leader, Vec::new());
                self.shown += &comparison(number, &parsed.record, &emptied, &causes);
            }
            self.counts.count(causes, totals);
            return Ok(true);
        };
        if record == parsed.record {
            self.counts.totals.add_warnings(totals);
            return Ok(false);
        }
        if let Some(cause) = objection(&record) {
            return Err(cause.into());
        }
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
            Origin::Edited(item.source),
            &mut self.output,
            &mut adjustments,
        );
        self.output.rejected.truncate(rejected);
        written?;
        if plan.mode == Mode::InPlace && in_place::would_be_respelt(item) {
            self.counts.respelt.get_or_insert(number);
        }
        notes.extend(adjustments);
        self.shown.extend(shown);
        self.counts.count(causes, totals);
        Ok(true)
    }

    fn write_unchanged(&mut self, plan: &FixPlan, item: InputRecord, remarks: &mut Remarks) {
        if plan.mode == Mode::InPlace && in_place::would_be_respelt(&item) {
            self.output.bytes.extend(item.source.bytes);
            self.output.bytes.push(b'\n');
            self.output.written += 1;
        } else {
            export_item(&plan.export, item, &mut self.output, remarks);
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
    if treatment.needs_order() {
        input.use_one_core();
    }
    let treat = |run: &[&Parsed]| treatment.apply(run);
    rewrite(arguments, input, treatment.blank_totals(), &treat)
}

/// Treats each record of `input`, and writes them all to OUT, or shows the changes for `--dry-run`.
pub fn rewrite(
    arguments: &ArgMatches,
    mut input: Input,
    totals: Totals,
    treat: Treat,
) -> Result<Outcome, Failure> {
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
    let mode = if arguments.get_flag("dry-run") {
        Mode::DryRun
    } else if is_input {
        Mode::InPlace
    } else {
        Mode::Elsewhere
    };
    if mode == Mode::InPlace {
        in_place::check(&input)?;
    }
    let mut out = match mode {
        Mode::DryRun => None,
        Mode::InPlace | Mode::Elsewhere => Some(RecordFile::create(path, &export)?),
    };
    let mut dry_run = DryRun::new();
    let mut counts = FixCounts {
        totals,
        ..FixCounts::default()
    };
    let plan = FixPlan {
        treat,
        export,
        mode,
    };
    let outcome = input.process_runs(
        rules::RUN,
        |run, part: &mut FixedRun, remarks| part.take_run(&plan, run, remarks),
        |part| {
            counts.add(part.counts);
            match &mut out {
                Some(out) => out.add(part.output),
                None => dry_run.add(&part.shown),
            }
        },
    )?;
    if let Some(number) = counts.respelt {
        return Err(in_place::refusal(&input, msg!("in-place-record", number = number)).into());
    }
    // Windows replaces no file that is open.
    drop(input);
    match out {
        Some(out) => out.commit()?,
        None => dry_run.print(&counts.totals)?,
    }
    counts.report(mode);
    Ok(outcome)
}
