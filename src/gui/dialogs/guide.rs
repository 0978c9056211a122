//! The cataloguer's guide of `docs/`, built in so that it can be read offline.

use egui::text::LayoutJob;
use egui::{Id, RichText, TextFormat, Ui};

use super::frame::close_button;
use super::lists::browser;
use super::{Dialog, Flow};
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::theme;
use crate::gui::widgets::ListRow;
use crate::i18n::Language;
use crate::session::Workspace;

pub struct Guide;

/// Each chapter's title and text.
fn chapters() -> Vec<(&'static str, &'static str)> {
    let guide = match Language::current() {
        Language::French => include_str!("../../../docs/manual/guide.fr.md"),
        Language::English => include_str!("../../../docs/manual/guide.en.md"),
    };
    guide
        .split("\n## ")
        .skip(1)
        .filter_map(|chapter| chapter.split_once('\n'))
        .collect()
}

/// The guide keeps to paragraphs, lists, `###` headings, **bold** and `code`. Its pictures are for the web.
fn blocks(ui: &mut Ui, text: &str) {
    let mut blocks: Vec<String> = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with("![")) {
        let opens = line.is_empty()
            || line.starts_with(['-', '#'])
            || line
                .split_once(". ")
                .is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        match blocks.last_mut().filter(|last| !opens && !last.is_empty()) {
            Some(last) => *last += &format!(" {}", line.trim()),
            None => blocks.push(line.to_owned()),
        }
    }
    for block in blocks.iter().filter(|block| !block.is_empty()) {
        let marker = block.split_once(' ').filter(|(marker, _)| {
            *marker == "-"
                || marker
                    .strip_suffix('.')
                    .is_some_and(|number| number.parse::<u8>().is_ok())
        });
        if let Some(heading) = block.strip_prefix("### ") {
            ui.label(theme::heading(heading));
        } else if let Some((marker, item)) = marker {
            ui.horizontal_top(|ui| {
                ui.add_sized([18.0, 20.0], egui::Label::new(marker.replace('-', "•")));
                ui.add(egui::Label::new(styled(ui, item)).wrap());
            });
        } else {
            ui.label(styled(ui, block));
        }
    }
}

fn styled(ui: &Ui, text: &str) -> LayoutJob {
    let palette = theme::palette(ui);
    let mut job = LayoutJob::default();
    for (rank, part) in text.split('`').enumerate() {
        let format = |font, colour| TextFormat {
            line_height: Some(20.0),
            ..TextFormat::simple(font, colour)
        };
        if rank % 2 == 1 {
            job.append(part, 0.0, format(theme::body(), palette.accent));
            continue;
        }
        part.split("**").enumerate().for_each(|(rank, run)| {
            job.append(
                run,
                0.0,
                format(
                    if rank % 2 == 1 {
                        theme::bold_body()
                    } else {
                        theme::body()
                    },
                    palette.text,
                ),
            );
        });
    }
    job
}

impl Dialog for Guide {
    fn title(&self) -> String {
        Command::Guide.title()
    }

    fn width(&self) -> f32 {
        1000.0
    }

    fn body(&mut self, ui: &mut Ui, _: &Workspace, _: &mut Requests) -> Flow {
        // It is closed to try a step, so it opens again where it was left.
        let chapters = chapters();
        let bookmark = Id::unique("chapter of the guide");
        let mut chapter = ui.data(|data| data.get_temp(bookmark)).unwrap_or(0);
        browser(
            ui,
            chapters.len(),
            &mut chapter,
            |index| ListRow::new(chapters[index].0, ""),
            |ui, index| {
                ui.label(RichText::new(chapters[index].0).heading());
                blocks(ui, chapters[index].1);
            },
        );
        ui.data_mut(|data| data.insert_temp(bookmark, chapter));
        Flow::Stay
    }

    fn foot(&mut self, ui: &mut Ui, _: &Workspace, requests: &mut Requests) -> Flow {
        close_button(ui, |ui| {
            if ui.button(Command::Keys.label()).clicked() {
                requests.push(Command::Keys);
            }
        })
    }
}
