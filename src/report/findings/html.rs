//! One page that needs no other file: the count of each rule, then its findings.

use super::row::Row;
use super::totals::{Group, Totals};
use crate::i18n::{Language, t};
use crate::rules::Severity;

/// No one reads more in a page, and memory stays bounded. CSV and JSON give them all.
pub const ROWS_OF_A_RULE: usize = 1000;

const STYLE: &str = "\
:root { color-scheme: light dark }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 75em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em } h2 { font-size: 1.1em; margin: 2.2em 0 .2em } h2 + p { margin-top: 0 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em .7em; border-bottom: 1px solid #8884 }
td:first-child { text-align: right; font-variant-numeric: tabular-nums } th:first-child { text-align: right; width: 5em }
code { white-space: nowrap } a { color: inherit }
.bars { width: 12em } .bar { height: .7em; margin-top: .4em; border-radius: 2px; background: currentColor }
.error { color: #d2382c } .warning { color: #b26a00 } .hint { color: #3a7bc8 }";

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text.replace(char::is_control, " ")).into_owned()
}

fn head_row(names: &[String]) -> String {
    format!(
        "<tr>{}</tr>\n",
        names
            .iter()
            .map(|name| format!("<th>{}</th>", escaped(name)))
            .collect::<String>()
    )
}

pub fn row(row: &Row, title: &str) -> String {
    let [id, title, place, message] = [
        row.id.unwrap_or_default(),
        title,
        &row.place(),
        &row.message,
    ]
    .map(escaped);
    let number = row.record;
    format!(
        "<tr><td>{number}</td><td><code>{id}</code></td><td><bdi>{title}</bdi></td><td><code>{place}</code></td>\
         <td>{message}</td></tr>\n"
    )
}

pub fn page(totals: &Totals) -> String {
    let title = escaped(&t!(
        "listing-title",
        file = &totals.file,
        profile = &totals.profile.name
    ));
    let language = Language::current().code();
    let total = escaped(&totals.total());
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width\"/>\n<title>{title}</title>\n<style>\n{STYLE}\n</style>\n\
         </head>\n<body>\n<h1>{title}</h1>\n<p>{total}</p>\n"
    );
    let sections: Vec<_> = totals
        .sorted_groups()
        .into_iter()
        .map(|group| Section::of(totals, group))
        .collect();
    page.reserve(
        sections
            .iter()
            .map(|section| section.group.rows.len() + 2000)
            .sum(),
    );
    add_habits(&totals.habits(), &mut page);
    if !sections.is_empty() {
        add_totals(&sections, &mut page);
    }
    for (rank, section) in sections.iter().enumerate() {
        section.add_to(rank, &mut page);
    }
    page + "</body>\n</html>\n"
}

/// One rule's part of the page. Its texts are HTML.
struct Section<'a> {
    rule: String,
    summary: String,
    source: String,
    severity: String,
    class: &'static str,
    group: &'a Group,
}

impl<'a> Section<'a> {
    fn of(totals: &Totals, (rule, severity, group): (&str, Severity, &'a Group)) -> Self {
        let summary = totals.profile.fault(rule);
        let source = totals
            .profile
            .entry(rule)
            .map(|entry| entry.source)
            .unwrap_or_default();
        let [rule, summary, source] = [rule, &summary, &source].map(escaped);
        let class = severity.name();
        let severity = format!(
            "<span class=\"{}\">{}</span>",
            severity.name(),
            severity.label()
        );
        Self {
            rule,
            summary,
            source,
            severity,
            class,
            group,
        }
    }

    fn add_to(&self, rank: usize, page: &mut String) {
        let Self {
            rule,
            summary,
            source,
            severity,
            group,
            ..
        } = self;
        let count = group.findings;
        *page += &format!("<h2 id=\"r{rank}\">{summary}</h2>\n");
        *page +=
            &format!("<p>{severity} · {count} · {source} · <code>{rule}</code></p>\n<table>\n");
        *page += &head_row(&[
            t!("listing-column-record"),
            t!("listing-column-id"),
            t!("listing-column-title"),
            t!("listing-column-field"),
            t!("listing-column-message"),
        ]);
        page.extend([&group.rows, "</table>\n"]);
        if count > ROWS_OF_A_RULE {
            *page += &format!(
                "<p>{}</p>\n",
                escaped(&t!("listing-more", count = count - ROWS_OF_A_RULE))
            );
        }
    }
}

fn add_habits(habits: &[String], page: &mut String) {
    if !habits.is_empty() {
        let items: String = habits
            .iter()
            .map(|habit| format!("<li>{}</li>\n", escaped(habit)))
            .collect();
        *page += &format!(
            "<p><strong>{}</strong></p>\n<ul>\n{items}</ul>\n",
            escaped(&t!("listing-habits"))
        );
    }
}

fn add_totals(sections: &[Section], page: &mut String) {
    *page += "<table>\n";
    *page += &head_row(&[
        t!("listing-column-count"),
        String::new(),
        t!("listing-column-severity"),
        t!("listing-column-fault"),
        t!("listing-column-source"),
    ]);
    let most = sections
        .iter()
        .map(|section| section.group.findings)
        .max()
        .unwrap_or(1);
    for (rank, section) in sections.iter().enumerate() {
        let Section {
            summary,
            source,
            severity,
            class,
            ..
        } = section;
        let count = section.group.findings;
        let bar = format!(
            "<div class=\"bar {class}\" style=\"width: {}%\"></div>",
            (100 * count).div_ceil(most)
        );
        let link = format!("<a href=\"#r{rank}\">{summary}</a>");
        *page += &format!(
            "<tr><td>{count}</td><td class=\"bars\">{bar}</td><td>{severity}</td><td>{link}</td><td>{source}</td></tr>\n"
        );
    }
    *page += "</table>\n";
}
