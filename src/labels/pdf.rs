//! Sheets of labels as a PDF, to be printed at its actual size.

use std::collections::BTreeMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::label::Label;
use super::{LabelSettings, PAGE_HEIGHT, PAGE_WIDTH, font};

const POINTS_PER_MILLIMETRE: f32 = 72.0 / 25.4;
const FONT_KEY: Name = Name(b"F");
const FONT_NAME: Name = Name(b"NotoSans-Bold");
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// The first label goes at `settings.start`. The stock must fit a page.
pub fn write(labels: &[Label], settings: &LabelSettings) -> Vec<u8> {
    let count = settings.stock.count();
    let start = settings.start % count;
    let (first, rest) = labels.split_at(labels.len().min(count - start));
    let sheets = [(start, first)]
        .into_iter()
        .chain(rest.chunks(count).map(|sheet| (0, sheet)));
    let mut pdf = Pdf::new();
    let mut ids = Ref::new(1);
    let [catalog, tree, font] = [(); 3].map(|()| ids.bump());
    let mut root = pdf.catalog(catalog);
    // A reader that fits the page to the printer's margins would move every label.
    root.pages(tree)
        .viewer_preferences()
        .pair(Name(b"PrintScaling"), Name(b"None"));
    root.finish();
    let mut pages = Vec::new();
    for (start, sheet) in sheets {
        let [id, contents] = [(); 2].map(|()| ids.bump());
        let mut page = pdf.page(id);
        let [width, height] = [PAGE_WIDTH, PAGE_HEIGHT].map(|side| side * POINTS_PER_MILLIMETRE);
        page.parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(contents);
        page.resources().fonts().pair(FONT_KEY, font);
        page.finish();
        pdf.stream(contents, &deflated(&drawing(sheet, start, settings)))
            .filter(Filter::FlateDecode);
        pages.push(id);
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    embed_font(&mut pdf, font, &mut ids, labels);
    pdf.finish()
}

fn drawing(labels: &[Label], start: usize, settings: &LabelSettings) -> Vec<u8> {
    let mut content = Content::new();
    content.transform([
        POINTS_PER_MILLIMETRE,
        0.0,
        0.0,
        POINTS_PER_MILLIMETRE,
        0.0,
        0.0,
    ]);
    for (rank, label) in (start..).zip(labels) {
        let [x, y] = settings.stock.corner(rank);
        let left = x + settings.shift[0];
        // A PDF measures from the foot of its page.
        let top = PAGE_HEIGHT - y - settings.shift[1];
        for bar in &label.bars {
            let height = label.band.end - label.band.start;
            content.rect(
                left + bar.start,
                top - label.band.end,
                bar.end - bar.start,
                height,
            );
        }
        if !label.bars.is_empty() {
            content.fill_nonzero();
        }
        for line in &label.lines {
            let indent = (settings.stock.width - font::width(&line.text) * line.size) / 2.0;
            let glyphs = line.text.chars().filter_map(font::glyph);
            let glyphs: Vec<_> = glyphs.flat_map(u16::to_be_bytes).collect();
            content.begin_text().set_font(FONT_KEY, line.size);
            content.next_line(left + indent, top - line.baseline);
            content.show(Str(&glyphs)).end_text();
        }
    }
    content.finish().to_vec()
}

fn embed_font(pdf: &mut Pdf, id: Ref, ids: &mut Ref, labels: &[Label]) {
    let [descendant, descriptor, file, letters] = [(); 4].map(|()| ids.bump());
    let lines = labels.iter().flat_map(|label| &label.lines);
    let used: BTreeMap<_, _> = lines
        .flat_map(|line| line.text.chars())
        .filter_map(|letter| Some((font::glyph(letter)?, letter)))
        .collect();
    pdf.type0_font(id)
        .base_font(FONT_NAME)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(letters);
    let mut glyphs = pdf.cid_font(descendant);
    glyphs
        .subtype(CidFontType::Type2)
        .base_font(FONT_NAME)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_predefined(Name(b"Identity"));
    let mut widths = glyphs.widths();
    let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
    for (glyph, letter) in used {
        widths.consecutive(glyph, [font::advance(glyph) * 1000.0]);
        map.pair(glyph, letter);
    }
    widths.finish();
    glyphs.finish();
    pdf.cmap(letters, &map.finish());
    pdf.font_descriptor(descriptor)
        .name(FONT_NAME)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(-620.0, -400.0, 2800.0, 1070.0))
        .italic_angle(0.0)
        .ascent(1069.0)
        .descent(-293.0)
        .cap_height(font::CAPITAL * 1000.0)
        .stem_v(150.0)
        .font_file2(file);
    pdf.stream(file, &deflated(font::FILE))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), font::FILE.len() as i32);
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    let written = encoder.write_all(bytes).and_then(|()| encoder.finish());
    written.expect("writing to memory does not fail")
}
