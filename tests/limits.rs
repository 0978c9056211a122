//! Files past the limits are refused or set aside in bounded memory.

#![cfg(target_os = "linux")]

mod common;

use common::{BOOK, Desk, Run};

const XML_RECORD: &str = "<record><leader>00000nam0 2200000   450 </leader></record>";
const ISO_RECORD: &str = "00040nam0 2200037   450 001000200000\u{1e}1\u{1e}\u{1d}";

/// Converts `content` with 100 MB of memory for data: an allocation past that aborts the program.
fn convert(content: String) -> (Run, Desk) {
    let desk = Desk::new();
    desk.write("in", content);
    let script =
        "ulimit -d 100000; RAYON_NUM_THREADS=2 exec \"$0\" --lang en convert in -o out.txt";
    (
        desk.tool("sh", &["-c", script, common::pave_program()]),
        desk,
    )
}

fn records_written(desk: &Desk) -> usize {
    desk.text("out.txt").matches("LDR ").count()
}

#[test]
fn a_huge_record_is_set_aside_whole_and_the_others_are_written() {
    let huge = format!(
        "<record><controlfield tag='001'>{}</controlfield></record>",
        "x".repeat(120 << 20)
    );
    let (run, desk) = convert([XML_RECORD, &huge, XML_RECORD].concat());
    run.exits(1).tells("over the limit of 8 MB");
    assert_eq!(records_written(&desk), 2);
    assert!(desk.text("out.txt.rejected") == huge);
}

#[test]
fn a_file_with_no_terminator_at_all_is_refused() {
    for opening in [&ISO_RECORD[..36], "<record><leader>", "200 1# $a"] {
        let (run, desk) = convert(opening.to_owned() + &"x".repeat(120 << 20));
        run.exits(2).tells("over the limit of 8 MB");
        assert_eq!(desk.names(), ["in"]);
    }
}

#[test]
fn a_flood_of_tiny_fields_is_set_aside() {
    let floods = [
        format!("{XML_RECORD}<record>{}</record>", "<df/>".repeat(1_000_000)),
        format!("{BOOK}\n{}", "001\n".repeat(1_000_000)),
        format!(
            "{ISO_RECORD}{}",
            ISO_RECORD.replace("\u{1e}1", &"\u{1e}\u{1f}".repeat(1_000_000))
        ),
    ];
    for flood in floods {
        let (run, desk) = convert(flood);
        run.exits(1).tells("over the limit of 200000");
        assert_eq!(records_written(&desk), 1);
    }
}

#[test]
fn deep_nesting_is_set_aside() {
    for opening in ["<x>", "<datafield tag='986'><embedded>"] {
        let (run, desk) = convert(format!(
            "{XML_RECORD}<record><leader/>{}</record>",
            opening.repeat(50_000)
        ));
        run.exits(1).tells("deeper than the limit of 64");
        assert_eq!(records_written(&desk), 1);
    }
    let nested: String = (1..200)
        .map(|depth| format!("{0}LDR x\n{0}001 1\n", "> ".repeat(depth)))
        .collect();
    convert(format!("{BOOK}{nested}"))
        .0
        .exits(2)
        .tells("deeper than the limit of 64");
}

#[test]
fn an_entity_bomb_stays_a_word() {
    let doubling = |level: usize| {
        format!(
            "<!ENTITY e{} \"{}\">",
            level + 1,
            format!("&e{level};").repeat(10)
        )
    };
    let doctype = format!(
        "<!DOCTYPE record [<!ENTITY e0 \"ha\">{}]>",
        (0..12).map(doubling).collect::<String>()
    );
    let (run, desk) =
        convert(doctype + &XML_RECORD.replace("</record>", "<cf t='001'>&e12;</cf></record>"));
    run.exits(0).tells("&e12; is not resolved");
    assert!(desk.text("out.txt").contains("001 &e12;\n"));
}

#[test]
fn comments_that_never_end_are_passed_over() {
    let (run, desk) = convert(format!(
        "<collection>{}{XML_RECORD}</collection>",
        "<!-- <![CDATA[ <? ".repeat(100_000)
    ));
    run.exits(0);
    assert_eq!(records_written(&desk), 1);
}
