//! Tables as people publish them and spreadsheets save them: their rows, their headings and the numbers in their cells.

pub(super) mod cell;
pub(super) mod heading;
pub(super) mod rows;
