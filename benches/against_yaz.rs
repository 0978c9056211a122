//! Times the `pave` program beside `yaz-marcdump` on a catalogue made by repeating real records.
//!
//! `cargo bench --no-default-features --bench against_yaz -- FOLDER [RECORDS] [RUNS]`

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PAVE: &str = env!("CARGO_BIN_EXE_pave");
const YAZ: &str = "yaz-marcdump";
const RECORD_END: u8 = 0x1D;
const FIELD_END: u8 = 0x1E;

const YAZ_TO_XML: &str = "-o marcxml utf8.mrc";
const YAZ_FROM_XML: &str = "-i marcxml -o marc utf8.xml";
/// What the disk allows `-o FILE`.
const COPY_AND_SYNC: &str = "if=utf8.xml of=out bs=1M conv=fsync";

/// The work, Pavé's arguments and yaz's. Standard output goes to a file.
const TASKS: [(&str, &str, &str); 11] = [
    (
        "ISO 2709 to MARCXML",
        "convert utf8.mrc --to marcxml -o -",
        YAZ_TO_XML,
    ),
    (
        "The same with `-o FILE`, synced to disk",
        "convert utf8.mrc --to marcxml -o out",
        YAZ_TO_XML,
    ),
    (
        "ISO 5426 to MARCXML",
        "convert 5426.mrc --to marcxml -o -",
        "-f iso5426 -t utf-8 -o marcxml 5426.mrc",
    ),
    ("MARCXML to ISO 2709", "convert utf8.xml -o -", YAZ_FROM_XML),
    (
        "The same with `-o FILE`, synced to disk",
        "convert utf8.xml -o out",
        YAZ_FROM_XML,
    ),
    (
        "`check --format json`, beside yaz's MARCXML",
        "check utf8.mrc --format json",
        YAZ_TO_XML,
    ),
    (
        "The same, each record with a 001 of its own",
        "check distinct.mrc --format json",
        YAZ_TO_XML,
    ),
    (
        "`fix`, beside yaz's MARCXML",
        "fix utf8.mrc -o out",
        YAZ_TO_XML,
    ),
    (
        "`values`, beside yaz's MARCXML",
        "values utf8.mrc 200$a",
        YAZ_TO_XML,
    ),
    (
        "`table` to CSV, likewise",
        "table utf8.mrc -o out.csv",
        YAZ_TO_XML,
    ),
    (
        "`table` to xlsx, likewise",
        "table utf8.mrc -o out.xlsx",
        YAZ_TO_XML,
    ),
];

#[derive(Clone, Copy)]
struct Measure {
    seconds: f64,
    cpu_seconds: f64,
    peak_megabytes: f64,
}

fn main() -> Result<()> {
    // Cargo adds `--bench`.
    let mut arguments = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with("--"));
    let Some(folder) = arguments.next() else {
        println!(
            "usage: cargo bench --no-default-features --bench against_yaz -- FOLDER [RECORDS] [RUNS]"
        );
        return Ok(());
    };
    let records = arguments
        .next()
        .map_or(Ok(100_000), |count| count.parse())?;
    let runs = arguments.next().map_or(Ok(3), |count| count.parse())?;
    let bench = tempfile::tempdir()?;
    prepare(Path::new(&folder), records, bench.path())?;

    println!(
        "\n| Work | Pavé | yaz | Times as fast | Pavé's CPU | yaz's CPU | Pavé's peak memory |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (work, ours, theirs) in TASKS {
        let [pave, yaz] = best_of(runs, [(PAVE, ours), (YAZ, theirs)], bench.path())?;
        println!(
            "| {work} | {:.2} s | {:.2} s | {:.1} | {:.2} s | {:.2} s | {:.0} MB |",
            pave.seconds,
            yaz.seconds,
            yaz.seconds / pave.seconds,
            pave.cpu_seconds,
            yaz.cpu_seconds,
            pave.peak_megabytes
        );
    }
    let [parse, copy] = best_of(
        runs,
        [(YAZ, "-n utf8.mrc"), ("dd", COPY_AND_SYNC)],
        bench.path(),
    )?;
    println!("\nyaz's bare parse (-n): {:.2} s", parse.seconds);
    println!(
        "dd, copying the MARCXML and syncing it: {:.2} s",
        copy.seconds
    );
    Ok(())
}

