//! The CSV files. Numbers are written in full, and a cell without a value is empty.

use std::borrow::Cow;
use std::io;

use super::names::{ACROSS_INSTANCES, csv_text, scope};
use super::number::exact;
use super::output::Output;
use super::tables::in_words;
use super::verdicts::brief;
use crate::analyse::Analysis;
use crate::analyse::anytime::{RunningTimes, distribution};
use crate::analyse::data::{Dataset, Outcome, Run};
use crate::analyse::pairwise::{self, PairTest};
use crate::analyse::progress::{self, Effort};
use crate::analyse::results::objective;
use crate::analyse::scoreboard::Judge;
use crate::analyse::sheet::{Estimate, Resampled};
use crate::analyse::stats::{deviation, mean, quantile};
use crate::analyse::tuning::Tuning;
use crate::common::files::WriteError;

/// The files that every report claims, as [`Output`] explains.
pub(super) const CLAIMED: [&str; 6] = ["runs", "summary", "pairwise", "effects", "friedman", "failures"];
pub(super) const SERIES: &str = "series.csv";
pub(super) const TUNING: &str = "tuning.csv";

pub(super) type Row<'a> = Vec<Cow<'a, str>>;

pub(super) fn write(output: &mut Output, analysis: &Analysis) -> Result<(), WriteError> {
    let study = analysis.study;
    let mut header = columns("variant,instance,seed,objective,evaluations,seconds");
    header.extend(study.has_bounds().then(|| "bound".into()));
    header.extend(study.keys.iter().map(|key| csv_text(key)));
    write_rows(output, "runs.csv", header, runs(study))?;

    let header = columns("variant,instance,best,mean,median,deviation,gap,runs,solved,penalised_gap");
    write_rows(output, "summary.csv", header, summary(analysis))?;
    write_rows(output, "pairwise.csv", columns("scope,a,b,test,n,statistic,p,p_holm,a12"), pairs(analysis))?;

    let header = columns("key,level,mean_gap,low,high,effect,effect_low,effect_high,resampled,variance_share");
    write_rows(output, "effects.csv", header, effects(analysis))?;

    if let Some(test) = analysis.ranking.friedman {
        let sizes = [analysis.ranking.standings.len(), analysis.results.compared.len()].map(whole);
        let row = [sizes, [test.statistic, test.p].map(number)].concat();
        write_rows(output, "friedman.csv", columns("variants,instances,statistic,p"), std::iter::once(row))?;
    }
    if analysis.ranking.baseline.is_some() {
        let header = columns(
            "variant,baseline,difference,low,high,verdict,p_holm,wins,ties,losses,mean_wins,mean_ties,mean_losses",
        );
        write_rows(output, "baseline.csv", header, baseline(analysis))?;
    }
    if study.has_traces() {
        let (times, header) =
            (RunningTimes::new(&analysis.results), columns("variant,instance,target,objective,runs,reached,ert"));
        write_rows(output, "ert.csv", header, running_times(analysis, &times))?;
        write_rows(output, "ecdf.csv", columns("variant,evaluations,share"), distributions(analysis))?;
    }
    if failures(study).next().is_some() {
        write_rows(output, "failures.csv", columns("variant,instance,seed,outcome,message"), failures(study))?;
    }
    if let Some(tuning) = &study.tuning {
        let mut header = columns("contender,round,candidate,instance,seed,objective,evaluations,seconds,failure");
        header.extend(study.keys.iter().map(|key| csv_text(key)));
        write_rows(output, TUNING, header, trials(tuning))?;
    }
    if has_series(study) {
        write_rows(output, SERIES, columns("variant,instance,seed,series,evaluations,value"), series(study))?;
    }
    Ok(())
}

pub(super) fn has_series(study: &Dataset) -> bool {
    study.runs.iter().any(|run| !run.series.is_empty())
}

pub(super) fn columns(names: &str) -> Row<'_> {
    names.split(',').map(Cow::from).collect()
}

pub(super) fn write_rows<'a>(
    output: &mut Output,
    name: &str,
    header: Row<'a>,
    rows: impl Iterator<Item = Row<'a>>,
) -> Result<(), WriteError> {
    output.stream(name, |out| {
        let mut writer = csv::Writer::from_writer(out);
        for row in std::iter::once(header).chain(rows) {
            writer.write_record(row.iter().map(|cell| cell.as_bytes())).map_err(io::Error::from)?;
        }
        writer.flush()
    })
}

