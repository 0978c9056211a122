//! `--where`: the search that a command's records must fit.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use clap::{Arg, ArgMatches};

use crate::formats::charset::excerpt;
use crate::i18n::{Message, explain, msg, t};
use crate::recipe::query::{Query, term_for};
use crate::record::Record;

pub fn argument() -> Arg {
    Arg::new("where")
        .long("where")
        .value_name("QUERY")
        .allow_hyphen_values(true)
        .help(t!("cli-where"))
}

pub struct Selection {
    query: Query,
    /// The ranks of the query's identifiers that were met.
    found: Mutex<Vec<usize>>,
    took_any: AtomicBool,
}

impl Selection {
    /// `None` if the command was given none. `@FILE` is a file of identifiers.
    pub fn asked(arguments: &ArgMatches) -> Result<Option<Self>, Message> {
        let Ok(Some(typed)) = arguments.try_get_one::<String>("where") else {
            return Ok(None);
        };
        let text = match typed.strip_prefix('@').map(Path::new) {
            Some(path) => {
                let bytes = std::fs::read(path)
                    .map_err(|error| msg!("cannot-read", file = path, cause = explain(&error)))?;
                term_for(&encoding_rs::UTF_8.decode(&bytes).0)
            }
            None => typed.clone(),
        };
        Ok(Some(Self {
            query: Query::parse_condition(&text)?,
            found: Mutex::default(),
            took_any: AtomicBool::new(false),
        }))
    }

    pub fn takes(&self, record: &Record) -> bool {
        if let Some(identifiers) = self.query.identifiers() {
            let ranks = identifiers.found_in(record);
            self.found
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .extend(ranks);
        }
        let fits = self.query.fits(record);
        self.took_any.fetch_or(fits, Ordering::Relaxed);
        fits
    }

    /// One for each listed identifier that no record had, and one if no record was taken.
    pub fn remarks(&self) -> Vec<Message> {
        let found = self
            .found
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        let missing = self
            .query
            .identifiers()
            .map(|identifiers| identifiers.missing(found));
        let none = (!self.took_any.load(Ordering::Relaxed)).then(|| msg!("where-takes-none"));
        missing
            .into_iter()
            .flatten()
            .map(|identifier| msg!("where-not-found", id = excerpt(&identifier)))
            .chain(none)
            .collect()
    }
}
