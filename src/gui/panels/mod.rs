//! One file for each part of the window.

mod banners;
mod cell;
mod findings;
mod form;
mod list;
mod menus;
mod preview;
mod row;
mod side;
mod start;
mod status;
mod tabs;

pub use banners::banners;
pub use form::FormPanel;
pub use list::{ListPanel, filter_name, order_name};
pub use menus::menus;
pub use preview::{compared, tagged};
pub use side::SidePanel;
pub use start::start;
pub use status::status;
