//! Damaged files give an error or a sound instance, and never a panic.

use gantry_framework::prelude::*;
use gantry_problems::qcsp::{Format, QcspReader};

use crate::samples::{BRACKETS, CSV, DESCRIPTIVE, JSON, PLAIN, TOML, fleet, some_schedule};

const SCRAPS: &str =
    "0 1 9 - . , ; \" [ ] { } < > = / /* # é \u{a0} \u{feff} \n \t 1e9 1e999 99999999999999 9223372036854775808 nan";

fn damage(text: &str, rng: &mut Rng) -> String {
    let (mut signs, scraps) = (Vec::from_iter(text.chars()), Vec::from_iter(SCRAPS.split(' ')));
    for _ in 0..=rng.below(3) {
        let from = rng.below(signs.len() + 1);
        let until = (from + [0, 1, 1, 12, 1000][rng.below(5)]).min(signs.len());
        let put: Vec<char> = match rng.below(3) {
            0 => Vec::new(),
            1 => signs[from..until].repeat(2),
            _ => scraps[rng.below(scraps.len())].chars().collect(),
        };
        signs.splice(from..until, put);
    }
    signs.into_iter().collect()
}

#[test]
fn no_parser_panics_and_what_is_read_can_be_solved_and_shown() {
    let samples = [
        (Format::Plain, PLAIN),
        (Format::Brackets, BRACKETS),
        (Format::Descriptive, DESCRIPTIVE),
        (Format::Json, JSON),
        (Format::Toml, TOML),
        (Format::Csv, CSV),
    ];
    let mut rng = Rng::new(3);
    for (format, sample) in samples {
        let (mut read, mut refused) = (0, 0);
        for _ in 0..3000 {
            let reader = if format == Format::Csv { fleet() } else { QcspReader::default() };
            let reader = if rng.chance(0.2) { reader.with_format(samples[rng.below(6)].0) } else { reader };
            let source = Source::new(&damage(sample, &mut rng));
            match reader.parse(&source) {
                Ok((problem, _)) => {
                    read += 1;
                    assert!(problem.horizon() < 1 << 50);
                    if let Some(schedule) = some_schedule(&problem, &mut rng) {
                        assert!(problem.check(&schedule).is_ok(), "{}", source.text());
                        assert!(!problem.picture(&schedule).unwrap().contains("NaN"), "{}", source.text());
                    }
                }
                Err(error) => {
                    refused += 1;
                    let lines = 1..=source.lines().count() + 1;
                    assert!(error.line.is_none_or(|line| lines.contains(&line)), "{error}\n{}", source.text());
                }
            }
        }
        assert!(read > 50 && refused > 1000, "{format:?}: {read} read, {refused} refused");
    }
}
