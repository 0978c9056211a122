//! The index of an open batch: searching, sorting and repeated identifiers.

use super::*;

#[test]
fn the_index_searches_sorts_and_finds_duplicates() {
    let opened = Opened::on(&three_books(Charset::Utf8).concat());
    let (batch, ids) = (&opened.batch, |ids: &[usize]| {
        ids.iter().copied().map(RecordId).collect::<Vec<_>>()
    });
    let index = Index::build(
        batch.now().clone(),
        &crate::rules::Profile::default(),
        &Progress::default(),
    )
    .unwrap();
    let found = |text| {
        filter::select(
            batch.now().ids(),
            batch,
            &index,
            &Query::parse(text),
            &Filter::All,
        )
    };
    assert_eq!(
        [
            found("hugo CHATIM"),
            found("l'annee"),
            found("978-2-07-286201-4"),
            found("zola")
        ],
        [ids(&[0]), ids(&[1]), ids(&[0, 1, 2]), ids(&[])]
    );
    let mut sorted = found("");
    Sorting::default().sort(&mut sorted, &index, Order::Title);
    assert_eq!(sorted, ids(&[1, 2, 0]));
    assert_eq!(
        duplicates::find(&index, Likeness::Identifier),
        [ids(&[0, 1, 2])]
    );
    assert!(duplicates::find(&index, Likeness::TitleAuthorYear).is_empty());
}

#[test]
fn a_repeated_identifier_is_flagged_on_both_records_for_as_long_as_it_lasts() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let profile = crate::rules::Profile::named("unimarc").unwrap().into();
    let checker = Checker {
        profile,
        dismissals: Default::default(),
    };
    let mut index = Index::build(
        opened.batch.now().clone(),
        &crate::rules::Profile::default(),
        &Progress::default(),
    )
    .unwrap();
    let late = index.checking(checker.clone());
    let flagged = |index: &Index, rule| -> Vec<_> {
        let has = |summary: &Summary| {
            summary
                .flags
                .iter()
                .any(|flag| flag.rule == RuleKey::of(rule))
        };
        index
            .iter()
            .filter(|(_, summary)| has(summary))
            .map(|(id, _)| id.0)
            .collect()
    };
    let mut rename = |index: &mut Index, id: &str| {
        opened
            .batch
            .edit(RecordId(2), &book(id, "Bug-Jargal"), None);
        let now = opened.batch.now();
        let update = index.update(now.clone(), index.changed(now), &checker);
        index.apply(update.unwrap());
    };
    rename(&mut index, "1");
    // Findings made before the edit arrive after it.
    index.add(late(&Progress::default()).unwrap());
    assert_eq!(
        (
            flagged(&index, "record-id-repeated"),
            flagged(&index, "isbn-repeated")
        ),
        (vec![0, 2], vec![0, 1])
    );
    rename(&mut index, "4");
    assert_eq!(
        (
            flagged(&index, "record-id-repeated"),
            flagged(&index, "isbn-repeated")
        ),
        (vec![], vec![0, 1, 2])
    );
}

#[test]
fn a_sorted_list_follows_an_edit_and_keeps_to_the_records_asked_for() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let mut index = Index::build(
        opened.batch.now().clone(),
        &crate::rules::Profile::default(),
        &Progress::default(),
    )
    .unwrap();
    let sorted = |sorting: &mut Sorting, index: &Index, ids: &[usize]| -> Vec<_> {
        let mut ids = ids.iter().copied().map(RecordId).collect();
        sorting.sort(&mut ids, index, Order::Title);
        ids.into_iter().map(|id| id.0).collect()
    };
    let mut sorting = Sorting::default();
    assert_eq!(sorted(&mut sorting, &index, &[0, 2, 7]), [2, 0, 7]);
    opened.retitle(1, "Burgraves");
    let checker = Checker {
        profile: Default::default(),
        dismissals: Default::default(),
    };
    let update = index.update(opened.batch.now().clone(), vec![RecordId(1)], &checker);
    index.apply(update.unwrap());
    sorting.forget(&[RecordId(1)]);
    assert_eq!(sorted(&mut sorting, &index, &[0, 1, 2]), [2, 1, 0]);
}
