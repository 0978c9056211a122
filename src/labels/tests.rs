use std::process::Command;

use super::label::Labels;
use super::*;
use crate::report::acquisitions::Copy;

fn copy(barcode: &str, call_number: &str) -> Copy {
    Copy {
        title: "L’été (suivi de) Noces à Tipasa et de bien d’autres textes".to_owned(),
        barcode: barcode.to_owned(),
        call_number: call_number.to_owned(),
    }
}

#[test]
fn each_usual_stock_fits_its_page_and_a_known_one_has_its_makers_margins() {
    assert!(Stock::USUAL.iter().all(|stock| stock.fits_a_page()));
    let [left, top] = Stock::USUAL[7].corner(4);
    assert!((left - (7.25 + 66.0)).abs() < 0.01 && (top - (15.15 + 38.1)).abs() < 0.01);
    assert!(
        !Stock {
            rows: 14,
            ..Stock::USUAL[7]
        }
        .fits_a_page()
    );
}

#[test]
fn a_label_that_cannot_be_printed_whole_is_named() {
    let long = "W".repeat(60);
    let copies = [
        copy("", ""),
        copy("é1", "ش 12"),
        copy(&long, &long),
        copy("1", "R ZOL"),
    ];
    let labels = Labels::of(&copies, &LabelSettings::default(), "");
    assert_eq!((labels.list.len(), labels.left_out.len()), (2, 6));
    let lines: Vec<_> = labels.list[0].lines.iter().map(|line| &line.text).collect();
    assert_eq!(lines, ["R", "ZOL"]);
}

#[test]
#[ignore = "needs pdftoppm, pdftotext and zbarimg"]
fn a_scanner_reads_each_barcode_back_from_the_label_that_was_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap());
        let output = command
            .args(words)
            .current_dir(folder.path())
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    for (symbology, barcodes) in [
        (Symbology::Code128, ["00012345", "C0001234567", "bm-7/a"]),
        (Symbology::Code39, ["00012345", "C123456", "BM-7"]),
    ] {
        let settings = LabelSettings {
            stock: Stock::USUAL[0],
            symbology,
            start: 63,
            ..LabelSettings::default()
        };
        let copies = barcodes.map(|barcode| copy(barcode, "848 ÉLU"));
        let labels = Labels::of(&copies, &settings, "Médiathèque");
        std::fs::write(
            folder.path().join("l.pdf"),
            pdf::write(&labels.list, &settings),
        )
        .unwrap();
        // Only the last label of the first sheet: 38.1 by 21.2 mm, at 167.15 and 265.1.
        run("pdftoppm -r 300 -gray -l 1 -x 1974 -y 3131 -W 450 -H 250 l.pdf last");
        assert_eq!(
            run("zbarimg -q --raw --nodbus last-1.pgm").trim(),
            barcodes[0]
        );
        run("pdftoppm -r 300 -gray -f 2 -H 500 l.pdf next");
        let read = run("zbarimg -q --raw --nodbus next-2.pgm");
        let mut read: Vec<_> = read.lines().collect();
        read.sort_by_key(|found| barcodes.iter().position(|barcode| barcode == found));
        assert_eq!(read, barcodes[1..]);
        assert_eq!(run("pdftotext l.pdf -").matches("ÉLU").count(), 3);
    }
}