pub(super) fn number<'a>(value: impl Into<Option<f64>>) -> Cow<'a, str> {
    value.into().map(exact).unwrap_or_default().into()
}

pub(super) fn whole(value: impl ToString) -> Cow<'static, str> {
    value.to_string().into()
}

pub(super) fn cell(study: &Dataset, variant: usize, instance: usize) -> Row<'_> {
    vec![csv_text(&study.variants[variant].name), csv_text(&study.instances[instance].name)]
}

fn runs(study: &Dataset) -> impl Iterator<Item = Row<'_>> {
    let has_bounds = study.has_bounds();
    study.runs.iter().filter(|run| run.outcome != Outcome::Pending).map(move |run| {
        let mut row = cell(study, run.variant, run.instance);
        let variant = &study.variants[run.variant];
        let unless = |is_lacking, cell| if is_lacking { Cow::default() } else { cell };
        row.extend([unless(study.is_published(run.variant), whole(run.seed)), number(objective(run))]);
        row.push(unless(variant.lacks_evaluations, whole(run.evaluations)));
        row.push(unless(variant.lacks_seconds, format!("{:.6}", run.seconds).into()));
        row.extend(has_bounds.then(|| number(run.bound)));
        let level = |key| variant.levels.get(key).and_then(Option::as_deref).unwrap_or_default();
        row.extend((0..study.keys.len()).map(level).map(csv_text));
        row
    })
}

fn trials(tuning: &Tuning) -> impl Iterator<Item = Row<'_>> {
    tuning.trials.iter().filter(|trial| trial.outcome != Outcome::Pending).map(|trial| {
        let candidate = &tuning.candidates[trial.candidate];
        let (objective, failure) = match &trial.outcome {
            Outcome::Solved(objective) => (Some(*objective), ""),
            Outcome::Failed(message) => (None, &**message),
            Outcome::Infeasible | Outcome::Pending => (None, ""),
        };
        let mut row = vec![csv_text(&tuning.contenders[candidate.contender].name), whole(trial.round)];
        row.extend([csv_text(&candidate.name), csv_text(&tuning.instances[trial.instance]), whole(trial.seed)]);
        row.extend([
            number(objective),
            if candidate.lacks_evaluations { Cow::default() } else { whole(trial.evaluations) },
            format!("{:.6}", trial.seconds).into(),
            csv_text(failure),
        ]);
        row.extend(candidate.levels.iter().map(|level| csv_text(level.as_deref().unwrap_or_default())));
        row
    })
}

fn failures(study: &Dataset) -> impl Iterator<Item = Row<'_>> {
    study.runs.iter().filter_map(|run: &Run| {
        let (outcome, message) = match &run.outcome {
            Outcome::Infeasible => ("infeasible", "no feasible solution was found"),
            Outcome::Failed(message) => ("failed", &**message),
            Outcome::Solved(_) | Outcome::Pending => return None,
        };
        let mut row = cell(study, run.variant, run.instance);
        row.extend([whole(run.seed), outcome.into(), csv_text(message)]);
        Some(row)
    })
}

fn series(study: &Dataset) -> impl Iterator<Item = Row<'_>> {
    let all = study.runs.iter().flat_map(|run| run.series.iter().map(move |series| (run, series)));
    all.flat_map(move |(run, series)| {
        series.points.iter().map(move |&(evaluations, value)| {
            let mut row = cell(study, run.variant, run.instance);
            row.extend([whole(run.seed), csv_text(&series.name), whole(evaluations), number(value)]);
            row
        })
    })
}

fn summary<'a>(Analysis { study, results, .. }: &'a Analysis<'a>) -> impl Iterator<Item = Row<'a>> {
    let cells = results.started.iter().flat_map(|&variant| (0..study.instances.len()).map(move |at| (variant, at)));
    cells.filter(|&(variant, instance)| results.has_run(variant, instance)).map(|(variant, instance)| {
        let objectives = results.objectives(variant, instance);
        let mean = mean(objectives.iter().copied());
        let gap = results.scales[instance].zip(mean).map(|(scale, mean)| scale.gap(mean));
        let mut row = cell(study, variant, instance);
        row.extend(
            [results.best(variant, instance), mean, quantile(&objectives, 0.5), deviation(&objectives), gap]
                .map(number),
        );
        row.extend([results.runs(variant, instance).count(), objectives.len()].map(whole));
        row.push(number(results.mean_gap(variant, instance)));
        row
    })
}

