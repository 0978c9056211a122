//! Small parts that several panels and dialogs share.

pub mod bidi;
mod buttons;
mod choice_list;
mod differences;
mod entry;
mod focus;
mod list_row;

pub use buttons::{
    checkbox, chip, icon, link, menu_entries, primary, radio, radio_value, small_button, tab,
};
pub use choice_list::{ChoiceList, steer};
pub use differences::differences;
pub use entry::{entry, entry_frame, line, select, selection};
pub use focus::follow_focus;
pub use list_row::ListRow;
