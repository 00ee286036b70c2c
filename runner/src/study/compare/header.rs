//! Finding a file's header, what parts its cells, and what each column holds.

use gantry_framework::InputError;

use crate::study::tabular::cell::without_markup;
use crate::study::tabular::heading::{Heading, squashed};
use crate::study::tabular::rows::{self, Row, Separator};

/// The header is looked for in so many lines.
const FIRST_LINES: usize = 60;

/// The headings of each kind of column, the surest first.
const VARIANT: &str = "variant algorithm method solver algo alg optimizer optimiser configuration config tool";
const INSTANCE: &str = "instance instances instancename inst problem function file benchmark dataset name";
const SEED: &str = "seed randomseed run runid rep repetition replicate replication trial";
const EVALUATIONS: &str = "evaluations evals nfev fevals";
const SECONDS: &str = "seconds secs times";
const FAMILY: &str = "family set group class";
const BEST_KNOWN: &str = "bestknown bks bestknownvalue bestknownsolution optimum";
const FEASIBLE: &str = "feasible isfeasible valid";
const AVERAGE: &str = "mean average avg";
/// Columns of a published table that hold numbers, and no method's results.
const OTHER_FIGURES: &str = "n m no size jobs machines tasks cranes cities items dimension dim";
/// Those that may also follow a method's name.
const BESIDE_RESULTS: &str = "sd std stdev dev t time cpu sec secs seconds gap rpd nodes iterations iter evals";

pub(super) struct Header {
    pub separator: Separator,
    pub row: Row,
    pub variant: Option<usize>,
    pub instance: usize,
    pub seed: Option<usize>,
    pub evaluations: Option<usize>,
    pub seconds: Option<usize>,
    pub family: Option<usize>,
    pub best_known: Option<usize>,
    pub feasible: Option<usize>,
}

/// A heading without its unit, in lower case and with nothing but letters and digits. "time (s)" keeps its unit.
fn word(cell: &str) -> String {
    let whole = squashed(&without_markup(cell));
    if whole == "times" { whole } else { squashed(without_markup(cell).split(['(', '[']).next().unwrap_or_default()) }
}

fn is_among(cell: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word(cell))
}

fn column(row: &Row, headings: &str) -> Option<usize> {
    headings.split(' ').find_map(|heading| row.cells.iter().position(|cell| word(cell) == heading))
}

impl Header {
    /// The row near the top with the most headings that are known, under the separator that gives it most.
    pub fn find(text: &str) -> Result<Self, InputError> {
        let top = &text[..text.match_indices('\n').nth(FIRST_LINES).map_or(text.len(), |(at, _)| at)];
        let all = Separator::all_in(top)
            .flat_map(|separator| rows::split(top, separator).into_iter().map(move |row| (separator, row)));
        let known = |row: &Row| {
            [VARIANT, INSTANCE, SEED, "objective"].iter().filter(|kind| column(row, kind).is_some()).count()
        };
        let headers = all.filter(|(_, row)| row.filled().count() > 1 && known(row) > 0);
        let needed = "runs need the columns variant, instance, seed and objective";
        let (separator, row) = headers
            .min_by_key(|(separator, row)| (std::cmp::Reverse(known(row)), *separator == Separator::Space))
            .ok_or_else(|| {
                InputError::new(format!("there is no header; {needed}, and a published table a column instance"))
            })?;
        let instance = column(&row, INSTANCE)
            .ok_or_else(|| InputError::at(row.line, format!("no column is headed `instance`; {needed}")))?;
        let [variant, seed, evaluations, seconds, family, best_known, feasible] =
            [VARIANT, SEED, EVALUATIONS, SECONDS, FAMILY, BEST_KNOWN, FEASIBLE].map(|kind| column(&row, kind));
        let header =
            Self { separator, row, variant, instance, seed, evaluations, seconds, family, best_known, feasible };
        [variant, Some(instance), seed].into_iter().flatten().try_for_each(|at| header.check_unique(at))?;
        Ok(header)
    }

    pub fn check_unique(&self, column: usize) -> Result<(), InputError> {
        let title = self.row.cell(column);
        match self.row.filled().filter(|(_, other)| other.eq_ignore_ascii_case(title)).count() {
            1 => Ok(()),
            _ => Err(InputError::at(self.row.line, format!("two columns are headed `{title}`; rename one"))),
        }
    }

    pub fn column_headed(&self, title: &str) -> Option<usize> {
        let exact = self.row.cells.iter().position(|cell| cell == title);
        exact.or_else(|| column(&self.row, &word(title)).filter(|_| !word(title).is_empty()))
    }

    /// The columns that have no other role.
    fn free(&self) -> impl Iterator<Item = (usize, &str)> {
        let taken = [
            self.variant,
            Some(self.instance),
            self.seed,
            self.evaluations,
            self.seconds,
            self.family,
            self.best_known,
            self.feasible,
        ];
        self.row.filled().filter(move |(at, _)| !taken.contains(&Some(*at)))
    }

    /// The one column of objectives, unless the table has a column for each method.
    pub fn objective(&self) -> Option<usize> {
        let only = |meaning: Heading| match Vec::from_iter(
            self.free().filter(|(_, title)| Heading::read(title, "") == meaning),
        )[..]
        {
            [(column, _)] => Some(column),
            _ => None,
        };
        let has_one_method = self.variant.is_some() || self.methods().is_empty();
        let likely = || column(&self.row, AVERAGE).or_else(|| only(Heading::Objective)).or_else(|| only(Heading::Best));
        column(&self.row, "objective").or_else(|| likely().filter(|_| has_one_method))
    }

    /// The columns whose headings may be the names of methods.
    pub fn methods(&self) -> Vec<usize> {
        let is_method = |title: &str| {
            let is_other = [OTHER_FIGURES, BESIDE_RESULTS, AVERAGE].iter().any(|words| is_among(title, words));
            !is_other && Heading::read(title, "") == Heading::Other
        };
        let is_beside = |&at: &usize| {
            let title = self.row.cell(at).split(['(', '[']).next().unwrap_or_default().trim_end_matches([' ', '%']);
            title.rsplit([' ', '_']).next().is_some_and(|last| is_among(last, BESIDE_RESULTS))
        };
        let all = self.free().filter(|(_, title)| is_method(title)).map(|(at, _)| at);
        // A table may have nothing but gaps.
        let (beside, results): (Vec<_>, Vec<_>) = all.partition(is_beside);
        if results.is_empty() { beside } else { results }
    }

    /// The columns such as `run 1` and `run 2`, each with its seed. There are none if the seeds have a column.
    pub fn runs(&self) -> Vec<(usize, String)> {
        let seed = |(at, title): (usize, &str)| {
            let title = word(title);
            let (kind, number) = title.split_at(title.find(|c: char| c.is_ascii_digit())?);
            Some((at, number.parse::<u64>().ok().filter(|_| is_among(kind, SEED))?.to_string()))
        };
        self.free().filter(|_| self.seed.is_none()).filter_map(seed).collect()
    }
}
