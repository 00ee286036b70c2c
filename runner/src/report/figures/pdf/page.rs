//! A figure's one page. It is drawn in the pixels of plotters, which count from the top left.

use std::collections::BTreeSet;
use std::io;

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, FontStyle};

use super::font::Font;
use super::stream;

/// In points: about the column of a paper that has two.
const WIDTH: f32 = 240.0;
/// By how much plotters' size of a font exceeds its em, as its SVG backend has it.
const SIZE_PER_EM: f64 = 1.24;
/// How far along its tangent a quarter circle's control point lies, in radii.
const KAPPA: f32 = 0.552_284_8;
const FONTS: [Name; 2] = [Name(b"Regular"), Name(b"Bold")];

pub(crate) struct Page {
    pub size: (u32, u32),
    content: Content,
    fonts: [Font; 2],
    /// Those that are used, in percent.
    opacities: BTreeSet<u8>,
}

impl Page {
    pub fn new(size: (u32, u32)) -> io::Result<Self> {
        let (mut content, scale) = (Content::new(), WIDTH / size.0 as f32);
        content
            .transform([scale, 0.0, 0.0, -scale, 0.0, scale * size.1 as f32])
            .set_line_join(LineJoinStyle::RoundJoin);
        Ok(Self { size, content, fonts: [Font::regular()?, Font::bold()?], opacities: BTreeSet::new() })
    }

    fn ink(&mut self, BackendColor { alpha, rgb }: BackendColor) -> &mut Content {
        let ([red, green, blue], opacity) =
            (<[u8; 3]>::from(rgb).map(|part| f32::from(part) / 255.0), (alpha * 100.0).round() as u8);
        self.opacities.insert(opacity);
        self.content
            .set_parameters(Name(state(opacity).as_bytes()))
            .set_fill_rgb(red, green, blue)
            .set_stroke_rgb(red, green, blue)
    }

    fn paint(&mut self, style: &impl BackendStyle, fill: bool, outline: impl FnOnce(&mut Content)) {
        if style.color().alpha > 0.0 {
            let content = self.ink(style.color()).set_line_width(style.stroke_width() as f32);
            outline(content);
            if fill {
                content.fill_nonzero()
            } else {
                content.stroke()
            };
        }
    }

    pub fn path(&mut self, points: &[BackendCoord], style: &impl BackendStyle, fill: bool) {
        let [(x, y), rest @ ..] = points else { return };
        self.paint(style, fill, |content| {
            rest.iter()
                .fold(content.move_to(*x as f32, *y as f32), |content, &(x, y)| content.line_to(x as f32, y as f32));
        });
    }

    pub fn circle(&mut self, (x, y): BackendCoord, radius: u32, style: &impl BackendStyle, fill: bool) {
        let (x, y, radius) = (x as f32, y as f32, radius as f32);
        self.paint(style, fill, |content| {
            content.move_to(x + radius, y);
            for (dx, dy) in [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)] {
                let (from, to) = ((x + dx, y + dy), (x - dy, y + dx));
                content.cubic_to(
                    from.0 - KAPPA * dy,
                    from.1 + KAPPA * dx,
                    to.0 + KAPPA * dx,
                    to.1 + KAPPA * dy,
                    to.0,
                    to.1,
                );
            }
        });
    }

    pub fn text(&mut self, text: &str, style: &impl BackendTextStyle, (x, y): BackendCoord) {
        let (font, em) = (usize::from(matches!(style.style(), FontStyle::Bold)), (style.size() / SIZE_PER_EM) as f32);
        let (codes, length) = self.fonts[font].set(text);
        if codes.is_empty() {
            return;
        }
        let back = match style.anchor().h_pos {
            HPos::Left => 0.0,
            HPos::Center => length / 2.0,
            HPos::Right => length,
        };
        let drop = match style.anchor().v_pos {
            VPos::Top => 0.76,
            VPos::Center => 0.27,
            VPos::Bottom => -0.27,
        };
        let [along, down] =
            [(1, 0), (0, 1)].map(|(x, y)| style.transform().transform(x, y)).map(|(x, y)| (x as f32, y as f32));
        let mut start =
            (x as f32 + em * (drop * down.0 - back * along.0), y as f32 + em * (drop * down.1 - back * along.1));
        // Layouts only estimate widths, so a text that would pass an edge is moved in.
        if along.0 > 0.0 {
            start.0 = start.0.min(self.size.0 as f32 - em * length - 1.0).max(1.0);
        }
        let matrix = [along.0, along.1, -down.0, -down.1, start.0, start.1];
        self.ink(style.color())
            .begin_text()
            .set_font(FONTS[font], em)
            .set_text_matrix(matrix)
            .show(Str(&codes))
            .end_text();
    }

    /// The file holds no date and no random name, so the same figure gives the same bytes.
    pub fn finish(self) -> io::Result<Vec<u8>> {
        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        // pdflatex warns of any later version.
        pdf.set_version(1, 4);
        let [catalogue, pages, page, content] = [(); 4].map(|()| next.bump());
        pdf.catalog(catalogue).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        stream::write(&mut pdf, content, &self.content.finish(), |_| ())?;
        let used = FONTS.into_iter().zip(&self.fonts).filter(|(_, font)| font.is_used());
        let fonts: Vec<_> =
            used.map(|(name, font)| Ok((name, font.embed(&mut pdf, &mut next)?))).collect::<io::Result<_>>()?;

        let mut page = pdf.page(page);
        let height = WIDTH * self.size.1 as f32 / self.size.0 as f32;
        page.parent(pages).media_box(Rect::new(0.0, 0.0, WIDTH, height)).contents(content);
        let mut resources = page.resources();
        resources.fonts().pairs(fonts);
        let mut states = resources.ext_g_states();
        for opacity in self.opacities {
            let alpha = f32::from(opacity) / 100.0;
            states.insert(Name(state(opacity).as_bytes())).dict().pair(Name(b"CA"), alpha).pair(Name(b"ca"), alpha);
        }
        states.finish();
        resources.finish();
        page.finish();
        Ok(pdf.finish())
    }
}

fn state(opacity: u8) -> String {
    format!("Opacity{opacity}")
}
