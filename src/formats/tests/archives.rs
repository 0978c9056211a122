//! gzip and ZIP.

use std::io::{Cursor, Write};

use flate2::write::GzEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;
use crate::formats::archive::unpack;

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn record(id: &str) -> Vec<u8> {
    iso(&[("001", id.as_bytes())])
}

#[test]
fn every_member_of_a_gzip_file_is_read() {
    assert_eq!(
        read([gzip(&record("1")), gzip(&record("2"))].concat()),
        ["001 1", "001 2"]
    );
}

#[test]
fn a_zip_gives_its_record_files_and_names_the_others() {
    let archive = zip(&[
        ("a.mrc", &record("1")),
        ("invoice.pdf", b"%PDF"),
        ("b/c.not", &record("2")),
    ]);
    assert_eq!(read(&archive), ["001 1", "001 2"]);
    let reader = Reader::open(archive.as_slice(), None).unwrap();
    assert!(reader.is_archive() && reader.is_foreign());
    assert!(
        reader
            .remark()
            .unwrap()
            .to_string()
            .ends_with("invoice.pdf")
    );
}

#[test]
fn what_cannot_be_read_whole_is_refused() {
    let packed = gzip(&record("1"));
    assert!(refusal(&packed[..packed.len() - 6]).contains("damaged"));
    assert!(refusal(gzip(&packed)).contains("inside another"));
    assert!(
        refusal(zip(&[("a.mrc", &record("1")), ("b.txt", b"200 1# $aNana")]))
            .contains("a.mrc and b.txt")
    );
    assert!(refusal(zip(&[("[Content_Types].xml", b"<Types/>")])).contains("word-processor"));
}

#[test]
fn the_limit_holds_whatever_size_is_declared() {
    let large = vec![b' '; 70_000];
    let honest = zip(&[("a.mrc", &large)]);
    let size = 70_000_u32.to_le_bytes();
    let small = 10_u32.to_le_bytes();
    let lying = replaced(&replaced(&honest, size, small), size, small);
    let in_parts = zip(&[("a.mrc", &large[..40_000]), ("b.mrc", &large[..40_000])]);
    let refusal = |archive: &[u8]| unpack(archive, 50_000).err().unwrap().to_string();
    for archive in [gzip(&large), honest, in_parts] {
        assert!(refusal(&archive).contains("over the limit"));
    }
    let cause = refusal(&lying);
    assert!(cause.contains("over the limit") || cause.contains("damaged"));
}
