//! Making a table fit the line: by a smaller font, then by breaking its cells, and last by parts set one below another.

use std::ops::Range;

use super::text::width;
use crate::report::table::{Cell, Table};

/// The line of a plain `article` has 345 points. All lengths here are in points.
const LINE: f64 = 343.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.16;

/// In em, what a column keeps before the table is cut into parts: one of text, and one of names or numbers.
const LEAST_TEXT: f64 = 6.0;
const LEAST_WHOLE: f64 = 11.0;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub size: f64,
    /// On each side of a cell.
    pub padding: f64,
    /// Computer Modern has wider letters in its smaller sizes.
    stretch: f64,
}

const NORMAL: Style = Style { size: 10.0, padding: 5.0, stretch: 1.0 };
const SMALL: Style = Style { size: 9.0, padding: 4.0, stretch: 1.03 };
const FOOTNOTE: Style = Style { size: 8.0, padding: 3.0, stretch: 1.065 };
const SCRIPT: Style = Style { size: 7.0, padding: 2.0, stretch: 1.15 };

impl Style {
    fn em(self) -> f64 {
        self.size * self.stretch
    }

    pub fn width(self, text: &str, is_bold: bool) -> f64 {
        ems(text, is_bold) * self.em()
    }

    pub fn leading(self) -> f64 {
        self.size + 2.0
    }
}

fn ems(text: &str, is_bold: bool) -> f64 {
    width(text) * if is_bold { BOLD } else { 1.0 }
}

pub(super) struct Layout {
    pub style: Style,
    pub parts: Vec<Part>,
}

/// Some of a table's columns.
pub(super) struct Part {
    /// Each with its width. The leading columns of the table come first in every part.
    pub columns: Vec<(usize, f64)>,
    pub groups: Range<usize>,
}

/// What a column asks for, in em.
#[derive(Clone, Copy)]
struct Wish {
    /// With no cell broken.
    natural: f64,
    least: f64,
    /// With its title on one line.
    title: f64,
}

/// The least width at which `title` takes two lines.
fn in_two_lines(title: &str) -> f64 {
    let breaks = title.match_indices(' ').map(|(at, _)| width(&title[..at]).max(width(&title[at + 1..])));
    breaks.fold(width(title), f64::min)
}

struct Planner {
    wishes: Vec<Wish>,
    /// How many columns are repeated in every part.
    keys: usize,
    /// The columns that stay together.
    units: Vec<Range<usize>>,
    is_grouped: bool,
}

impl Layout {
    pub fn new(table: &Table) -> Self {
        let planner = Planner::new(table);
        let all = 0..planner.units.len();
        let unbroken = [NORMAL, SMALL, FOOTNOTE].into_iter().find(|&it| planner.fits(it, &all, |wish| wish.natural));
        let broken = || [FOOTNOTE, SCRIPT].into_iter().find(|&it| planner.fits(it, &all, |wish| wish.least));
        match unbroken.or_else(broken) {
            Some(style) => Self { style, parts: vec![planner.part(style, all)] },
            None => Self {
                style: FOOTNOTE,
                parts: planner.cuts().into_iter().map(|it| planner.part(FOOTNOTE, it)).collect(),
            },
        }
    }
}

