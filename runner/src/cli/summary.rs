//! The summary for the terminal. It ends with the verdict, which is then what stays in view.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::console;
use crate::analyse::data::Dataset;
use crate::common::error::Result;
use crate::common::text::printable;
use crate::report::names::{clash, shortened};
use crate::report::table::{Row, Table};
use crate::report::{Summary, TUNED, caveats};
use crate::study::Results;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const SHOWN: Style = AnsiColor::Cyan.on_default();
const WARNING: Style = AnsiColor::Yellow.on_default();

const MOST_ROWS: usize = 30;
const WIDEST_CELL: usize = 90;

/// Prints the summary and where the report is. It is an error if runs failed or are missing.
pub(super) fn show(results: &Results) -> Result<()> {
    console::print(text(&results.dataset, &results.summary))?;
    let path = |file: &str| printable(&results.folder().join(file).display().to_string());
    if results.tuned_recipe().is_some() {
        console::note(format!("The tuned recipe is {}", path(TUNED)));
    }
    console::note(format!("The report is {}", path("report.html")));
    results.check()
}

/// It ends with a newline, and holds ANSI styles that the console drops in a pipe.
pub(crate) fn text(study: &Dataset, Summary { conclusions, tables, obstacles }: &Summary) -> String {
    let mut lines = Vec::from_iter(obstacles.iter().map(|obstacle| format!("{obstacle}\n")));
    lines.push(format!("{BOLD}{}{BOLD:#}: {}", printable(&study.name), caveats::shape(study)));
    for table in tables {
        lines.push(String::new());
        lines.extend(aligned(table));
    }
    lines.push(String::new());
    lines.extend(conclusions.notes.iter().map(|note| format!("{DIM}{note}{DIM:#}")));
    if !conclusions.notes.is_empty() {
        lines.push(String::new());
    }
    lines.push(format!("{BOLD}{}{BOLD:#}", conclusions.headline.text));
    lines.extend(conclusions.verdicts.iter().map(|verdict| {
        let style = if verdict.shown { SHOWN } else { Style::new() };
        format!("  {}{style}{}{style:#}", verdict.opening(), verdict.text)
    }));
    lines.extend(conclusions.warnings.iter().map(|warning| format!("{WARNING}Note:{WARNING:#} {warning}")));
    lines.join("\n") + "\n"
}

fn aligned(table: &Table) -> Vec<String> {
    let titles: Vec<String> = table.columns.iter().map(|column| column.title.clone()).collect();
    let widest = |column: usize| {
        let cells = table.rows.iter().take(MOST_ROWS).map(|row| row.cells[column].text.as_str());
        if clash(cells, |cell| shortened(cell, WIDEST_CELL)) { usize::MAX } else { WIDEST_CELL }
    };
    let limits: Vec<usize> = (0..titles.len()).map(widest).collect();
    let shorten =
        |row: &Row| row.cells.iter().zip(&limits).map(|(cell, &limit)| shortened(&cell.text, limit)).collect();
    let rows: Vec<Vec<String>> = table.rows.iter().take(MOST_ROWS).map(shorten).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].width()).fold(titles[column].width(), usize::max);
    let widths: Vec<usize> = (0..titles.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&table.columns).zip(&widths).map(|((cell, column), width)| {
            let padding = " ".repeat(width - cell.width());
            if column.numeric { padding + cell } else { format!("{cell}{padding}") }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    let mut lines = vec![format!("{BOLD}{}{BOLD:#}", line(&titles))];
    lines.extend(rows.iter().map(line));
    if table.rows.len() > rows.len() {
        lines.push(format!("{DIM}… and {} more in tables/{}.md{DIM:#}", table.rows.len() - rows.len(), table.name));
    }
    lines
}
