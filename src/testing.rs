//! What the unit tests of every module share.

use std::path::{Path, PathBuf};

use crate::authority::{Index, Known, Numbering, Origin, Shelf, Tally};
use crate::dialect::Dialect;
use crate::formats::{Parsed, Reader, text};
use crate::record::Record;

/// An ordinary book, fully and properly described.
pub const BOOK: &str = "LDR 00000nam0#2200000###450#
001 pave-1
010 ## $a978-2-07-286201-4$bbr.$d4,90 EUR
100 ## $a20261221d2019####m##y0frey50######ba
101 0# $afre
102 ## $aFR
181 ## $6z01$ctxt$2rdacontent
181 #1 $6z01$ai#$bxxxe##
182 ## $6z01$cn$2rdamedia
182 #1 $6z01$an
183 ## $6z01$anga$2RDAfrCarrier
200 1# $a{U+0098}Les {U+009C}contemplations$fVictor Hugo
214 #0 $a[Paris]$cGallimard$dDL 2019
215 ## $a1 volume (534 pages)$d18 cm
225 2# $aFolio$v6678
410 #0 $tFolio$x0768-0732$v6678
700 #1 $aHugo$bVictor$f1802-1885$4070
801 #0 $aFR$b751052116$c20261221
";

/// Two authorities as IdRef sends them. The second number of the first is that of a record merged into it.
pub const HUGO: &str = "LDR 00000cx##a2200000#3#45##
001 026927608
035 ## $a028025172$9sudoc
200 #1 $7ba0yba0y$90$aHugo$bVictor$f1802-1885
300 ## $aPoète et romancier
400 #1 $7ba0yba0y$aGjugo$bViktor$f1802-1885
";
pub const FRANCE: &str = "LDR 00000cx##c2200000#3#45##
001 027226794
152 ## $brameau
215 ## $7ba0yba0y$91$aFrance
415 ## $aRépublique française
";

/// An index of these records, as that of an open file.
pub fn shelf(records: impl IntoIterator<Item = Record>) -> Shelf {
    let mut tally = Tally::default();
    for record in records {
        tally.add(&record);
    }
    let index = Index::temporary().unwrap();
    index.apply(tally).unwrap();
    Shelf {
        origin: Origin::OpenFile("lot".to_owned()),
        index: index.into(),
    }
}

pub fn known(records: &[&str]) -> Known {
    Known::of(
        vec![shelf(records.iter().copied().map(record))],
        Numbering::Standard,
    )
}

/// A record from tagged lines; the leader may be left out.
pub fn record(lines: &str) -> Record {
    text::read_record(lines).unwrap()
}

/// The record's fields whose tag fits `pattern`, as tagged lines.
pub fn lines(record: &Record, pattern: &str) -> Vec<String> {
    record
        .tagged(pattern)
        .map(|(_, field)| text::write_field(field))
        .collect()
}

/// A path in the folder of standards and real files that CI keeps beside the checkout.
pub fn shared(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(path)
}

/// Every record of a file, or the cause for which it could not be read.
pub fn read_all(bytes: &[u8]) -> Vec<Result<Parsed, crate::formats::Note>> {
    let mut reader = Reader::open(bytes, None).unwrap();
    let decoder = reader.decoder();
    let mut records = Vec::new();
    while let Some(chunk) = reader.next_chunk().unwrap() {
        records.extend(
            chunk
                .pieces
                .iter()
                .map(|piece| decoder.decode(&chunk.bytes, piece)),
        );
    }
    records
}

/// The records of one of the real files.
pub fn real_records(name: &str) -> Vec<Record> {
    let bytes = std::fs::read(shared("records").join(name)).unwrap();
    read_all(&bytes)
        .into_iter()
        .map(|parsed| parsed.unwrap().record)
        .collect()
}

/// The UNIMARC records of the files that libraries and suppliers made.
pub fn delivered_records() -> Vec<Record> {
    let mut paths: Vec<_> = shared("deliveries")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "mrc" || extension == "xml")
    });
    paths.sort();
    let parsed = paths
        .iter()
        .flat_map(|path| read_all(&std::fs::read(path).unwrap()));
    parsed
        .flatten()
        .map(|parsed| parsed.record)
        .filter(|record| Dialect::of(record) == Dialect::Unimarc)
        .collect()
}

/// The names of all the real files that hold records.
pub fn real_files() -> Vec<String> {
    let names = |folder: &str| {
        let entries = shared("records").join(folder).read_dir().unwrap();
        entries
            .map(|entry| format!("{folder}{}", entry.unwrap().file_name().to_str().unwrap()))
            .collect::<Vec<_>>()
    };
    let mut files = [names(""), names("sudoc-rdafr/")].concat();
    files.retain(|name| {
        [".mrc", ".xml", ".txt"]
            .iter()
            .any(|end| name.ends_with(end))
            && !name.starts_with("sudoc-cbs")
    });
    files.sort();
    files
}