fn pairs<'a>(analysis: &'a Analysis<'a>) -> impl Iterator<Item = Row<'a>> {
    let Analysis { study, results, ranking, .. } = analysis;
    let row = |scope: Cow<'a, str>, test: &'a str, pair: PairTest| {
        let [a, b] = [pair.a, pair.b].map(|variant| csv_text(&study.variants[variant].name));
        let mut row = vec![scope, a, b, test.into(), whole(pair.n)];
        row.extend([pair.test.statistic, pair.test.p, pair.p_holm].map(number));
        row.push(number(pair.a12));
        row
    };
    let on_instances = study.instances.iter().enumerate().flat_map(move |(at, instance)| {
        let tests = pairwise::on_instance(results, ranking, at);
        tests.into_iter().map(move |pair| row(scope(&instance.name), "mann-whitney", pair))
    });
    on_instances
        .chain(analysis.across_instances.iter().map(move |&pair| row(ACROSS_INSTANCES.into(), "wilcoxon", pair)))
}

fn cells(estimate: Estimate) -> [Option<f64>; 3] {
    [Some(estimate.mean), estimate.interval.map(|range| range.low), estimate.interval.map(|range| range.high)]
}

fn baseline<'a>(
    Analysis { study, results, ranking, findings, scoreboard, .. }: &'a Analysis<'a>,
) -> impl Iterator<Item = Row<'a>> {
    results.started.iter().filter_map(move |&variant| {
        let contrast = findings.of_reference(ranking, variant)?;
        let mut row = Vec::from([variant, ranking.baseline?].map(|variant| csv_text(&study.variants[variant].name)));
        row.extend(contrast.lead.map(cells).unwrap_or_default().map(number));
        row.extend([brief(&contrast).into(), number(contrast.p)]);
        let records = [Judge::Test, Judge::Mean].map(|judge| scoreboard.record(variant, &results.compared, judge));
        row.extend(records.into_iter().flat_map(|record| record.map(|counts| counts.map(whole)).unwrap_or_default()));
        Some(row)
    })
}

fn running_times<'a>(
    Analysis { study, results, .. }: &'a Analysis<'a>,
    times: &'a RunningTimes,
) -> impl Iterator<Item = Row<'a>> {
    let cells = results.started.iter().flat_map(|&variant| (0..study.instances.len()).map(move |at| (variant, at)));
    cells.flat_map(move |(variant, instance)| {
        times.targets.iter().filter_map(move |&target| {
            let tally = times.tally(variant, &[instance], target)?;
            let mut row = cell(study, variant, instance);
            row.extend([
                in_words(target).into(),
                number(results.scales[instance].and_then(|scale| target.objective(&scale))),
            ]);
            row.extend([whole(tally.runs), whole(tally.hits), number((tally.hits > 0).then(|| tally.cost()))]);
            Some(row)
        })
    })
}

/// At ten budgets to a power of ten, and at the largest.
fn distributions<'a>(Analysis { study, results, .. }: &'a Analysis<'a>) -> impl Iterator<Item = Row<'a>> {
    let most = progress::span(results, &results.started, &results.compared, Effort::Evaluations).map(|span| span.1);
    let steps = (0..200).map(|step| libm::exp10(f64::from(step) / 10.0).round());
    let mut budgets: Vec<_> = steps.take_while(|&budget| Some(budget) < most).chain(most).collect();
    budgets.dedup();
    results.started.iter().filter(|&&variant| !study.variants[variant].lacks_evaluations).flat_map(move |&variant| {
        let points = budgets.clone().into_iter().zip(distribution(results, variant, &budgets).shares);
        points.map(move |(budget, share)| vec![csv_text(&study.variants[variant].name), number(budget), number(share)])
    })
}

fn effects<'a>(analysis: &'a Analysis<'a>) -> impl Iterator<Item = Row<'a>> {
    analysis.effects.iter().flat_map(move |effect| {
        let key = move || csv_text(&analysis.study.keys[effect.key]);
        let measured = effect.levels.iter().map(move |level| {
            let mut row = vec![key(), csv_text(level.name)];
            row.extend(cells(level.gap).into_iter().chain(cells(level.effect)).map(number));
            row.push(Cow::from(match (level.gap.interval, level.gap.resampled) {
                (None, _) => "",
                (_, Resampled::Seeds) => "seeds",
                (_, Resampled::Instances) => "instances",
            }));
            row.push(number(effect.share));
            row
        });
        let blank = move |level| [key(), csv_text(level)].into_iter().chain([None; 8].map(number)).collect();
        measured.chain(effect.unmatched.iter().copied().map(blank))
    })
}
