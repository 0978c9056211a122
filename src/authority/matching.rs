//! Whether a heading is that of an authority. A wrong link is worse than none, so anything short of certain is only
//! offered.

use std::ops::Range;

use super::dates::Dates;
use super::{AccessPoint, Entry, Heading, Kind, Links, Role, number};
use crate::fold::words;
use crate::rda::identifiers::Scheme;

/// How well an entry fits a heading that has no link, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// Its preferred form, beyond doubt unless another fits as well.
    Preferred,
    /// The same for one of its variants.
    Variant,
    /// The same text, but that is only a name.
    SameText,
    Namesake,
    /// The same name with other dates.
    OtherDates,
}

impl Fit {
    pub fn is_sure(self) -> bool {
        self <= Self::Variant
    }
}

/// `None` if the entry is not worth offering.
pub fn fit(point: &AccessPoint, entry: &Entry) -> Option<Fit> {
    let wanted = &point.heading;
    let has_place = point.role.classes().contains(&entry.heading.kind.class())
        && (point.role.is_subject() || entry.heading.elements.len() == 1);
    if !has_place || !entry.is_linkable() {
        return None;
    }
    let systems = wanted.system.as_ref().zip(entry.heading.system.as_ref());
    if point.role.is_subject()
        && systems.is_some_and(|(one, other)| !one.eq_ignore_ascii_case(other))
    {
        return None;
    }
    let name = wanted.name_key();
    let direct = wanted.direct_key();
    let forms = std::iter::once(&entry.heading).chain(entry.other_forms());
    let fit_of = |(rank, form): (usize, &Heading)| {
        let is_same_name = form.name_key() == name;
        if name.is_empty() || (!is_same_name && form.direct_key() != direct) {
            return None;
        }
        let dates = Dates::of(wanted).zip(Dates::of(&entry.heading));
        Some(if is_same_name && is_certain(point, form, entry) {
            if rank == 0 {
                Fit::Preferred
            } else {
                Fit::Variant
            }
        } else if dates.is_some_and(|(one, other)| one.contradict(&other)) {
            Fit::OtherDates
        } else if form.exact_key() == wanted.exact_key() {
            Fit::SameText
        } else {
            Fit::Namesake
        })
    };
    forms.enumerate().filter_map(fit_of).min()
}

/// For a `form` of `entry` that has the name of `point`.
fn is_certain(point: &AccessPoint, form: &Heading, entry: &Entry) -> bool {
    let wanted = &point.heading;
    // The library's own terms may be of any vocabulary, or of none.
    let is_of_other_system = entry.heading.system.is_none()
        && wanted
            .system
            .as_ref()
            .is_some_and(|system| system != "rameau" && system != "local");
    if !point.takes(entry.heading.kind) || !entry.usage.suits(point.role) || is_of_other_system {
        return false;
    }
    let standards = standard_of(wanted).zip(standard_of(&entry.heading));
    if standards.as_ref().is_some_and(|(one, other)| one != other) {
        return false;
    }
    let is_exact = || is_exact(wanted, form);
    let dates = Dates::of(wanted).filter(Dates::are_telling);
    match (wanted.kind, dates) {
        (Kind::Person, Some(dates)) => {
            let established = Dates::of(form).or_else(|| Dates::of(&entry.heading));
            established.is_some_and(|established| dates.lead_to(&established))
                && wanted.elements.len() == entry.heading.elements.len()
                && has_qualifiers_of(wanted, [form, &entry.heading])
        }
        (Kind::Body | Kind::Family, Some(_)) => is_exact(),
        (Kind::Person | Kind::Body | Kind::Family, None) => false,
        // Many publishers have a series called "Poche".
        (Kind::Series, _) => standards.is_some(),
        _ => point.role.is_subject() && is_exact(),
    }
}

/// Its valid ISNI, or the valid ISSN of a series, in one spelling.
fn standard_of(heading: &Heading) -> Option<String> {
    let text = heading.links().standard.as_deref()?;
    if heading.kind == Kind::Series {
        Some(Scheme::Issn.parse(text).ok()?.key())
    } else {
        number::isni_link(text).map(String::from)
    }
}

/// Text all in capitals has lost the accents that might tell it from another.
fn is_exact(wanted: &Heading, form: &Heading) -> bool {
    let spelling = wanted.spelling();
    if !spelling.contains(char::is_lowercase) {
        return spelling == form.spelling();
    }
    wanted.exact_key() == form.exact_key()
        || spelling.to_lowercase() == form.spelling().to_lowercase()
}

/// Whether all that `wanted` says beside its dates is in one of `forms`, so that linking loses nothing.
fn has_qualifiers_of(wanted: &Heading, forms: [&Heading; 2]) -> bool {
    let known = words(&forms.map(Heading::text).join(" "));
    let parts = wanted.head().parts.iter().filter(|part| part.code != 'f');
    parts.map(|part| words(&part.value)).all(|own| {
        own.split(' ')
            .all(|word| word.is_empty() || known.split(' ').any(|other| other == word))
    })
}

