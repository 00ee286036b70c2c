//! Judges a schedule by the rules alone. It shares no code with any decoder.

use super::model::{MOST_TICKS, Qcsp, Schedule, ScheduledTask, Time};

/// Schedules from elsewhere may start tasks between ticks, so times are compared in these parts of a tick.
const PARTS: i128 = 1_000_000;
/// A hopeless schedule can break millions of rules. Past this many they are only counted.
const MOST_NAMED: usize = 10_000;

/// A task as the schedule has it.
struct Stay<'a> {
    task: usize,
    crane: usize,
    start: i128,
    end: i128,
    row: &'a ScheduledTask,
}

struct Judge<'a> {
    problem: &'a Qcsp,
    named: Vec<String>,
    unnamed: usize,
}

pub(super) fn check(problem: &Qcsp, schedule: &Schedule) -> Result<f64, Vec<String>> {
    let mut judge = Judge { problem, named: Vec::new(), unnamed: 0 };
    let stays = judge.rows(schedule);
    judge.pairs(&stays);
    let mut stays: Vec<Stay> = stays.into_iter().flatten().collect();
    stays.sort_by_key(|stay| stay.start);
    stays.iter().for_each(|stay| judge.alone(stay));
    judge.interference(&stays);

    if judge.unnamed > 0 {
        judge.named.push(format!("and {} more broken rules", judge.unnamed));
    }
    if judge.named.is_empty() {
        Ok(stays.iter().map(|stay| stay.row.end).fold(0.0, f64::max))
    } else {
        Err(judge.named)
    }
}

/// The makespan, and the sum of the cranes' finishing times. A crane without tasks finishes at 0.
pub(super) fn measure(problem: &Qcsp, schedule: &Schedule) -> Vec<f64> {
    let mut finishes = vec![0.0_f64; problem.cranes()];
    for row in &schedule.tasks {
        if let Some(finish) = finishes.get_mut(row.crane.wrapping_sub(1)) {
            *finish = finish.max(row.end);
        }
    }
    // A sum of decimals is a decimal, but for the rounding.
    let sum: f64 = finishes.iter().sum();
    let in_ticks = problem.in_units((sum * 10_i64.pow(problem.decimals) as f64).round() as Time);
    let sum = if (in_ticks - sum).abs() <= 1e-13 * sum { in_ticks } else { sum };
    vec![finishes.into_iter().fold(0.0, f64::max), sum]
}

