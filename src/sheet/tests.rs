use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

/// Each row as its number and its cells between bars.
fn rows(bytes: &[u8]) -> Vec<String> {
    let sheets = parse(bytes, None).unwrap();
    let shown = |row: &Row| format!("{} {}", row.number, row.cells.join("|"));
    sheets[0].rows.iter().map(shown).collect()
}

#[test]
fn the_separator_is_found_whatever_the_cells_hold() {
    for (text, last) in [
        ("Titre;Auteur\nNana;Zola, Émile", "2 Nana|Zola, Émile"),
        (
            "Titre,Auteur\r\nA; B,\"Zola, Émile\"\r\n",
            "2 A; B|Zola, Émile",
        ),
        (
            "Nana\tZola, É.; X, Y\rBel-Ami\tA, B; C, D",
            "2 Bel-Ami|A, B; C, D",
        ),
        ("Titre|Auteur\nNana|Zola", "2 Nana|Zola"),
        ("Achats, mars\n\nTitre;Prix\n;\nNana;5,60", "5 Nana|5,60"),
        ("sep=,\nTitre,Note\na;b;c,d", "2 a;b;c|d"),
        ("ISBN\n9,78207E+12\n9,78208E+12", "3 9,78208E+12"),
        ("Titre\nNana\nMoi, Tituba\nGerminal", "4 Germinal"),
    ] {
        assert_eq!(rows(text.as_bytes()).last().unwrap(), last, "{text}");
    }
}

#[test]
fn a_cell_is_quoted_only_if_it_is_so_from_end_to_end() {
    let text = "a;b\n\"Nana\" de Zola;\"dit \"\"oui\"\"\"\n\"ouvert;x\n\"deux\nlignes\";=\"007\"";
    assert_eq!(
        rows(text.as_bytes())[1..],
        [
            "2 \"Nana\" de Zola|dit \"oui\"",
            "3 \"ouvert|x",
            "4 deux\nlignes|007"
        ]
    );
}

#[test]
fn the_character_set_is_found() {
    let text = "Titre;Éditeur\nL'été à Genève;Bibliothèque de la Pléiade";
    let utf16: Vec<_> = [0xFEFF]
        .into_iter()
        .chain(text.encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let windows = encoding_rs::WINDOWS_1252.encode(text).0;
    let mac = encoding_rs::MACINTOSH.encode(text).0;
    for bytes in [
        &utf16[..],
        &windows,
        &mac,
        format!("\u{feff}{text}").as_bytes(),
    ] {
        assert_eq!(rows(bytes), rows(text.as_bytes()));
    }
}

#[test]
fn what_is_no_table_is_refused() {
    for (bytes, cause) in [
        (&b" \n;;\n"[..], "sheet-empty"),
        (b"00042nam  22\x1e\x1faNana\x1d", "sheet-not-a-table"),
        (b"<html><table>", "sheet-not-a-table"),
        (b"PK\x03\x04 cut short", "sheet-not-a-workbook"),
    ] {
        assert_eq!(parse(bytes, None).unwrap_err().id, cause);
    }
}

#[test]
fn excel_numbers_keep_the_zeros_that_they_show() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let format = |code| Format::new().set_num_format(code);
    for (column, (number, code)) in (0..).zip([
        (12345.0, "00000000"),
        (843.9, "000.00"),
        (9782070379040.0, "0.00E+00"),
        (0.1 + 0.2, "General"),
        (12345678901234567.0, "0"),
    ]) {
        sheet
            .write_number_with_format(1, column, number, &format(code))
            .unwrap();
    }
    let day = ExcelDateTime::from_ymd(2024, 2, 1).unwrap();
    sheet
        .write_datetime_with_format(2, 0, day, &format("dd/mm/yyyy"))
        .unwrap();
    sheet
        .merge_range(2, 1, 3, 1, "Zola", &Format::new())
        .unwrap();
    sheet.write_string(3, 0, "Nana").unwrap();
    assert_eq!(
        rows(&workbook.save_to_buffer().unwrap()),
        [
            "2 00012345|843.90|9782070379040|0.3|1.23456789012346E+16",
            "3 2024-02-01|Zola",
            "4 Nana|Zola"
        ]
    );
}

#[test]
fn an_ods_cell_gives_its_text_its_zeros_and_no_comment() {
    let content = r#"<office:document-content><table:table table:name="A">
        <table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>
        <table:table-row>
          <table:table-cell office:value="12345"><text:p>00012345</text:p></table:table-cell>
          <table:table-cell office:value="9782070379040"><text:p>9,78E+12</text:p></table:table-cell>
          <table:table-cell office:date-value="2024-02-01"><text:p>01/02/24</text:p></table:table-cell>
          <table:table-cell table:number-columns-repeated="2">
            <office:annotation><text:p>à voir</text:p></office:annotation>
            <text:p>Tom<text:s/>&amp; <text:span>Léa</text:span></text:p></table:table-cell>
          <table:table-cell table:number-columns-repeated="16000"/>
        </table:table-row>
        <table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>
        </table:table></office:document-content>"#;
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("content.xml", SimpleFileOptions::default())
        .unwrap();
    zip.write_all(content.as_bytes()).unwrap();
    assert_eq!(
        rows(&zip.finish().unwrap().into_inner()),
        ["3 00012345|9782070379040|2024-02-01|Tom & Léa|Tom & Léa"]
    );
}

#[test]
fn what_is_written_is_read_back_the_same() {
    let cells = [
        "007",
        "=1+1",
        "'=2",
        "-",
        "a;\"b\", c",
        "1/2",
        "_x000D_",
        "L'été",
    ]
    .map(String::from);
    for format in SheetFormat::ALL {
        let mut writer = SheetWriter::new(format, Vec::new(), &cells).unwrap();
        writer.add(vec![cells.to_vec()]).unwrap();
        let sheets = parse(&writer.finish().unwrap(), None).unwrap();
        assert_eq!(sheets[0].rows[1].cells, cells, "{format:?}");
    }
}

#[test]
fn a_spreadsheets_rewriting_is_told_from_a_correction() {
    for (before, now) in [
        ("00012345", "12345"),
        ("843.90", "843,9"),
        ("9782070379040", "9,78207E+12"),
        ("9782070379040", "9782070000000"),
        ("12345678901234567", "12345678901234500"),
        ("1-2", "01-févr"),
        ("2019-03-04", "04/03/2019"),
        ("2019-03-04", "4 March 2019"),
        ("2019-03-04", "43528"),
    ] {
        assert!(damage::is_rewritten(before, now), "{before}");
    }
    for (before, now) in [
        ("12345", "00012345"),
        ("843.9", "843.91"),
        ("2019-03-04", "2019-04-03"),
        ("R ZOL", "R ZOLA"),
        ("BD 12", "BDA-13"),
        ("3E11", "3E12"),
        ("", "2024-02-01"),
    ] {
        assert!(!damage::is_rewritten(before, now), "{before}");
    }
}

#[test]
fn columns_are_named_as_in_a_spreadsheet() {
    assert_eq!([0, 25, 26, 702].map(column_name), ["A", "Z", "AA", "AAA"]);
}
