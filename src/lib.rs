//! Pavé, a cataloguing editor for RDA-FR and UNIMARC.
//!
//! As a library, it reads records with a [`Reader`], writes them with a [`Writer`] and describes them
//! with [`Record::isbd`]. Its messages are in English.

// The window is the only caller of much of the library.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports, unused_macros))]
#![forbid(unsafe_code)]

mod api;
mod authority;
mod batch;
mod cli;
mod copying;
mod data;
mod dialect;
mod export;
mod files;
mod fold;
mod folders;
mod form;
mod formats;
#[cfg(feature = "gui")]
mod gui;
mod i18n;
mod import;
mod index;
mod intermarc;
mod isbd;
mod job;
mod labels;
mod operations;
mod rda;
mod recipe;
mod record;
mod remote;
mod report;
mod rules;
mod session;
mod sheet;
#[cfg(test)]
mod testing;
mod unimarc;

pub use api::{Dialect, Error, Format, Reader, Record, Remark, Writer};
#[doc(hidden)]
pub use cli::main;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use gui::bench::Bench;
