//! `--source`, and the library's settings as the commands read them.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, value_parser};

use crate::data;
use crate::files::atomic::is_same_file;
use crate::folders::Folders;
use crate::i18n::{Message, msg, t};
use crate::remote::source::Source;
use crate::session::settings::Settings;

pub fn argument() -> Arg {
    Arg::new("source")
        .long("source")
        .value_name("SOURCE")
        .required(true)
        .num_args(1..)
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .help(t!("cli-source"))
}

/// Settings that cannot be read stop the command: it would protect other places and give other barcodes.
pub fn settings() -> Result<Settings, Message> {
    Settings::read(&Folders::of_user())
}

/// For a command that can do without them. It says so at its end.
pub fn settings_or_usual() -> Settings {
    settings().map_err(data::report).unwrap_or_default()
}

/// Fails for a source of headings alone, and for a file that `out` would replace.
pub fn check(sources: &[Source], out: Option<&Path>) -> Result<(), Message> {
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
