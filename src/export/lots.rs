//! Records cut into files of so many each: `OUT-001.mrc`, `OUT-002.mrc`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::file::Destination;
use super::{Layout, Output};
use crate::formats::Format;
use crate::i18n::{Message, msg};

/// `number` is counted from 1.
pub fn lot_path(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:03}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}

/// What there is to tell once `count` lots are written: a lot left by a longer run would be loaded with them.
pub fn leftover(path: &Path, count: usize) -> Option<Message> {
    let next = lot_path(path, count + 1);
    next.exists()
        .then(|| msg!("lots-leftover", file = next.as_path()))
}

/// Each lot is replaced whole, once it is full.
pub struct Lots {
    path: PathBuf,
    format: Format,
    size: NonZeroUsize,
    open: Option<Destination<Message>>,
    /// How many records the open lot has.
    filled: usize,
    begun: usize,
    told: Vec<Message>,
}

impl Lots {
    pub fn new(path: &Path, format: Format, size: NonZeroUsize) -> Self {
        Self {
            path: path.to_owned(),
            format,
            size,
            open: None,
            filled: 0,
            begun: 0,
            told: Vec::new(),
        }
    }

    fn open_lot(&mut self) -> Result<&mut Destination<Message>, Message> {
        let lot = match self.open.take() {
            Some(lot) => lot,
            None => {
                self.begun += 1;
                self.filled = 0;
                Destination::file(&lot_path(&self.path, self.begun), self.format, Layout::Own)?
            }
        };
        Ok(self.open.insert(lot))
    }

    fn close_lot(&mut self) -> Result<(), Message> {
        if let Some(lot) = self.open.take() {
            self.told.extend(lot.commit()?);
        }
        Ok(())
    }

    pub fn add(&mut self, output: Output) -> Result<(), Message> {
        let mut start = 0;
        for end in output.ends {
            if self.filled == self.size.get() {
                self.close_lot()?;
            }
            let mut record = Output::default();
            record.add_bytes(&output.bytes[start..end]);
            self.open_lot()?.add(record)?;
            self.filled += 1;
            start = end;
        }
        if !output.rejected.is_empty() {
            self.open_lot()?.add(Output {
                rejected: output.rejected,
                ..Output::default()
            })?;
        }
        Ok(())
    }

    pub fn commit(mut self) -> Result<Vec<Message>, Message> {
        self.close_lot()?;
        self.told.push(msg!(
            "lots-written",
            count = self.begun,
            first = lot_path(&self.path, 1).as_path()
        ));
        self.told.extend(leftover(&self.path, self.begun));
        Ok(self.told)
    }
}