impl Planner {
    fn new(table: &Table) -> Self {
        let longest_word = |text: &str| text.split(' ').map(width).fold(0.0, f64::max);
        let is_grouped = !table.groups.is_empty();
        let wish = |at: usize| {
            let cells = table.rows.iter().map(|row| &row.cells[at]).map(|Cell { text, is_bold }| ems(text, *is_bold));
            let title = in_two_lines(&table.columns[at].title);
            let natural = cells.fold(title, f64::max);
            let least = if table.columns[at].numeric || is_grouped { LEAST_WHOLE } else { LEAST_TEXT };
            Wish { natural, least: natural.min(least.max(title)), title: width(&table.columns[at].title) }
        };
        let mut wishes: Vec<_> = (0..table.columns.len()).map(wish).collect();
        if !is_grouped {
            return Self { units: (1..wishes.len()).map(|at| at..at + 1).collect(), wishes, keys: 1, is_grouped };
        }

        // What spans columns gets what it lacks from the first of them.
        let mut widen = |columns: Range<usize>, natural: f64, least: f64| {
            let between = (columns.len() - 1) as f64 * 2.0 * SCRIPT.padding / SCRIPT.em();
            let own = &mut wishes[columns];
            let sums = own.iter().fold([between; 2], |sums, wish| [sums[0] + wish.natural, sums[1] + wish.least]);
            own[0].least += (least - sums[1]).max(0.0);
            own[0].natural = (own[0].natural + (natural - sums[0]).max(0.0)).max(own[0].least);
        };
        let (keys, mut units) = (table.keys(), Vec::<Range<usize>>::new());
        let titles = table.foot.iter().map(|title| width(title)).fold(0.0, f64::max);
        widen(0..keys, titles, titles.min(LEAST_TEXT));
        for group in &table.groups {
            let start = units.last().map_or(keys, |unit| unit.end);
            let (word, foot) =
                (longest_word(&group.title), group.foot.iter().map(|cell| width(cell)).fold(0.0, f64::max));
            widen(start..start + group.columns, word.max(foot), word.min(LEAST_TEXT).max(foot.min(LEAST_WHOLE)));
            units.push(start..start + group.columns);
        }
        Self { wishes, keys, units, is_grouped }
    }

    fn columns(&self, units: &Range<usize>) -> Vec<usize> {
        (0..self.keys).chain(self.units[units.clone()].iter().cloned().flatten()).collect()
    }

    fn fits(&self, style: Style, units: &Range<usize>, given: impl Fn(Wish) -> f64) -> bool {
        let padded =
            self.columns(units).into_iter().map(|at| given(self.wishes[at]) * style.em() + 2.0 * style.padding);
        padded.sum::<f64>() - 2.0 * style.padding <= LINE
    }

    /// The units of each part. The parts are as few as can be, and then as even.
    fn cuts(&self) -> Vec<Range<usize>> {
        let with_at_most = |most: usize| {
            let mut cuts = Vec::<Range<usize>>::new();
            for unit in 0..self.units.len() {
                match cuts.last_mut() {
                    Some(cut) if cut.len() < most && self.fits(FOOTNOTE, &(cut.start..unit + 1), |wish| wish.least) => {
                        cut.end += 1
                    }
                    _ => cuts.push(unit..unit + 1),
                }
            }
            cuts
        };
        let fewest = with_at_most(usize::MAX);
        (1..=self.units.len()).map(with_at_most).find(|cuts| cuts.len() == fewest.len()).unwrap_or(fewest)
    }

    /// The widest columns give way first. They go below what they ask for only if one unit is too wide by itself.
    fn part(&self, style: Style, units: Range<usize>) -> Part {
        let is_roomy = self.fits(style, &units, |wish| wish.least);
        let given =
            |wish: Wish, most: f64| if is_roomy { most.clamp(wish.least, wish.natural) } else { wish.least.min(most) };
        let mut limits = (1..=200).rev().map(|quarters| f64::from(quarters) / 4.0);
        let most = limits.find(|&most| self.fits(style, &units, |wish| given(wish, most))).unwrap_or_default();
        let widths = self.columns(&units).into_iter().map(|at| (at, given(self.wishes[at], most) * style.em()));
        let mut columns: Vec<_> = widths.collect();
        let mut spare =
            LINE + 2.0 * style.padding - columns.iter().map(|(_, width)| width + 2.0 * style.padding).sum::<f64>();
        for (at, width) in &mut columns {
            let more = self.wishes[*at].title * style.em() - *width;
            if (0.0..=spare).contains(&more) {
                (*width, spare) = (*width + more, spare - more);
            }
        }
        Part { columns, groups: if self.is_grouped { units } else { 0..0 } }
    }
}
