//! The window's speed, against `yaz-marcdump -n` and against a file of ten records, in one run.
//!
//!     cargo run --release --features bench --bin window-bench -- FILE.mrc [RECORDS] [LARGE-RECORD-FILE]

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use pave::Bench;

/// The same as the program's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn repeat(sample: &[u8], count: usize, path: &Path) {
    let mut file = std::io::BufWriter::new(std::fs::File::create(path).unwrap());
    for record in sample
        .split_inclusive(|&byte| byte == 0x1D)
        .cycle()
        .take(count)
    {
        std::io::Write::write_all(&mut file, record).unwrap();
    }
}

fn ready(home: &Path, file: &Path) -> Bench {
    let mut window = Bench::new(home);
    window.open(file);
    window.wait_for_index();
    window.go_to_title();
    window
}

/// Each letter goes to both windows in turn, so that a change in the machine's speed falls on both.
fn keystrokes(mut windows: [&mut Bench; 2]) -> [f64; 2] {
    let text = " et autres histoires du temps jadis".repeat(2);
    let times: Vec<_> = text
        .chars()
        .map(|letter| {
            windows
                .each_mut()
                .map(|window| seconds(|| window.type_letter(letter)))
        })
        .collect();
    assert!(
        windows.iter().all(|window| window.changed_records() == 1),
        "the letters did not reach the record"
    );
    [0, 1].map(|window| median(times.iter().map(|time| time[window]).collect()))
}

fn slowest_search(window: &mut Bench) -> f64 {
    let time = |text| {
        median(
            (0..5)
                .map(|_| seconds(|| _ = std::hint::black_box(window.search(text))))
                .collect(),
        )
    };
    ["histoire", "france guerre", "besson", "2226048324", "e"]
        .map(time)
        .into_iter()
        .fold(0.0, f64::max)
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let sample =
        std::fs::read(arguments.first().expect("give an ISO 2709 file to repeat")).unwrap();
    let count = arguments
        .get(1)
        .map_or(100_000, |count| count.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let (home, small, large) = (
        folder.path(),
        folder.path().join("small.mrc"),
        folder.path().join("large.mrc"),
    );
    repeat(&sample, 10, &small);
    repeat(&sample, count, &large);
    let parse = || {
        assert!(
            Command::new("yaz-marcdump")
                .arg("-n")
                .arg(&large)
                .stdout(Stdio::null())
                .status()
                .unwrap()
                .success()
        )
    };
    let yaz = median((0..3).map(|_| seconds(parse)).collect());
    println!(
        "{count} records, {} MB; yaz-marcdump -n: {yaz:.3} s",
        large.metadata().unwrap().len() / 1_000_000
    );

    let mut window = Bench::new(home);
    let opening = seconds(|| window.open(&large));
    let indexing = seconds(|| window.wait_for_index());
    println!(
        "open: {opening:.3} s, {:.2} of yaz's parse; checked and indexed {indexing:.1} s later",
        opening / yaz
    );
    window.go_to_title();
    let [in_small, in_large] = keystrokes([&mut ready(home, &small), &mut window]);
    println!(
        "keystroke: {:.2} ms, {:.2} of that in 10 records ({:.2} ms)",
        in_large * 1e3,
        in_large / in_small,
        in_small * 1e3
    );
    let slowest = slowest_search(&mut window);
    println!(
        "slowest of five searches: {:.1} ms, {:.3} of yaz's parse",
        slowest * 1e3,
        slowest / yaz
    );
    let sorting = seconds(|| window.sort_by_title());
    let slowest = slowest_search(&mut window);
    println!(
        "sorting by title: {:.0} ms; the slowest search then: {:.3} of yaz's parse",
        sorting * 1e3,
        slowest / yaz
    );
    println!("peak memory, without OpenGL: {} MB", megabytes("VmHWM:"));
    time_table(&mut window, yaz);
    drop(window);
    time_upgrade(&home.join("upgrade"), &large, yaz);
    compare_views(home, &small, arguments.get(2).map(Path::new));
}

/// A figure of Linux's on this process; 0 elsewhere.
fn megabytes(name: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(name));
    let kibibytes = line.and_then(|line| line.split_whitespace().next()?.parse().ok());
    kibibytes.unwrap_or(0) * 1024 / 1_000_000
}

/// Whether a recovery file under `home` has `text` near its end.
fn was_just_kept(home: &Path, text: &str) -> bool {
    let end_of = |path| {
        let mut file = std::fs::File::open(path)?;
        let length = file.metadata()?.len();
        file.seek(SeekFrom::Start(length.saturating_sub(100_000)))?;
        let mut end = Vec::new();
        file.read_to_end(&mut end).map(|_| end)
    };
    let files = home.join("data/recovery").read_dir().into_iter().flatten();
    files
        .flatten()
        .map(|file| file.path())
        .filter(|path| path.extension().is_some_and(|end| end == "jsonl"))
        .any(|path| end_of(path).is_ok_and(|end| String::from_utf8_lossy(&end).contains(text)))
}

fn time_upgrade(home: &Path, file: &Path, yaz: f64) {
    let mut window = ready(home, file);
    let before = megabytes("VmRSS:");
    let upgrading = seconds(|| window.upgrade_all());
    // By then the upgrade is being written, and the typing must wait for all of it.
    std::thread::sleep(Duration::from_millis(500));
    let keeping = seconds(|| {
        for letter in "zqzq".chars() {
            window.type_letter(letter);
        }
        let start = Instant::now();
        while !was_just_kept(home, "zqzq") {
            assert!(start.elapsed().as_secs() < 60, "the letters were not kept");
            std::thread::sleep(Duration::from_millis(20));
        }
    });
    window.wait_for_index();
    println!(
        "upgrading {} records: {upgrading:.1} s; typing is then in the recovery file after {keeping:.1} s, {:.1} of yaz's parse",
        window.changed_records(),
        keeping / yaz
    );
    println!(
        "memory, without OpenGL: {before} MB before, {} MB after",
        megabytes("VmRSS:")
    );
}

fn time_table(window: &mut Bench, yaz: f64) {
    window.search("");
    let first = seconds(|| window.open_table());
    let others = (0..4).map(|_| seconds(|| window.go_to_next_column()));
    let slowest = others.fold(first, f64::max);
    println!(
        "the values of the slowest of five columns: {slowest:.2} s, {:.2} of yaz's parse",
        slowest / yaz
    );
    let frame = median((0..100).map(|_| seconds(|| window.scroll())).collect());
    println!("a frame while the table scrolls: {:.2} ms", frame * 1e3);
}

/// A keystroke in other views and in larger records, against one in the form of an ordinary record.
fn compare_views(home: &Path, small: &Path, large_record: Option<&Path>) {
    let compare = |name: &str, window: &mut Bench| {
        let [ordinary, time] = keystrokes([&mut ready(home, small), window]);
        println!(
            "keystroke {name}: {:.2} ms, {:.1} of that in an ordinary form",
            time * 1e3,
            time / ordinary
        );
    };
    let in_fields_view = |file| {
        let mut window = ready(home, file);
        window.toggle_fields_view();
        window
    };
    compare("in the fields view", &mut in_fields_view(small));
    let mut with_items = ready(home, small);
    with_items.add_items(500);
    compare("among 500 items", &mut with_items);
    let frame = median((0..100).map(|_| seconds(|| with_items.scroll())).collect());
    println!("a frame while 500 items scroll: {:.2} ms", frame * 1e3);
    if let Some(file) = large_record {
        compare("in the large record", &mut ready(home, file));
        compare(
            "in the large record's fields view",
            &mut in_fields_view(file),
        );
    }
}
