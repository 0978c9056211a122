//! Writing then reading gives the same record.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::formats::{Charset, Format, text};
use crate::record::{Field, Indicator, Leader, Record, Subfield, Tag};

/// What means something to one of the notations.
#[rustfmt::skip]
const TRAPS: [&str; 30] = [
    " ", "  ", "$", " $a ", "#", "\\", "_", "@", "= ", "{", "}", "{dollar}", "{U+0041}", "‡", "<", ">", "&", "&amp;", "\"",
    "'", "]]>", "</record>", "\n", "\r", "\t", "\u{98}", "\u{a0}", "\u{2028}", "\u{feff}", "e\u{301}",
];

fn text_of(letters: &'static str) -> BoxedStrategy<String> {
    vec(
        prop_oneof![select(&TRAPS[..]).prop_map(String::from), letters],
        0..5,
    )
    .prop_map(|parts| parts.concat())
    .boxed()
}

fn letter(pattern: &'static str) -> impl Strategy<Value = char> {
    pattern.prop_map(|text| text.chars().next().unwrap())
}

fn field(
    tag: &'static str,
    sign: &'static str,
    value: BoxedStrategy<String>,
) -> impl Strategy<Value = Field> {
    let subfield = (letter(sign), value).prop_map(|(code, value)| Subfield::new(code, value));
    (tag, letter(sign), letter(sign), vec(subfield, 0..4)).prop_map(
        |(tag, first, second, subfields)| {
            Field::new(
                Tag::of(&tag),
                [Indicator(first), Indicator(second)],
                subfields,
            )
        },
    )
}

fn control(tag: &'static str, value: BoxedStrategy<String>) -> impl Strategy<Value = Field> {
    (tag, value).prop_map(|(tag, value)| Field::control(Tag::of(&tag), value))
}

fn record(
    leader: &'static str,
    field: impl Strategy<Value = Field>,
) -> impl Strategy<Value = Record> {
    (leader, vec(field, 0..6)).prop_map(|(leader, fields)| {
        Record::new(Leader::from_bytes(leader.as_bytes()).unwrap(), fields)
    })
}

/// Adds XML's attributes, and nests records in data fields.
fn nested(
    flat: BoxedStrategy<Record>,
    value: BoxedStrategy<String>,
) -> impl Strategy<Value = Record> {
    (vec(flat, 1..4), proptest::option::of(value)).prop_map(|(records, id)| {
        let nest = |inner: Record, mut outer: Record| {
            if let Some(field) = outer.fields.iter_mut().find(|field| field.data().is_none()) {
                field.embedded = vec![inner.clone(), inner];
            }
            outer
        };
        let attributes = id.into_iter().map(|id| ("id".to_owned(), id)).collect();
        Record {
            attributes,
            ..records.into_iter().reduce(nest).unwrap()
        }
    })
}

const UNIMARC_LEADER: &str = "[0-9]{5}[a-z][ -~]{4}22[0-9]{5}[ -~]{3}450[ -~]";
const ANY_TAG: &str = "00[1-9]|100|200|LDR|[0-9]{3}|[ -~]{3}";

fn iso_record(value: BoxedStrategy<String>) -> impl Strategy<Value = Record> {
    record(
        UNIMARC_LEADER,
        prop_oneof![
            control("00[1-9]", value.clone()),
            field("[1-9][0-9A-Z]{2}", "[ -~]", value)
        ],
    )
}

fn xml_record() -> impl Strategy<Value = Record> {
    let value = text_of("\\PC{0,5}");
    let field = prop_oneof![
        control(ANY_TAG, value.clone()),
        field(ANY_TAG, "[ -~é]", value.clone())
    ];
    nested(record(UNIMARC_LEADER, field).boxed(), value)
}

fn any_record() -> impl Strategy<Value = Record> {
    let value = text_of("(?s).{0,3}|[\0-~]{0,3}");
    let field = prop_oneof![
        control(ANY_TAG, value.clone()),
        field(ANY_TAG, "[ $#_a1‡{\0\u{a0}]|(?s).", value.clone())
    ];
    nested(record("[ -~]{24}", field).boxed(), value)
}

fn written(format: Format, charset: Charset, records: &[Record]) -> Vec<u8> {
    let mut bytes = format.header().as_bytes().to_vec();
    let mut notes = Vec::new();
    for record in records {
        format
            .write(record, charset, &mut bytes, &mut notes)
            .unwrap();
    }
    assert_eq!(notes, []);
    [&bytes, format.footer().as_bytes()].concat()
}

fn assert_comes_back(format: Format, records: &[Record]) {
    let bytes = written(format, Charset::Utf8, records);
    let parsed: Vec<_> = read_all(&bytes).into_iter().map(Result::unwrap).collect();
    assert!(
        parsed.iter().all(|parsed| parsed.notes.is_empty()),
        "{parsed:?}"
    );
    assert_eq!(
        parsed
            .into_iter()
            .map(|parsed| parsed.record)
            .collect::<Vec<_>>(),
        records
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2709), failure_persistence: None, ..Default::default() })]

    #[test]
    fn iso_2709(records in vec(iso_record(text_of("\\PC{0,5}")), 1..3)) {
        assert_comes_back(Format::Iso2709, &records);
    }

    #[test]
    fn iso_5426(record in iso_record("[ -~éèêëÉçÇœŒæñłøßčőệ«»°’\u{98}\u{9c}]{0,12}".boxed())) {
        let bytes = written(Format::Iso2709, Charset::Iso5426, std::slice::from_ref(&record));
        let reader = Reader::open(bytes.as_slice(), Some(Charset::Iso5426)).unwrap();
        assert_eq!(reader.sample()[0].record, record);
    }

    #[test]
    fn marcxml_and_marcxchange(records in vec(xml_record(), 1..3)) {
        assert_comes_back(Format::MarcXml, &records);
        assert_comes_back(Format::MarcXchange, &records);
    }

    /// Single quotes turn the reader's look ahead away, so this sets it against quick-xml.
    #[test]
    fn xml_reads_the_same_however_its_tags_are_spelled(record in xml_record()) {
        let xml = String::from_utf8(written(Format::MarcXml, Charset::Utf8, std::slice::from_ref(&record))).unwrap();
        assert_eq!(first(xml.replace('\'', "&apos;").replace('"', "'")).record, record);
    }

    /// Recovery files depend on this.
    #[test]
    fn tagged_text_holds_any_record(records in vec(any_record(), 1..3)) {
        assert_comes_back(Format::Text, &records);
        assert_eq!(text::read_record(&text::write(&records[0])).as_ref(), Ok(&records[0]));
    }

    #[test]
    fn whatever_is_written_can_be_read(record in any_record()) {
        for format in Format::ALL {
            let mut bytes = format.header().as_bytes().to_vec();
            format.write(&record, Charset::Utf8, &mut bytes, &mut Vec::new()).unwrap();
            bytes.extend(format.footer().bytes());
            assert!(read_all(&bytes).iter().all(Result::is_ok), "{}", bytes.escape_ascii());
        }
    }
}

proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(15),
        failure_persistence: None,
        ..proptest::test_runner::Config::default()
    })]

    #[test]
    fn a_field_comes_back_from_the_line_that_is_shown_for_editing(record in any_record()) {
        for field in &record.fields {
            let read = crate::formats::text::read_field_line(&crate::formats::text::line_for_editing(field));
            prop_assert_eq!(read, Ok(Field { embedded: Vec::new(), ..field.clone() }));
        }
    }
}
