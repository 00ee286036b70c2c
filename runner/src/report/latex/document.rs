//! `report.tex`: the verdicts, tables and figures as one document, from which a paper can take what it needs.

use super::text::{latex, width};
use crate::report::conclusions::Conclusions;
use crate::report::figures::Figure;
use crate::report::names::wrapped;
use crate::report::table::Table;

/// In em. A longer word may be broken, so that it stays within the line even in the title.
const LONGEST_WORD: f64 = 16.0;

const PREAMBLE: &str = r"% Written by Gantry. Run pdflatex on this file in its own folder.
\documentclass{article}
\usepackage{booktabs,longtable,graphicx}
\newcommand{\heading}[2]{\filbreak\bigskip{\interlinepenalty5000 \noindent\textbf{#1} #2\par}\penalty5000 \medskip}
\begin{document}
\raggedright
";

pub(crate) fn document<'a>(
    title: &str,
    conclusions: &Conclusions,
    tables: &[Table],
    figures: impl Iterator<Item = &'a Figure>,
) -> String {
    let mut out =
        format!("{PREAMBLE}\\section*{{\\raggedright {}}}\n{}\n", prose(title), prose(&conclusions.headline.text));
    let verdicts = conclusions.verdicts.iter().map(|verdict| verdict.opening() + &verdict.text);
    for paragraph in verdicts.chain(conclusions.warnings.iter().chain(&conclusions.notes).cloned()) {
        out += &format!("\n\\smallskip\n{}\n", prose(&paragraph));
    }
    for (Table { name, caption, .. }, number) in tables.iter().zip(1..) {
        out += &format!("\n\\heading{{Table {number}.}}{{{}}}\n\\input{{tables/{name}.tex}}\n", prose(caption));
    }
    for (Figure { name, caption, .. }, number) in figures.zip(1..) {
        out += &format!(
            "\n\\noindent\\begin{{minipage}}{{\\linewidth}}\\raggedright\n\\heading{{Figure {number}.}}{{{}}}\n\
             \\includegraphics[width=240pt,height=.85\\textheight,keepaspectratio]{{figures/{name}.pdf}}\n\
             \\end{{minipage}}\n\\bigskip\n",
            prose(caption)
        );
    }
    out + "\n\\end{document}\n"
}

fn prose(text: &str) -> String {
    let word = |word: &str| {
        let pieces = wrapped(word, |piece| width(piece) <= LONGEST_WORD);
        pieces.iter().map(|piece| latex(piece)).collect::<Vec<_>>().join("\\allowbreak{}")
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
