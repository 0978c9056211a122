//! `pave import`: a table's rows as new records, or as corrections to the records of a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::dry_run::print_proposal;
use super::output::{self, RecordFile, print};
use super::progress::with_bar;
use super::whole_file::WholeFile;
use super::{Failure, Outcome, input, sources, tell};
use crate::batch::new_identifier;
use crate::copying::derive::Deriver;
use crate::data::{self, DataKind};
use crate::export::{Export, Origin, Output};
use crate::files::atomic::is_same_file;
use crate::folders::Folders;
use crate::form::definition::template::Template;
use crate::formats::{Format, Parsed, text};
use crate::i18n::{Message, msg, t};
use crate::import::barcodes::give_barcodes;
use crate::import::completion::Completer;
use crate::import::mapping::Mapping;
use crate::import::update::Corrections;
use crate::import::{Entries, Imported, Importer, Plan, Remark};
use crate::operations::propose_corrections;
use crate::remote::finder::Finder;
use crate::remote::http::Client;
use crate::rules::Profile;
use crate::session::barcodes::Counter;
use crate::session::settings::Settings;
use crate::sheet::{self, Sheet};

pub fn command() -> Command {
    let path = |name: &'static str| {
        Arg::new(name)
            .long(name)
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
    };
    let [table, from_encoding] = input::arguments();
    Command::new("import").about(t!("cli-import")).args([
        table.value_name("TABLE").help(t!("cli-import-table")),
        path("mapping").help(t!("cli-import-mapping")),
        Arg::new("template")
            .long("template")
            .value_name("ID")
            .help(t!("cli-import-template")),
        path("into")
            .conflicts_with_all(["template", "source"])
            .help(t!("cli-import-into")),
        sources::argument()
            .required(false)
            .help(t!("cli-import-source")),
        Arg::new("barcodes")
            .long("barcodes")
            .action(ArgAction::SetTrue)
            .conflicts_with("into")
            .help(t!("cli-import-barcodes")),
        from_encoding,
        output::argument().required_unless_present("dry-run"),
        Arg::new("dry-run")
            .long("dry-run")
            .action(ArgAction::SetTrue)
            .help(t!("cli-import-dry-run")),
    ])
}

/// What both uses of the command start from.
struct Import<'a> {
    table: &'a Path,
    sheets: Vec<Sheet>,
    /// That of `--mapping`.
    plan: Option<Plan>,
    settings: Settings,
    /// `None` for a dry run.
    out: Option<&'a Path>,
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let path = |name| arguments.get_one::<PathBuf>(name).map(PathBuf::as_path);
    let table = path("file").unwrap_or(Path::new("-"));
    let mut import = Import {
        table,
        sheets: sheet::read(table, arguments.get_one("from-encoding").copied())?,
        plan: None,
        settings: sources::settings()?,
        out: if arguments.get_flag("dry-run") {
            None
        } else {
            path("output")
        },
    };
    if import.out.is_some_and(|out| is_same_file(table, out)) {
        return Err(msg!("table-over-input", file = table).into());
    }
    if let Some(mapping) = path("mapping") {
        let mapping = Folders::of_user().find(mapping, DataKind::Mappings.folder());
        let plan = data::read::<Mapping>(&mapping)?.plan(&import.sheets);
        import.plan = Some(plan.map_err(|cause| import.in_table(cause))?);
    }
    match path("into") {
        Some(file) => import.correct(file),
        None => import.create(arguments),
    }
}

