//! 210 and 219 into one 214 for each function.

use std::sync::LazyLock;

use super::plan::Plan;
use crate::fold;
use crate::formats::Note;
use crate::i18n::{Message, msg};
use crate::rda::dates::{self, Event, wording};
use crate::rda::imprint::{self, Element, Function};
use crate::rda::pattern::Pattern;
use crate::rda::words::{is_balanced, key};
use crate::record::{Edit, Field, Indicator, Record, Subfield, Tag};
use crate::rules::engine::guard::Removal;
use crate::rules::engine::removals::{
    COPYRIGHT, ESTIMATED_DATE, FUNCTION_OF_A_DATE, LEGAL_DEPOSIT, ROMAN_YEAR, UNKNOWN,
};

pub static REMOVALS: LazyLock<Vec<Removal>> = LazyLock::new(|| {
    [
        UNKNOWN,
        ROMAN_YEAR,
        LEGAL_DEPOSIT,
        ESTIMATED_DATE,
        COPYRIGHT,
        FUNCTION_OF_A_DATE,
        &[Removal::Shortened],
    ]
    .concat()
});

/// All of the imprint converts or none does: a 210 left beside a new 214 would no longer be shown.
pub fn plan(record: &Record, plan: &mut Plan) -> Result<(), Note> {
    let mut statements: Vec<Field> = record
        .tagged("214")
        .map(|(_, field)| field.clone())
        .collect();
    let kept = statements.len();
    let mut edits = Vec::new();
    for tag in ["219", "210"] {
        let present = statements.len();
        for (index, field) in record.tagged(tag) {
            edits.push(Edit::RemoveField(index));
            if let Some(copy) = record
                .tagged("214")
                .find(|(_, other)| other.subfields == field.subfields)
            {
                edits.extend(naming_its_function(copy, field, record));
                continue;
            }
            let on_field = |message| Note::on(field.tag, message);
            for statement in Statements::of(field, record)
                .map_err(on_field)?
                .into_fields()
            {
                if !repeats(&statement, &statements[..present]).map_err(on_field)? {
                    statements.push(statement);
                }
            }
        }
    }
    let mut lacking = Vec::new();
    if kept == 0 && !statements.is_empty() && imprint::needs_imprint(record) {
        complete(&mut statements, record, &mut lacking);
    }
    let mut added = statements.split_off(kept);
    // PMB takes the first 214 for the publisher's.
    added.sort_by_key(|field| field.indicators[1].0);
    edits.extend(added.into_iter().map(Edit::InsertField));
    plan.add(record, &edits, &REMOVALS)
        .map_err(|cause| Note::on(Tag::of("210"), cause))?;
    plan.left.append(&mut lacking);
    Ok(())
}

/// PMB exports each 210 again as a 214 with no function, which is then that of the `older` field.
fn naming_its_function(
    (index, copy): (usize, &Field),
    older: &Field,
    record: &Record,
) -> Option<Edit> {
    let indicators = [
        copy.indicators[0],
        Indicator(Function::of(older, record).indicator()),
    ];
    copy.indicators[1].is_blank().then(|| {
        Edit::ReplaceField(
            index,
            Field {
                indicators,
                ..copy.clone()
            },
        )
    })
}

/// Puts "non disponible" for a core element that converted data lacks (RDA-FR 2.8.2.7, 2.8.5.8, 2.8.7.6.6).
fn complete(statements: &mut Vec<Field>, record: &Record, left: &mut Vec<Note>) {
    let function_of = |field: &Field| Function::of(field, record);
    let mut main = statements
        .iter()
        .map(function_of)
        .min()
        .unwrap_or(Function::Publication);
    if main > Function::Distribution {
        main = if imprint::is_manuscript(record) || imprint::is_thesis(record) {
            Function::Production
        } else {
            Function::Publication
        };
    }
    for element in [Element::Place, Element::Name, Element::Date] {
        let is_needed = if element == Element::Date {
            !imprint::is_continuing(record)
        } else {
            main == Function::Publication
        };
        let stands_in = |field: &Field| {
            element == Element::Date
                && (main != Function::Production || function_of(field) == Function::Copyright)
        };
        let gives = |field: &Field| {
            imprint::is_undivided(field)
                || field.has(element.code()) && (function_of(field) == main || stands_in(field))
        };
        if !is_needed || statements.iter().any(gives) {
            continue;
        }
        let Some(phrase) = main.phrases(element).last() else {
            continue;
        };
        let index = statements
            .iter()
            .position(|field| function_of(field) == main)
            .unwrap_or_else(|| {
                statements.push(Field::new(
                    Tag::of("214"),
                    [Indicator::BLANK, Indicator(main.indicator())],
                    Vec::new(),
                ));
                statements.len() - 1
            });
        let subfields = &mut statements[index].subfields;
        let later = subfields
            .iter()
            .position(|subfield| subfield.code > element.code())
            .unwrap_or(subfields.len());
        subfields.insert(later, Subfield::new(element.code(), phrase));
        left.push(Note::on(
            Tag::of("214"),
            msg!("upgrade-lacking", phrase = phrase),
        ));
    }
}

