//! A table as a file to `\input`.

use super::layout::{Layout, Part, Style};
use super::text::latex;
use crate::report::names::{shortened, wrapped};
use crate::report::table::{Group, Row, Table};

/// A table with more rows than this is a `longtable`. No other needs that package.
const ROWS_ON_A_PAGE: usize = 45;
/// In points: the page of a plain `article` has 550, and a caption needs some of them.
const TALLEST: f64 = 500.0;
/// What a rule takes with the space around it.
const RULE: f64 = 6.0;
/// A cell is cut to so many characters, so that no row outgrows a page.
const LONGEST_CELL: usize = 300;

/// Rows and rules, with their height in points.
#[derive(Clone, Default)]
struct Lines {
    code: String,
    height: f64,
}

impl Lines {
    fn rule(code: &str) -> Self {
        Self { code: format!("{code}\n"), height: RULE }
    }

    fn then(self, next: Self) -> Self {
        Self { code: self.code + &next.code, height: self.height + next.height }
    }
}

/// A cell's code, and how many lines it has.
type Set = (String, usize);

struct Setter<'a> {
    table: &'a Table,
    part: &'a Part,
    style: Style,
}

pub(crate) fn tabular(table: &Table) -> String {
    let Layout { style, parts } = Layout::new(table);
    let is_long = table.rows.len() > ROWS_ON_A_PAGE;
    let setters = parts.iter().map(|part| Setter { table, part, style });
    let blocks: Vec<_> = setters.flat_map(|it| if is_long { vec![it.longtable()] } else { it.tabulars() }).collect();
    let height: f64 = blocks.iter().map(|block| block.height + style.leading()).sum();
    let blocks: Vec<_> = blocks.into_iter().map(|block| block.code).collect();

    let outside = ". It runs over pages, so keep it out of a table environment";
    let (needs, body) = match blocks.as_slice() {
        _ if is_long => (format!("{{booktabs,longtable}}{outside}"), blocks.join("\n") + "\n"),
        [only] => ("{booktabs}".to_owned(), format!("\\noindent\n{only}%\n")),
        // As one box, the parts can go wherever a tabular can.
        _ if height <= TALLEST => {
            let parts = blocks.join("\\\\\\noalign{\\medskip}\n");
            (
                "{booktabs}".to_owned(),
                format!("\\noindent\\begin{{tabular}}{{@{{}}l@{{}}}}\n{parts}\n\\end{{tabular}}%\n"),
            )
        }
        _ => (
            format!("{{booktabs}}{outside}"),
            format!("\\noindent\n{}\\par\n", blocks.join("\\par\\medskip\\noindent\n")),
        ),
    };
    let (caption, Style { size, padding, .. }) = (latex(&table.caption), style);
    format!(
        "% {caption}\n% Needs \\usepackage{needs}\n\
         {{\\fontsize{{{size}}}{{{}}}\\selectfont\\frenchspacing\\setlength{{\\tabcolsep}}{{{padding}pt}}%\n\
         {body}}}%\n",
        style.leading()
    )
}

