use gantry_runner::prelude::*;

/// Jobs on one machine, each with its duration and due time. Their total tardiness is to be least.
struct Tardiness(Vec<(u64, u64)>);

impl Tardiness {
    fn of(&self, order: impl Iterator<Item = usize>) -> f64 {
        let (mut time, mut late) = (0, 0);
        for (duration, due) in order.map(|job| self.0[job]) {
            time += duration;
            late += time.saturating_sub(due);
        }
        late as f64
    }
}

impl Problem for Tardiness {
    const NAME: &'static str = "tardiness";
    const OBJECTIVE: &'static str = "tardiness";
    /// The jobs in order, counted from 1.
    type Solution = Vec<usize>;

    fn check(&self, order: &Vec<usize>) -> Result<f64, Vec<String>> {
        let mut sorted = order.clone();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(1..=self.0.len()) {
            return Err(vec![format!("each job from 1 to {} must appear once", self.0.len())]);
        }
        Ok(self.of(order.iter().map(|job| job - 1)))
    }
}

/// Reads the number of jobs, then each job's duration and due time.
#[plugin("tardiness", Reader)]
struct JobList;

impl Reader for JobList {
    type Problem = Tardiness;

    fn read(&self, source: &Source) -> Result<Reading, InputError> {
        let mut words = source.words();
        let mut jobs = Vec::new();
        for _ in 0..words.number("the number of jobs", 1..=10_000)? {
            jobs.push((words.number("a duration", 0..=1_000_000)?, words.number("a due time", 0..=1_000_000_000)?));
        }
        words.end()?;
        Ok(Reading::one(Tardiness(jobs)))
    }
}

/// Runs the jobs in the order of the genes.
#[plugin("in-order", Decoder)]
struct InOrder;

impl Decoder for InOrder {
    type Problem = Tardiness;
    type Genome = Permutation;
    type Workspace = ();

    fn genome(&self, problem: &Tardiness) -> Permutation {
        Permutation::identity(problem.0.len())
    }

    fn evaluate(&self, problem: &Tardiness, genome: &Permutation, _: &mut ()) -> Evaluation {
        Evaluation::feasible(problem.of(genome.iter().map(|&job| job as usize)))
    }

    fn decode(&self, _: &Tardiness, genome: &Permutation, _: &mut ()) -> Vec<usize> {
        genome.iter().map(|&job| job as usize + 1).collect()
    }
}

fn main() -> std::process::ExitCode {
    gantry_runner::main()
}
