//! The checks of operators that keep state.

use super::populations::{self, Preference};
use super::simulation::{Fortune, NoProblem, Plan, Simulation};
use super::trial::{self, Changes, SIZES, Verdict, WORKING_SIZES};
use crate::operator::Operator;
use crate::{
    Crossover, Fitness, Genome, Instance, IntoPlugin, Mutation, Plugin, Pool, Problem, Replacement, Selection,
};

/// The offspring of a simulated generation.
const BROOD: usize = 4;
/// Long enough for a number that each feedback multiplies by 1.1 to overflow.
const LONG_RUN: u64 = 2000;

/// A genome to check an operator on. For an operator that looks at its problem, it is the pair `(problem, genome)`.
pub trait Case<G> {
    /// The problem and the genome.
    fn into_parts(self) -> (Instance, G);
}

impl<G: Genome> Case<G> for G {
    fn into_parts(self) -> (Instance, G) {
        (NoProblem.into(), self)
    }
}

impl<P: Problem, G: Genome> Case<G> for (P, G) {
    fn into_parts(self) -> (Instance, G) {
        (self.0.into(), self.1)
    }
}

/// Checks a mutation that keeps state, in simulated runs on genomes shaped like `shape(size)`, for sizes from 1 up.
///
/// # Panics
/// If the mutation panics, makes an invalid genome, takes two courses from one seed, or has a position that it never
/// changes.
#[track_caller]
pub fn check_stateful_mutation<G: Genome, C: Case<G>, M>(
    mutation: impl IntoPlugin<dyn Mutation<G>, M>,
    shape: impl Fn(usize) -> C,
) {
    let mutation = mutation.into_plugin();
    let breed = |run: &mut Simulation, number, parents: &[G; 2], children: &mut [G; 2]| {
        children.clone_from(parents);
        children.iter_mut().zip(number..).for_each(|(child, number)| run.context(number).call(&mutation, child));
    };
    trial::conclude("mutation", check_variation(&mutation, &shape, 0, breed));
}

/// Checks a crossover that keeps state, in simulated runs on genomes shaped like `shape(size)`, for sizes from 1 up.
///
/// # Panics
/// If the crossover panics, makes an invalid genome, takes two courses from one seed, leaves stale genes in a child,
/// only copies, or has more than one position that it never changes.
#[track_caller]
pub fn check_stateful_crossover<G: Genome, C: Case<G>, M>(
    crossover: impl IntoPlugin<dyn Crossover<G>, M>,
    shape: impl Fn(usize) -> C,
) {
    let crossover = crossover.into_plugin();
    let breed = |run: &mut Simulation, number, parents: &[G; 2], children: &mut [G; 2]| {
        run.context(number).call(&crossover, (parents.each_ref(), children.each_mut()));
    };
    trial::conclude("crossover", check_variation(&crossover, &shape, 1, breed));
}

/// Checks a selection that keeps state, in simulated runs on `problem`, which may be [`NoProblem`].
///
/// # Panics
/// If the selection panics, leaves a slot unfilled, chooses a place that does not exist, takes two courses from one
/// seed, has a place that it never chooses, or prefers worse individuals.
#[track_caller]
pub fn check_stateful_selection<M>(selection: impl IntoPlugin<dyn Selection, M>, problem: impl Into<Instance>) {
    let selection = selection.into_plugin();
    let choose = |run: &mut Simulation, fitness: &[Fitness], chosen: &mut [usize]| {
        run.context(0).call(&selection, (fitness, chosen));
        populations::within(chosen, fitness.len())
    };
    trial::conclude("selection", check_choice(&selection, &problem.into(), 1, choose));
}

/// Checks a replacement that keeps state, in simulated runs on `problem`, which may be [`NoProblem`].
///
/// # Panics
/// As [`check_stateful_selection`], and if it chooses a place twice.
#[track_caller]
pub fn check_stateful_replacement<M>(replacement: impl IntoPlugin<dyn Replacement, M>, problem: impl Into<Instance>) {
    let replacement = replacement.into_plugin();
    let choose = |run: &mut Simulation, fitness: &[Fitness], survivors: &mut [usize]| {
        let distance = |one: usize, other: usize| (one % 17).abs_diff(other % 17) as f64 / 16.0;
        run.context(0).call(&replacement, (&Pool::new(fitness, survivors.len(), &distance), survivors));
        populations::distinct_within(survivors, fitness.len())
    };
    trial::conclude("replacement", check_choice(&replacement, &problem.into(), 2, choose));
}

