use super::*;
use crate::formats::MAX_RECORD_PARTS;

const SOUND: &str = "001 7 | 200 1# $aÉté$fZola | 215 ## $a12 p.";

fn sound() -> Vec<u8> {
    iso(&[
        ("001", b"7"),
        ("200", "1 $aÉté$fZola".as_bytes()),
        ("215", b"  $a12 p."),
    ])
}

/// What is read of `damaged` between two sound records, which it must not cost.
#[track_caller]
fn between_sound_ones(damaged: impl AsRef<[u8]>) -> String {
    let records = read([&sound(), damaged.as_ref(), &sound()].concat());
    assert!(
        records.len() == 3 && records[0] == SOUND && records[2] == SOUND,
        "{records:#?}"
    );
    records[1].clone()
}

#[track_caller]
fn with_field(content: &[u8]) -> String {
    between_sound_ones(iso(&[("200", content)]))
}

#[test]
fn record_length_wrong() {
    for stated in [
        "00030", "00087", "00099", "00178", "99999", "00000", "     ",
    ] {
        let damaged = [stated.as_bytes(), &sound()[5..]].concat();
        assert_eq!(
            between_sound_ones(damaged),
            format!("{SOUND} | !length-wrong"),
            "{stated}"
        );
    }
}

#[test]
fn record_length_that_takes_in_the_next_record() {
    let damaged = [
        format!("{:05}", sound().len() * 2).as_bytes(),
        &sound()[5..],
    ]
    .concat();
    assert_eq!(
        between_sound_ones(damaged),
        format!("{SOUND} | !length-wrong")
    );
}

#[test]
fn lengths_that_count_characters() {
    let in_latin_1 = iso(&[
        ("001", b"7"),
        ("200", b"1 $a\xC9t\xE9$fZola"),
        ("215", b"  $a12 p."),
    ]);
    let damaged = replaced(&in_latin_1, b"\xC9t\xE9", "Été");
    assert_eq!(
        between_sound_ones(damaged),
        format!("{SOUND} | !length-wrong | !directory-wrong")
    );
}

#[test]
fn base_address_wrong() {
    assert_eq!(
        between_sound_ones(replaced(&sound(), "2200061", "2200999")),
        format!("{SOUND} | !directory-wrong")
    );
}

#[test]
fn leader_without_its_fixed_figures() {
    let damaged = replaced(&sound(), "2200061   450 ", "  00061       ");
    assert_eq!(
        between_sound_ones(&damaged),
        format!("{SOUND} | !leader-rebuilt")
    );
    assert_eq!(read(damaged), [format!("{SOUND} | !leader-rebuilt")]);
}

#[test]
fn leader_with_its_blanks_collapsed() {
    let damaged = replaced(&sound(), "   450 ", " 450 ");
    assert_eq!(
        between_sound_ones(&damaged),
        format!("{SOUND} | !leader-rebuilt | !length-wrong")
    );
    assert_eq!(
        &first(damaged).record.leader.as_str()[5..],
        "nam0 2200059   450 "
    );
}

#[test]
fn leader_with_bytes_that_are_not_ascii() {
    let damaged = replaced(&sound(), "nam0 ", b"nam\0\xFF");
    assert_eq!(
        between_sound_ones(&damaged),
        format!("{SOUND} | !leader-rebuilt")
    );
    assert_eq!(&first(damaged).record.leader.as_str()[5..12], "nam  22");
}

#[test]
fn byte_order_mark() {
    assert_eq!(
        read([b"\xEF\xBB\xBF", &sound()[..], &sound()].concat()),
        [&format!("{SOUND} | !bom-skipped"), SOUND]
    );
}

#[test]
fn line_breaks_or_padding_between_records() {
    for padding in [
        &b"\n"[..],
        b"\r\n",
        b"\0\0\0",
        &[b' '; 2048],
        b"\x1d",
        b"\x1a",
        b"\xEF\xBB\xBF",
    ] {
        let file = [&sound(), padding].concat().repeat(2);
        assert_eq!(
            read(file),
            vec![format!("{SOUND} | !padding-skipped"); 2],
            "{padding:?}"
        );
    }
}

#[test]
fn record_wrapped_into_lines() {
    let wrapped = sound().chunks(40).collect::<Vec<_>>().join(&b"\r\n"[..]);
    assert_eq!(
        between_sound_ones(wrapped),
        format!("{SOUND} | !line-breaks-removed")
    );
}

#[test]
fn fields_stored_in_another_order_than_the_directory() {
    let swapped = replaced(
        &iso(&[("300", b"  $aB"), ("200", b"1 $aA")]),
        "300000600000200000600006",
        "200000600006300000600000",
    );
    assert_eq!(between_sound_ones(&swapped), "200 1# $aA | 300 ## $aB");
    assert_eq!(
        between_sound_ones([b"00001", &swapped[5..]].concat()),
        "200 1# $aA | 300 ## $aB | !length-wrong"
    );
}

#[test]
fn tags_with_letters() {
    let record = iso(&[("FMT", b"BK"), ("A98", b"  $ax"), ("SYS", b"0042")]);
    assert_eq!(
        between_sound_ones(record),
        "FMT {U+0042}K | A98 ## $ax | SYS {U+0030}042"
    );
}

#[test]
fn tag_that_is_not_printable() {
    let damaged = replaced(&sound(), "2150", b"\xE9\x0150");
    assert_eq!(
        between_sound_ones(damaged),
        SOUND.replace("215", "ZZZ") + " | !tag-unreadable"
    );
}

