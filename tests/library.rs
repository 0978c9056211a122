//! The library as another program sees it. What these tests use is promised for ever.

use std::io::{self, Read};

use pave::{Dialect, Error, Format, Reader, Record, Remark, Writer};

const XML: &str = "<collection><record><leader>00000nam0 2200000   450 </leader>\
                   <datafield tag='200' ind1='1' ind2=' '><subfield code='a'>Candide</subfield></datafield></record>";

fn first(bytes: &[u8]) -> Record {
    Reader::new(bytes).unwrap().next().unwrap().unwrap().0
}

#[test]
fn a_record_read_on_one_thread_is_written_on_another_in_every_format() {
    fn shareable<T: Send + Sync + 'static>() {}
    let _ = (
        shareable::<Record>,
        shareable::<Remark>,
        shareable::<Error>,
        shareable::<Writer<Vec<u8>>>,
    );
    let mut reader = Reader::new(XML.as_bytes()).unwrap();
    let (record, _) = std::thread::spawn(move || reader.next())
        .join()
        .unwrap()
        .unwrap()
        .unwrap();
    for (format, mark) in [
        (Format::Iso2709, "\u{1f}aCandide\u{1e}\u{1d}"),
        (Format::MarcXml, "MARC21/slim"),
        (Format::MarcXchange, "marcxchange-v2"),
        (Format::Text, "200 1# $aCandide"),
    ] {
        let mut writer = Writer::new(Vec::new(), format).unwrap();
        writer.write(&record).unwrap();
        let written = String::from_utf8(writer.finish().unwrap()).unwrap();
        let again = first(written.as_bytes());
        assert!(written.contains(mark), "{written}");
        assert_eq!(
            (again.dialect(), again.value("200", 'a')),
            (Dialect::Unimarc, Some("Candide"))
        );
    }
}

#[test]
fn xml_cut_short_between_two_records_ends_with_an_error() {
    let outcomes = |xml: &str| {
        Reader::new(xml.as_bytes())
            .unwrap()
            .map(|read| read.is_ok())
            .collect::<Vec<_>>()
    };
    assert_eq!(outcomes(XML), [true, false]);
    assert_eq!(outcomes(&format!("{XML}</collection>")), [true]);
}

#[test]
fn a_failing_stream_is_told_from_a_faulty_record() {
    struct Unplugged;
    impl Read for Unplugged {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::TimedOut.into())
        }
    }
    assert_eq!(
        Reader::new(Unplugged)
            .unwrap_err()
            .as_io()
            .map(io::Error::kind),
        Some(io::ErrorKind::TimedOut)
    );
    let too_long = first(format!("200 1# $a{}\n", "x".repeat(10_000)).as_bytes());
    let mut writer = Writer::new(Vec::new(), Format::Iso2709).unwrap();
    assert!(writer.write(&too_long).unwrap_err().as_io().is_none());
    assert_eq!(writer.finish().unwrap(), b"");
}
