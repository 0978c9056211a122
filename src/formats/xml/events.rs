//! One record's XML as quick-xml's events, with a look ahead for the few tags that make up nearly every file.

use quick_xml::events::Event;

use crate::i18n::{Message, msg};
use crate::record::{Field, Indicator, Subfield, Tag};

pub struct Events<'a> {
    source: &'a str,
    reader: quick_xml::Reader<&'a [u8]>,
    /// The namespace prefix of the record's first tag, with its colon.
    prefix: &'a [u8],
    put_back: Option<Event<'a>>,
    /// The parser holds no state there, so its input can be moved on.
    after_a_tag: bool,
}

impl<'a> Events<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut reader = quick_xml::Reader::from_str(source);
        let config = reader.config_mut();
        (
            config.check_end_names,
            config.allow_unmatched_ends,
            config.allow_dangling_amp,
        ) = (false, true, true);
        let name = super::tag_name(source.as_bytes()).0;
        let prefix = &name[..name.len() - super::local_name(name).len()];
        Self {
            source,
            reader,
            prefix,
            put_back: None,
            after_a_tag: false,
        }
    }

    pub fn next(&mut self) -> Result<Event<'a>, Message> {
        if let Some(event) = self.put_back.take() {
            return Ok(event);
        }
        let rest = *self.reader.get_ref();
        let event = match self.reader.read_event() {
            Ok(event) => event,
            // The bytes stop inside a tag: what was read before it stands.
            Err(quick_xml::Error::Syntax(_)) if !rest.contains(&b'>') && !rest.contains(&b'[') => {
                Event::Eof
            }
            Err(error) => return Err(msg!("xml-broken", cause = error.to_string())),
        };
        self.after_a_tag = matches!(event, Event::Start(_) | Event::End(_) | Event::Empty(_));
        Ok(event)
    }

    /// For a tag that closed an element whose own closing tag is missing.
    pub fn put_back(&mut self, event: Event<'a>) {
        self.put_back = Some(event);
    }

    /// Takes `<datafield tag="200" ind1="1" ind2=" ">` if it comes next, spelled just so.
    #[inline]
    pub fn plain_field_start(&mut self) -> Option<Field> {
        let (tag, rest) = self
            .opening(self.ahead()?, b"<", b"datafield tag=\"")?
            .split_first_chunk::<3>()?;
        let (&first, rest) = rest.strip_prefix(b"\" ind1=\"")?.split_first()?;
        let (&second, rest) = rest.strip_prefix(b"\" ind2=\"")?.split_first()?;
        let rest = rest.strip_prefix(b"\">")?;
        if !(tag.iter().all(u8::is_ascii_digit) && is_plain(first) && is_plain(second)) {
            return None;
        }
        let field = Field::new(
            Tag::from_bytes(tag)?,
            [Indicator(first.into()), Indicator(second.into())],
            Vec::new(),
        );
        *self.reader.get_mut() = rest;
        Some(field)
    }

    /// Takes `</datafield>` if it comes next.
    #[inline]
    pub fn plain_field_end(&mut self) -> Option<()> {
        *self.reader.get_mut() = self.opening(self.ahead()?, b"</", b"datafield>")?;
        Some(())
    }

    /// Takes `<subfield code="a">Text</subfield>` if it comes next and its text is to be taken as it stands.
    #[inline]
    pub fn plain_subfield(&mut self) -> Option<Subfield> {
        let (&code, rest) = self
            .opening(self.ahead()?, b"<", b"subfield code=\"")?
            .split_first()?;
        if !is_plain(code) {
            return None;
        }
        let text = rest.strip_prefix(b"\">")?;
        let length = memchr::memchr3(b'<', b'&', b'\r', text)?;
        let rest = self.opening(&text[length..], b"</", b"subfield>")?;
        let value = self
            .source
            .get(self.source.len() - text.len()..)?
            .get(..length)?;
        *self.reader.get_mut() = rest;
        Some(Subfield::new(code.into(), value))
    }

    /// What follows the white space after the last tag.
    #[inline]
    fn ahead(&self) -> Option<&'a [u8]> {
        (self.after_a_tag && self.put_back.is_none())
            .then(|| self.reader.get_ref().trim_ascii_start())
    }

    /// What follows `bracket`, the prefix and `name`, if `bytes` start with them.
    #[inline]
    fn opening<const B: usize, const N: usize>(
        &self,
        bytes: &'a [u8],
        bracket: &[u8; B],
        name: &[u8; N],
    ) -> Option<&'a [u8]> {
        let rest = bytes.strip_prefix(bracket)?;
        let rest = if self.prefix.is_empty() {
            rest
        } else {
            rest.strip_prefix(self.prefix)?
        };
        rest.strip_prefix(name)
    }
}

#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'<' | b'&' | b'"')
}
