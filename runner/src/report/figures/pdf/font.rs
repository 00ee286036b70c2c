//! DejaVu Sans Condensed, which has Latin, Greek, Cyrillic and mathematical signs. A file embeds only its own glyphs.

use std::collections::BTreeMap;
use std::io;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};
use unicode_normalization::UnicodeNormalization;

use super::stream;
use crate::common::hash::Hash;
use crate::report::names::in_latin;

const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// `text` with Latin letters in place of what the font lacks, and of scripts that need more than a glyph a character.
pub(crate) fn drawable(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let face = Face::parse(dejavu::sans_condensed::bold(), 0).ok();
    let is_plain = |c: char| {
        !('\u{590}'..='\u{7ff}').contains(&c) && face.as_ref().is_some_and(|face| face.glyph_index(c).is_some())
    };
    text.nfc().map(|c| if is_plain(c) { c.to_string() } else { in_latin(c) }).collect()
}

pub(super) struct Font {
    name: &'static str,
    data: &'static [u8],
    face: Face<'static>,
    glyphs: GlyphRemapper,
    /// What each used glyph stands for, by its number in the subset. It lets a reader search and copy the text.
    characters: BTreeMap<u16, char>,
}

impl Font {
    pub fn regular() -> io::Result<Self> {
        Self::new("DejaVuSansCondensed", dejavu::sans_condensed::regular())
    }

    pub fn bold() -> io::Result<Self> {
        Self::new("DejaVuSansCondensed-Bold", dejavu::sans_condensed::bold())
    }

    fn new(name: &'static str, data: &'static [u8]) -> io::Result<Self> {
        let face = Face::parse(data, 0).map_err(io::Error::other)?;
        Ok(Self { name, data, face, glyphs: GlyphRemapper::new(), characters: BTreeMap::new() })
    }

    pub fn is_used(&self) -> bool {
        !self.characters.is_empty()
    }

    /// The codes that show `text`, and its width in em.
    pub fn set(&mut self, text: &str) -> (Vec<u8>, f32) {
        let (mut codes, mut width) = (Vec::new(), 0.0);
        for c in drawable(text).chars() {
            let glyph = self.face.glyph_index(c).unwrap_or_default().0;
            let code = self.glyphs.remap(glyph);
            self.characters.entry(code).or_insert(c);
            codes.extend(code.to_be_bytes());
            width += self.advance(glyph) / 1000.0;
        }
        (codes, width)
    }

    /// PDF measures a font in thousandths of an em.
    fn thousandths(&self, units: impl Into<f32>) -> f32 {
        units.into() * 1000.0 / f32::from(self.face.units_per_em())
    }

    fn advance(&self, glyph: u16) -> f32 {
        self.thousandths(self.face.glyph_hor_advance(GlyphId(glyph)).unwrap_or_default())
    }

    /// Writes the font, and returns its object.
    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Ref> {
        let [font, glyphs, descriptor, file, meanings] = [(); 5].map(|()| next.bump());
        let subset = subsetter::subset(self.data, 0, &self.glyphs).map_err(io::Error::other)?;
        // A subset is named with six capitals, which must differ between subsets that meet in one paper.
        let tag: String = Hash::of(&subset)
            .short()
            .chars()
            .take(6)
            .map(|c| char::from(b'A' + c.to_digit(16).unwrap_or(0) as u8))
            .collect();
        let name = format!("{tag}+{}", self.name);
        let name = Name(name.as_bytes());

        pdf.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(meanings);
        pdf.cid_font(glyphs)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_predefined(Name(b"Identity"))
            .widths()
            .consecutive(0, self.glyphs.remapped_gids().map(|glyph| self.advance(glyph)));
        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(|it| self.thousandths(it));
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(self.thousandths(self.face.ascender()))
            .descent(self.thousandths(self.face.descender()))
            .cap_height(self.thousandths(self.face.capital_height().unwrap_or(self.face.ascender())))
            .stem_v(80.0)
            .font_file2(file);
        stream::write(pdf, file, &subset, |stream| {
            stream.pair(Name(b"Length1"), subset.len() as i32);
        })?;
        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.characters.iter().for_each(|(&code, &c)| map.pair(code, c));
        stream::write(pdf, meanings, &map.finish(), |_| ())?;
        Ok(font)
    }
}
