//! Times the cranes' routes: of the cranes' next tasks, the one that can start first goes.
//!
//! Because starts never go back, only each crane's latest stay can bind another crane.

use crate::qcsp::model::{Network, Qcsp, Time, place};

/// The end of a task that has no time yet. Far above any real time, and safe to add to.
const PENDING: Time = Time::MAX / 4;

/// What a search minimises: each crane's excess over a target, plus a little of its finishing time.
#[derive(Clone, Copy)]
pub(super) struct Guide {
    pub target: Time,
    pub finish_weight: f64,
    pub travel_weight: f64,
}

impl Guide {
    #[inline]
    pub fn cost(self, finish: Time) -> f64 {
        (finish - self.target).max(0) as f64 + self.finish_weight * finish as f64
    }

    /// The cost of a crane that never waits. The work is the same in every plan, so the extra weight falls on travel.
    #[inline]
    pub fn cost_alone(self, unhindered: Time) -> f64 {
        self.cost(unhindered) + self.travel_weight * unhindered as f64
    }
}

#[derive(Clone, Copy)]
struct Job {
    duration: Time,
    bay: i64,
    /// Its predecessor, or [`Dispatcher::no_task`].
    after: u32,
    /// A task that it waits for by the search's choice, or [`Dispatcher::no_task`].
    hold: u32,
    /// It has several predecessors, or a partner in Ψ.
    needs_network: bool,
}

#[derive(Clone, Copy, Default)]
struct CraneState {
    /// The crane's latest stay.
    place: i64,
    free: Time,
    /// Its next task: the position in its route, the place, and when the way there is clear.
    next: usize,
    goal: i64,
    clear: Time,
    /// When Φ, Ψ and its hold let the next task start.
    release: Time,
    /// Another crane that moves on may change `release`.
    release_may_change: bool,
    /// When it will finish if it waits no more.
    finish: Time,
}

pub(super) struct Dispatcher<'a> {
    problem: &'a Qcsp,
    pub network: &'a Network,
    jobs: Vec<Job>,
    states: Vec<CraneState>,
    /// By task, after a run; [`Dispatcher::no_task`] ends at 0.
    pub end: Vec<Time>,
    /// After a run, the visits in the order in which they began: the crane, and where in its route the visit ends.
    pub log: Vec<(u32, u32)>,
    /// After a run, how often it had to ask again when Φ and Ψ let a task start.
    pub look_ups: usize,
}

impl<'a> Dispatcher<'a> {
    pub fn new(problem: &'a Qcsp) -> Self {
        let network = problem.network();
        let tasks = problem.tasks();
        let job = |task| Job {
            duration: problem.duration[task],
            bay: problem.bay[task],
            after: network.predecessors(task).next().unwrap_or(tasks) as u32,
            hold: tasks as u32,
            needs_network: network.predecessors(task).len() > 1 || network.exclusive_with(task).len() > 0,
        };
        Self {
            problem,
            jobs: (0..tasks).map(job).collect(),
            network,
            states: vec![CraneState::default(); problem.cranes()],
            end: vec![0; tasks + 1],
            log: Vec::with_capacity(tasks),
            look_ups: 0,
        }
    }

    /// Stands for no task.
    pub fn no_task(&self) -> u32 {
        self.jobs.len() as u32
    }

    pub fn hold(&mut self, task: u32) -> &mut u32 {
        &mut self.jobs[task as usize].hold
    }

    /// When `crane` finished in the last run.
    pub fn finish(&self, crane: usize) -> Time {
        self.states[crane].finish
    }

