//! How titles, statements of responsibility and numbering are transcribed (RDA-FR 1.7, 1.8, 2.3, 2.4).

pub mod capitals;
pub mod numbering;
pub mod omissions;
pub mod shared;
pub mod spelling;
pub mod title_content;
