use std::collections::BTreeMap;

use crate::Parameters;
use crate::prelude::*;

/// Runs several algorithms by turns, each on its share of the evaluations. They have the best solution in common.
#[plugin("portfolio", check = Self::check_members)]
pub struct Portfolio<G: Genome> {
    /// The algorithms, under names of your choice. They first run in the order of their names.
    members: BTreeMap<String, Member<G>>,
}

/// One algorithm of a [`Portfolio`].
#[parameters]
pub struct Member<G: Genome> {
    /// The algorithm.
    algorithm: Plugin<dyn Algorithm<G>>,
    /// Its weight when evaluations are shared out. At 0 it does not run.
    #[param(default = 1.0, min = 0.0, max = 1e6)]
    share: f64,
}

impl<G: Genome> Portfolio<G> {
    fn check_members(&self) -> Result<(), ConfigError> {
        self.for_each_member(Member::validate)?;
        if self.members.values().all(|member| member.share == 0.0) {
            return Err(ConfigError::new("members", "needs a member with a share above 0"));
        }
        Ok(())
    }

    fn for_each_member(&self, check: impl Fn(&Member<G>) -> Result<(), ConfigError>) -> Result<(), ConfigError> {
        self.members
            .iter()
            .try_for_each(|(name, member)| check(member).map_err(|error| error.under(name).under("members")))
    }
}

impl<G: Genome> Algorithm<G> for Portfolio<G> {
    fn start<'a>(&'a self, instance: &'a Instance, search: &mut Search<G>) -> Box<dyn Stepper<G> + 'a> {
        let members = self.members.values().filter(|member| member.share > 0.0);
        let mut run =
            Run { instance, turns: members.map(|member| Turn { member, stepper: None, used: 0.0 }).collect() };
        for _ in 0..run.turns.len() {
            if !search.stopped() {
                run.step(search);
            }
        }
        Box::new(run)
    }

    fn check(&self, model: &G) -> Result<(), ConfigError> {
        self.for_each_member(|member| member.algorithm.check(model).map_err(|error| error.under("algorithm")))
    }

    fn needs_budget(&self) -> bool {
        self.members.values().any(|member| member.share > 0.0 && member.algorithm.needs_budget())
    }
}

struct Run<'a, G: Genome> {
    instance: &'a Instance,
    turns: Vec<Turn<'a, G>>,
}

struct Turn<'a, G: Genome> {
    member: &'a Member<G>,
    stepper: Option<Box<dyn Stepper<G> + 'a>>,
    /// Evaluations spent, divided by the share.
    used: f64,
}

impl<G: Genome> Stepper<G> for Run<'_, G> {
    fn step(&mut self, search: &mut Search<G>) {
        let Some(turn) = self.turns.iter_mut().min_by(|one, other| one.used.total_cmp(&other.used)) else { return };
        let (algorithm, before) = (&turn.member.algorithm, search.evaluations());
        search.within(algorithm, |search| match &mut turn.stepper {
            Some(stepper) => stepper.step(search),
            None => turn.stepper = Some(algorithm.start(self.instance, search)),
        });
        turn.used += (search.evaluations() - before).max(1) as f64 / turn.member.share;
        self.turns.retain(|turn| turn.stepper.as_ref().is_none_or(|stepper| !stepper.exhausted()));
    }

    fn exhausted(&self) -> bool {
        self.turns.is_empty()
    }
}
