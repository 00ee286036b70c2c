//! A finished figure, and how figures choose variants.

use std::io;

use crate::analyse::Analysis;
use crate::analyse::ranking::Standing;

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    /// The stem of its file.
    pub name: String,
    pub caption: String,
    /// A whole SVG document, in which all text is escaped, or a whole PDF file.
    pub content: Vec<u8>,
}

/// `None` if the study has nothing to show in it.
pub(super) type Drawn = io::Result<Option<Figure>>;

/// At most `most` variants: the best ones, the baseline and the last. And a sentence if some are left out.
pub(super) fn best_and_last<'a>(Analysis { ranking, .. }: &'a Analysis, most: usize) -> (Vec<&'a Standing>, String) {
    match ranking.standings.as_slice() {
        all @ [.., last] if all.len() > most => {
            let mut shown = ranking.front(most - 1);
            shown.extend(Some(last).filter(|last| Some(last.variant) != ranking.baseline));
            let baseline = if ranking.baseline.is_some() { ", the baseline" } else { "" };
            let note =
                format!(" Shown are {} of the {} variants: the best{baseline} and the last.", shown.len(), all.len());
            (shown, note)
        }
        all => (all.iter().collect(), String::new()),
    }
}

/// At most `most` of `all`, evenly spaced from the first to the last.
pub(super) fn spread<T>(all: &[T], most: usize) -> Vec<&T> {
    let count = all.len().min(most);
    (0..count).map(|at| &all[at * (all.len() - 1) / (count - 1).max(1)]).collect()
}
