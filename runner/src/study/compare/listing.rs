//! One file of results: a row for each run, or a published table with a column for each method.

use std::path::Path;

use gantry_framework::InputError;

use super::header::Header;
use super::numbers::{Numbers, whole};
use super::options::Options;
use crate::common::error::Result;
use crate::common::input::{TextFile, stem};
use crate::common::monitor::Monitor;
use crate::common::text::{printable, some_of};
use crate::report::names::csv_text;
use crate::study::plan::manifest::Manifest;
use crate::study::store::Store;
use crate::study::tabular::cell::{Cell, without_markup};
use crate::study::tabular::heading::squashed;
use crate::study::tabular::rows::{self, Row, Separator};

/// The words that name a row that sums the others up.
const TOTALS: &str = "total totals sum average avg mean median geomean geometric overall all min max sd std deviation \
                      best wins ties losses wtl rank ranks gap rpd time hits optimal solved number no of";

pub(super) struct Listing {
    pub file: TextFile,
    /// The study whose `runs.csv` it is.
    pub study: Option<Manifest>,
    /// The heading of its objectives, if they have one column.
    pub objective: Option<String>,
    pub has_best_known: bool,
    pub entries: Vec<Entry>,
}

/// A run, or a published figure.
pub(super) struct Entry {
    pub line: usize,
    pub variant: String,
    pub instance: String,
    /// `None` for a published figure.
    pub seed: Option<String>,
    pub objective: Option<f64>,
    pub evaluations: Option<f64>,
    pub seconds: Option<f64>,
    pub family: Option<String>,
}

/// A column of objectives, with the variant and the seed of the rows that name none.
struct Column {
    at: usize,
    variant: String,
    seed: Option<String>,
}

impl Listing {
    pub fn read(
        path: &Path,
        is_published: bool,
        options: &Options,
        remarks: &mut Vec<String>,
        monitor: &dyn Monitor,
    ) -> Result<Self> {
        let file = TextFile::read(path)?;
        let beside = path.parent().filter(|_| path.ends_with("runs.csv"));
        let study = beside.and_then(|dir| Store { dir: dir.to_owned() }.manifest().ok());
        let placed = |fault: InputError| file.error(&fault);
        let header = Header::find(file.text()).map_err(placed)?;
        let (rows, skipped) = data(&header, file.text()).map_err(placed)?;
        if let Some(lines) = some_of(skipped.iter().map(usize::to_string), 5) {
            remarks
                .push(format!("These lines of {} are taken for remarks or totals, and left out: {lines}.", file.name));
        }
        let (wanted, runs) = (options.objective.as_deref().and_then(|it| header.column_headed(it)), header.runs());
        let objective = wanted.or_else(|| header.objective().filter(|_| runs.is_empty()));
        let guessed = objective.filter(|_| wanted.is_none()).map(|column| header.row.cell(column));
        if let Some(title) = guessed.filter(|title| !title.eq_ignore_ascii_case("objective")) {
            let note = format!("note: in {}, compare takes the column {title}; --objective names another", file.name);
            monitor.note(&printable(&note));
        }
        let columns = match objective {
            Some(at) => vec![Column { at, variant: stem(path), seed: None }],
            None if runs.is_empty() => methods(&header, &rows, &file.name, monitor).map_err(placed)?,
            None => runs.into_iter().map(|(at, seed)| Column { at, variant: stem(path), seed: Some(seed) }).collect(),
        };
        let mut entries = Vec::new();
        for column in &columns {
            entries.extend(read_column(&header, &rows, column, options.decimal).map_err(placed)?);
        }
        entries.iter_mut().filter(|_| is_published).for_each(|entry| entry.seed = None);
        // A table has no figure where a method was not run.
        entries.retain(|entry| entry.seed.is_some() || entry.objective.is_some());
        if entries.is_empty() {
            return Err(placed(InputError::at(header.row.line, "there is no result below this header")));
        }
        let objective = objective.map(|column| header.row.cell(column).to_owned());
        Ok(Self { has_best_known: header.best_known.is_some(), file, study, objective, entries })
    }
}

/// Such as `Average gap` or `# best`.
fn is_total(cell: &str) -> bool {
    let words: Vec<_> = without_markup(cell).split(' ').map(squashed).filter(|word| !word.is_empty()).collect();
    !words.is_empty() && words.iter().all(|word| TOTALS.split(' ').any(|known| known == word))
}

/// The rows of results below the header, and the lines of those that hold something else.
fn data(header: &Header, text: &str) -> Result<(Vec<Row>, Vec<usize>), InputError> {
    let (mut data, mut skipped) = (Vec::new(), Vec::new());
    let is_data = |row: &Row| row.line > header.row.line && !row.is_rule() && row.cells != header.row.cells;
    for row in rows::split(text, header.separator).into_iter().filter(is_data) {
        let names = [header.variant, Some(header.instance)].into_iter().flatten().map(|column| row.cell(column));
        let has_total = row.filled().next().is_some_and(|(_, cell)| is_total(cell)) && names.clone().any(str::is_empty);
        let is_subheading = row.filled().count() > 1
            && row.cell(header.instance).is_empty()
            && !row.cells.concat().contains(char::is_numeric);
        if row.filled().count() == 1 && !row.cell(header.instance).is_empty() && header.variant.is_none() {
            continue;
        } else if data.is_empty() && is_subheading {
            return Err(InputError::at(row.line, "this looks like a second row of the header; join the two into one"));
        } else if row.filled().count() == 1 || has_total || header.seed.is_none() && is_total(row.cell(header.instance))
        {
            skipped.push(row.line);
        } else if row.filled().any(|(column, _)| column >= header.row.cells.len()) {
            return Err(InputError::at(
                row.line,
                "this row has more cells than the header; write a number as 1234.5, and put a name with a separator in \
                 quotes",
            ));
        } else if names.clone().any(str::is_empty) {
            return Err(InputError::at(row.line, "this row lacks its variant or its instance; fill in every row"));
        } else {
            data.push(row);
        }
    }
    Ok((data, skipped))
}