#[test]
fn indicators_missing_or_three() {
    assert_eq!(with_field(b"$aT"), "200 ## $aT | !indicators-odd");
    assert_eq!(with_field(b"1$aT"), "200 1# $aT | !indicators-odd");
    assert_eq!(with_field(b"10 $aT"), "200 10 $aT | !indicators-odd");
    assert_eq!(with_field(b"|_$aT"), "200 |_ $aT");
}

#[test]
fn text_in_no_subfield() {
    assert_eq!(
        with_field(b"1 Title$fZola"),
        "200 1# $aTitle$fZola | !text-without-subfield"
    );
    assert_eq!(
        with_field(b"Title"),
        "200 ## $aTitle | !text-without-subfield"
    );
}

#[test]
fn field_with_no_subfield_or_an_empty_one() {
    assert_eq!(with_field(b"1 "), "200 1# $");
    assert_eq!(with_field(b"1 $a$fZola"), "200 1# $a$fZola");
}

#[test]
fn capital_or_accented_subfield_codes() {
    assert_eq!(with_field("1 $AT$éU".as_bytes()), "200 1# $AT$éU");
}

#[test]
fn delimiter_without_a_code() {
    assert_eq!(
        with_field(b"1 $aT$$fZola"),
        "200 1# $aT$fZola | !delimiter-without-code"
    );
    assert_eq!(
        with_field(b"1 $aT$"),
        "200 1# $aT | !delimiter-without-code"
    );
}

#[test]
fn stray_terminator_inside_a_value() {
    assert_eq!(
        with_field(b"1 $aOne\x1etwo"),
        "200 1# $aOne two | !stray-terminator"
    );
    assert_eq!(
        with_field(b"1 $aOne\x1dtwo"),
        "200 1# $aOne two | !stray-terminator"
    );
    assert_eq!(
        between_sound_ones(iso(&[("001", b"123$4")])),
        "001 123 4 | !stray-terminator"
    );
}

#[test]
fn stray_terminator_that_the_lengths_do_not_count() {
    let read = between_sound_ones(replaced(&sound(), "Zola", "Zo\x1ela"));
    assert_eq!(
        read,
        SOUND.replace("Zola", "Zo la") + " | !length-wrong | !directory-wrong | !stray-terminator"
    );
}

#[test]
fn field_terminator_lost() {
    let read = between_sound_ones(replaced(&sound(), "Zola\x1e", "Zola"));
    assert_eq!(read, format!("{SOUND} | !length-wrong"));
}

#[test]
fn field_that_the_directory_does_not_list() {
    let read = between_sound_ones(replaced(&sound(), "\x1e\x1d", "\x1e  \x1faMore\x1e\x1d"));
    assert_eq!(
        read,
        format!("{SOUND} | ZZZ ## $aMore | !length-wrong | !field-unlisted")
    );
}

#[test]
fn record_terminator_lost() {
    assert_eq!(
        between_sound_ones(replaced(&sound(), "\x1d", "")),
        format!("{SOUND} | !record-cut | !length-wrong")
    );
    assert_eq!(
        between_sound_ones(replaced(&sound(), "\x1d", "\n")),
        format!("{SOUND} | !record-cut")
    );
}

#[test]
fn file_cut_short() {
    let cut = |length| read([&sound(), &sound()[..length]].concat()).remove(1);
    assert_eq!(
        cut(76),
        "001 7 | 200 1# $aÉté$fZo | !record-cut | !length-wrong | !fields-lost"
    );
    assert_eq!(cut(61), "unreadable: no-fields");
    assert_eq!(cut(40), "unreadable: no-directory");
}

#[test]
fn record_cut_anywhere_costs_no_other() {
    for length in 1..sound().len() {
        between_sound_ones(&sound()[..length]);
    }
}

#[test]
fn any_one_byte_damaged_costs_no_other_record() {
    for at in 0..sound().len() {
        for byte in [0, b' ', b'9', b'x', 0x1D, 0x1E, 0x1F, 0xC3] {
            let mut damaged = sound();
            damaged[at] = byte;
            let records = read([sound(), damaged, sound()].concat());
            let is_whole = |record: &String| record.starts_with(SOUND);
            assert!(
                is_whole(&records[0]) && records.last().is_some_and(is_whole),
                "{at} {byte}: {records:#?}"
            );
        }
    }
}

#[test]
fn text_between_records() {
    assert_eq!(
        between_sound_ones("Warning: connection reset"),
        "unreadable: no-directory"
    );
}

#[test]
fn record_over_99999_bytes_with_false_lengths() {
    let note = [&b"  $a"[..], &[b'x'; 8000]].concat();
    let mut record = iso(&[("300", &note[..]); 12]);
    record = replaced(
        &record,
        "\x1e  \x1fa",
        format!("\x1e  \x1fa{}", "y".repeat(9000)),
    );
    let parsed = read_all(&[record, sound()].concat());
    assert_eq!(
        parsed
            .iter()
            .flatten()
            .map(|parsed| parsed.record.fields.len())
            .collect::<Vec<_>>(),
        [12, 3]
    );
}

#[test]
fn record_with_too_many_delimiters() {
    let flood = replaced(&sound(), "Zola", [0x1F].repeat(MAX_RECORD_PARTS));
    assert_eq!(
        between_sound_ones(flood),
        "unreadable: record-too-many-parts"
    );
}
