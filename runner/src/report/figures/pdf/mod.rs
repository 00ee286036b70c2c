//! Figures as PDF: vector graphics with real text in an embedded font, as publishers ask.

mod font;
mod page;
mod stream;

pub(super) use font::drawable;
pub(super) use page::Page;
