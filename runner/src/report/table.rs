//! A table of text, and its form in Markdown.

use serde::Serialize;

use super::names::markdown;
use crate::common::text::printable;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Table {
    /// The stem of its files.
    pub name: &'static str,
    pub caption: String,
    pub columns: Vec<Column>,
    /// They cover the last columns. Those before them say what a row is about.
    pub groups: Vec<Group>,
    pub rows: Vec<Row>,
    /// The titles of the rows at the foot, in which each group has one cell.
    pub foot: Vec<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Column {
    pub title: String,
    /// Numbers are aligned to the right.
    pub numeric: bool,
}

/// Columns under one heading.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Group {
    pub title: String,
    pub columns: usize,
    pub foot: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Row {
    pub cells: Vec<Cell>,
    /// Whether a line sets it off from the row above.
    pub is_ruled: bool,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Cell {
    /// It is printable.
    pub text: String,
    pub is_bold: bool,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text: printable(&text), is_bold: false }
    }
}

pub(super) fn text(title: &str) -> Column {
    Column { title: title.to_owned(), numeric: false }
}

pub(super) fn numeric(title: &str) -> Column {
    Column { title: title.to_owned(), numeric: true }
}

impl Table {
    /// Columns in which every cell is empty are left out.
    pub fn new<const N: usize>(
        name: &'static str,
        caption: &str,
        columns: [Column; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| Row { cells: row.map(Cell::from).into(), is_ruled: false }).collect();
        let (columns, caption) = (columns.into(), printable(caption));
        Self { name, caption, columns, groups: Vec::new(), rows, foot: Vec::new() }.without_blanks()
    }

    /// Without the columns, the groups and the rows of the foot that hold nothing.
    pub(super) fn without_blanks(mut self) -> Self {
        let is_used = |column: usize| self.rows.iter().any(|row| !row.cells[column].text.is_empty());
        let used: Vec<bool> = (0..self.columns.len()).map(is_used).collect();
        let mut start = self.keys();
        for group in &mut self.groups {
            let own = &used[start..][..group.columns];
            (start, group.columns) = (start + own.len(), own.iter().filter(|&&is_used| is_used).count());
        }
        self.groups.retain(|group| group.columns > 0);
        keep(&mut self.columns, &used);
        self.rows.iter_mut().for_each(|row| keep(&mut row.cells, &used));

        let is_used = |row: usize| self.groups.iter().any(|group| !group.foot[row].is_empty());
        let used: Vec<bool> = (0..self.foot.len()).map(is_used).collect();
        keep(&mut self.foot, &used);
        self.groups.iter_mut().for_each(|group| keep(&mut group.foot, &used));
        self
    }

    /// How many columns stand before the groups.
    pub fn keys(&self) -> usize {
        self.columns.len() - self.groups.iter().map(|group| group.columns).sum::<usize>()
    }

    /// Every text that can hold a name from the study.
    pub(super) fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        let cells = self.rows.iter_mut().flat_map(|row| &mut row.cells).map(|cell| &mut cell.text);
        cells.chain(self.groups.iter_mut().map(|group| &mut group.title)).chain([&mut self.caption])
    }

    /// Markdown has no cell that spans columns, so a group's title and foot stand in its first one.
    pub fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let spread = |first: &str, cell: &dyn Fn(&Group) -> &str| {
            let spans = self.groups.iter().map(|group| (cell(group), group.columns));
            let spans = std::iter::once((first, self.keys())).chain(spans);
            Vec::from_iter(
                spans.flat_map(|(text, span)| (0..span).map(move |at| markdown(if at == 0 { text } else { "" }))),
            )
        };
        let title = |(group, column): (String, &Column)| match (group, markdown(&column.title)) {
            (group, own) if group.is_empty() || own.is_empty() => group + &own,
            (group, own) => format!("{group}: {own}"),
        };
        let cell =
            |cell: &Cell| if cell.is_bold { format!("**{}**", markdown(&cell.text)) } else { markdown(&cell.text) };
        let mut text = line(spread("", &|group| &group.title).into_iter().zip(&self.columns).map(title).collect());
        text += &line(self.columns.iter().map(|column| if column.numeric { "--:" } else { ":--" }.into()).collect());
        text.extend(self.rows.iter().map(|row| line(row.cells.iter().map(cell).collect())));
        text.extend(self.foot.iter().enumerate().map(|(row, title)| line(spread(title, &|group| &group.foot[row]))));
        format!("{text}\n{}\n", markdown(&self.caption))
    }
}

fn keep<T>(items: &mut Vec<T>, wanted: &[bool]) {
    let mut wanted = wanted.iter();
    items.retain(|_| wanted.next() == Some(&true));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markdown_drops_the_empty_column() {
        let columns = [text("Name"), text("Unused"), numeric("Gap %")];
        let table = Table::new("gaps", "Gaps.", columns, [["a_b|c", "", "−1.50"].map(String::from)]);
        assert_eq!(table.markdown(), "| Name | Gap % |\n| :-- | --: |\n| a\\_b\\|c | −1.50 |\n\nGaps.\n");
    }
}
