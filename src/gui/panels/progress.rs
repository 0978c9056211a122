//! The job that a tab waits for, with a button that cancels it. The other tabs stay within reach.

use egui::{Align, Align2, Area, Frame, Id, Layout, Order, ProgressBar, RichText, Ui};

use crate::gui::request::{Request, Requests};
use crate::gui::theme;
use crate::i18n::t;
use crate::session::jobs::Activity;

const WIDTH: f32 = 380.0;

pub fn progress(ui: &Ui, activity: &Activity, requests: &mut Requests) {
    let area = Area::new(Id::unique("progress"))
        .order(Order::Middle)
        .anchor(Align2::CENTER_CENTER, [0.0, -60.0]);
    let frame =
        Frame::window(ui.style()).inner_margin(theme::dialog_padding(ui.ctx().content_rect()));
    area.accessible_name(&activity.label).show(ui.ctx(), |ui| {
        frame.show(ui, |ui| {
            ui.set_width(WIDTH);
            ui.spacing_mut().item_spacing.y = 12.0;
            ui.label(RichText::new(&activity.label).font(theme::dialog_title()));
            let bar = ProgressBar::new(activity.progress.fraction()).desired_height(8.0);
            ui.add(bar.fill(theme::palette(ui).accent))
                .accessible_name(&activity.label);
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if ui.button(t!("cancel")).clicked() {
                        requests.push(Request::CancelJob(activity.id));
                    }
                });
            });
        });
    });
}