impl Import<'_> {
    fn in_table(&self, cause: Message) -> Message {
        msg!("in-file", file = self.table, cause = cause)
    }

    fn correct(&self, file: &Path) -> Result<Outcome, Failure> {
        let mut file = WholeFile::read(file, None)?;
        let base = file.batch.revision();
        let corrections = match &self.plan {
            Some(plan) => Corrections::of_plan(&self.sheets, plan),
            None => Corrections::find(&self.sheets, &self.settings.library, &base.snapshot),
        };
        let corrections = corrections.map_err(|cause| self.in_table(cause))?;
        let corrected = with_bar(|progress| propose_corrections(&base, &corrections, progress));
        let corrected = corrected.ok_or_else(|| msg!("cancelled"))?;
        let proposal = corrected.proposal;
        for (_, remark) in &proposal.remarks {
            tell(&self.in_table(remark.clone()));
        }
        let mut outcome = if corrected.is_whole {
            file.outcome
        } else {
            Outcome::Faults
        };
        match self.out {
            Some(out) => {
                file.batch.apply(proposal.changes, Vec::new());
                outcome = outcome.max(file.write(out)?);
            }
            None => print_proposal(&proposal, "import")?,
        }
        tell(&corrected.summary);
        Ok(outcome)
    }

    fn create(&self, arguments: &ArgMatches) -> Result<Outcome, Failure> {
        let library = &self.settings.library;
        let mut plan = self
            .plan
            .clone()
            .unwrap_or_else(|| Plan::guess(&self.sheets, library));
        if let Some(template) = arguments.get_one::<String>("template") {
            plan.template.clone_from(template);
        }
        let templates = Template::all(data::library_folders());
        let importer = Importer::new(&self.sheets, &plan, library, &templates)?;
        let mut completer = self.completer(arguments)?;
        let counter = arguments.get_flag("barcodes").then(|| self.counter());
        let counter = counter.transpose()?;
        let sheet = &self.sheets[plan.sheet];
        for remark in plan.remarks(&self.sheets) {
            tell(&self.in_table(remark));
        }
        if self.plan.is_none() {
            for line in plan.describe(sheet) {
                tell(&line);
            }
        }
        if completer.is_none() && !plan.has_titles() {
            return Err(self.in_table(msg!("import-no-title-column")).into());
        }
        let entries = Entries::of(sheet, &plan);
        let new_id = |rank| new_identifier(rank + 1);
        let imported = with_bar(|progress| {
            importer.import_all(&entries, new_id, completer.as_mut(), progress)
        });
        let mut imported = imported.ok_or_else(|| msg!("cancelled"))?;
        if let Some(counter) = counter {
            give_barcodes(&mut imported, library, |count, used| match self.out {
                Some(_) => counter.take(count, |barcode| used.contains(barcode)),
                None => counter.foresee(count, |barcode| used.contains(barcode)),
            })?;
        }
        for remark in entries.remarks_with(&imported) {
            tell(&self.in_table(remark.message()));
        }
        if imported.iter().all(|it| it.record.is_none()) {
            return Err(self.in_table(msg!("import-nothing")).into());
        }
        let rows = imported.len() + entries.left_out.len();
        let count = self.write(imported)?;
        tell(&msg!("import-summary", count = count, left = rows - count));
        Ok(if count == rows {
            Outcome::Done
        } else {
            Outcome::Faults
        })
    }

    fn counter(&self) -> Result<Counter, Message> {
        let counter = Counter::new(&Folders::of_user(), &self.settings);
        if counter.next()?.is_empty() {
            return Err(msg!("barcodes-no-counter"));
        }
        Ok(counter)
    }

    fn completer(&self, arguments: &ArgMatches) -> Result<Option<Completer>, Message> {
        let Some(named) = arguments.get_many::<PathBuf>("source") else {
            return Ok(None);
        };
        let settings = &self.settings;
        let sources = named.map(|name| settings.sources.named(name));
        let sources = sources.collect::<Result<Vec<_>, _>>()?;
        sources::check(&sources, self.out)?;
        let client = Client::new(&settings.sources.proxy)?;
        let mut finder = Finder::new(sources, client, &Folders::of_user().data);
        if let Some(cause) = with_bar(|progress| finder.open_files(progress)).pop() {
            return Err(cause);
        }
        let profile = Arc::new(Profile::named(&settings.profile)?);
        let deriver = Deriver::new(&settings.deriving, &settings.library, profile)?;
        Ok(Some(Completer { finder, deriver }))
    }

    /// Gives how many records were written.
    fn write(&self, imported: Vec<Imported>) -> Result<usize, Failure> {
        let records = imported
            .into_iter()
            .filter_map(|it| Some((it.row, it.record?)));
        let mut count = 0;
        let Some(out) = self.out else {
            for (_, record) in records {
                print(text::write(&record) + "\n")?;
                count += 1;
            }
            return Ok(count);
        };
        let export = Export {
            format: Format::for_path(out, Format::Iso2709),
            ..Export::default()
        };
        let mut file = RecordFile::create(out, &export)?;
        for (row, record) in records {
            let mut output = Output::default();
            let mut notes = Vec::new();
            match export.add(
                Parsed {
                    record,
                    ..Parsed::default()
                },
                Origin::NoBytes,
                &mut output,
                &mut notes,
            ) {
                Ok(()) => count += 1,
                Err(cause) => notes.push(cause),
            }
            for note in notes {
                tell(&self.in_table(Remark::on_row(row, note.describe()).message()));
            }
            file.add(output)?;
        }
        file.commit()?;
        Ok(count)
    }
}
