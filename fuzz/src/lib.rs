//! What every target checks: reading never panics, and what was read can be written and read again.

use pave::{Format, Reader, Record, Writer};

/// `opening` is a sound record, which makes Pavé choose one reader whatever `input` is.
pub fn exercise(opening: &[u8], input: &[u8]) {
    for bytes in [input, &[opening, input].concat()] {
        let Ok(reader) = Reader::new(bytes) else {
            continue;
        };
        for (record, _) in reader.flatten().take(4) {
            // Writing corrects 100 $a, so it is the second trip that must change nothing.
            let record = through(Format::Text, &record).expect("tagged text holds any record");
            assert_eq!(through(Format::Text, &record).as_ref(), Some(&record));
            for format in [Format::Iso2709, Format::MarcXml, Format::MarcXchange] {
                through(format, &record);
            }
        }
    }
}

/// The record once written and read again, unless the format cannot hold it.
fn through(format: Format, record: &Record) -> Option<Record> {
    let mut writer = Writer::new(Vec::new(), format).unwrap();
    writer.write(record).ok()?;
    let bytes = writer.finish().unwrap();
    let read =
        Reader::new(bytes.as_slice()).and_then(|reader| reader.collect::<Result<Vec<_>, _>>());
    let records =
        read.unwrap_or_else(|error| panic!("{format:?}: {error} in {}", bytes.escape_ascii()));
    // ISO 2709 puts embedded records after their parent.
    assert!(
        records.len() == 1 || format == Format::Iso2709,
        "{format:?}: {}",
        bytes.escape_ascii()
    );
    records.into_iter().next().map(|(record, _)| record)
}
