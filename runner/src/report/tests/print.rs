//! The tables and figures in pdflatex, and the result in Poppler's tools.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use super::page::hostile;
use super::series::awkward;
use super::wording::walked_path;
use super::{Written, pmx_wins};
use crate::analyse::data::{Dataset, Origin};
use crate::analyse::synthetic::{Noise, grid, numbered_grid};
use crate::report::Provenance;
use crate::report::latex::all_symbols;

fn tool(dir: &Path, command: &str) -> String {
    let words: Vec<_> = command.split(' ').collect();
    let output =
        Command::new(words[0]).args(&words[1..]).current_dir(dir).stdin(Stdio::null()).output().expect(command);
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{command}\n{text}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    text
}

/// Compiles `stem`.tex, which must fit its pages and lack no character, and returns the text of the PDF.
fn compile(dir: &Path, stem: &str) -> String {
    // A longtable settles its columns in the second pass.
    (0..2).for_each(|_| {
        drop(tool(dir, &format!("pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape {stem}")))
    });
    let log = String::from_utf8_lossy(&fs::read(dir.join(format!("{stem}.log"))).unwrap()).into_owned();
    for fault in ["Overfull", "Missing character", "Warning", "pdfTeX warning"] {
        let lines: Vec<_> = log.lines().skip_while(|line| !line.contains(fault)).take(6).collect();
        assert!(lines.is_empty(), "{}", lines.join("\n"));
    }
    tool(dir, &format!("pdftotext -layout {stem}.pdf -"))
}

/// Names in many scripts, every symbol that has a command, and names and numbers that are far too long.
fn worldly() -> Dataset {
    let (symbols, wide) = (all_symbols(), "WM@%".repeat(40));
    let mut names = vec![
        "σ ≤ 0.1",
        "Hải Phòng",
        "Đà Nẵng, Huế, Vũng Tàu, Quy Nhơn",
        "Łódź Århus ßœ ąș",
        "Москва 東京 🙂",
        "(x) [y] *z",
        &wide,
    ];
    names.extend(symbols.split_inclusive(['Ω', '∫']));
    let mut noise = Noise::new(1);
    let mut study = grid(&[("ключ.größe", &names)])
        .run(names.len(), 6, |_, instance, _| (2.0 + noise.unit()) * 1e3_f64.powi(instance as i32 - 4));
    for (instance, name) in study.instances.iter_mut().zip(&names) {
        (instance.name, instance.best_known, instance.family) = (name.to_string(), None, name.len() % 2);
    }
    Dataset {
        name: "Hải Phòng ≤ σ".into(), baseline: Some(1), families: vec!["nhỏ".into(), wide.clone()], ..study
    }
}

#[test]
#[ignore = "needs TeX Live and Poppler"]
fn every_table_compiles_and_fits_a_plain_article() {
    let mut noise = Noise::new(1);
    let mut long = numbered_grid(&[4]).run(70, 3, |_, _, _| (1e5 * (1.0 + noise.unit())).round());
    long.runs.retain(|run| run.variant < 3 || run.seed == 1);
    (long.variants[3].origin, long.keys) = (Origin::Published, Vec::new());
    let mut tall = numbered_grid(&[44]).run(2, 2, |_, _, _| 100.0 + noise.unit());
    tall.variants
        .iter_mut()
        .for_each(|variant| variant.name += " crossover=edge-recombination mutation=insert selection.size=8");
    let plain =
        [pmx_wins(5, 10), walked_path(), worldly(), long, tall, awkward()].map(|study| (study, Provenance::default()));

    for (study, provenance) in plain.into_iter().chain([hostile()]) {
        let written = Written::with(&study, &provenance);
        let dir = written.dir.path();
        let files = written.files();
        assert!(compile(dir, "report").contains("Table 1."));
        // Each table that fits a page also goes into a float, and into a box that scales it, with booktabs alone.
        let boxes = files.into_iter().filter(|(name, text)| {
            name.starts_with("tables/") && name.ends_with(".tex") && !text.contains("runs over pages")
        });
        let uses = boxes.map(|(name, _)| {
            format!(
                "\\begin{{table}}\\caption{{A}}\\centering\\input{{{name}}}\\end{{table}}\\clearpage\n\
                 \\noindent\\resizebox{{3cm}}{{3cm}}{{\\input{{{name}}}}}\\clearpage\n"
            )
        });
        let preamble = "\\documentclass[12pt]{article}\\usepackage{booktabs,graphicx}\\begin{document}\n";
        fs::write(dir.join("floats.tex"), format!("{preamble}{}\\end{{document}}\n", String::from_iter(uses))).unwrap();
        compile(dir, "floats");
    }
}

#[test]
#[ignore = "needs TeX Live and Poppler"]
fn a_figure_has_real_text_that_is_readable_in_one_column() {
    let written = Written::new(&worldly());
    let dir = written.dir.path();
    let text = tool(dir, "pdftotext figures/ranking.pdf -");
    for name in ["σ ≤ 0.1", "Hải Phòng", "Łódź Århus ßœ ąș", "Москва Dong Jing", "Mean gap, %"] {
        assert!(text.contains(name), "no {name} in {text}");
    }
    for name in written.files().into_keys().filter(|name| name.ends_with(".pdf") && name.is_ascii()) {
        let fonts = tool(dir, &format!("pdffonts {name}"));
        assert!(
            fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains(" yes yes yes ")),
            "{fonts}"
        );
        let page = tool(dir, &format!("pdftohtml -xml -stdout -zoom 1 -i {name}"));
        let sizes: Vec<u32> =
            page.split(" size=\"").skip(1).map(|rest| rest[..rest.find('"').unwrap()].parse().unwrap()).collect();
        assert!(
            page.contains("width=\"240\">") && !sizes.is_empty() && sizes.iter().all(|&size| size >= 7),
            "{name}: {sizes:?}"
        );
    }
}
