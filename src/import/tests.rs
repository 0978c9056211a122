use std::path::Path;

use super::mapping::Mapping;
use super::update::{Corrections, Update};
use super::*;
use crate::batch::load_bytes;
use crate::data;
use crate::form::definition::library::{ItemCode, Library};
use crate::form::definition::template::Template;
use crate::job::Progress;
use crate::record::Record;
use crate::sheet::{self, Sheet};
use crate::testing::lines;

fn sheets(table: &str) -> Vec<Sheet> {
    sheet::parse(table.as_bytes(), None).unwrap()
}

/// The records, and the id of each remark.
fn import_by(
    table: &str,
    plan: Option<Plan>,
    library: &Library,
) -> (Vec<Record>, Vec<&'static str>) {
    let sheets = sheets(table);
    let plan = plan.unwrap_or_else(|| Plan::guess(&sheets, library));
    let templates = Template::all(&[]);
    let importer = Importer::new(&sheets, &plan, library, &templates).unwrap();
    let entries = Entries::of(&sheets[0], &plan);
    let new_id = |rank| format!("new{rank}");
    let imported = importer
        .import_all(&entries, new_id, None, &Progress::default())
        .unwrap();
    let remarks = entries
        .remarks_with(&imported)
        .iter()
        .map(|it| it.cause.id)
        .collect();
    (
        imported.into_iter().filter_map(|it| it.record).collect(),
        remarks,
    )
}

fn import(table: &str) -> (Vec<Record>, Vec<&'static str>) {
    import_by(table, None, &Library::default())
}

/// The fields of `tags` that one cell gives, and the remarks on it.
fn cell(heading: &str, text: &str, tags: &str) -> (String, Vec<&'static str>) {
    let (records, remarks) = import(&format!("Titre\t{heading}\nNana\t{text}"));
    (lines(&records[0], tags).join("\n"), remarks)
}

#[test]
fn a_forename_in_a_column_of_its_own_is_never_lost() {
    for heading in ["Auteur", "Nom"] {
        for (cells, statement, headings) in [
            (
                "Sendak;Maurice",
                "Maurice Sendak",
                "700 #1 $aSendak$bMaurice$4070",
            ),
            (
                "Sendak, Maurice;Maurice",
                "Maurice Sendak",
                "700 #1 $aSendak$bMaurice$4070",
            ),
            (
                "Goscinny / Uderzo;René / Albert",
                "René Goscinny, Albert Uderzo",
                "700 #1 $aGoscinny$bRené$4070701 #1 $aUderzo$bAlbert$4070",
            ),
            ("Grimm;Jacob et Wilhelm", "Jacob et Wilhelm Grimm", ""),
            (";Hergé", "Hergé", ""),
        ] {
            let (records, remarks) = import(&format!("Titre;{heading};Prénom\nNana;{cells}"));
            assert_eq!(records[0].value("200", 'f'), Some(statement));
            assert_eq!(lines(&records[0], "7XX").concat(), headings);
            assert_eq!(remarks == ["import-name-unsplit"], headings.is_empty());
        }
    }
}

#[test]
fn a_school_s_subheadings_totals_and_misread_years_are_told() {
    let (records, remarks) = import(
        "N°;Titre;Année;Nb ex.;Cote;État / remarques\nALBUMS;;;;;\n1;Loulou;11/07/1905;2 ex.;A SOL;abîmé\n\
         ;ROMANS;;;;\n;TOTAL;;#REF!;;",
    );
    assert_eq!(
        remarks,
        [
            "import-no-title",
            "import-date-unclear",
            "import-row-lone",
            "import-row-total"
        ]
    );
    assert_eq!(records.len(), 2);
    assert_eq!(lines(&records[0], "995"), ["995 ## $kA SOL$uabîmé"; 2]);
}