/// Whether the 214s already say all that `statement` does. An error if one of its function says something else.
fn repeats(statement: &Field, present: &[Field]) -> Result<bool, Message> {
    if present.is_empty() {
        return Ok(false);
    }
    // A year of copyright does not say when the resource was published.
    let is_copyright = |field: &Field| field.indicators[1] == Function::Copyright.indicator();
    let said = |subfield: &&Subfield| {
        let comparable = present
            .iter()
            .filter(|field| is_copyright(statement) || !is_copyright(field));
        let mut others = comparable.flat_map(|field| field.values(subfield.code));
        let own = format!(" {} ", fold::words(&subfield.value));
        imprint::says_unknown(&subfield.value)
            || others.any(|other| format!(" {} ", fold::words(other)).contains(&own))
    };
    match statement
        .subfields
        .iter()
        .filter(|subfield| subfield.code.is_ascii_alphabetic())
        .find(|subfield| !said(subfield))
    {
        None => Ok(true),
        Some(new)
            if present
                .iter()
                .any(|field| field.indicators[1] == statement.indicators[1]) =>
        {
            Err(msg!("upgrade-differs", value = new.value.as_str()))
        }
        Some(_) => Ok(false),
    }
}

/// What one older field says, sorted by function.
struct Statements {
    sequence: Indicator,
    /// $6 and $7, which each new field takes.
    links: Vec<Subfield>,
    by_function: [Vec<Subfield>; Function::ALL.len()],
}

impl Statements {
    fn of(field: &Field, record: &Record) -> Result<Self, Message> {
        let mended = divided(field).or_else(|| imprint::with_own_brackets(field));
        let field = mended.as_ref().unwrap_or(field);
        let host = Function::of(field, record);
        let sequence = if field.indicators[0].is_blank() {
            Indicator::BLANK
        } else {
            field.indicators[0]
        };
        let mut statements = Self {
            sequence,
            links: Vec::new(),
            by_function: Default::default(),
        };
        if imprint::is_undivided(field) && !field.has('r') && !field.has('s')
            || field.data().is_some()
        {
            return Err(msg!(
                "upgrade-undivided",
                value = field.subfields[0].value.as_str()
            ));
        }
        let mut places = Vec::new();
        let mut served = Vec::new();
        let mut dates = Vec::new();
        let mut others = Vec::new();
        for subfield in field
            .subfields
            .iter()
            .filter(|subfield| !subfield.value.trim().is_empty())
        {
            let text = subfield.value.trim();
            if !is_balanced(text) {
                return Err(msg!("upgrade-brackets", value = text));
            }
            if subfield.code == 'h' && is_a_day_in_figures(text) {
                return Err(msg!("upgrade-sorting-date", value = text));
            }
            match Element::of(subfield.code, field) {
                None if matches!(subfield.code, '6' | '7') => {
                    statements.links.push(subfield.clone());
                }
                None => others.push(subfield.clone()),
                Some((Element::Date, is_printer)) => dates.push((text, is_printer)),
                Some((element, true)) => statements.add(Function::Manufacture, element, text),
                Some((Element::Name, false)) => {
                    let function = if field.tag == "210" {
                        function_of(text, host)?
                    } else {
                        host
                    };
                    // Names of two functions may share their places.
                    if !served.contains(&function) {
                        for &(element, place) in &places {
                            statements.add(function, element, place);
                        }
                        served.push(function);
                    }
                    statements.add(function, Element::Name, text);
                }
                Some((element, false)) => {
                    match served.last() {
                        // An address after its name.
                        Some(&function) if element == Element::Address => {
                            statements.add(function, element, text);
                        }
                        Some(_) => (places, served) = (vec![(element, text)], Vec::new()),
                        None => places.push((element, text)),
                    }
                }
            }
        }
        if served.is_empty() {
            for &(element, place) in &places {
                statements.add(host, element, place);
            }
        }
        let is_only_distributed =
            statements[host].is_empty() && !statements[Function::Distribution].is_empty();
        let main = if is_only_distributed {
            Function::Distribution
        } else {
            host
        };
        for (date, is_printer) in dates {
            statements.add_dates(
                if is_printer {
                    Function::Manufacture
                } else {
                    main
                },
                date,
            )?;
        }
        // RDA-FR 2.7.2.1 and 2.7.4.1: a thesis needs neither a place nor a producer.
        if host == Function::Production && imprint::is_thesis(record) && statements.has_date(host) {
            statements[host]
                .retain(|subfield| subfield.code == 'd' || !imprint::says_unknown(&subfield.value));
        }
        statements[main].extend(others);
        if statements.by_function.iter().all(Vec::is_empty) {
            return Err(msg!("upgrade-empty"));
        }
        Ok(statements)
    }

    fn has_date(&self, function: Function) -> bool {
        self[function].iter().any(|subfield| subfield.code == 'd')
    }

    fn add(&mut self, function: Function, element: Element, text: &str) {
        let phrase = if imprint::is_obsolete_unknown(text, element) {
            function.phrases(element).next()
        } else if imprint::says_unknown(text) {
            function
                .phrases(element)
                .find(|phrase| key(phrase) == key(text))
        } else {
            None
        };
        self[function].push(Subfield::new(element.code(), phrase.unwrap_or(text)));
    }

