//! Asks for each number once, and makes records of the answers.

use std::collections::HashMap;

use super::missing::Missing;
use crate::batch::new_identifier;
use crate::cli::tell;
use crate::copying::derive::{Deriver, with_item};
use crate::formats::text;
use crate::i18n::msg;
use crate::job::Progress;
use crate::record::Record;
use crate::remote::finder::Finder;
use crate::remote::found::{Found, Hit, Verdict};
use crate::remote::wanted::Wanted;
use crate::session::settings::Settings;

#[derive(Default)]
pub struct Harvest {
    /// Each record, and how many times it was asked for.
    hits: Vec<(Hit, usize)>,
    pub missing: Vec<Missing>,
    /// Asking again may give more.
    pub can_be_improved: bool,
}

impl Harvest {
    pub fn gather(wanted: &[Wanted], finder: &mut Finder, progress: &Progress) -> Self {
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

    /// How many its records get. A number that was given twice stands for two copies.
    pub fn items(&self, settings: &Settings) -> usize {
        if settings.deriving.adds_item {
            self.hits.iter().map(|(_, copies)| copies).sum()
        } else {
            0
        }
    }

    /// The items for which `barcodes` is too short have none.
    pub fn records(
        &self,
        deriver: &Deriver,
        settings: &Settings,
        barcodes: &[String],
    ) -> Vec<Record> {
        let mut barcodes = barcodes.iter();
        let mut records = Vec::new();
        for (hit, copies) in &self.hits {
            let mut record = deriver.new_record(hit, &new_identifier(records.len() + 1));
            if settings.deriving.adds_item {
                for _ in 0..*copies {
                    let barcode = barcodes.next().map_or("", String::as_str);
                    record = with_item(&record, &settings.library, barcode);
                }
            }
            records.push(record);
        }
        records
    }
}
