//! Help and usage errors in the user's language. Clap's own are in English only.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::tell;
use crate::i18n::{Message, msg, t};

/// The error is the exit code, once the help or the mistake has been shown.
pub fn parse(command: Command, arguments: Vec<OsString>) -> Result<ArgMatches, ExitCode> {
    let version = Arg::new("version")
        .short('V')
        .long("version")
        .action(ArgAction::Version)
        .help(t!("usage-version"));
    let mut command =
        translated(command.disable_version_flag(true).arg(version)).mut_subcommands(translated);
    // Clap adds its `help` command only now.
    command.build();
    let command = command.mut_subcommand("help", |help| help.about(t!("usage-help-command")));
    command.try_get_matches_from(arguments).map_err(|error| {
        if !error.use_stderr() {
            return error
                .print()
                .map_or(ExitCode::from(2), |()| ExitCode::SUCCESS);
        }
        tell(&msg!("usage-error", mistake = mistake(&error)));
        ExitCode::from(2)
    })
}

fn translated(command: Command) -> Command {
    let help = Arg::new("help")
        .short('h')
        .long("help")
        .action(ArgAction::Help)
        .help(t!("usage-help"));
    command
        .help_template(format!(
            "{{about-with-newline}}\n{} {{usage}}\n\n{{all-args}}{{after-help}}",
            t!("usage-heading")
        ))
        .subcommand_help_heading(t!("usage-commands"))
        .subcommand_value_name(t!("usage-command"))
        .disable_help_flag(true)
        .arg(help)
        .mut_args(with_its_values)
}

/// Clap would list the values and the default itself, in English.
fn with_its_values(argument: Arg) -> Arg {
    if !argument.get_action().takes_values() {
        return argument;
    }
    let mut help = argument
        .get_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    let values: Vec<_> = argument
        .get_possible_values()
        .iter()
        .map(|value| value.get_name().to_owned())
        .collect();
    if !values.is_empty() && !argument.is_hide_possible_values_set() {
        help += &format!(" [{}]", values.join(", "));
    }
    if let Some(default) = argument.get_default_values().first() {
        help += &format!(
            " [{}]",
            t!("usage-default", value = default.to_string_lossy().as_ref())
        );
    }
    argument
        .help(help)
        .hide_possible_values(true)
        .hide_default_value(true)
}

fn mistake(error: &clap::Error) -> Message {
    let context = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let argument = context(ContextKind::InvalidArg);
    let value = context(ContextKind::InvalidValue);
    match error.kind() {
        ErrorKind::MissingRequiredArgument => msg!("usage-missing", argument = argument),
        ErrorKind::InvalidValue if value.is_empty() => msg!("usage-no-value", argument = argument),
        ErrorKind::InvalidValue => {
            let cause = msg!("usage-values", values = context(ContextKind::ValidValue));
            msg!(
                "usage-bad-value",
                argument = argument,
                value = value,
                cause = cause
            )
        }
        ErrorKind::ValueValidation => {
            let cause = std::error::Error::source(error)
                .map(ToString::to_string)
                .unwrap_or_default();
            msg!(
                "usage-bad-value",
                argument = argument,
                value = value,
                cause = cause
            )
        }
        ErrorKind::UnknownArgument => match context(ContextKind::SuggestedArg) {
            nearest if nearest.is_empty() => msg!("usage-unexpected", argument = argument),
            nearest => msg!("usage-misspelled", argument = argument, nearest = nearest),
        },
        ErrorKind::InvalidSubcommand => msg!(
            "usage-unexpected",
            argument = context(ContextKind::InvalidSubcommand)
        ),
        ErrorKind::ArgumentConflict => match context(ContextKind::PriorArg) {
            other if other == argument => msg!("usage-repeated", argument = argument),
            other => msg!("usage-conflict", argument = argument, other = other),
        },
        _ if argument.is_empty() => msg!("usage-unreadable"),
        _ => msg!("usage-misused", argument = argument),
    }
}
