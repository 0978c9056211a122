//! What a file's first records tell of its character set.

use super::clues::Clues;
use super::detect::Values;
use super::guess::{Guess, Sample, guess_file};
use crate::record::Record;

/// The judgement of a file's records that are not in UTF-8, taken together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FileCharset {
    /// `None` if the first records are all in UTF-8.
    pub(super) guess: Option<Guess>,
    /// Those that most of them give.
    pub clues: Clues,
}

/// Gathers the records that are not in UTF-8. It keeps a few of the words of each.
#[derive(Default)]
pub struct Survey {
    samples: Vec<Sample>,
}

impl Survey {
    /// `record` is what `bytes` gave, in whichever set.
    pub fn add(&mut self, bytes: &[u8], record: &Record) {
        let values = Values::of(bytes, |byte| byte < b' ' || byte == b'<');
        if values.in_eight_bit > 0 {
            self.samples.push(Sample {
                words: values.eight_bit_words,
                clues: Clues::of(record),
            });
        }
    }

    /// `None` if there is nothing to judge.
    pub fn judge(&self) -> Option<FileCharset> {
        let all_clues = || self.samples.iter().map(|sample| sample.clues);
        let clues =
            all_clues().max_by_key(|clues| all_clues().filter(|other| other == clues).count())?;
        Some(FileCharset {
            guess: Some(guess_file(&self.samples, clues)),
            clues,
        })
    }
}