#[test]
fn a_row_gives_a_record_whatever_the_language_of_its_headings() {
    let row = "9782070368228;Les mots;Sartre, Jean-Paul;Paris;Gallimard;12/05/1972;224;Folio;Enfance -- France;R SAR";
    for headings in [
        "Achats de mai\n\nISBN 13;TITRE;Auteur(s);Lieu;Editeur;Date de parution;Nb pages;Collection;Sujets;Cote",
        "isbn;Title;Author;City;Publisher;publication_date;Pages;Series;Subject 1;Call number",
    ] {
        let (records, remarks) = import(&format!("{headings}\n{row}"));
        assert!(remarks.is_empty());
        let fields = ["010", "2XX", "606", "700", "995"].map(|tags| lines(&records[0], tags));
        assert_eq!(
            fields.concat(),
            [
                "010 ## $a978-2-07-036822-8",
                "200 1# $a{U+0098}Les {U+009C}mots$fJean-Paul Sartre",
                "214 #0 $aParis$cGallimard$d1972",
                "215 ## $a1 volume (224 pages)",
                "225 1# $aFolio",
                "606 ## $aEnfance$yFrance$2rameau",
                "700 #1 $aSartre$bJean-Paul$4070",
                "995 ## $kR SAR",
            ]
        );
        assert_eq!(&records[0].value("100", 'a').unwrap()[8..13], "d1972");
    }
}

#[test]
fn a_name_is_split_only_where_its_surname_is_sure() {
    for (text, expected) in [
        (
            "Hugo, Victor (1802-1885)",
            "700 #1 $aHugo$bVictor$f1802-1885$4070",
        ),
        (
            "Hugo, Victor, 1802-1885",
            "700 #1 $aHugo$bVictor$f1802-1885$4070",
        ),
        ("LE GUIN Ursula", "700 #1 $aLE GUIN$bUrsula$4070"),
        ("Hugo (Victor)", "700 #1 $aHugo$bVictor$4070"),
        ("Hergé", "700 #0 $aHergé$4070"),
        (
            "Victor Hugo, Émile Zola",
            "700 #1 $aHugo$bVictor$4070\n701 #1 $aZola$bÉmile$4070",
        ),
        (
            "Zola Émile ; Eco, Umberto",
            "700 #1 $aZola$bÉmile$4070\n701 #1 $aEco$bUmberto$4070",
        ),
        ("Musée du Louvre", "710 02 $aMusée du Louvre$4070"),
        ("Collectif", ""),
    ] {
        assert_eq!(cell("Auteur", text, "7XX"), (expected.to_owned(), vec![]));
    }
    for text in [
        "Haruki Murakami",
        "Peres Shimon Attali Jacques",
        "Claude et Carmen Durand",
    ] {
        assert_eq!(
            cell("Auteur", text, "7XX"),
            (String::new(), vec!["import-name-unsplit"])
        );
        assert!(cell("Auteur", text, "200").0.ends_with(text));
    }
    assert_eq!(
        cell("Nom\tPrénom", "Le Guin\tUrsula K.", "700").0,
        "700 #1 $aLe Guin$bUrsula K.$4070"
    );
}

#[test]
fn a_damaged_number_or_date_is_named_and_never_guessed() {
    for (heading, text, expected, cause) in [
        ("ISBN", "9,78207E+12", "", "import-rounded"),
        ("ISBN", "9782070000000", "", "import-rounded"),
        (
            "ISBN",
            "316769487",
            "010 ## $z316769487",
            "import-zero-lost",
        ),
        (
            "ISBN",
            "9782070368229",
            "010 ## $z9782070368229",
            "import-number-wrong",
        ),
        ("ISBN", "#N/A", "", "import-formula-error"),
        ("Date", "41406", "", "import-date-unclear"),
        ("Date", "12/05/13", "", "import-date-unclear"),
    ] {
        let tags = if heading == "ISBN" { "010" } else { "21X" };
        assert_eq!(
            cell(heading, text, tags),
            (expected.to_owned(), vec![cause])
        );
    }
    assert_eq!(
        cell("ISBN", "2-07-036822-X (br.)", "010").0,
        "010 ## $a2-07-036822-X$bbr."
    );
    assert_eq!(
        cell("ISBN", "9782070368228.0", "010").0,
        "010 ## $a978-2-07-036822-8"
    );
}

