//! One drawing backend for both formats, so that a figure is written once.

use std::io;

use plotters::prelude::SVGBackend;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};

use super::pdf::Page;

type Done = Result<(), DrawingErrorKind<io::Error>>;

pub(super) enum Surface<'a> {
    Svg(SVGBackend<'a>),
    Pdf(&'a mut Page),
}

impl<'a> Surface<'a> {
    /// A page is in memory, and drawing on it cannot fail.
    fn either(&mut self, on_svg: impl FnOnce(&mut SVGBackend<'a>) -> Done, on_page: impl FnOnce(&mut Page)) -> Done {
        match self {
            Self::Svg(svg) => on_svg(svg)?,
            Self::Pdf(page) => on_page(page),
        }
        Ok(())
    }
}

impl DrawingBackend for Surface<'_> {
    type ErrorType = io::Error;

    fn get_size(&self) -> (u32, u32) {
        match self {
            Self::Svg(svg) => svg.get_size(),
            Self::Pdf(page) => page.size,
        }
    }

    fn ensure_prepared(&mut self) -> Done {
        Ok(())
    }

    fn present(&mut self) -> Done {
        self.either(SVGBackend::present, |_| ())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Done {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Done {
        self.either(|svg| svg.draw_line(from, to, style), |page| page.path(&[from, to], style, false))
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Done {
        let corners = [from, (to.0, from.1), to, (from.0, to.1), from];
        self.either(|svg| svg.draw_rect(from, to, style, fill), |page| page.path(&corners, style, fill))
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Done {
        let points = Vec::from_iter(path);
        self.either(|svg| svg.draw_path(points.iter().copied(), style), |page| page.path(&points, style, false))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, outline: I, style: &S) -> Done {
        let points = Vec::from_iter(outline);
        self.either(|svg| svg.fill_polygon(points.iter().copied(), style), |page| page.path(&points, style, true))
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Done {
        self.either(|svg| svg.draw_circle(centre, radius, style, fill), |page| page.circle(centre, radius, style, fill))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Done {
        self.either(|svg| svg.draw_text(text, style, at), |page| page.text(text, style, at))
    }
}
