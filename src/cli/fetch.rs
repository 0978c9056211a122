//! `pave fetch`: the records for a list of numbers, derived as the library's settings say.

use std::collections::{BTreeMap, HashMap};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::output::{self, RecordFile, print};
use super::progress::with_bar;
use super::{Failure, Outcome, sources, tell};
use crate::batch::new_identifier;
use crate::copying::derive::{Deriver, with_item};
use crate::export::{Export, Origin, Output};
use crate::files::atomic::{Backup, beside, cannot_write, is_same_file, write_whole};
use crate::folders::Folders;
use crate::form::definition::library::{Library, next_barcode};
use crate::formats::{Format, Parsed, ReadError, text};
use crate::i18n::{Message, msg, t};
use crate::job::Progress;
use crate::rda::number::Number;
use crate::record::Record;
use crate::remote::finder::Finder;
use crate::remote::found::{Found, Hit, Verdict};
use crate::remote::http::Client;
use crate::remote::source::Source;
use crate::remote::wanted::Wanted;
use crate::report::csv;
use crate::rules::Profile;
use crate::session::settings::Settings;

pub fn command() -> Command {
    Command::new("fetch").about(t!("cli-fetch")).args([
        Arg::new("numbers")
            .value_name("NUMBER")
            .action(ArgAction::Append)
            .help(t!("cli-fetch-numbers")),
        Arg::new("list")
            .long("list")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .help(t!("cli-fetch-list")),
        sources::argument(),
        output::argument().required_unless_present("dry-run"),
        Arg::new("dry-run")
            .long("dry-run")
            .action(ArgAction::SetTrue)
            .help(t!("cli-fetch-dry-run")),
    ])
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let folders = Folders::of_user();
    let settings = sources::settings()?;
    let (sources, numbers) = sources_and_numbers(arguments, &settings)?;
    let wanted = wanted(&numbers, arguments.get_one("list"))?;
    let profile = Arc::new(Profile::named(&settings.profile)?);
    let deriver = Deriver::new(&settings.deriving, &settings.library, profile)?;
    let out = if arguments.get_flag("dry-run") {
        None
    } else {
        arguments.get_one::<PathBuf>("output")
    };
    check_sources(&sources, out)?;
    let mut finder = Finder::new(
        sources,
        Client::new(&settings.sources.proxy)?,
        &folders.data,
    );
    if let Some(cause) = with_bar(|progress| finder.open_files(progress))
        .into_iter()
        .next()
    {
        return Err(cause.into());
    }
    // Made first, so that a wrong OUT is told before an hour of asking.
    let destination = out.map(|path| Destination::create(path)).transpose()?;
    if let Some(destination) = &destination {
        let count = finder.keep_journal(&destination.beside(".partial"))?;
        if count > 0 {
            tell(&msg!("fetch-resumed", count = count));
        }
    }
    let harvest = with_bar(|progress| Harvest::gather(&wanted, &mut finder, progress));
    let mut library = settings.library.clone();
    let records = harvest.records(&deriver, &settings, &mut library);
    let mut outcome = if harvest.missing.is_empty() {
        Outcome::Done
    } else {
        Outcome::Faults
    };
    for missing in &harvest.missing {
        tell(&missing.message());
    }
    let count = records.len();
    if let Some(destination) = destination {
        // The barcodes are spent before the file holds them, so that none is ever given twice.
        if library != settings.library {
            let mut spent = settings.clone();
            spent.library = library;
            spent.save(&settings, &folders.config)?;
        }
        outcome = outcome.max(destination.write(records, &harvest.missing)?);
        if !harvest.can_be_improved {
            finder.remove_journal();
        }
    } else {
        for record in &records {
            print(text::write(record) + "\n")?;
        }
    }
    tell(&msg!(
        "fetch-done",
        records = count,
        missing = harvest.missing.len()
    ));
    Ok(outcome)
}

fn check_sources(sources: &[Source], out: Option<&PathBuf>) -> Result<(), Message> {
    for source in sources {
        if !source.has_records() {
            return Err(msg!("source-has-no-records", name = &source.name));
        }
        if let Some((file, out)) = source.file().zip(out)
            && is_same_file(file, out)
        {
            return Err(msg!("fetch-over-source", file = file));
        }
    }
    Ok(())
}