#[test]
fn rows_with_one_isbn_are_the_items_of_one_record_unless_their_titles_differ() {
    let library = Library {
        item_type: "LIVRE".to_owned(),
        call_number: "R {TIT}".to_owned(),
        item_codes: [('b', ItemCode::list("BUS = Bibliobus"))].into(),
        ..Library::default()
    };
    let table = "ISBN;Titre;Code-barres;Site;Quantité\n9782070368228;Nana;007;Bibliobus;\n\
        207036822X;NANA;008;;2\n9782070368228;Germinal;009;;\n;;010;;\n;Total;;;3\n;Un; titre;;;coupé";
    let (records, remarks) = import_by(table, None, &library);
    assert_eq!(
        lines(&records[0], "995"),
        [
            "995 ## $bBUS$f007$kR NAN$rLIVRE",
            "995 ## $f008$kR NAN$rLIVRE",
            "995 ## $kR NAN$rLIVRE"
        ]
    );
    assert_eq!(records.len(), 2);
    assert_eq!(
        remarks,
        [
            "import-same-number",
            "import-no-title",
            "import-row-total",
            "import-row-too-wide"
        ]
    );
}

#[test]
fn a_row_with_a_cell_too_many_or_too_few_is_named() {
    let (records, remarks) = import("Titre,Cote,Note\nA,1,\nB,2,\nMoi, Tituba,3,\nC,4");
    assert_eq!(records.len(), 3);
    assert_eq!(remarks, ["import-row-too-wide", "import-row-short"]);
}

#[test]
fn with_no_headings_the_columns_are_told_by_what_they_hold() {
    let (records, _) =
        import("Dons\nZola, Émile;Nana;1880;9782070368228\nEco, Umberto;Le nom de la rose;1982;");
    assert_eq!(lines(&records[0], "200"), ["200 1# $aNana$fÉmile Zola"]);
    assert_eq!(records[0].value("010", 'a'), Some("978-2-07-036822-8"));
    assert_eq!(records.len(), 2);
}

#[test]
fn kbart_gives_online_books_and_periodicals() {
    let (records, remarks) = import(
        "publication_title\tprint_identifier\tonline_identifier\tdate_first_issue_online\ttitle_url\tpublication_type\n\
         Nana\t9782070368228\t9782070379040\t\thttps://a.example/1\tmonograph\n\
         Annales\t0395-2649\t1953-8146\t2001\thttps://a.example/2\tserial",
    );
    assert!(remarks.is_empty());
    assert_eq!(
        [0, 1].map(|rank| &records[rank].leader.as_str()[6..8]),
        ["lm", "ls"]
    );
    assert_eq!(records[0].value("010", 'a'), Some("978-2-07-037904-0"));
    assert_eq!(
        lines(&records[0], "452"),
        ["452 #1 $tNana$y978-2-07-036822-8"]
    );
    assert_eq!(records[1].value("011", 'a'), Some("1953-8146"));
    assert_eq!(
        lines(&records[1], "856"),
        ["856 4# $uhttps://a.example/2$zEn ligne depuis 2001"]
    );
}

#[test]
fn a_mapping_of_version_1_finds_its_columns_in_any_order_and_names_those_that_are_missing() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/mappings/version-1.ron");
    let mapping: Mapping = data::read(Path::new(path)).unwrap();
    let table =
        "Facture 12\nINV;Article;Ref;Scenario;Prix\n41;Astérix;9782070368228;Goscinny René;9";
    let plan = mapping.plan(&sheets(table)).unwrap();
    let saved = data::to_ron(&Mapping::of("", &plan, &sheets(table))).unwrap();
    let saved: Mapping = data::parse(&saved, Path::new("saved")).unwrap();
    assert_eq!(saved.plan_if_made_for(&sheets(table)).as_ref(), Some(&plan));
    assert_eq!(plan.template, "comic");
    let (records, _) = import_by(table, Some(plan), &Library::default());
    assert_eq!(records[0].value("700", 'a'), Some("Goscinny"));
    assert_eq!(records[0].value("995", 'j'), Some("41"));
    assert_eq!(records[0].value("010", 'd'), None);
    let refusal = mapping.plan(&sheets("Article;Inv.\nA;1")).unwrap_err();
    assert!(refusal.to_string().contains("Réf., Scénario"));
}

