//! What a window has open, and all that can be done to it. No egui.

pub mod desk;
pub mod editor;
pub mod list;
pub mod settings;