/// `--source` takes several values, and so also the numbers that follow it on the line.
fn sources_and_numbers(
    arguments: &ArgMatches,
    settings: &Settings,
) -> Result<(Vec<Source>, Vec<String>), Message> {
    let positions = |name| arguments.indices_of(name).unwrap_or_default();
    let given = arguments.get_many::<String>("numbers").unwrap_or_default();
    let mut numbers: BTreeMap<_, _> = positions("numbers").zip(given.cloned()).collect();
    let mut sources = Vec::new();
    let named = arguments.get_many::<PathBuf>("source").unwrap_or_default();
    for (position, value) in positions("source").zip(named) {
        let text = value.to_string_lossy();
        match settings.sources.named(value) {
            Ok(source) => sources.push(source),
            Err(cause)
                if sources.is_empty()
                    || text.contains('=')
                    || matches!(Wanted::of(&text), Wanted::Words(_)) =>
            {
                return Err(cause);
            }
            Err(_) => {
                numbers.insert(position, text.into_owned());
            }
        }
    }
    Ok((sources, numbers.into_values().collect()))
}

fn wanted(numbers: &[String], list: Option<&PathBuf>) -> Result<Vec<Wanted>, Message> {
    let mut wanted: Vec<_> = numbers
        .iter()
        .flat_map(|text| Wanted::all_in(text))
        .collect();
    if let Some(path) = list {
        let mut bytes = Vec::new();
        let read = if path == "-" {
            std::io::stdin().read_to_end(&mut bytes)
        } else {
            std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
        };
        read.map_err(|error| ReadError::Io(error).about(path))?;
        let (list, _, _) = encoding_rs::UTF_8.decode(&bytes);
        let lines = list.lines().filter(|line| !line.starts_with('#'));
        wanted.extend(lines.flat_map(Wanted::all_in));
    }
    if wanted.is_empty() {
        return Err(msg!("fetch-no-number"));
    }
    Ok(wanted)
}

/// A request that gave no record.
struct Missing {
    number: String,
    reason: Message,
    details: String,
}

impl Missing {
    fn of(wanted: &Wanted, found: &Found) -> Self {
        let mut details: Vec<_> = found.problems().map(Message::to_string).collect();
        for hit in &found.hits {
            let id = Number::record_ids_of(&hit.record).first().map(Number::key);
            let id = id.as_deref().or(hit.record.id()).unwrap_or("–");
            let title = hit.record.value("200", 'a').unwrap_or_default();
            details.push(format!(
                "{} {id} {}",
                hit.source,
                crate::unimarc::non_filing::unmarked(title)
            ));
        }
        Self {
            number: match wanted {
                Wanted::Number(Number::Isbn(isbn)) => isbn.digits().to_owned(),
                other => other.to_string(),
            },
            reason: match found.verdict() {
                _ if wanted.number().is_none() => msg!("fetch-not-a-number"),
                Verdict::Several => msg!("fetch-several"),
                _ => found.summary(),
            },
            details: details.join(" | "),
        }
    }

    fn message(&self) -> Message {
        let cause = match self.details.as_str() {
            "" => self.reason.clone(),
            details => msg!(
                "fetch-reason-and-details",
                reason = self.reason.clone(),
                details = details
            ),
        };
        msg!("at-source", source = &self.number, cause = cause)
    }
}

#[derive(Default)]
struct Harvest {
    /// Each record, and how many times it was asked for.
    hits: Vec<(Hit, usize)>,
    missing: Vec<Missing>,
    /// Asking again may give more.
    can_be_improved: bool,
}

impl Harvest {
    fn gather(wanted: &[Wanted], finder: &mut Finder, progress: &Progress) -> Self {
        let mut harvest = Self::default();
        // The rank in `hits` for each number that was asked for, and for each record by its text.
        let mut by_number = HashMap::<String, Option<usize>>::new();
        let mut by_record = HashMap::<u64, usize>::new();
        progress.start(wanted.len() as u64);
        for wanted in wanted {
            progress.advance(1);
            let Some(number) = wanted.number() else {
                harvest.missing.push(Missing::of(wanted, &Found::default()));
                continue;
            };
            let rank = by_number.entry(number.key()).or_insert_with(|| {
                let hit = harvest.ask(wanted, finder, progress)?;
                let fingerprint = xxhash_rust::xxh3::xxh3_64(text::write(&hit.record).as_bytes());
                Some(*by_record.entry(fingerprint).or_insert_with(|| {
                    harvest.hits.push((hit, 0));
                    harvest.hits.len() - 1
                }))
            });
            if let Some(rank) = *rank {
                harvest.hits[rank].1 += 1;
            }
        }
        harvest
    }

