//! Times `check`, `fix` and `isbd` on one record of each awkward shape, then on one ten times its size.
//! It fails if the time grows much faster than the record. `PAVE` names another binary than the one just built.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const SIZE: usize = 1_000;
/// Ten for a cost in proportion, with room for caches and for noise. A square would give a hundred.
const MOST_GROWTH: f64 = 30.0;
/// In seconds. A time below this is too short to compare.
const SHORTEST: f64 = 0.01;

const BOOK: &str = "LDR 00000nam0#2200000###450#
001 1
100 ## $a20261221d2019####m##y0frey50######ba
214 #0 $aParis$cSeuil$d2019
";
const TITLE: &str = "200 1# $aTitre$fAnne Roy\n";

/// A name, the text that opens the shape, and the text that it repeats, with `_` for a number that goes up.
const SHAPES: &[(&str, &str, &str)] = &[
    (
        "series and links",
        TITLE,
        "225 2# $aSérie _$v_\n410 #0 $tCollection _$v1_\n",
    ),
    ("subtitles", "200 1# $aTitre", "$eUn  sous-titre _ "),
    ("responsibilities", "200 1# $aTitre", "$fAuteur _"),
    ("parallel titles", "200 1# $aTitre", "$dTitle _$zeng"),
    ("works", "200 1# $aTitre", "$aTitre _$fAuteur _"),
    ("titles", "", "200 1# $7b_$aTitre _\n"),
    (
        "variant titles",
        TITLE,
        "517 1# $aVariante _\n510 1# $aParallèle _\n",
    ),
    ("contents", "200 1# $aTitre\n327 1# ", "$aUne  partie _ ;"),
    ("contained works", TITLE, "464 #1 $tPartie _$fAuteur _\n"),
    ("notes", TITLE, "300 ## $aune  note _$u\n"),
    ("names", TITLE, "701 ## $6a_$7ba$aNom_, Prénom\n"),
    ("main entries", TITLE, "700 #1 $aNom_\n710 02 $aCorps _\n"),
    ("subjects", TITLE, "606 ## $aSujet _ -- France$2Rameau\n"),
    ("imprints", TITLE, "214 #0 $a[S.l.]$cÉditeur _$dcop. 2019\n"),
    ("older imprints", TITLE, "210 ## $aParis$cÉditeur _$d2019\n"),
    ("extents", TITLE, "215 ## $a1 vol. (_ p.)$cill.$d18cm\n"),
    (
        "types",
        TITLE,
        "181 ## $6z_$ctxt\n182 ## $6z_$cn\n183 ## $6z_$anga\n",
    ),
    ("languages", "200 1# $aTitre\n101 0# ", "$afre$cx_"),
    (
        "numbers",
        TITLE,
        "010 ## $a9782070368228$b_ EUR\n073 ## $a9782072862014\n",
    ),
    ("agencies", TITLE, "801 ## $aFR$b_\n"),
    ("unknown fields", TITLE, "248 ## $a_\n"),
    ("items", TITLE, "995 ## $f1$k_\n"),
    (
        "one long value",
        "200 1# $aTitre\n330 ## $a",
        "Un  mot (_ \u{ad}Ã© <b>",
    ),
];

fn seconds(command: &str, record: &str, folder: &Path) -> f64 {
    let input = folder.join("record.txt");
    std::fs::write(&input, record).expect("a temporary file");
    let binary = std::env::var_os("PAVE").unwrap_or(env!("CARGO_BIN_EXE_pave").into());
    let mut pave = Command::new(binary);
    pave.arg(command)
        .arg(&input)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    if command != "isbd" {
        pave.args(["--profile", "sudoc"]);
    }
    if command == "fix" {
        pave.arg("-o").arg(folder.join("fixed.txt"));
    }
    let time = |_| {
        let start = Instant::now();
        let status = pave.status().expect("pave runs");
        assert!(matches!(status.code(), Some(0 | 1)), "{command}: {status}");
        start.elapsed().as_secs_f64()
    };
    (0..3).map(time).fold(f64::MAX, f64::min)
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut is_in_proportion = true;
    println!(
        "| Shape | Command | {SIZE} times | {} times | Growth |\n|---|---|--:|--:|--:|",
        SIZE * 10
    );
    for (name, opening, repeated) in SHAPES {
        let record = |size: usize| {
            let parts: String = (0..size)
                .map(|rank| repeated.replace('_', &rank.to_string()))
                .collect();
            format!("{BOOK}{opening}{parts}\n")
        };
        for command in ["check", "fix", "isbd"] {
            let [start, small, large] =
                [1, SIZE, SIZE * 10].map(|size| seconds(command, &record(size), folder.path()));
            let growth = (large - start).max(0.0) / (small - start).max(SHORTEST);
            println!("| {name} | {command} | {small:.3} s | {large:.3} s | {growth:.0} |");
            is_in_proportion &= growth <= MOST_GROWTH;
        }
    }
    if is_in_proportion {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