impl Judge<'_> {
    fn broken(&mut self, rule: impl FnOnce(&Qcsp) -> String) {
        if self.named.len() < MOST_NAMED {
            self.named.push(rule(self.problem));
        } else {
            self.unnamed += 1;
        }
    }

    /// The stay of each task that has a usable row.
    fn rows<'a>(&mut self, schedule: &'a Schedule) -> Vec<Option<Stay<'a>>> {
        let (tasks, cranes) = (self.problem.tasks(), self.problem.cranes());
        let mut stays = Vec::from_iter((0..tasks).map(|_| None));
        let mut seen = vec![false; tasks];
        for row in &schedule.tasks {
            let Some(task) = row.task.checked_sub(1).filter(|&task| task < tasks) else {
                self.broken(|_| format!("there is no task {}; tasks count from 1 to {tasks}", row.task));
                continue;
            };
            let label = self.problem.label(task);
            if let Some((given, _)) = row.name.as_deref().zip(self.problem.name(task)).filter(|(a, b)| a != b) {
                self.broken(|_| format!("task {} is named {label}, not {given:?}", row.task));
            }
            if std::mem::replace(&mut seen[task], true) {
                self.broken(|_| format!("task {label} appears more than once"));
            } else if !(1..=cranes).contains(&row.crane) {
                self.broken(|_| format!("task {label} is on crane {}; cranes count from 1 to {cranes}", row.crane));
            } else if let Some((start, end)) = self.parts(row.start).zip(self.parts(row.end)) {
                stays[task] = Some(Stay { task, crane: row.crane - 1, start, end, row });
            } else {
                self.broken(|_| format!("task {label} runs from {:e} to {:e}, out of range", row.start, row.end));
            }
        }
        for task in (0..tasks).filter(|&task| !seen[task]) {
            self.broken(|problem| format!("task {} is missing", problem.label(task)));
        }
        stays
    }

    /// A time in parts of a tick: exact if it is a whole tick, and otherwise the nearest.
    fn parts(&self, time: f64) -> Option<i128> {
        let ticks = time * 10_i64.pow(self.problem.decimals) as f64;
        let whole = ticks.round();
        let rest = if self.problem.in_units(whole as Time) == time { 0.0 } else { (ticks - whole) * PARTS as f64 };
        (ticks.abs() <= MOST_TICKS as f64).then(|| whole as i128 * PARTS + rest.round() as i128)
    }

    /// The task's duration, and the cranes that must leave their first bays before it can start.
    fn alone(&mut self, stay: &Stay) {
        let problem = self.problem;
        let (task, row, duration) = (stay.task, stay.row, problem.duration[stay.task]);
        if stay.end - stay.start != i128::from(duration) * PARTS {
            let (label, duration) = (problem.label(task), problem.in_units(duration));
            self.broken(|_| format!("task {label} lasts {duration}, but runs from {} to {}", row.start, row.end));
        }
        for crane in 0..problem.cranes() {
            let Some(bays) = self.bays_to_clear((stay.crane, problem.bay[task]), (crane, problem.origin[crane])) else {
                continue;
            };
            let earliest = problem.ready[crane] + problem.travel * bays;
            if stay.start < i128::from(earliest) * PARTS {
                let deed = if crane == stay.crane { "reach it" } else { "make room for it" };
                let (label, earliest, crane) = (problem.label(task), problem.in_units(earliest), crane + 1);
                self.broken(|_| {
                    format!("task {label} starts at {}, but crane {crane} cannot {deed} before {earliest}", row.start)
                });
            }
        }
    }

    /// How far a crane must move between two stays, each a crane and a bay. `None` if they may be at one time.
    fn bays_to_clear(&self, one: (usize, i64), other: (usize, i64)) -> Option<i64> {
        let (left, right) = if one.0 <= other.0 { (one, other) } else { (other, one) };
        let overlap = left.1 - right.1 + (self.problem.margin + 1) * (right.0 - left.0) as i64;
        (left.0 == right.0 || overlap > 0).then_some(overlap.abs())
    }

    /// Every pair of `stays`, which are sorted by start.
    fn interference(&mut self, stays: &[Stay]) {
        let problem = self.problem;
        let length = problem.bay.iter().max().unwrap_or(&0) - problem.bay.iter().min().unwrap_or(&0);
        let farthest = length + (problem.margin + 1) * (problem.cranes() as i64 - 1);
        let longest_wait = i128::from(problem.travel * farthest) * PARTS;
        for (place, one) in stays.iter().enumerate() {
            for other in stays[place + 1..].iter().take_while(|other| other.start < one.end + longest_wait) {
                let bays =
                    self.bays_to_clear((one.crane, problem.bay[one.task]), (other.crane, problem.bay[other.task]));
                let Some(wait) = bays.map(|bays| problem.travel * bays) else { continue };
                let needed = i128::from(wait) * PARTS;
                if one.end + needed > other.start && other.end + needed > one.start {
                    self.broken(|problem| too_close(problem, one, other, wait));
                }
            }
        }
    }

    /// Φ and Ψ.
    fn pairs(&mut self, stays: &[Option<Stay>]) {
        let problem = self.problem;
        let both = |&(one, other): &(usize, usize)| stays[one].as_ref().zip(stays[other].as_ref());
        for (first, second) in problem.precedence.iter().filter_map(both) {
            if first.end > second.start {
                self.broken(|_| format!("{} must end before {} starts", first.text(problem), second.text(problem)));
            }
        }
        for (one, other) in problem.exclusive.iter().filter_map(both) {
            if one.end > other.start && other.end > one.start {
                self.broken(|_| format!("{} and {} must not overlap", one.text(problem), other.text(problem)));
            }
        }
    }
}

impl Stay<'_> {
    fn text(&self, problem: &Qcsp) -> String {
        let (label, bay) = (problem.label(self.task), problem.bay[self.task]);
        format!("task {label} (crane {}, bay {bay}, {} to {})", self.row.crane, self.row.start, self.row.end)
    }
}

fn too_close(problem: &Qcsp, one: &Stay, other: &Stay, wait: Time) -> String {
    let rule = match wait {
        0 => "must not overlap".to_owned(),
        _ => format!("must be {} apart in time", problem.in_units(wait)),
    };
    let reason = if one.crane == other.crane { "one crane does both" } else { "the cranes are in each other's way" };
    format!("{} and {} {rule}: {reason}", one.text(problem), other.text(problem))
}