    /// Gives each date of a subfield to the statement that it belongs to.
    fn add_dates(&mut self, host: Function, written: &str) -> Result<(), Message> {
        let unclear = || msg!("upgrade-date", value = written);
        if imprint::is_unknown(written, Element::Date) {
            self.add(host, Element::Date, written);
            return Ok(());
        }
        let modern = match wording::modernised(written) {
            Some(modern) if wording::with_estimate_interpreted(&modern).is_none() => modern,
            // "12/05/2004" needs no sorting, and moves as it is.
            None if has_only_figures(written) => written.to_owned(),
            _ => return Err(unclear()),
        };
        let is_supplied = imprint::is_supplied(&modern);
        let dates: Vec<_> = dates::read(if is_supplied {
            &modern[1..modern.len() - 1]
        } else {
            &modern
        })
        .collect();
        if dates.is_empty()
            || dates
                .iter()
                .any(|date| date.has_prose || date.event == Event::Recording)
        {
            return Err(unclear());
        }
        for function in Function::ALL {
            let reword = |date: &dates::Date| match date.event {
                _ if function == Function::Copyright => wording::as_copyright(date, "C"),
                Event::Printing | Event::Distribution => wording::without_event(date),
                _ => date.text.to_owned(),
            };
            let own: Vec<_> = dates
                .iter()
                .filter(|date| date.function(host) == function)
                .map(reword)
                .collect();
            if own.is_empty() {
                continue;
            }
            let text = if is_supplied {
                format!("[{}]", own.join(", "))
            } else {
                own.join(", ")
            };
            if self.has_date(function) || imprint::bracket_surplus(&text) != 0 {
                return Err(unclear());
            }
            self.add(function, Element::Date, &text);
        }
        Ok(())
    }

    fn into_fields(self) -> impl Iterator<Item = Field> {
        let filled = Function::ALL
            .into_iter()
            .zip(self.by_function)
            .filter(|(_, subfields)| !subfields.is_empty());
        filled.map(move |(function, mut subfields)| {
            subfields.splice(..0, self.links.iter().cloned());
            Field::new(
                Tag::of("214"),
                [self.sequence, Indicator(function.indicator())],
                subfields,
            )
        })
    }
}

impl std::ops::Index<Function> for Statements {
    type Output = Vec<Subfield>;

    fn index(&self, function: Function) -> &Self::Output {
        &self.by_function[function as usize]
    }
}

impl std::ops::IndexMut<Function> for Statements {
    fn index_mut(&mut self, function: Function) -> &mut Self::Output {
        &mut self.by_function[function as usize]
    }
}

/// PMB keeps the day of publication in $h, as `2023-01-01`. It is no date of manufacture.
fn is_a_day_in_figures(text: &str) -> bool {
    static DAY: Pattern = Pattern::new(&["-", "/"], r"^(?:\d{4}-\d\d-\d\d|\d\d/\d\d/\d{4})$");
    DAY.is_in(text)
}

/// Whether a date has only figures and the marks between them.
fn has_only_figures(date: &str) -> bool {
    date.bytes()
        .all(|byte| byte.is_ascii_digit() || b"/- ".contains(&byte))
}

/// The older rules also put a film's producer, or a printer, where the publisher goes (RDA-FR 2.7.1.1, 2.10).
fn function_of(name: &str, host: Function) -> Result<Function, Message> {
    static NO_PUBLISHER: Pattern = Pattern::new(
        &["prod.", "impr."],
        r"[\[(]prod\.(?:, distrib\.)?[\])]|^\[?impr\. ",
    );
    if NO_PUBLISHER.is_in(name) {
        return Err(msg!("upgrade-function", value = name));
    }
    Ok(
        if host == Function::Publication && imprint::names_a_distributor(name) {
            Function::Distribution
        } else {
            host
        },
    )
}

/// A whole statement typed into $a with its punctuation: `London : Decca ; Paris : diff. Sofrason, [1977]`.
fn divided(field: &Field) -> Option<Field> {
    let (whole, rest) = field
        .subfields
        .split_first()
        .filter(|(first, _)| first.code == 'a' && first.value.contains(" : "))?;
    if rest.iter().any(|subfield| subfield.code != 'd') {
        return None;
    }
    let is_date =
        |text: &str| dates::read(text).all(|date| date.period.is_some() && !date.has_prose);
    let (names, date) = match whole.value.rsplit_once(", ") {
        Some((names, date)) if rest.is_empty() && is_date(date) => {
            (names, Some(Subfield::new('d', date)))
        }
        _ => (whole.value.as_str(), None),
    };
    let coded = names.split(" ; ").flat_map(|group| {
        group
            .split(" : ")
            .enumerate()
            .map(|(index, text)| Subfield::new(if index == 0 { 'a' } else { 'c' }, text))
    });
    let subfields = coded.chain(date).chain(rest.iter().cloned()).collect();
    (!names.contains(|c: char| c.is_ascii_digit()))
        .then(|| Field::new(field.tag, field.indicators, subfields))
}