impl Setter<'_> {
    fn longtable(&self) -> Lines {
        let head = self.head().then(Lines::rule("\\endhead"));
        self.environment("longtable", self.body().fold(head, Lines::then))
    }

    /// As many as it takes for each to fit a page.
    fn tabulars(&self) -> Vec<Lines> {
        let (head, mut pages) = (self.head(), Vec::<Lines>::new());
        for lines in self.body() {
            let page = pages.pop_if(|page| page.height + lines.height + RULE <= TALLEST);
            pages.push(page.unwrap_or_else(|| head.clone()).then(lines));
        }
        pages.into_iter().map(|page| self.environment("tabular", page)).collect()
    }

    fn environment(&self, name: &str, lines: Lines) -> Lines {
        // A column of marks has no title, and stays close to what it marks.
        let is_mark = |at: usize| self.table.columns[at].title.is_empty() && !self.table.columns[at].numeric;
        let form = |&(at, _): &(usize, f64)| format!("{}{}", if is_mark(at) { "@{\\,}" } else { "" }, self.side(at));
        let columns: String = self.part.columns.iter().map(form).collect();
        let Lines { code, height } = lines.then(Lines::rule("\\bottomrule"));
        Lines { code: format!("\\begin{{{name}}}{{@{{}}{columns}@{{}}}}\n{code}\\end{{{name}}}"), height }
    }

    fn side(&self, column: usize) -> char {
        if self.table.columns[column].numeric { 'r' } else { 'l' }
    }

    fn head(&self) -> Lines {
        let mut lines = Lines::rule("\\toprule");
        if !self.part.groups.is_empty() {
            let rules = self
                .spans()
                .map(|(_, start, group)| format!("\\cmidrule(lr){{{}-{}}}", start + 1, start + group.columns));
            lines = lines.then(self.across("", 'b', |group| &group.title)).then(Lines::rule(&String::from_iter(rules)));
        }
        let title =
            |&(at, width): &(usize, f64)| self.cell(&self.table.columns[at].title, false, width, ['b', self.side(at)]);
        lines.then(self.line(self.part.columns.iter().map(title))).then(Lines::rule("\\midrule"))
    }

    /// Each row, and then the foot.
    fn body(&self) -> impl Iterator<Item = Lines> {
        let row = |Row { cells, is_ruled }: &Row| {
            let cell = |&(at, width): &(usize, f64)| {
                self.cell(&cells[at].text, cells[at].is_bold, width, ['t', self.side(at)])
            };
            let above = if *is_ruled { Lines::rule("\\midrule") } else { Lines::default() };
            above.then(self.line(self.part.columns.iter().map(cell)))
        };
        let foot =
            self.table.foot.iter().enumerate().map(|(row, title)| self.across(title, 't', |group| &group.foot[row]));
        let foot = foot.reduce(|above, row| Lines { code: above.code.replace("\\\\\n", "\\\\*\n"), ..above }.then(row));
        self.table.rows.iter().map(row).chain(foot.map(|foot| Lines::rule("\\midrule").then(foot)))
    }

    /// Each of the part's groups, after its number and its first column in the part.
    fn spans(&self) -> impl Iterator<Item = (usize, usize, &Group)> {
        self.table.groups[self.part.groups.clone()].iter().enumerate().scan(
            self.table.keys(),
            |next, (number, group)| {
                let start = std::mem::replace(next, *next + group.columns);
                Some((number, start, group))
            },
        )
    }

    /// A row with one cell for the leading columns, and one for each group.
    fn across(&self, first: &str, anchor: char, text: impl Fn(&Group) -> &str) -> Lines {
        let span = |text: &str, start: usize, columns: usize, (side, form): (char, &str)| {
            let padded =
                self.part.columns[start..][..columns].iter().map(|(_, width)| width + 2.0 * self.style.padding);
            let (code, lines) = self.cell(text, false, padded.sum::<f64>() - 2.0 * self.style.padding, [anchor, side]);
            (format!("\\multicolumn{{{columns}}}{{{form}}}{{{code}}}"), lines)
        };
        let form = |number: usize| if number + 1 == self.part.groups.len() { "c@{}" } else { "c" };
        let groups =
            self.spans().map(|(number, start, group)| span(text(group), start, group.columns, ('c', form(number))));
        self.line(std::iter::once(span(first, 0, self.table.keys(), ('l', "@{}l"))).chain(groups))
    }

    fn line(&self, cells: impl Iterator<Item = Set>) -> Lines {
        let (cells, lines): (Vec<_>, Vec<_>) = cells.unzip();
        let height = lines.into_iter().max().unwrap_or(1) as f64 * self.style.leading();
        Lines { code: cells.join(" & ") + " \\\\\n", height }
    }

    /// The lines are broken here, since TeX would find no break in a name such as `algorithm.selection.size`.
    fn cell(&self, text: &str, is_bold: bool, room: f64, [anchor, side]: [char; 2]) -> Set {
        let lines = wrapped(&shortened(text, LONGEST_CELL), |line| self.style.width(line, is_bold) <= room + 1e-6);
        let set = |line: &String| if is_bold { format!("\\textbf{{{}}}", latex(line)) } else { latex(line) };
        let code = lines.iter().map(set).collect::<Vec<_>>().join("\\\\");
        match lines.len() {
            1 => (code, 1),
            all => (format!("\\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{code}\\end{{tabular}}"), all),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::table::{numeric, text};

    fn code(name: &str, rows: usize) -> String {
        tabular(&Table::new(
            "gaps",
            "Gaps.",
            [text("Name"), numeric("Gap %")],
            vec![[name, "−1.50"].map(String::from); rows],
        ))
    }

    #[test]
    fn a_small_table_is_a_plain_tabular() {
        let body = "\\begin{tabular}{@{}lr@{}}\n\\toprule\nName & Gap \\% \\\\\n\
                    \\midrule\na\\_b & $-$1.50 \\\\\n\\bottomrule\n\\end{tabular}%\n}%\n";
        assert!(code("a_b", 1).ends_with(body), "{}", code("a_b", 1));
    }

    #[test]
    fn only_many_rows_need_another_package() {
        assert!(code("a", 46).contains("\\begin{longtable}"));
        let tall = code(&"long name ".repeat(20), 45);
        assert!(
            !tall.contains("longtable") && tall.matches("\\toprule").count() > 1 && tall.contains("runs over pages")
        );
    }
}
