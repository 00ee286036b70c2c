//! A finished figure, and how figures choose and name variants.

use std::io;

use serde::Serialize;

use crate::analyse::Analysis;
use crate::analyse::ranking::Standing;

/// A figure with a row for each variant shows so many.
const MOST_ROWS: usize = 30;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Figure {
    /// The stem of its file.
    pub name: String,
    pub caption: String,
    /// A whole document, in which all text is escaped.
    pub svg: String,
}

/// `None` if the study has nothing to show in it.
pub(super) type Drawn = io::Result<Option<Figure>>;

/// The variants that get a row: the best ones and the last, and a sentence for the caption if some are left out.
pub(super) fn best_and_last<'a>(analysis: &'a Analysis) -> (Vec<&'a Standing>, String) {
    match analysis.ranking.standings.as_slice() {
        all @ [.., last] if all.len() > MOST_ROWS => {
            let note = format!(" Shown are the best {} of the {} variants and the last.", MOST_ROWS - 1, all.len());
            (all[..MOST_ROWS - 1].iter().chain([last]).collect(), note)
        }
        all => (all.iter().collect(), String::new()),
    }
}

/// At most `most` of `all`, evenly spaced from the first to the last.
pub(super) fn spread<T>(all: &[T], most: usize) -> Vec<&T> {
    let count = all.len().min(most);
    (0..count).map(|at| &all[at * (all.len() - 1) / (count - 1).max(1)]).collect()
}

/// The variant's name after its place, which identifies it where the name is cut short.
pub(super) fn label(analysis: &Analysis, standing: &Standing) -> String {
    format!("{}. {}", standing.place, analysis.study.variants[standing.variant].name)
}