    /// The one record for a number. If there is not just one, the number is listed as missing.
    fn ask(&mut self, wanted: &Wanted, finder: &mut Finder, progress: &Progress) -> Option<Hit> {
        let mut found = finder.find(wanted, progress, &|_| {});
        self.can_be_improved |= !found.is_final();
        if found.verdict() != Verdict::One {
            self.missing.push(Missing::of(wanted, &found));
            return None;
        }
        for failure in found.failures {
            tell(&msg!(
                "at-source",
                source = wanted.to_string(),
                cause = failure
            ));
        }
        found.hits.pop()
    }

    /// A number that was given twice stands for two copies. `library`'s barcode moves on.
    fn records(
        &self,
        deriver: &Deriver,
        settings: &Settings,
        library: &mut Library,
    ) -> Vec<Record> {
        let mut records = Vec::new();
        for (hit, copies) in &self.hits {
            let mut record = deriver.new_record(hit, &new_identifier(records.len() + 1));
            if settings.deriving.adds_item {
                for _ in 0..*copies {
                    let barcode = library.next_barcode.trim().to_owned();
                    record = with_item(&record, library, &barcode);
                    library.next_barcode = next_barcode(&barcode).unwrap_or_default();
                    if !barcode.is_empty() && library.next_barcode.is_empty() {
                        tell(&msg!("barcodes-used-up"));
                    }
                }
            }
            records.push(record);
        }
        records
    }
}

struct Destination {
    path: PathBuf,
    export: Export,
    file: RecordFile,
}

impl Destination {
    fn create(path: &Path) -> Result<Self, Failure> {
        let export = Export {
            format: Format::for_path(path, Format::Iso2709),
            ..Export::default()
        };
        Ok(Self {
            path: path.to_owned(),
            file: RecordFile::create(path, &export)?,
            export,
        })
    }

    /// Nothing belongs beside a stream or a device.
    fn beside(&self, suffix: &str) -> PathBuf {
        let is_a_file = self.path != Path::new("-") && (self.path.is_file() || !self.path.exists());
        beside(
            if is_a_file {
                &self.path
            } else {
                Path::new("stdout")
            },
            suffix,
        )
    }

    fn write(mut self, records: Vec<Record>, missing: &[Missing]) -> Result<Outcome, Failure> {
        let mut outcome = Outcome::Done;
        let mut output = Output::default();
        for record in records {
            let id = record.id().unwrap_or_default().to_owned();
            let parsed = Parsed {
                record,
                ..Parsed::default()
            };
            let mut notes = Vec::new();
            if let Err(cause) = self
                .export
                .add(parsed, Origin::NoBytes, &mut output, &mut notes)
            {
                tell(&msg!(
                    "record-unwritable",
                    id = &id,
                    cause = cause.describe()
                ));
                outcome = Outcome::Faults;
            }
            for note in notes {
                tell(&msg!("at-source", source = &id, cause = note.describe()));
            }
        }
        self.file.add(output)?;
        let list = self.beside(".missing.csv");
        self.file.commit()?;
        write_missing(&list, missing)?;
        Ok(outcome)
    }
}

/// With nothing missing, the list of an earlier run is removed.
fn write_missing(path: &Path, missing: &[Missing]) -> Result<(), Message> {
    if missing.is_empty() {
        let _ = std::fs::remove_file(path);
        return Ok(());
    }
    let mut table = csv::BYTE_ORDER_MARK.to_owned();
    table += &csv::line([
        t!("missing-number"),
        t!("missing-reason"),
        t!("missing-details"),
    ]);
    for line in missing {
        table += &csv::line([&line.number, &line.reason.to_string(), &line.details]);
    }
    write_whole(path, table.as_bytes(), Backup::None)
        .map_err(|error| cannot_write(path, &error))?;
    tell(&msg!("fetch-missing-listed", file = path));
    Ok(())
}
