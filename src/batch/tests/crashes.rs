//! Unsaved work, found again after a crash.

use super::*;

#[test]
fn a_crash_loses_nothing_even_after_a_save_that_moved_the_records() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    opened.batch.apply(
        vec![(RecordId(0), Change::Deleted)],
        vec![Change::put(&book("4", "Cromwell"))],
    );
    opened.save().unwrap();
    opened.retitle(3, "Cromwell, préface");
    opened.batch.apply(
        vec![(RecordId(1), Change::Deleted)],
        vec![Change::put(&book("5", "Hernani"))],
    );
    let recovered = opened.crash();
    let journal = fs::read_dir(opened.folder.path().join("recovery"))
        .unwrap()
        .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap())
        .collect::<String>();
    assert!(
        journal.contains("\"version\":2")
            && journal.contains("Cromwell, préface")
            && !journal.contains("Bug-Jargal"),
        "{journal}"
    );
    let mut again = Opened::read(recovered.file.as_ref().unwrap());
    assert_eq!(recovered.restore(&mut again).orphans, 0);
    assert_eq!(
        titles(&again),
        ["Bug-Jargal", "Cromwell, préface", "Hernani"]
    );
}

#[test]
fn recovered_work_never_replaces_another_record_of_a_file_that_has_changed() {
    let [first, second, third] = three_books(Charset::Utf8);
    let mut opened = Opened::on(&[&first[..], &second].concat());
    opened.retitle(0, "Moved");
    opened.retitle(1, "Gone");
    let recovered = opened.crash();
    fs::write(&opened.path, [third, first].concat()).unwrap();
    let mut again = Opened::read(&opened.path);
    assert_eq!(recovered.restore(&mut again).orphans, 1);
    assert_eq!(titles(&again), ["Bug-Jargal", "Moved", "Gone"]);
}

#[test]
fn a_deletion_that_was_done_again_by_hand_is_not_recovered_onto_the_last_copy() {
    let [first, _, third] = three_books(Charset::Utf8);
    let mut opened = Opened::on(&[&first[..], &first, &third].concat());
    opened
        .batch
        .apply(vec![(RecordId(0), Change::Deleted)], Vec::new());
    let recovered = opened.crash();
    opened.save().unwrap();
    let mut again = Opened::read(&opened.path);
    assert_eq!(recovered.restore(&mut again).undeleted, 1);
    assert_eq!(titles(&again), ["Châtiments", "Bug-Jargal"]);
}

#[test]
fn work_that_was_saved_just_before_the_crash_is_not_added_twice() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    opened.retitle(1, "Odes");
    opened
        .batch
        .apply(Vec::new(), vec![Change::put(&book("4", "Cromwell"))]);
    let recovered = opened.crash();
    opened.save().unwrap();
    let mut again = Opened::read(&opened.path);
    recovered.restore(&mut again);
    assert_eq!(
        titles(&again),
        ["Châtiments", "Odes", "Bug-Jargal", "Cromwell"]
    );
}

#[test]
fn recovered_work_does_not_undo_a_later_correction_of_an_accent() {
    let mut opened = Opened::on(&iso(&book("1", "Chatiments"), Charset::Utf8));
    opened.retitle(0, "Chatiments, extraits");
    let recovered = opened.crash();
    fs::write(&opened.path, iso(&book("1", "Châtiments"), Charset::Utf8)).unwrap();
    let mut again = Opened::read(&opened.path);
    recovered.restore(&mut again);
    assert_eq!(titles(&again), ["Châtiments", "Chatiments, extraits"]);
}

#[test]
fn a_record_that_saving_respelled_is_still_found_by_its_recovery() {
    let mut opened = Opened::on(&three_books(Charset::Iso5426).concat());
    opened.retitle(1, "Été à 5 €");
    opened.save().unwrap();
    opened.retitle(1, "Odes");
    let mut again = Opened::read(&opened.path);
    opened.crash().restore(&mut again);
    assert_eq!(titles(&again), ["Châtiments", "Odes", "Bug-Jargal"]);
}

#[cfg(target_os = "linux")]
#[test]
fn recovery_finds_a_file_whose_name_is_not_unicode() {
    use std::os::unix::ffi::OsStrExt;
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let path = opened
        .folder
        .path()
        .join(std::ffi::OsStr::from_bytes(b"nouveaut\xE9s.mrc"));
    fs::rename(&opened.path, &path).unwrap();
    opened.batch = Opened::read(&path);
    opened.retitle(0, "Odes");
    assert_eq!(opened.crash().file, Some(path));
}
