//! `pave convert --dialect unimarc`. Analytical sub-records follow their parent, perhaps into the next chunk,
//! so the last record of each chunk waits for the chunks after it.

use std::path::Path;

use super::input::{Input, InputRecord, Remarks};
use super::output::export_item;
use super::{Failure, Outcome, tell};
use crate::dialect::Dialect;
use crate::export::{Export, Origin, Output, Rejected};
use crate::formats::stream::Position;
use crate::formats::{Container, Note, Parsed};
use crate::i18n::{Message, msg};
use crate::intermarc::{self, Family, Tally};
use crate::record::Record;

#[derive(Default)]
struct ConversionCounts {
    records: usize,
    parts: usize,
    unmapped: Tally,
}

/// What became of a run of records.
#[derive(Default)]
struct ConvertedRun {
    /// Sub-records that open the run: their parent is in an earlier one.
    leading: Vec<(Position, Record)>,
    /// Whether anything follows them.
    has_more: bool,
    output: Output,
    waiting: Option<Family<Position>>,
    told: Vec<Message>,
    outcome: Outcome,
    totals: ConversionCounts,
}

impl ConvertedRun {
    fn take(&mut self, export: &Export, mut item: InputRecord, remarks: &mut Remarks) {
        let dialect = item
            .parsed
            .as_ref()
            .map(|parsed| Dialect::of(&parsed.record));
        let is_convertible = |_: &mut Parsed| dialect == Some(Dialect::Intermarc);
        match item
            .parsed
            .take_if(is_convertible)
            .map(|parsed| parsed.record)
        {
            Some(record) if !self.has_more && intermarc::is_analytic(&record) => {
                return self.leading.push((item.position, record));
            }
            Some(record) => self.add(export, item.position, record),
            None => {
                self.close(export);
                match dialect {
                    None | Some(Dialect::Unimarc) => {
                        export_item(export, item, &mut self.output, remarks);
                    }
                    Some(dialect) => self.refuse(dialect, item, remarks),
                }
            }
        }
        self.has_more = true;
    }

    fn refuse(&mut self, dialect: Dialect, item: InputRecord, remarks: &mut Remarks) {
        let cause = if dialect == Dialect::Marc21 {
            msg!("intermarc-marc21")
        } else {
            msg!("intermarc-authority")
        };
        remarks.failure = Some(cause.into());
        self.output.rejected.push(match item.parsed {
            Some(parsed) if item.source.decoder.container != Container::Iso2709 => {
                Rejected::Record(parsed.record)
            }
            _ => Rejected::Bytes(item.source.bytes.to_vec()),
        });
    }

    fn add(&mut self, export: &Export, position: Position, record: Record) {
        if let Some(complete) = Family::gather(&mut self.waiting, position, record) {
            self.convert(export, &complete);
        }
    }

    /// Converts the family that was waiting, to which no more parts can come.
    fn close(&mut self, export: &Export) {
        if let Some(family) = self.waiting.take() {
            self.convert(export, &family);
        }
    }

    fn convert(&mut self, export: &Export, family: &Family<Position>) {
        let conversion = family.convert();
        self.totals.records += 1;
        self.totals.parts += conversion.parts;
        self.totals.unmapped.add(conversion.unmapped);
        let mut notes: Vec<Note> = Vec::new();
        notes.extend(family.remark().map(Note::from));
        let parsed = Parsed {
            record: conversion.record,
            ..Parsed::default()
        };
        if let Err(cause) = export.add(parsed, Origin::NoBytes, &mut self.output, &mut notes) {
            notes.push(
                msg!(
                    "record-unwritable",
                    id = family.parent.id().unwrap_or("–"),
                    cause = cause.describe()
                )
                .into(),
            );
            self.outcome = Outcome::Faults;
        }
        self.told
            .extend(notes.iter().map(|note| family.id.describe(note)));
    }
}

/// Takes the converted records, in order.
type Deliver<'a> = &'a mut (dyn FnMut(Output) -> Result<(), Failure> + Send);

pub struct Converter<'a> {
    export: &'a Export,
    totals: ConversionCounts,
}

impl<'a> Converter<'a> {
    pub fn new(export: &'a Export) -> Self {
        Self {
            export,
            totals: ConversionCounts::default(),
        }
    }

    pub fn convert(&mut self, input: &mut Input, deliver: Deliver) -> Result<Outcome, Failure> {
        let export = self.export;
        let path = input.path.clone();
        // The records that straddle chunks.
        let mut seam = ConvertedRun::default();
        let mut written = Outcome::Done;
        let read = input.process(
            |item, run: &mut ConvertedRun, remarks| run.take(export, item, remarks),
            |mut run| {
                for (position, part) in run.leading.drain(..) {
                    seam.add(export, position, part);
                }
                if run.has_more {
                    seam.close(export);
                    seam.waiting = run.waiting.take();
                }
                written = written
                    .max(self.write(&mut seam, &path, deliver)?)
                    .max(self.write(&mut run, &path, deliver)?);
                Ok(())
            },
        )?;
        seam.close(export);
        Ok(read
            .max(written)
            .max(self.write(&mut seam, &path, deliver)?))
    }

    fn write(
        &mut self,
        run: &mut ConvertedRun,
        path: &Path,
        deliver: Deliver,
    ) -> Result<Outcome, Failure> {
        for cause in run.told.drain(..) {
            tell(&msg!("in-file", file = path, cause = cause));
        }
        let totals = std::mem::take(&mut run.totals);
        self.totals.records += totals.records;
        self.totals.parts += totals.parts;
        self.totals.unmapped.add(totals.unmapped);
        deliver(std::mem::take(&mut run.output))?;
        Ok(run.outcome)
    }

    /// Tells what was converted, and counts all that had no mapping.
    pub fn report(&self) {
        tell(&msg!(
            "intermarc-converted",
            records = self.totals.records,
            parts = self.totals.parts
        ));
        for line in self.totals.unmapped.lines() {
            tell(&line);
        }
    }
}