const FILE: &str = "001 01\n200 1# $aNana\n995 ## $f001$kR ZOL\n995 ## $f002$k843.90\n995 ## $kA\n995 ## $kB\n\n\
    001 02\n200 1# $aŁódź\n214 #0 $cFage\n214 #3 $cChirat\n995 ## $f003$kC\n\n\
    110 ## $a##a#\n200 1# $aLot\n995 ## $f004$f005$kE\n995 ## $f006\n";

fn update(table: &str) -> Update {
    let snapshot = load_bytes(FILE.as_bytes()).unwrap().snapshot;
    let sheets = sheets(table);
    let corrections = Corrections::find(&sheets, &Library::default(), &snapshot).unwrap();
    corrections
        .work_out(&snapshot, &Progress::default())
        .unwrap()
}

#[test]
fn a_corrected_cell_changes_its_own_value_alone() {
    for (table, old, new) in [
        (
            "001;995$f;995$k\n01;002;843.91\n01;001;R ZOL",
            "843.90",
            "843.91",
        ),
        ("995$f;995$k\n004 | 005;F", "$kE", "$kF"),
        ("995$f;110$a\n006;  b ", "##a#", "##b#"),
        ("Cote;Code-barres\nD;003", "$kC", "$kD"),
        ("001;995$k\n01;R ZOL | 843.90 | A | Z", "$kB", "$kZ"),
        ("001;995$f;995$k\n01;;Z\n01;;B", "$kA", "$kZ"),
        ("001;995$f;995$k\n01;001;", "$f001$kR ZOL", "$f001"),
        (
            "Identifier;Title;Barcode\n01;Nana !;001\n01;Nana;002",
            "Nana",
            "Nana !",
        ),
    ] {
        let update = update(table);
        let expected = load_bytes(FILE.replace(old, new).as_bytes())
            .unwrap()
            .snapshot;
        let [(id, record)] = &update.changed[..] else {
            panic!("{table}: {update:?}");
        };
        assert_eq!(Some(record), expected.record(*id).as_ref(), "{table}");
        assert!(update.refused.is_empty() && update.unmatched.is_empty());
    }
}

#[test]
fn what_is_in_doubt_changes_nothing_and_is_named() {
    for (table, cause) in [
        ("001;995$k\n03;X", "update-no-record"),
        ("001;995$k\n2;X", "update-zeros-lost"),
        ("001;995$f;995$k\n02;001;X", "update-no-item"),
        ("001;995$f;995$k\n01;;X", "update-ambiguous"),
        ("001;995$k\n01;", "update-ambiguous"),
        ("001;995$k\n;X", "update-row-without-key"),
        ("001;995$f;995$k\n01;002;843,9", "update-rewritten"),
        ("001;995$k\n02;#REF!", "update-rewritten"),
        ("001;200$a\n02;?ód?", "update-letters-lost"),
        ("001;200$a;995$k\n02;Łódź", "update-row-short"),
        ("001;200$a;995$f\n01;A;001\n01;B;002", "update-conflict"),
        ("001;Éditeur\n02;Seuil", "update-element-spread"),
    ] {
        let update = update(table);
        let refused = update.refused.iter().map(|(_, remark)| remark);
        let first = update.unmatched.iter().chain(refused).next();
        assert_eq!(first.map(|remark| remark.cause.id), Some(cause), "{table}");
        assert!(update.changed.is_empty(), "{table}");
    }
}
