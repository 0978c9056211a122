//! `--source`, and the library's settings as the commands read them.

use std::path::PathBuf;

use clap::{Arg, ArgAction, value_parser};

use crate::data;
use crate::folders::Folders;
use crate::i18n::{Message, t};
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
    let path = Settings::path(&Folders::of_user().config);
    if path.exists() {
        data::read(&path)
    } else {
        Ok(Settings::default())
    }
}
