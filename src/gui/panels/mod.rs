//! One file for each part of the window.

pub mod authority;
mod banners;
mod card_heading;
mod cell;
mod documents;
mod findings;
mod form;
mod items;
mod list;
mod list_row;
mod menus;
mod preview;
mod progress;
mod proposed;
mod row;
mod scan;
mod sections;
mod side;
mod start;
mod status;
mod tagged;
mod tagged_lines;
mod welcome;

pub use banners::{banners, refresh_banner};
pub use documents::DocumentTab;
pub use form::FormPanel;
pub use list::{ListPanel, filter_name, order_name};
pub use menus::menus;
pub use preview::{compared, tagged};
pub use progress::progress;
pub use scan::{scan_id, state_of};
pub use side::{SidePanel, stored_fields};
pub use start::start;
pub use status::status;
pub use tagged::{OpenCompletion, TaggedPanel};
