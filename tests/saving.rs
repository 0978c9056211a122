//! Whatever happens during a save, the old file or the new one is there whole.

mod common;

use common::{BOOK, Desk};

#[test]
fn out_may_be_the_input_and_the_earlier_version_is_kept() {
    let desk = Desk::new();
    let books = format!("{BOOK}\n").repeat(5_000);
    desk.write("lot", &books);
    desk.pave(&["convert", "lot", "-o", "lot"]).quietly();
    assert_eq!(desk.text("lot").matches('\u{1d}').count(), 5_000);
    assert_eq!((desk.text("lot.bak"), desk.names().len()), (books, 2));
}

#[test]
fn a_file_is_not_replaced_by_an_empty_one() {
    let desk = Desk::new();
    let untitled = BOOK.replace("$aLes misérables", "");
    desk.write("lot", &untitled);
    desk.pave(&["convert", "lot", "-o", "lot", "--for", "pmb"])
        .exits(1)
        .tells("left as it was");
    assert_eq!(desk.text("lot"), untitled);
}

#[test]
fn a_missing_folder_or_a_read_only_file_is_explained() {
    let desk = Desk::new();
    desk.write("lot", BOOK);
    desk.pave(&["convert", "lot", "-o", "usb/lot.mrc"])
        .exits(2)
        .tells("its drive is not there");
    let mut permissions = desk.path("lot").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(desk.path("lot"), permissions).unwrap();
    desk.pave(&["convert", "lot", "-o", "lot"])
        .exits(2)
        .tells("read-only");
    assert_eq!((desk.text("lot").as_str(), desk.names().len()), (BOOK, 1));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs setpriv when run as root"]
fn a_file_that_only_others_may_write_is_not_replaced() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    let desk = Desk::new();
    desk.write("lot", BOOK);
    std::fs::set_permissions(desk.path("lot"), PermissionsExt::from_mode(0o464)).unwrap();
    // Root must first give up its right to write any file.
    let is_root = desk.path("lot").metadata().unwrap().uid() == 0;
    let (runner, option) = if is_root {
        ("setpriv", "--bounding-set=-dac_override")
    } else {
        ("env", "--")
    };
    desk.tool(
        runner,
        &[
            option,
            common::pave_program(),
            "--lang",
            "en",
            "convert",
            "lot",
            "-o",
            "lot",
        ],
    )
    .exits(2);
    assert_eq!((desk.text("lot").as_str(), desk.names().len()), (BOOK, 1));
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_file_and_nothing_else() {
    let desk = Desk::new();
    let books = format!("{BOOK}\n").repeat(500);
    desk.write("lot", &books);
    // A limit on the size of files makes writing fail half way, as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 16; exec \"$0\" --lang en convert lot -o lot";
    desk.tool("sh", &["-c", script, common::pave_program()])
        .exits(2)
        .tells("no room left")
        .tells("intact");
    assert_eq!((desk.text("lot"), desk.names().len()), (books, 1));
}

/// Runs a save once for each of its system calls on files, with `fault` injected at that call,
/// and counts those that it stopped. `check` is told whether the file is the new one.
#[cfg(target_os = "linux")]
fn save_with_a_fault_at_each_step(fault: &str, check: impl Fn(&common::Run, bool)) -> usize {
    let desk = Desk::new();
    let old = format!("{BOOK}\n").repeat(3_000);
    desk.write("lot", &old);
    let new = desk.pave(&["convert", "lot", "-o", "-"]).quietly().stdout;
    let mut faults = 0;
    for call in ["write", "fchmod", "fsync", "/^unlink", "/^link", "/^rename"] {
        for rank in 1.. {
            desk.write("lot", &old);
            let injection = format!("inject={call}:{fault}:when={rank}");
            let save = [
                common::pave_program(),
                "--lang",
                "en",
                "convert",
                "lot",
                "-o",
                "lot",
            ];
            let mut command = desk.command(
                "strace",
                &[&["-o", "trace", "-e", &injection], &save[..]].concat(),
            );
            let run = common::Run::of(command.env("RAYON_NUM_THREADS", "1"));
            let found = desk.text("lot");
            assert!(found == old || found == new, "{injection} left half a file");
            assert!(
                !desk.path("lot.bak").exists() || desk.text("lot.bak") == old,
                "{injection} spoiled the backup"
            );
            check(&run, found == new);
            if run.code != Some(0) {
                faults += 1;
            }
            if run.code.is_some() && !desk.text("trace").contains("INJECTED") {
                break;
            }
        }
    }
    desk.pave(&["convert", "lot", "-o", "lot"]).quietly();
    assert_eq!(desk.names(), ["lot", "lot.bak", "trace"]);
    faults
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn killed_at_each_step_of_a_save_it_leaves_the_old_file_or_the_new_one() {
    let kills = save_with_a_fault_at_each_step("signal=KILL", |run, is_new| {
        assert!(is_new || run.code.is_none());
    });
    assert!(kills >= 9, "{kills}");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn a_drive_that_fails_at_any_step_of_a_save_is_reported_truthfully() {
    let failures = save_with_a_fault_at_each_step("error=ENOSPC", |run, is_new| {
        assert_eq!(
            (run.code, run.stderr.contains("no room left")),
            if is_new {
                (Some(0), false)
            } else {
                (Some(2), true)
            }
        );
    });
    assert!(failures >= 6, "{failures}");
}

#[test]
fn killed_while_its_input_is_still_coming_it_leaves_the_old_file() {
    use std::io::Write;
    let desk = Desk::new();
    desk.write("lot", "old");
    for thousands in [0, 1, 6, 12, 20] {
        let mut command = desk.pave_command(&["convert", "-", "-o", "lot"]);
        let mut child = command.stdin(std::process::Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input
            .write_all(format!("{BOOK}\n").repeat(thousands * 1_000).as_bytes())
            .unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(desk.text("lot"), "old");
    }
    assert!(
        desk.names().iter().any(|name| name.ends_with(".pave-tmp")),
        "no save had begun"
    );
    desk.write("book", BOOK);
    desk.pave(&["convert", "book", "-o", "lot"]).quietly();
    assert_eq!(desk.names(), ["book", "lot", "lot.bak"]);
}
