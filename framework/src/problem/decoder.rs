use std::sync::Arc;

use serde_json::Value;

use super::{Instance, Subject};
use crate::{Evaluation, Fills, Genome};

/// Turns genomes into solutions of a problem. Choosing a decoder chooses the encoding.
pub trait Decoder: Send + Sync + 'static {
    /// The problem it serves, or [`Instance`] if it builds on another decoder and so serves any.
    type Problem: Subject;
    /// The encoding it reads.
    type Genome: Genome;
    /// Tables and buffers for one run, so that evaluating allocates nothing. A result must not depend on what
    /// earlier calls left there.
    type Workspace: Default + Send + 'static;

    /// Any genome of the right shape for `problem`.
    fn genome(&self, problem: &Self::Problem) -> Self::Genome;

    /// The workspace at the start of a run.
    fn workspace(&self, _problem: &Self::Problem) -> Self::Workspace {
        Self::Workspace::default()
    }

    /// Judges a valid genome. This is the search's inner loop.
    fn evaluate(&self, problem: &Self::Problem, genome: &Self::Genome, workspace: &mut Self::Workspace) -> Evaluation;

    /// Judges a genome of a problem with [noise](super::Problem::samples), drawing all of that from `seed`.
    ///
    /// Each evaluation has its own seed, which is below 2³¹.
    fn sample(
        &self,
        problem: &Self::Problem,
        genome: &Self::Genome,
        _seed: u64,
        workspace: &mut Self::Workspace,
    ) -> Evaluation {
        self.evaluate(problem, genome, workspace)
    }

    /// [`Decoder::evaluate`], which for a feasible genome also fills `values` with all the problem's
    /// [objectives](super::Problem::objectives). By default it decodes the genome for that; override it for speed.
    fn measure(
        &self,
        problem: &Self::Problem,
        genome: &Self::Genome,
        workspace: &mut Self::Workspace,
        values: &mut [f64],
    ) -> Evaluation {
        let evaluation = self.evaluate(problem, genome, workspace);
        if evaluation.objective().is_some() {
            let measured = problem.values_of(self.decode(problem, genome, workspace));
            if measured.len() != values.len() {
                refuse_measure(measured.len(), values.len());
            }
            values.copy_from_slice(&measured);
        }
        evaluation
    }

    /// The solution of a genome that [`Decoder::evaluate`] found feasible.
    fn decode(
        &self,
        problem: &Self::Problem,
        genome: &Self::Genome,
        workspace: &mut Self::Workspace,
    ) -> <Self::Problem as Subject>::Solution;

    /// The genome of a solution that has passed the checker, so that a search can start from it.
    ///
    /// If no genome decodes to it, give the nearest: users are warned when that is worse. An error says why not.
    fn encode(
        &self,
        _problem: &Self::Problem,
        _solution: &<Self::Problem as Subject>::Solution,
    ) -> Result<Self::Genome, String> {
        Err("it does not implement `Decoder::encode`, which turns a solution into a genome".to_owned())
    }
}

#[cold]
fn refuse_measure(given: usize, wanted: usize) -> ! {
    panic!("`Problem::measure` gave {given} values for the {wanted} of `Problem::objectives`")
}

/// Any [`Decoder`] of the genome `G`, with its problem and workspace types hidden.
pub trait Decoding<G>: Send + Sync + 'static {
    /// [`Decoder::genome`].
    fn model(&self, instance: &Instance) -> G;

    /// The decoder with a new workspace for `instance`.
    fn evaluator(&self, instance: &Instance) -> Box<dyn Evaluator<G>>;

    /// [`Decoder::encode`], for a document that has passed [`Instance::check`].
    fn encode_document(&self, _instance: &Instance, _document: &Value) -> Result<G, String> {
        Err("it does not implement `Decoding::encode_document`".to_owned())
    }
}

/// A [`Decoder`] at work on one instance.
pub trait Evaluator<G>: Send {
    /// [`Decoder::evaluate`].
    fn evaluate(&mut self, genome: &G) -> Evaluation;

    /// [`Decoder::sample`].
    fn sample(&mut self, genome: &G, _seed: u64) -> Evaluation {
        self.evaluate(genome)
    }

    /// [`Decoder::measure`]. By default it fills no value, which fails a run that needs them.
    fn measure(&mut self, genome: &G, _values: &mut [f64]) -> Evaluation {
        self.evaluate(genome)
    }

    /// [`Decoder::decode`], as JSON.
    fn decode(&mut self, genome: &G) -> Value;
}

impl<D: Decoder<Genome = G, Problem = P>, G: Genome, P: Subject> Fills<dyn Decoding<G>, P> for D {
    fn erase(self) -> Arc<dyn Decoding<G>> {
        Arc::new(Shared(Arc::new(self)))
    }
}

struct Shared<D>(Arc<D>);

impl<D: Decoder> Decoding<D::Genome> for Shared<D> {
    fn model(&self, instance: &Instance) -> D::Genome {
        self.0.genome(Subject::of(instance))
    }

    fn evaluator(&self, instance: &Instance) -> Box<dyn Evaluator<D::Genome>> {
        let workspace = self.0.workspace(Subject::of(instance));
        Box::new(Working { decoder: Arc::clone(&self.0), instance: instance.clone(), workspace })
    }

    fn encode_document(&self, instance: &Instance, document: &Value) -> Result<D::Genome, String> {
        let solution = D::Problem::solution_in(document).ok_or("it cannot read the solution")?;
        self.0.encode(Subject::of(instance), &solution)
    }
}

struct Working<D: Decoder> {
    decoder: Arc<D>,
    instance: Instance,
    workspace: D::Workspace,
}

impl<D: Decoder> Evaluator<D::Genome> for Working<D> {
    fn evaluate(&mut self, genome: &D::Genome) -> Evaluation {
        self.decoder.evaluate(Subject::of(&self.instance), genome, &mut self.workspace)
    }

    fn sample(&mut self, genome: &D::Genome, seed: u64) -> Evaluation {
        self.decoder.sample(Subject::of(&self.instance), genome, seed, &mut self.workspace)
    }

    fn measure(&mut self, genome: &D::Genome, values: &mut [f64]) -> Evaluation {
        self.decoder.measure(Subject::of(&self.instance), genome, &mut self.workspace, values)
    }

    fn decode(&mut self, genome: &D::Genome) -> Value {
        let solution = self.decoder.decode(Subject::of(&self.instance), genome, &mut self.workspace);
        // What JSON cannot hold becomes null, which the checker then refuses.
        serde_json::to_value(solution).unwrap_or_default()
    }
}
