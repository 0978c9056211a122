//! Small parts that several panels and dialogs share.

pub mod bidi;
pub mod bidi_entry;
mod buttons;
mod choice_list;
mod differences;
mod entry;
mod focus;
mod heading_list;
mod heading_row;
mod list_row;

pub use buttons::{
    Mark, checkbox, chip, icon, link, menu_entries, primary, radio_value, small_button, switch, tab,
};
pub use choice_list::{ChoiceList, steer};
pub use differences::{differences, readable};
pub use entry::{entry, entry_frame, line, select, selection};
pub use focus::follow_focus;
pub use heading_list::HeadingList;
pub use heading_row::HeadingRow;
pub use list_row::ListRow;

/// A fraction of a job, as it is shown.
pub fn percent(fraction: f32) -> usize {
    (fraction * 100.0) as usize
}
