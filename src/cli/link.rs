//! `pave link`: links the headings of a file to their authorities, and lists those that it leaves.

use std::convert::Infallible;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::input::{self, Input};
use super::progress::with_bar;
use super::treatment::Treated;
use super::{Failure, Outcome, fix, output, sources, tell};
use crate::authority::{Entry, Known, Numbering};
use crate::export::presets::LibrarySystem;
use crate::files::atomic::{Backup, beside, cannot_write, write_whole};
use crate::folders::Folders;
use crate::formats::stream::{self, Stopped};
use crate::formats::{Chunk, Parsed, ReadError};
use crate::i18n::{Message, explain, msg, t};
use crate::operations::link::{Census, Finder, Item, LinkSource, Plan, State};
use crate::recipe::totals::{Stage, Totals};
use crate::remote::authorities::AuthorityServer;
use crate::remote::authorities::on_disk::{self, HeadingFile, Owner, ReferenceHeadings};
use crate::remote::source::{Endpoint, Source};
use crate::report::csv;
use crate::session::settings::Settings;

const WORK_LIST: &str = ".headings.csv";

pub fn command() -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    Command::new("link")
        .about(t!("cli-link"))
        .args(input::arguments())
        .args([
            sources::argument().help(t!("cli-link-source")),
            output::argument().required_unless_present("dry-run"),
            flag("update").help(t!("cli-link-update")),
            Arg::new("for")
                .long("for")
                .value_name("SYSTEM")
                .value_parser(value_parser!(LibrarySystem))
                .help(t!("cli-link-for")),
            flag("dry-run").help(t!("cli-fix-dry-run")),
        ])
}

/// Those against which links are checked.
pub fn authorities_on_disk() -> Known {
    let folders = Folders::of_user();
    let Settings {
        sources, library, ..
    } = sources::settings_or_usual();
    let authority_file = library.authority_file(&folders.data);
    let shelves = on_disk::shelves(&sources, &authority_file, &folders.data, |cause| {
        tell(&cause);
    });
    Known::of(shelves, library.numbering())
}

fn open_source(source: &Source, settings: &Settings, data: &Path) -> Result<LinkSource, Message> {
    if let Endpoint::File(file) = source.endpoint()? {
        // The user has named it, and so vouches for its local numbers.
        let named = HeadingFile {
            path: file.to_owned(),
            name: source.name.clone(),
            owner: Owner::Library,
        };
        let headings = with_bar(|progress| ReferenceHeadings::open(&named, data, progress))?;
        if !headings.shelf.index.has_linkable()? {
            tell(&msg!("link-source-empty", file = file));
        }
        let unreadable = headings.store().unreadable();
        if unreadable > 0 {
            tell(&msg!(
                "link-source-unreadable",
                file = file,
                count = unreadable
            ));
        }
        return Ok(LinkSource::Local(headings.shelf));
    }
    let server = AuthorityServer::of(source, &settings.sources.proxy)?;
    let server = server.filter(|server| server.agency().is_some());
    server
        .map(LinkSource::Server)
        .ok_or_else(|| msg!("link-source-no-authorities", name = &source.name))
}

fn finder(arguments: &ArgMatches, settings: &Settings, data: &Path) -> Result<Finder, Message> {
    let mut sources = Vec::new();
    for argument in arguments
        .get_many::<PathBuf>("source")
        .into_iter()
        .flatten()
    {
        let source = settings.sources.named(argument)?;
        if let Some(file) = source.file() {
            output::refuse_to_replace(file, arguments)?;
        }
        sources.push(open_source(&source, settings, data)?);
    }
    let mut remembered = None;
    if sources
        .iter()
        .any(|source| matches!(source, LinkSource::Server(_)))
    {
        remembered = on_disk::remembered(data).map_err(|cause| tell(&cause)).ok();
    }
    Ok(Finder::new(sources, remembered.map(|shelf| shelf.index)))
}

/// The file is read twice, so standard input is first copied.
fn copy_of_stdin() -> Result<tempfile::NamedTempFile, Message> {
    let copy = || {
        let mut file = tempfile::NamedTempFile::new()?;
        std::io::copy(&mut std::io::stdin(), &mut file)?;
        Ok(file)
    };
    copy().map_err(|error| {
        msg!(
            "cannot-read",
            file = Path::new("-"),
            cause = explain(&error)
        )
    })
}

/// What cannot be read is told on the second reading.
fn census_of(mut input: Input) -> Result<Census, Message> {
    let decoder = input.reader.decoder();
    let mut census = Census::default();
    let count = |chunk: &Chunk| {
        let mut part = Census::default();
        for parsed in chunk
            .pieces
            .iter()
            .flat_map(|piece| decoder.decode(&chunk.bytes, piece))
        {
            part.add(&parsed);
        }
        part
    };
    let streamed = stream::for_each_chunk(&mut input.reader, count, |_, part| {
        census.merge(part);
        Ok::<_, Infallible>(())
    });
    match streamed {
        Err(Stopped::Reading(error)) => Err(ReadError::Io(error).about(&input.path)),
        _ => Ok(census),
    }
}

