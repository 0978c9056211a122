//! MARCXML, MarcXchange and UNIMARC slim, in any namespace and any envelope. No entity is ever loaded.

mod attributes;
mod conform;
mod diagnostic;
mod events;
mod outline;
pub mod pmb;
mod read;
mod rewrite;
mod scanner;
mod source;
mod split;
mod stray;
mod write;

pub use conform::conform;
use quick_xml::events::Event;
pub use read::read;
#[cfg(test)]
pub use rewrite::Rewritten;
pub use rewrite::{rewrite, write_like};
pub use scanner::oversize_end;
pub use split::Splitter;
pub use write::{FOOTER, Flavour, MARCXCHANGE_HEADER, MARCXML_HEADER, write};

use super::Charset;

/// Real records nest five elements deep.
pub const MAX_DEPTH: usize = 64;

/// How the sections in which `<` opens no tag start and end.
const SECTIONS: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MarcElement {
    Record,
    Leader,
    ControlField,
    DataField,
    Subfield,
    /// UNIMARC slim's `s1`: the fields that ISO 2709 stores behind `$1`.
    LinkedFields,
    Embedded,
    Other,
}

impl MarcElement {
    /// The element that the event opens or closes.
    fn of(event: &Event) -> Self {
        match event {
            Event::Start(tag) | Event::Empty(tag) => Self::named(tag.name().as_ref().as_bytes()),
            Event::End(tag) => Self::named(tag.as_bytes()),
            _ => Self::Other,
        }
    }

    #[inline]
    fn named(name: &[u8]) -> Self {
        match local_name(name) {
            b"subfield" | b"sf" => Self::Subfield,
            b"datafield" | b"df" => Self::DataField,
            b"controlfield" | b"cf" => Self::ControlField,
            b"leader" | b"lab" => Self::Leader,
            b"record" | b"rec" => Self::Record,
            b"s1" => Self::LinkedFields,
            b"embedded" | b"embeddeddata" => Self::Embedded,
            _ => Self::Other,
        }
    }
}

#[inline]
fn local_name(name: &[u8]) -> &[u8] {
    name.iter()
        .rposition(|&byte| byte == b':')
        .map_or(name, |colon| &name[colon + 1..])
}

/// The name in the tag that opens `markup`, and whether the tag closes. Comments and declarations have no name.
fn tag_name(markup: &[u8]) -> (&[u8], bool) {
    let closes = markup.starts_with(b"</");
    let name = markup.get(1 + usize::from(closes)..).unwrap_or_default();
    (
        &name[..name.iter().take_while(|&&byte| is_name_byte(byte)).count()],
        closes,
    )
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'.' | 0x80..)
}

/// The 8-bit set that the XML declaration names.
pub fn declared_charset(head: &[u8]) -> Option<Charset> {
    let declaration = String::from_utf8_lossy(&head[..head.len().min(200)]).into_owned();
    let (declaration, _) = declaration.split_once("?>")?;
    let name = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Charset::named(name).filter(|charset| !charset.is_utf8())
}