    /// Times `routes`, which are those of the cranes from `first` on; any others are left out of account.
    ///
    /// `unhindered` says when each would finish alone. Returns what waiting adds to the cost, or `None` as soon as
    /// that passes `allowance` or the cranes wait for each other for ever.
    pub fn run(
        &mut self,
        first: usize,
        routes: &[Vec<u32>],
        unhindered: &[Time],
        guide: Guide,
        allowance: f64,
    ) -> Option<f64> {
        let Self { problem, network, jobs, states, end, log, look_ups } = self;
        let (travel, states) = (problem.travel, &mut states[first..first + routes.len()]);
        end.fill(0);
        routes.iter().flatten().for_each(|&task| end[task as usize] = PENDING);
        log.clear();
        *look_ups = 0;
        for (offset, state) in states.iter_mut().enumerate() {
            let crane = first + offset;
            let (place, free) = (place(problem, crane, problem.origin[crane]), problem.ready[crane]);
            *state = CraneState { place, free, finish: unhindered[offset], ..CraneState::default() };
        }
        let aim = |states: &mut [CraneState], offset: usize| {
            let Some(&task) = routes[offset].get(states[offset].next) else {
                (states[offset].clear, states[offset].release_may_change) = (PENDING, false);
                return false;
            };
            let goal = place(problem, first + offset, jobs[task as usize].bay);
            let mut clear = states[offset].free + travel * (goal - states[offset].place).abs();
            for (other, state) in states.iter().enumerate() {
                let overlap = if other < offset { state.place - goal } else { goal - state.place };
                clear = clear.max(if overlap > 0 { state.free + travel * overlap } else { 0 });
            }
            (states[offset].goal, states[offset].clear, states[offset].release_may_change) = (goal, clear, true);
            true
        };
        let mut active = (0..states.len()).filter(|&offset| aim(states, offset)).count();

        let mut added = 0.0;
        while active > 0 {
            let (mut mover, mut start) = (0, PENDING);
            for (offset, state) in states.iter_mut().enumerate() {
                if state.release_may_change {
                    let task = routes[offset][state.next] as usize;
                    state.release = release(network, &jobs[task], task, end);
                    state.release_may_change = state.release == PENDING || jobs[task].needs_network;
                    *look_ups += usize::from(state.release_may_change);
                }
                let earliest = state.clear.max(state.release);
                (mover, start) = if earliest < start { (offset, earliest) } else { (mover, start) };
            }
            if start == PENDING {
                return None;
            }
            let (state, route) = (&mut states[mover], &routes[mover]);
            let wait = start - state.free - travel * (state.goal - state.place).abs();
            added += guide.cost(state.finish + wait) - guide.cost(state.finish);
            if added > allowance {
                return None;
            }
            state.finish += wait;

            // Further tasks in the bay follow at once: no conflicting task could start sooner.
            let (mut task, mut clock) = (route[state.next] as usize, start);
            let bay = jobs[task].bay;
            loop {
                clock += jobs[task].duration;
                end[task] = clock;
                state.next += 1;
                let Some(&next) = route.get(state.next) else { break };
                task = next as usize;
                let job = &jobs[task];
                if job.bay != bay
                    || release(network, job, task, end) > clock
                    || (job.needs_network && network.exclusive_with(task).len() > 0)
                {
                    break;
                }
            }
            (state.place, state.free) = (state.goal, clock);
            log.push(((first + mover) as u32, state.next as u32));

            let here = state.place;
            for (other, state) in states.iter_mut().enumerate() {
                let overlap = if other < mover { state.goal - here } else { here - state.goal };
                state.clear = state.clear.max(if overlap > 0 { clock + travel * overlap } else { 0 });
            }
            active -= usize::from(!aim(states, mover));
        }
        Some(added)
    }
}

#[inline]
fn release(network: &Network, job: &Job, task: usize, end: &[Time]) -> Time {
    let simple = end[job.after as usize].max(end[job.hold as usize]);
    if !job.needs_network {
        return simple;
    }
    let partners = network.exclusive_with(task).map(|partner| end[partner]).filter(|&end| end < PENDING);
    network.predecessors(task).map(|earlier| end[earlier]).chain(partners).fold(simple, Time::max)
}
