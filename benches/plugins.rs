//! Times every case with criterion at the usual size and at ten times that, and prints the ratios.
//!
//! `cargo bench -p gantry-benches`, or with `-- crossover` for the cases whose names hold that word.

use std::path::Path;
use std::time::{Duration, SystemTime};

use criterion::Criterion;
use gantry_benches::{Case, cases};
use serde_json::Value;

const SCALES: [usize; 2] = [1, 10];

fn main() {
    let (results, began) = (Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("criterion"), SystemTime::now());
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .sample_size(20)
        .nresamples(2000)
        .output_directory(&results)
        .configure_from_args();
    let cases = cases();
    for case in &cases {
        let mut group = criterion.benchmark_group(&case.name);
        for scale in SCALES {
            let mut work = None;
            group.bench_function(format!("x{scale}"), |bencher| {
                bencher.iter_custom(work.get_or_insert_with(|| case.prepare(scale)));
            });
        }
    }
    print_ratios(&cases, &results, began);
}

fn print_ratios(cases: &[Case], results: &Path, began: SystemTime) {
    let mut header = Some("\n| Case | Usual size, ns | Ten times, ns | Ratio |\n|---|---:|---:|---:|");
    for Case { name, .. } in cases {
        let medians =
            SCALES.map(|scale| fresh_median(&results.join(format!("{name}/x{scale}/new/estimates.json")), began));
        if let [Some(usual), Some(tenfold)] = medians {
            header.take().inspect(|header| println!("{header}"));
            println!("| {name} | {usual:.0} | {tenfold:.0} | {:.1} |", tenfold / usual);
        }
    }
}

/// Criterion's median in nanoseconds, unless the file is missing or left from an earlier run.
fn fresh_median(file: &Path, began: SystemTime) -> Option<f64> {
    file.metadata().ok()?.modified().ok().filter(|&written| written >= began)?;
    serde_json::from_slice::<Value>(&std::fs::read(file).ok()?).ok()?["median"]["point_estimate"].as_f64()
}
