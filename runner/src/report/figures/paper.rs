//! What a figure is drawn on.

use std::io;

use plotters::prelude::*;

use super::canvas::{Area, Painted};
use super::figure::{Drawn, Figure};
use super::pdf::{Page, drawable};
use super::surface::Surface;
use crate::analyse::Analysis;
use crate::analyse::ranking::Standing;
use crate::report::labels::Labels;

/// Text has one size in pixels everywhere. On a column of 240 points, this width makes that size about 8 points.
const COLUMN: i32 = 380;
const SCREEN: i32 = 960;

#[derive(Clone, Copy)]
pub(crate) struct Paper<'a> {
    pub(super) width: i32,
    is_print: bool,
    labels: &'a Labels,
}

impl<'a> Paper<'a> {
    pub(crate) fn screen(labels: &'a Labels) -> Self {
        Self { width: SCREEN, is_print: false, labels }
    }

    pub(crate) fn column(labels: &'a Labels) -> Self {
        Self { width: COLUMN, is_print: true, labels }
    }

    /// For a figure that stands beside another on the page.
    pub(super) fn half(self) -> Self {
        Self { width: self.width.min(SCREEN / 2), ..self }
    }

    /// `wide` on the whole screen, and else `narrow`.
    pub(super) fn either<T>(self, wide: T, narrow: T) -> T {
        if self.width == SCREEN { wide } else { narrow }
    }

    /// How many variants a figure shows that has a row for each.
    pub(super) fn most_rows(self) -> usize {
        self.either(30, 16)
    }

    /// A text from the study as it will be drawn, and so as it must be measured.
    pub(super) fn name(self, text: &str) -> String {
        let short = self.labels.shorten(text);
        if self.is_print { drawable(&short) } else { short }
    }

    /// The variant's name after its place, which identifies it where the name is cut short.
    pub(super) fn label(self, analysis: &Analysis, standing: &Standing) -> String {
        self.name(&format!("{}. {}", standing.place, analysis.study.variants[standing.variant].name))
    }

    pub(super) fn figure(
        self,
        name: &str,
        caption: String,
        height: i32,
        paint: impl FnOnce(&Area) -> Painted,
    ) -> Drawn {
        let (size, mut svg) = ((self.width as u32, height as u32), String::new());
        let mut page = self.is_print.then(|| Page::new(size)).transpose()?;
        let area = page
            .as_mut()
            .map_or_else(|| Surface::Svg(SVGBackend::with_string(&mut svg, size)), Surface::Pdf)
            .into_drawing_area();
        area.fill(&WHITE).and_then(|()| paint(&area)).and_then(|()| area.present()).map_err(io::Error::other)?;
        drop(area);
        let content = page.map_or(Ok(svg.into_bytes()), Page::finish)?;
        Ok(Some(Figure { name: name.to_owned(), caption: self.labels.shorten(&caption), content }))
    }
}