/// The columns of a table that has one for each method, with their names.
fn methods(header: &Header, rows: &[Row], file: &str, monitor: &dyn Monitor) -> Result<Vec<Column>, InputError> {
    let has_number = |&column: &usize| {
        rows.iter().any(|row| {
            Cell::read(row.cell(column).split('±').next().unwrap_or_default(), header.separator).is_numeric()
        })
    };
    let columns: Vec<_> =
        header.methods().into_iter().filter(has_number).filter(|_| header.variant.is_none()).collect();
    let Some(names) = some_of(columns.iter().map(|&column| header.row.cell(column)), 20) else {
        let titles = some_of(header.row.filled().map(|(_, title)| title), 20).unwrap_or_default();
        return Err(InputError::at(
            header.row.line,
            format!("no column is headed `objective`; name one with --objective. Choices: {titles}"),
        ));
    };
    let roles = [Some(header.instance), header.seed, header.family, header.best_known];
    let unused = header.row.filled().filter(|(at, _)| !columns.contains(at) && !roles.contains(&Some(*at)));
    let unused = some_of(unused.map(|(_, title)| title), 20).map(|titles| format!(", and leaves out {titles}"));
    monitor.note(&printable(&format!(
        "note: in {file}, compare takes the columns {names} for variants{}",
        unused.unwrap_or_default()
    )));
    Ok(columns.into_iter().map(|at| Column { at, variant: name(header, header.row.cell(at)), seed: None }).collect())
}

/// An entry for each row.
fn read_column(
    header: &Header,
    rows: &[Row],
    Column { at: column, variant: unnamed, seed: of_column }: &Column,
    decimal: Option<char>,
) -> Result<Vec<Entry>, InputError> {
    header.check_unique(*column)?;
    let reader =
        |column: usize| (column, Numbers::new(rows.iter().map(move |row| row.cell(column)), header.separator, decimal));
    let (objectives, [evaluations, seconds]) =
        (reader(*column).1, [header.evaluations, header.seconds].map(|it| it.map(reader)));
    let mut family = None;
    let entry = |row: &Row| {
        let fault = |message: String| InputError::at(row.line, format!("{}: {message}", header.row.cell(*column)));
        if row.cells.len() <= *column
            || header.separator == Separator::Space && row.cells.len() < header.row.cells.len()
        {
            return Err(fault("this row has fewer cells than the header".to_owned()));
        }
        // No statistic rests on these, so a cell that cannot be read is merely unknown.
        let effort = |reader: &Option<(usize, Numbers)>, plain: fn(&str) -> String| {
            let (column, numbers) = reader.as_ref()?;
            numbers.read(&plain(row.cell(*column))).ok()?.filter(|&value| value >= 0.0)
        };
        let filled = |column: Option<usize>| column.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        let is_infeasible =
            filled(header.feasible).is_some_and(|cell| ["false", "no", "n", "0"].contains(&squashed(cell).as_str()));
        // A table names a family only in its first row.
        family = filled(header.family).map(|cell| name(header, cell)).or(family.take());
        Ok(Entry {
            line: row.line,
            variant: filled(header.variant).map_or_else(|| unnamed.clone(), |cell| name(header, cell)),
            instance: name(header, row.cell(header.instance)),
            seed: filled(header.seed).map(seed).or(of_column.clone()),
            objective: objectives.read(row.cell(*column)).map_err(fault)?.filter(|_| !is_infeasible),
            evaluations: effort(&evaluations, whole),
            seconds: effort(&seconds, str::to_owned),
            family: family.clone(),
        })
    };
    rows.iter().map(entry).collect()
}

/// A name without the markup of its table, or the apostrophe that kept it from running as a formula.
fn name(header: &Header, cell: &str) -> String {
    match cell.strip_prefix('\'') {
        _ if matches!(header.separator, Separator::Mark('|' | '&')) => without_markup(cell),
        Some(bare) if csv_text(bare) == cell => bare.to_owned(),
        _ => cell.to_owned(),
    }
}

/// A spreadsheet may write the seed 7 as 7.00.
fn seed(cell: &str) -> String {
    let whole = cell
        .split_once(['.', ','])
        .filter(|(_, decimals)| decimals.len() != 3 && decimals.bytes().all(|digit| digit == b'0'));
    whole.map_or(cell, |(whole, _)| whole).parse::<u64>().map_or_else(|_| cell.to_owned(), |seed| seed.to_string())
}