/// Each size with the generations of its runs, and whether the operator must show there that it does its job.
fn runs() -> impl Iterator<Item = (usize, u64, bool)> {
    SIZES.map(|size| (size, 20, false)).into_iter().chain(WORKING_SIZES.map(|size| (size, LONG_RUN, true)))
}

fn check_variation<R: Operator<Genome = G> + ?Sized, G: Genome, C: Case<G>>(
    operator: &Plugin<R>,
    shape: &dyn Fn(usize) -> C,
    may_stay: usize,
    breed: impl Fn(&mut Simulation, usize, &[G; 2], &mut [G; 2]) + Sync,
) -> Verdict {
    operator.validate().map_err(|fault| format!("has a bad parameter: {fault}"))?;
    for (size, generations, must_work) in runs() {
        let (instance, model) = shape(size).into_parts();
        let generation = |run: &mut Simulation, stale_is_parent: usize| {
            let mut families = Vec::new();
            for number in (0..BROOD).step_by(2) {
                let parents = [(); 2].map(|()| trial::random(&model, &mut run.rng));
                let mut children = [0, 1].map(|which| parents[which ^ stale_is_parent].clone());
                breed(run, number, &parents, &mut children);
                children.iter().try_for_each(|child| trial::valid(child, &model))?;
                families.push((parents, children));
            }
            for (number, child) in families.iter().flat_map(|(_, children)| children).enumerate() {
                run.feedback(number, child).inspect(|feedback| run.context(0).teach(operator, feedback));
            }
            Ok(families)
        };
        let (mut changes, mut anything_new) = (Changes::new(model.size()), false);
        for fortune in Fortune::ALL {
            let plan = Plan { instance: &instance, size, generations, fortune };
            let course = plan.simulate(|run| generation(run, 0))?;
            if fortune == Fortune::Mixed && course != plan.simulate(|run| generation(run, 1))? {
                return Err("made children that depend on their stale content; overwrite every gene of both".into());
            }
            for (parents, children) in course.iter().flatten() {
                parents.iter().zip(children).for_each(|(parent, child)| changes.compare(parent, child));
                anything_new |= children.iter().any(|child| !parents.contains(child));
            }
        }
        if must_work && !anything_new {
            return Err(format!("made nothing new in any run on {size} genes"));
        } else if must_work && changes.missing().len() > may_stay {
            return Err(format!("never changed positions {:?} of 0..{size} in any run", changes.missing()));
        }
    }
    Ok(())
}

/// There are `crowding` times as many candidates as choices.
fn check_choice<R: Operator<Genome = ()> + ?Sized>(
    operator: &Plugin<R>,
    instance: &Instance,
    crowding: usize,
    choose: impl Fn(&mut Simulation, &[Fitness], &mut [usize]) -> Verdict + Sync,
) -> Verdict {
    operator.validate().map_err(|fault| format!("has a bad parameter: {fault}"))?;
    for (size, generations, must_work) in runs() {
        let generation = |run: &mut Simulation| {
            let fitness = match run.fortune {
                // Rejected duplicates leave a replacement fewer offspring, or none.
                Fortune::Extreme => populations::any(size + run.rng.below((crowding - 1) * size + 1), &mut run.rng),
                _ => populations::ranks(crowding * size, &mut run.rng),
            };
            let mut chosen = vec![usize::MAX; size];
            choose(run, &fitness, &mut chosen).map_err(|fault| format!("{fault}\n  from {fitness:?}"))?;
            for number in 0..size {
                run.feedback(number, &()).inspect(|feedback| run.context(0).teach(operator, feedback));
            }
            Ok((fitness, chosen))
        };
        let (mut seen, mut preference) = (Changes::new(crowding * size), Preference::default());
        for fortune in Fortune::ALL {
            for (fitness, chosen) in (Plan { instance, size, generations, fortune }).simulate(generation)? {
                chosen.iter().for_each(|&place| seen.note(place));
                if fortune == Fortune::Mixed && must_work {
                    preference.note(&fitness, &chosen);
                }
            }
        }
        // A replacement may let no parent live on.
        let never: Vec<_> = seen.missing().into_iter().filter(|&place| place >= (crowding - 1) * size).collect();
        if must_work && !never.is_empty() {
            return Err(format!("never chose places {never:?} of 0..{} in any run", crowding * size));
        } else if must_work {
            preference.verdict()?;
        }
    }
    Ok(())
}
