//! Gives tasks their times, one after another, each as early as those before it allow.

use gantry_framework::Evaluation;

use crate::qcsp::model::{Qcsp, Schedule, Time, place};

/// The weight of the cranes' mean finishing time in a guide: enough to tell equal makespans apart.
const FINISH_WEIGHT: f64 = 0.1;

/// A place that a crane held until `end`.
#[derive(Clone, Copy)]
struct Stay {
    place: i64,
    end: Time,
}

/// A crane's past, cut down to the stays that can still bind another crane.
#[derive(Default)]
struct Past {
    /// Stays further right than all later ones, oldest first.
    rightmost: Vec<Stay>,
    /// Stays further left than all later ones, oldest first.
    leftmost: Vec<Stay>,
    finish: Time,
}

impl Past {
    #[inline]
    fn push(&mut self, stay: Stay) {
        while self.rightmost.pop_if(|earlier| earlier.place <= stay.place).is_some() {}
        while self.leftmost.pop_if(|earlier| earlier.place >= stay.place).is_some() {}
        self.rightmost.push(stay);
        self.leftmost.push(stay);
    }
}

/// The workspace of every decoder in which idle cranes move aside.
#[derive(Default)]
pub(crate) struct Timetable {
    pub crane: Vec<usize>,
    pub start: Vec<Time>,
    /// The tasks in the order in which they got their times.
    pub sequence: Vec<u32>,
    /// When Φ and Ψ let each task start.
    release: Vec<Time>,
    /// Predecessors without a time, plus one until the task's own turn has come.
    awaited: Vec<u32>,
    pasts: Vec<Past>,
}

impl Timetable {
    pub fn new(problem: &Qcsp) -> Self {
        let tasks = problem.tasks();
        let stays = || Vec::with_capacity(tasks + 1);
        Self {
            crane: vec![0; tasks],
            start: vec![0; tasks],
            sequence: Vec::with_capacity(tasks),
            release: vec![0; tasks],
            awaited: vec![0; tasks],
            pasts: (0..problem.cranes()).map(|_| Past { rightmost: stays(), leftmost: stays(), finish: 0 }).collect(),
        }
    }

    /// Times all tasks in `order`, each on the crane that `choose` gives it.
    ///
    /// A task that comes before one of its predecessors is put off until just after the last of them.
    #[inline]
    pub fn fill(&mut self, problem: &Qcsp, order: &[u32], choose: impl Fn(&Self, usize) -> usize) {
        self.clear(problem);
        let mut timed = 0;
        for &task in order {
            self.count_down(task as usize);
            while let Some(&task) = self.sequence.get(timed) {
                self.put(problem, task as usize, choose(self, task as usize));
                timed += 1;
            }
        }
    }

    pub fn clear(&mut self, problem: &Qcsp) {
        self.sequence.clear();
        self.release.fill(0);
        let network = problem.network();
        for (task, awaited) in self.awaited.iter_mut().enumerate() {
            *awaited = network.predecessors(task).len() as u32 + 1;
        }
        for (crane, past) in self.pasts.iter_mut().enumerate() {
            past.rightmost.clear();
            past.leftmost.clear();
            past.push(Stay { place: place(problem, crane, problem.origin[crane]), end: problem.ready[crane] });
            past.finish = 0;
        }
    }

    #[inline]
    fn count_down(&mut self, task: usize) {
        self.awaited[task] -= 1;
        if self.awaited[task] == 0 {
            self.sequence.push(task as u32);
        }
    }

    /// The earliest start of `task` on `crane`. Of each crane's conflicting stays, the latest binds most.
    #[inline]
    pub fn earliest_start(&self, problem: &Qcsp, task: usize, crane: usize) -> Time {
        let here = place(problem, crane, problem.bay[task]);
        let in_the_way = self.pasts.iter().enumerate().filter_map(|(other, past)| match other.cmp(&crane) {
            std::cmp::Ordering::Less => past.rightmost.iter().rfind(|stay| stay.place > here),
            std::cmp::Ordering::Equal => past.rightmost.last(),
            std::cmp::Ordering::Greater => past.leftmost.iter().rfind(|stay| stay.place < here),
        });
        in_the_way
            .fold(self.release[task], |start, stay| start.max(stay.end + problem.travel * (stay.place - here).abs()))
    }

    /// Times one task, whose predecessors all have their times.
    #[inline]
    pub fn put(&mut self, problem: &Qcsp, task: usize, crane: usize) {
        let start = self.earliest_start(problem, task, crane);
        let end = start + problem.duration[task];
        (self.crane[task], self.start[task]) = (crane, start);
        self.pasts[crane].push(Stay { place: place(problem, crane, problem.bay[task]), end });
        self.pasts[crane].finish = end;
        let network = problem.network();
        for other in network.exclusive_with(task) {
            self.release[other] = self.release[other].max(end);
        }
        for next in network.successors(task) {
            self.release[next] = self.release[next].max(end);
            self.awaited[next] -= 1;
            if self.awaited[next] == 0 {
                self.sequence.push(next as u32);
            }
        }
    }

    /// When each crane ends its last task; 0 if it has none.
    pub fn finishes(&self) -> impl Iterator<Item = Time> {
        self.pasts.iter().map(|past| past.finish)
    }

    pub fn makespan(&self) -> Time {
        self.finishes().max().unwrap_or(0)
    }

    pub fn evaluation(&self, problem: &Qcsp) -> Evaluation {
        let makespan = problem.in_units(self.makespan());
        let mean_finish = problem.in_units(self.finishes().sum()) / problem.cranes() as f64;
        Evaluation::guided(makespan, makespan + FINISH_WEIGHT * mean_finish)
    }

    /// The problem's objectives.
    pub fn measure(&self, problem: &Qcsp, values: &mut [f64]) {
        values.copy_from_slice(&[self.makespan(), self.finishes().sum()].map(|time| problem.in_units(time)));
    }

    pub fn schedule(&self, problem: &Qcsp) -> Schedule {
        problem.schedule(&self.crane, &self.start)
    }
}
