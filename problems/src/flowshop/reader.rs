use std::iter::Peekable;

use gantry_framework::Word;
use gantry_framework::prelude::*;

use super::{FlowShop, LONGEST_TIME, MOST_JOBS, MOST_MACHINES};
use crate::common::rows::{MOST_TITLES, Row, ends_early, labelled, rows};

const HEADER: &str = "the numbers of jobs and of machines";
const SEPARATORS: [char; 1] = [':'];

/// The permutation flow shop, from files in Taillard's or OR-Library's layout.
#[plugin("flowshop", Reader)]
pub struct FlowShopReader;

impl Reader for FlowShopReader {
    type Problem = FlowShop;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let mut parser = Parser { source, rows: rows(source, &SEPARATORS).peekable(), warnings: Vec::new() };
        let (mut shops, mut name, mut is_announced) = (Vec::new(), None, false);
        while let Some(row) = parser.rows.next() {
            if row.is_numbers() {
                shops.push((name.take(), parser.shop(&row)?));
                is_announced = false;
            } else if row.begins(&["instance"]) && row.words.len() == 2 {
                if name.replace(row.words[1]).is_some() {
                    return Err(row.unexpected(HEADER));
                }
            } else if row.begins(&["machines"]) && !shops.is_empty() {
                return Err(InputError::at(row.line, "each job has its own route: this is a job shop or an open shop"));
            } else if name.is_none() && !shops.is_empty() && row.words[0].text.parse::<f64>().is_ok() {
                return Err(row.unexpected("the next instance"));
            } else {
                is_announced |= row.begins(&["number", "of"]);
            }
        }
        if shops.is_empty() || name.is_some() || is_announced {
            return Err(ends_early(source, HEADER));
        }
        Ok(Reading::many(labelled(shops)?).with_warnings(parser.warnings))
    }

    fn recognises(&self, source: &Source) -> bool {
        let mut rows = rows(source, &SEPARATORS).take(500).peekable();
        let prose: Vec<_> = std::iter::from_fn(|| rows.next_if(|row| !row.is_numbers())).collect();
        if prose.iter().any(|row| row.begins(&["number", "of", "jobs,", "number", "of", "machines,"])) {
            return true;
        } else if prose.len() > MOST_TITLES && !prose.iter().any(|row| row.begins(&["instance"])) {
            return false;
        }
        let (Some(header), Some(first)) = (rows.next(), rows.next()) else { return false };
        let Ok((jobs, machines)) = sizes(&header) else { return false };
        match first.words.len() {
            _ if first.begins(&["processing", "times"]) => true,
            // Rows of two numbers are more often a knapsack's.
            ..=2 => self.read(source).is_ok() && (machines != 2 || jobs == 2 || first.begins(&["0"])),
            width => first.is_numbers() && [jobs, machines, 2 * machines].contains(&width),
        }
    }

    fn solve_recipe(&self) -> Option<&'static str> {
        Some(gantry_configs::SOLVE_FLOWSHOP)
    }
}

/// Taillard's seed and bounds may follow the sizes. They are not kept.
fn sizes(header: &Row<'_>) -> Result<(usize, usize), InputError> {
    let ([jobs, machines] | [jobs, machines, _, _, _]) = header.words[..] else {
        return Err(header.unexpected(&format!("{HEADER}, alone or with a seed and two bounds")));
    };
    Ok((
        jobs.number("the number of jobs", 1..=MOST_JOBS)?,
        machines.number("the number of machines", 1..=MOST_MACHINES)?,
    ))
}

fn time(word: Word<'_>) -> Result<u32, InputError> {
    word.number("a whole processing time", 0..=LONGEST_TIME)
}

/// The first word of pairs of machine and time that does not name the machines in order, from 0 or from 1.
fn out_of_route<'a>(pairs: &[Word<'a>]) -> Option<(Word<'a>, usize)> {
    let first = usize::from(pairs[0].text == "1");
    pairs.iter().copied().step_by(2).zip(first..).find(|(word, machine)| word.text.parse() != Ok(*machine))
}

struct Parser<'a, I: Iterator<Item = Row<'a>>> {
    source: &'a Source,
    rows: Peekable<I>,
    warnings: Vec<InputError>,
}

impl<'a, I: Iterator<Item = Row<'a>>> Parser<'a, I> {
    /// The width of the first row tells the layout.
    fn shop(&mut self, header: &Row<'_>) -> Result<FlowShop, InputError> {
        let (jobs, machines) = sizes(header)?;
        let is_taillard = self.rows.next_if(|row| row.begins(&["processing", "times"])).is_some();
        let first = self.rows.peek().ok_or_else(|| ends_early(self.source, "the processing times"))?;
        let width = first.words.len();
        let mut times = Vec::new();
        if !is_taillard && width == 2 * machines && (width != jobs || out_of_route(&first.words).is_none()) {
            for job in 1..=jobs {
                let pairs = self.numbers(width, &format!("job {job}"))?;
                if let Some((word, machine)) = out_of_route(&pairs) {
                    return Err(word.unexpected(&format!("machine {machine} (a flow shop's jobs share one route)")));
                }
                pairs.into_iter().skip(1).step_by(2).try_for_each(|word| time(word).map(|time| times.push(time)))?;
            }
        } else if !is_taillard && width == machines && width != jobs {
            times = self.matrix(jobs, machines, "job")?;
        } else {
            if !is_taillard && header.words.len() == 2 && jobs == machines && jobs > 1 {
                let message = "there are as many jobs as machines; each row is taken to be a machine";
                self.warnings.push(InputError::at(first.line, message));
            }
            let by_machine = self.matrix(machines, jobs, "machine")?;
            times.extend((0..jobs).flat_map(|job| by_machine[job..].iter().step_by(jobs)));
        }
        Ok(FlowShop { machines, times })
    }

    fn matrix(&mut self, rows: usize, width: usize, noun: &str) -> Result<Vec<u32>, InputError> {
        let mut times = Vec::new();
        for row in 1..=rows {
            for word in self.numbers(width, &format!("{noun} {row}"))? {
                times.push(time(word)?);
            }
        }
        Ok(times)
    }

    /// The `count` words of one job or machine. They may run over several lines, but must end with one.
    fn numbers(&mut self, count: usize, owner: &str) -> Result<Vec<Word<'a>>, InputError> {
        let what = format!("{count} numbers for {owner}");
        let Row { line, mut words } = self.rows.next().ok_or_else(|| ends_early(self.source, &what))?;
        while let Some(more) = self.rows.next_if(|row| words.len() + row.words.len() <= count && row.is_numbers()) {
            words.extend(more.words);
        }
        if words.len() != count {
            return Err(InputError::at(line, format!("expected {what}, but found {}", words.len())));
        }
        Ok(words)
    }
}
