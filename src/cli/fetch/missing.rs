//! The numbers that gave no record, each with the reason.

use std::path::Path;

use crate::cli::tell;
use crate::files::atomic::{Backup, cannot_write, write_whole};
use crate::i18n::{Message, msg, t};
use crate::rda::number::Number;
use crate::remote::found::{Found, Verdict};
use crate::remote::wanted::Wanted;
use crate::report::csv;
use crate::unimarc::non_filing;

/// A request that gave no record.
pub struct Missing {
    number: String,
    reason: Message,
    details: String,
}

impl Missing {
    pub fn of(wanted: &Wanted, found: &Found) -> Self {
        let mut details: Vec<_> = found.problems().map(Message::to_string).collect();
        for hit in &found.hits {
            let id = Number::record_ids_of(&hit.record).first().map(Number::key);
            let id = id.as_deref().or(hit.record.id()).unwrap_or("–");
            let title = hit.record.value("200", 'a').unwrap_or_default();
            details.push(format!(
                "{} {id} {}",
                hit.source,
                non_filing::unmarked(title)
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

    pub fn message(&self) -> Message {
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

/// With nothing missing, the list of an earlier run is removed.
pub fn write_missing(path: &Path, missing: &[Missing]) -> Result<(), Message> {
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