fn left_in(plan: &Plan) -> Vec<&Item> {
    let items = plan.work_list().into_iter().map(|index| &plan.items[index]);
    items.filter(|item| item.chosen.is_none()).collect()
}

/// Its heading, kind, uses, number, reason and candidates.
fn cells(item: &Item) -> [String; 6] {
    let candidate = |entry: &Entry| {
        let numbers: Vec<_> = entry.numbers().collect();
        format!("{} [{}]", entry.heading.text(), numbers.join(", "))
    };
    let candidates: Vec<_> = item.candidates.iter().map(candidate).collect();
    let heading = &item.point.heading;
    [
        heading.text(),
        item.point.label().to_string(),
        item.uses.count.to_string(),
        heading.links().numbers().collect::<Vec<_>>().join(", "),
        item.reason().to_string(),
        candidates.join(" | "),
    ]
}

fn write_work_list(path: &Path, left: &[&Item]) -> Result<(), Message> {
    let mut text = csv::BYTE_ORDER_MARK.to_owned();
    text += &csv::line(t!("link-columns").split(", "));
    text.extend(left.iter().map(|item| csv::line(cells(item))));
    write_whole(path, text.as_bytes(), Backup::None).map_err(|error| cannot_write(path, &error))
}

fn print_work_list(left: &[&Item]) -> Result<(), Failure> {
    let mut text = t!("link-work-list") + "\n";
    for item in left {
        let [heading, kind, uses, _, reason, candidates] = cells(item);
        let line = format!("{uses:>6}  {heading} [{kind}] – {reason}  {candidates}");
        text += line.replace(char::is_control, " ").trim_end();
        text.push('\n');
    }
    output::print(text)
}

fn report(plan: &Plan, arguments: &ArgMatches) -> Result<(), Failure> {
    let left = left_in(plan);
    let out = arguments
        .get_one::<PathBuf>("output")
        .filter(|out| *out != "-");
    let count =
        |is_counted: fn(&Item) -> bool| plan.items.iter().filter(|item| is_counted(item)).count();
    let linked = count(|item| item.state == State::Sure);
    let updated = count(|item| item.is_update() && item.chosen.is_some());
    tell(&msg!(
        "link-totals",
        linked = linked,
        updated = updated,
        left = left.len()
    ));
    let offered = count(|item| item.is_update() && item.chosen.is_none());
    if offered > 0 {
        tell(&msg!("link-updates-offered", count = offered));
    }
    if arguments.get_flag("dry-run") {
        return if left.is_empty() {
            Ok(())
        } else {
            print_work_list(&left)
        };
    }
    // A list from an earlier run must not outlive it.
    if let Some(path) = out.map(|out| beside(out, WORK_LIST))
        && out.is_some_and(|out| out.is_file())
        && (!left.is_empty() || path.exists())
    {
        write_work_list(&path, &left)?;
        tell(&msg!("link-listed", file = path.as_path()));
    }
    Ok(())
}

pub fn run(arguments: &ArgMatches) -> Result<Outcome, Failure> {
    let folders = Folders::of_user();
    let settings = sources::settings()?;
    let numbering = match arguments.get_one("for") {
        Some(LibrarySystem::Koha) => Numbering::Koha,
        Some(LibrarySystem::Pmb) => Numbering::Standard,
        None => settings.library.numbering(),
    };
    let named = arguments
        .get_one::<PathBuf>("file")
        .map_or(Path::new("-"), PathBuf::as_path);
    let copy = if named == "-" {
        Some(copy_of_stdin()?)
    } else {
        None
    };
    let open = || {
        let mut input = Input::open(copy.as_ref().map_or(named, |copy| copy.path()), arguments)?;
        input.path = named.to_owned();
        Ok::<_, Message>(input)
    };
    let census = census_of(open()?)?;
    let finder = finder(arguments, &settings, &folders.data)?;
    let plan = with_bar(|progress| Plan::new(&census, finder, numbering, progress));
    let mut plan = plan.ok_or_else(|| msg!("cancelled"))?;
    if arguments.get_flag("update") {
        plan.accept_updates();
    }
    let mut blank = Totals::default();
    blank.announce(Stage::Links, None);
    let link = |parsed: &Parsed| {
        let linked = if parsed.doubtful {
            None
        } else {
            plan.linked(&parsed.record)
        };
        let record = linked.unwrap_or_else(|| parsed.record.clone());
        let mut totals = Totals::default();
        totals.count(Stage::Links, &parsed.record, &record);
        Treated {
            record: Some(record),
            causes: vec!["link".to_owned()],
            totals,
            notes: Vec::new(),
        }
    };
    let link_run = |run: &[&Parsed]| run.iter().copied().map(link).collect();
    let outcome = fix::rewrite(arguments, open()?, blank, &link_run)?;
    report(&plan, arguments)?;
    for failure in &plan.failures {
        tell(failure);
    }
    Ok(if plan.failures.is_empty() {
        outcome
    } else {
        Outcome::Faults
    })
}