/// The entries worth offering, the best first, each entity once.
pub fn ranked(point: &AccessPoint, entries: Vec<Entry>) -> Vec<(Fit, Entry)> {
    let mut fitting: Vec<_> = entries
        .into_iter()
        .filter_map(|entry| Some((fit(point, &entry)?, entry)))
        .collect();
    fitting.sort_by_key(|(fit, entry)| {
        (
            *fit,
            entry.authority.is_none(),
            entry.own_number().is_none(),
        )
    });
    let mut distinct: Vec<(Fit, Entry)> = Vec::new();
    for (fit, entry) in fitting {
        if !distinct.iter().any(|(_, kept)| kept.is_same_entity(&entry)) {
            distinct.push((fit, entry));
        }
    }
    distinct
}

/// Whether the first of the `ranked` entries fits beyond doubt. A term's preferred form prevails over another's
/// variant, since a vocabulary gives it to one term only; a person's does not.
pub fn is_settled(ranked: &[(Fit, Entry)]) -> bool {
    match ranked {
        [] => false,
        [(fit, _)] => fit.is_sure(),
        [(first, entry), (second, _), ..] => {
            first.is_sure()
                && (!second.is_sure() || (first < second && entry.heading.kind != Kind::Person))
        }
    }
}

/// Whether a field that has these numbers is linked to `entry`, today or by a number that was merged into it.
pub fn is_linked_to(links: &Links, entry: &Entry) -> bool {
    let Some(authority) = &entry.authority else {
        return false;
    };
    if links.koha.is_some() && authority.own.is_some() && links.koha == authority.own {
        return true;
    }
    links.number.as_ref().is_some_and(|number| {
        entry.numbers().any(|own| own == number) || authority.former.contains(number)
    })
}

/// How a linked heading stands to its authority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Agrees,
    /// Its number is that of a record that was merged into this one.
    Merged,
    /// It is one of the authority's variants.
    Variant,
    /// The same name, with other dates, qualifiers or spelling.
    Changed,
    /// Nothing in the authority is like it: the number may be the wrong one.
    Unlike,
    WrongKind,
}

/// How the element at `start` of `point` stands to the authority that it is linked to, and the elements that the
/// authority stands for. Any that follow them have no link of their own.
pub fn compare(point: &AccessPoint, start: usize, entry: &Entry) -> (Standing, Range<usize>) {
    let run = point.run_from(start);
    let covering = |form: &Heading| start..run.end.min(start + form.elements.len());
    let part = |form: &Heading| point.part(covering(form)).heading;
    let preferred = &entry.heading;
    let linked = point.part(start..start + 1);
    if !linked.takes(preferred.kind) {
        return (Standing::WrongKind, covering(preferred));
    }
    let authority = entry.authority.as_deref();
    let number = linked.heading.links().number.as_ref();
    let is_merged = authority
        .zip(number)
        .is_some_and(|(authority, number)| authority.former.contains(number));
    let is_spelt_as = |form: &&Heading| is_spelt_as(&part(form), form);
    let mut parallels = authority.iter().flat_map(|authority| &authority.parallels);
    // 500 leaves the name of such an authority to the 7XX.
    let is_title_of_name = point.role == Role::Title && preferred.kind == Kind::NameAndTitle;
    // The number may be that of a namesake, and is then the fault.
    let has_other_dates = Dates::of(&linked.heading)
        .zip(Dates::of(preferred))
        .is_some_and(|(used, established)| used.are_of_another_than(&established));
    let has_name_of =
        |form: &&Heading| !has_other_dates && part(form).name_key() == form.name_key();
    let (standing, form) = if is_spelt_as(&preferred) || is_title_of_name {
        (Standing::Agrees, preferred)
    } else if let Some(form) = parallels.find(is_spelt_as) {
        (Standing::Agrees, form)
    } else if let Some(form) = entry
        .other_forms()
        .filter(is_spelt_as)
        .max_by_key(|form| form.elements.len())
    {
        (Standing::Variant, form)
    } else if has_name_of(&preferred) {
        (Standing::Changed, preferred)
    } else if let Some(form) = entry.other_forms().find(has_name_of) {
        (Standing::Variant, form)
    } else {
        (Standing::Unlike, preferred)
    };
    (
        if is_merged {
            Standing::Merged
        } else {
            standing
        },
        covering(form),
    )
}

/// A title may go on with a language or a date that its authority does not have.
fn is_spelt_as(used: &Heading, form: &Heading) -> bool {
    if used.spelling() == form.spelling() {
        return true;
    }
    let mut shortened = used.clone();
    shortened.elements[0]
        .parts
        .truncate(form.head().parts.len());
    used.kind == Kind::Title && shortened.spelling() == form.spelling()
}