/// Makes the four inputs, of `count` records each.
fn prepare(folder: &Path, count: usize, bench: &Path) -> Result<()> {
    let mut utf8 = Vec::new();
    let mut iso5426 = Vec::new();
    let mut files: Vec<PathBuf> = folder
        .read_dir()?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<_>>()?;
    files.sort();
    for file in files.iter().filter(|file| file.is_file()) {
        let info = Command::new(PAVE)
            .arg("info")
            .arg(file)
            .arg("--json")
            .output()?;
        let facts: serde_json::Value = serde_json::from_slice(&info.stdout).unwrap_or_default();
        // yaz stops at damage, so only sound files can be compared.
        if !info.stderr.is_empty() || facts["format"] != "iso2709" || facts["dialect"] != "unimarc"
        {
            continue;
        }
        println!("{}: {} records", file.display(), facts["records"]);
        utf8.extend(
            Command::new(PAVE)
                .arg("convert")
                .arg(file)
                .args(["-o", "-"])
                .output()?
                .stdout,
        );
        if facts["encoding"] == "iso5426" {
            iso5426.extend(fs::read(file)?);
        }
    }
    repeat(&utf8, count, &bench.join("utf8.mrc"), |_, _| {})?;
    repeat(&utf8, count, &bench.join("distinct.mrc"), renumber)?;
    repeat(&iso5426, count, &bench.join("5426.mrc"), |_, _| {})?;
    measure(YAZ, YAZ_TO_XML, bench)?;
    fs::rename(bench.join("stdout"), bench.join("utf8.xml"))?;
    for name in ["utf8.mrc", "distinct.mrc", "5426.mrc", "utf8.xml"] {
        let file = File::options().write(true).open(bench.join(name))?;
        // Or the first runs would share the disk with this writing.
        file.sync_all()?;
        println!(
            "{name}: {count} records, {} MB",
            file.metadata()?.len() / 1_000_000
        );
    }
    Ok(())
}

/// Writes the rank over the end of the record's 001, if it opens with one.
fn renumber(record: &mut [u8], mut rank: usize) {
    if !record[24..].starts_with(b"001") {
        return;
    }
    let start = record.iter().position(|&byte| byte == FIELD_END);
    let id = start.and_then(|start| {
        record[start + 1..]
            .split_mut(|&byte| byte == FIELD_END)
            .next()
    });
    for letter in id.into_iter().flatten().rev().take(5) {
        *letter = b'a' + (rank % 26) as u8;
        rank /= 26;
    }
}

fn repeat(records: &[u8], count: usize, path: &Path, change: fn(&mut [u8], usize)) -> Result<()> {
    if records.is_empty() {
        return Err(
            "the folder must hold sound UNIMARC files in ISO 2709, one of them in ISO 5426".into(),
        );
    }
    let mut file = BufWriter::new(File::create(path)?);
    for (rank, record) in records
        .split_inclusive(|&byte| byte == RECORD_END)
        .cycle()
        .take(count)
        .enumerate()
    {
        let mut record = record.to_vec();
        change(&mut record, rank);
        file.write_all(&record)?;
    }
    Ok(file.flush()?)
}

/// The quickest run of each command, with the highest peak of memory of its runs. They take turns, so that a change in
/// the machine's speed falls on both.
fn best_of(runs: usize, commands: [(&str, &str); 2], bench: &Path) -> Result<[Measure; 2]> {
    let turn = || {
        commands
            .iter()
            .map(|(program, arguments)| measure(program, arguments, bench))
            .collect()
    };
    let turns: Vec<Vec<Measure>> = (0..runs).map(|_| turn()).collect::<Result<_>>()?;
    let best = |command: usize| {
        let all = || turns.iter().map(|turn| turn[command]);
        let quickest = all()
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .ok_or("RUNS must be at least 1")?;
        let peak_megabytes = all().map(|run| run.peak_megabytes).fold(0.0, f64::max);
        Result::Ok(Measure {
            peak_megabytes,
            ..quickest
        })
    };
    Ok([best(0)?, best(1)?])
}

/// Runs a program under GNU time.
fn measure(program: &str, arguments: &str, bench: &Path) -> Result<Measure> {
    for output in ["out", "stdout"]
        .map(|name| bench.join(name))
        .iter()
        .filter(|output| output.exists())
    {
        fs::remove_file(output)?;
    }
    let mut command = Command::new("time");
    command
        .args(["--quiet", "-o", "usage", "-f", "%U %S %M", program])
        .args(arguments.split(' '));
    command.current_dir(bench).env("PAVE_HOME", bench);
    command
        .stdout(File::create(bench.join("stdout"))?)
        .stderr(Stdio::null());
    let start = Instant::now();
    let status = command.status()?;
    let seconds = start.elapsed().as_secs_f64();
    // `check` ends with 1 when it finds an error.
    let found_errors = status.code() == Some(1) && arguments.starts_with("check");
    if !status.success() && !found_errors {
        return Err(format!("{program} {arguments}: {status}").into());
    }
    let usage = fs::read_to_string(bench.join("usage"))?;
    let figures = usage
        .split_whitespace()
        .map(|figure| Ok(figure.parse()?))
        .collect::<Result<Vec<f64>>>()?;
    let [user, system, kibibytes] = figures[..] else {
        return Err(format!("GNU time printed {usage}").into());
    };
    Ok(Measure {
        seconds,
        cpu_seconds: user + system,
        peak_megabytes: kibibytes * 1024.0 / 1e6,
    })
}
