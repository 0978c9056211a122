//! `pave table` and `pave import`.

mod common;

use common::{Desk, shared};

const RECORDS: &str = "LDR 00000nam0#2200000###450#\n001 007\n200 1# $a=1+1\n995 ## $f00012345$k843.90\n995 ## $f00012346\n\n\
    LDR 00000nam0#2200000###450#\n001 008\n200 1# $aNana\n";
const SOURCE: &str = "001 X1\n010 ## $a978-2-07-036822-8\n100 ## $a20190101d1972####m##y0frey50######ba\n\
    200 1# $aLes mots$fJean-Paul Sartre\n215 ## $a1 volume (224 pages)\n";

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_table_has_a_row_for_each_record_or_item_under_its_places() {
    let desk = Desk::new();
    desk.write("in.txt", RECORDS);
    let table = |per| {
        let line = format!("table in.txt --columns 001,200$a,995$f --per {per} -o out.csv");
        desk.pave(&words(&line)).quietly();
        desk.text("out.csv")
    };
    let head = "\u{feff}001;200$a;995$f\r\n007;'=1+1;00012345";
    assert_eq!(
        table("record"),
        format!("{head} | 00012346\r\n008;Nana;\r\n")
    );
    assert_eq!(
        table("item"),
        format!("{head}\r\n007;'=1+1;00012346\r\n008;Nana;\r\n")
    );
    desk.pave(&words("table in.txt -o out.ods"))
        .exits(2)
        .tells(".xlsx or .csv");
}

#[test]
fn rows_that_match_nothing_are_listed_and_the_others_are_taken() {
    let desk = Desk::new();
    desk.write("in.txt", RECORDS);
    desk.write("t.csv", "001,995$f,995$k\n007,00012346,R ZOL\n009,1,X\n");
    let dry = desk
        .pave(&words("import t.csv --into in.txt --dry-run"))
        .exits(1);
    assert!(dry.stdout.contains("+ 995 ## $f00012346$kR ZOL"));
    let run = desk.pave(&words("import t.csv --into in.txt -o out.txt"));
    run.exits(1)
        .tells("Row 3: No record has the identifier “009”");
    assert!(
        desk.text("out.txt")
            .contains("$k843.90\n995 ## $f00012346$kR ZOL\n")
    );
}

#[test]
fn a_row_is_completed_from_a_source_only_if_its_title_agrees() {
    let desk = Desk::new();
    desk.write("source.txt", SOURCE);
    desk.write(
        "t.csv",
        "ISBN;Titre;Cote\n207036822X;;R SAR\n9782070379040;Les enchanteurs;R GAR\n",
    );
    let import = || {
        desk.pave(&words("import t.csv --source source.txt --dry-run"))
            .exits(0)
    };
    let run = import().tells("Row 3: Not completed");
    for field in [
        "$aLes mots$fJean-Paul Sartre",
        "(224 pages)",
        "$kR SAR",
        "enchanteurs",
        "$kR GAR",
    ] {
        assert!(run.stdout.contains(field), "{field}: {}", run.stdout);
    }
    desk.write("t.csv", "ISBN;Titre\n207036822X;Germinal\n");
    assert!(!import().tells("“Les mots”").stdout.contains("Sartre"));
    desk.write("t.csv", "ISBN\n207036822X\n");
    desk.pave(&words("import t.csv -o out.mrc"))
        .exits(2)
        .tells("--source");
}

#[test]
#[ignore = "needs openpyxl"]
fn openpyxl_finds_only_text_in_a_table_and_its_correction_comes_back() {
    let desk = Desk::new();
    desk.write("in.txt", RECORDS);
    desk.pave(&words(
        "table in.txt --columns 001,200$a,995$f,995$k --per item -o t.xlsx",
    ))
    .quietly();
    let script = "import openpyxl\nbook = openpyxl.load_workbook('t.xlsx')\nsheet = book.active\n\
        print([(cell.value, cell.data_type, cell.number_format) for cell in sheet[2]])\n\
        sheet['D2'] = '843.9'\nbook.save('t.xlsx')";
    let cells = ["007", "=1+1", "00012345", "843.90"].map(|text| format!("('{text}', 's', '@')"));
    let read = desk.tool("python3", &["-c", script]).quietly();
    assert_eq!(read.stdout.trim(), format!("[{}]", cells.join(", ")));
    desk.pave(&words("import t.xlsx --into in.txt -o out.txt"))
        .exits(0);
    assert!(
        desk.text("out.txt")
            .contains("$a=1+1\n995 ## $f00012345$k843.9\n")
    );
}

#[test]
#[ignore = "reads the shared folder"]
fn real_lists_become_records_with_no_error() {
    let desk = Desk::new();
    for (name, count) in [
        ("bibliostratus-book-list.tsv", 20),
        ("kbart-cairn-ebooks.txt", 45),
        ("moccam-list.csv", 2),
    ] {
        let table = shared(&format!("deliveries/{name}"));
        let run = desk.pave(&["import", &table, "-o", "out.mrc"]);
        run.exits(0).tells(&format!("Records made: {count}."));
        desk.pave(&words("check out.mrc")).exits(0);
    }
}

#[test]
#[ignore = "reads the shared folder"]
fn an_untouched_table_of_real_records_changes_no_byte() {
    let desk = Desk::new();
    for name in [
        "koha-roubaix-suppliers-900rec.mrc",
        "sudoc-lyon-scripts-nfd-9rec.mrc",
    ] {
        let file = shared(&format!("deliveries/{name}"));
        for (per, table) in [
            ("record", "t.xlsx"),
            ("item", "t.xlsx"),
            ("record", "t.csv"),
            ("item", "t.csv"),
        ] {
            let columns = "001,200$a,330$a,7XX,100$a,LDR/6,995$f,995$k";
            desk.pave(&[
                "table",
                &file,
                "--columns",
                columns,
                "--per",
                per,
                "-o",
                table,
            ])
            .exits(0);
            desk.pave(&["import", table, "--into", &file, "-o", "out.mrc"])
                .exits(0);
            assert!(
                desk.read("out.mrc") == std::fs::read(&file).unwrap(),
                "{name} {per} {table}"
            );
        }
    }
}
