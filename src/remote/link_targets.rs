//! The reference files, as the place where the record behind a link's PPN may be found.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::reference::ReferenceFile;
use super::source::{Location, SourceSettings};
use crate::job::Progress;
use crate::rda::number::Number;
use crate::rules::engine::targets::LinkTargets;

/// Those that are turned on.
pub fn reference_files(sources: &SourceSettings) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for source in sources.turned_on() {
        if let Location::File(file) = &source.location {
            files.push(file.clone());
        }
    }
    files
}

/// Has `targets` look in `files`, which are first indexed if they need it. One that cannot be read answers nothing,
/// since it must not hold up checking: trying it as a source says why.
pub fn look_in(files: &[PathBuf], data: &Path, targets: &LinkTargets) {
    let open = |file: &PathBuf| ReferenceFile::open(file, data, &Progress::default()).ok();
    let opened = Mutex::new(files.iter().filter_map(open).collect::<Vec<_>>());
    targets.look_elsewhere(move |number| {
        let number = Number::ppn(number)?;
        let opened = opened.lock().unwrap_or_else(PoisonError::into_inner);
        opened
            .iter()
            .find_map(|file| Some(file.with_number(&number, 1).ok()?.pop()?.record))
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_linked_record_is_found_in_a_reference_file() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("series.txt");
        let series = "LDR 00000nas0#2200000###450#\n001 026927608\n003 http://www.sudoc.fr/026927608\n200 1# $aFolio\n";
        std::fs::write(&file, series).unwrap();
        let targets = LinkTargets::default();
        look_in(&[file], folder.path(), &targets);
        assert_eq!(
            targets.find("026927608").map(|target| target.level),
            Some('s')
        );
        assert!(targets.find("027253139").is_none());
    }
}
