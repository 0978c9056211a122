//! The command line. Results go to standard output, diagnostics to standard error.

mod check;
mod convert;
mod diff;
mod doubts;
mod dry_run;
mod fetch;
mod fix;
mod import;
mod in_place;
mod info;
mod input;
mod isbd;
mod link;
mod merge;
mod output;
mod progress;
mod rules;
mod selection;
mod sources;
mod table;
mod to_unimarc;
mod treatment;
mod usage;
mod values;
mod whole_file;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::data;
use crate::folders::Folders;
use crate::i18n::{Language, Message, t};

/// How a command that ran to its end went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    #[default]
    Done,
    /// `check` found an error, or some records could not be read or written.
    Faults,
}

/// Why a command stopped. Its output file is then untouched.
#[derive(Debug)]
enum Failure {
    Refused(Message),
    /// Whoever reads standard output has had enough, as `head` does.
    PipeClosed,
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Refused(message)
    }
}

type Subcommand = (fn() -> Command, fn(&ArgMatches) -> Result<Outcome, Failure>);

const SUBCOMMANDS: &[Subcommand] = &[
    (info::command, info::run),
    (isbd::command, isbd::run),
    (check::command, check::run),
    (fix::command, fix::run),
    (convert::command, convert::run),
    (fetch::command, fetch::run),
    (merge::command, merge::run),
    (link::command, link::run),
    (values::command, values::run),
    (diff::command, diff::run),
    (table::command, table::run),
    (import::command, import::run),
    (rules::command, rules::run),
];

fn command() -> Command {
    let language = Arg::new("lang")
        .long("lang")
        .global(true)
        .value_name("fr|en")
        .value_parser(["fr", "en"])
        .hide_possible_values(true);
    Command::new("pave")
        .version(env!("CARGO_PKG_VERSION"))
        .about(t!("cli-about"))
        .after_help(t!("cli-exit-codes"))
        .arg(language.help(t!("cli-lang")))
        .arg(
            Arg::new("files")
                .value_name("FILE")
                .action(ArgAction::Append)
                .value_parser(value_parser!(PathBuf))
                .help(t!("cli-window-files")),
        )
        .subcommands(SUBCOMMANDS.iter().map(|(command, _)| command()))
}

/// `--lang` is needed before the arguments are parsed, since their help is translated.
fn language_asked(arguments: &[OsString]) -> Option<Language> {
    let after_flag = arguments
        .windows(2)
        .filter(|pair| pair[0] == "--lang")
        .filter_map(|pair| pair[1].to_str());
    let code = after_flag
        .chain(
            arguments
                .iter()
                .filter_map(|argument| argument.to_str()?.strip_prefix("--lang=")),
        )
        .last()?;
    Language::ALL
        .into_iter()
        .find(|language| language.code() == code)
}

/// The `pave` program. No part of the public interface.
pub fn main() -> ExitCode {
    data::set_library_folders(|| Folders::of_user().definitions());
    let arguments: Vec<_> = std::env::args_os().collect();
    let language = language_asked(&arguments);
    language.unwrap_or_else(Language::of_system).make_current();
    let matches = match usage::parse(command(), arguments) {
        Ok(matches) => matches,
        Err(code) => return code,
    };
    let run = |(name, matches)| {
        SUBCOMMANDS
            .iter()
            .find(|(command, _)| command().get_name() == name)
            .map(|(_, run)| run(matches))
    };
    let result = matches.subcommand().and_then(run).unwrap_or_else(|| {
        let files: Vec<PathBuf> = matches
            .get_many("files")
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        if let Some(word) = files.first().filter(|first| is_a_mistyped_command(first)) {
            let known = SUBCOMMANDS
                .iter()
                .map(|(command, _)| command().get_name().to_owned())
                .collect::<Vec<_>>();
            return Err(crate::i18n::msg!(
                "cli-not-a-command",
                word = word.as_path(),
                known = known.join(", ")
            )
            .into());
        }
        open_window(files, language)?;
        Ok(Outcome::Done)
    });
    if matches.subcommand().is_some()
        && let Err(cause) = Folders::of_user().of_library()
    {
        data::report(cause);
    }
    for problem in data::take_problems() {
        if !matches!(&result, Err(Failure::Refused(refusal)) if *refusal == problem) {
            tell(&problem);
        }
    }
    match result {
        Ok(Outcome::Done) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Ok(Outcome::Faults) => ExitCode::from(1),
        Err(Failure::Refused(message)) => {
            tell(&message);
            ExitCode::from(2)
        }
    }
}

/// A script with a slip in it must end, not wait on a window.
fn is_a_mistyped_command(first: &std::path::Path) -> bool {
    first
        .to_str()
        .is_some_and(|word| word.chars().all(char::is_alphabetic))
        && !first.exists()
}

#[cfg(feature = "gui")]
use crate::gui::open_window;

#[cfg(not(feature = "gui"))]
fn open_window(_files: Vec<PathBuf>, _language: Option<Language>) -> Result<(), Message> {
    Err(crate::i18n::msg!("cli-no-window"))
}

/// One line on standard error.
fn tell(message: &impl Display) {
    write_diagnostics(&diagnostic(message));
}

/// A record's control characters must not reach the terminal.
fn diagnostic(message: &impl Display) -> String {
    format!("pave: {message}").replace(char::is_control, " ") + "\n"
}

fn write_diagnostics(lines: &str) {
    // With standard error closed there is no one left to tell.
    let _ = std::io::stderr().write_all(lines.as_bytes());
}
