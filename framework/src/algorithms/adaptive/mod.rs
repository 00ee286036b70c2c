//! Operators that choose among others. They are here because they serve every encoding, a user's too.

mod pursuit;

use pursuit::Pursuit;

use crate::operator::Operator;
use crate::prelude::*;
use crate::stateful::*;

/// A run may record only so many series.
const MOST_OPERATORS: usize = 30;

macro_rules! adaptive {
    ($(#[$doc:meta])* $name:ident, $role:ident, $stateful:ident, $method:item) => {
        $(#[$doc])*
        ///
        /// It is adaptive pursuit (Thierens, 2005), where the reward is what an offspring gains on its better parent,
        /// as a multiple of the recent gains. It departs from the paper by forgetting faster after a success than after
        /// a failure. It records each operator's share of the choices for the report.
        #[plugin("adaptive", check = |adaptive: &Self| check(&adaptive.operators))]
        pub struct $name<G: Genome> {
            /// The operators to choose among.
            operators: Vec<Plugin<dyn $role<G>>>,
            /// About how many of the latest successes it goes by. Ten offspring count as one success.
            #[param(default = 20.0, min = 1.0, max = 1e9)]
            memory: f64,
            /// The share of the choices that is spread evenly, so that it notices when another operator has become
            /// better.
            #[param(default = 0.2, above = 0.0, max = 1.0)]
            exploration: f64,
        }

        impl<G: Genome> $stateful<G> for $name<G> {
            type State = Pursuit;

            fn start(&self, context: &mut Context) -> Pursuit {
                Pursuit::new(series_names(&self.operators, context), self.memory, self.exploration)
            }

            $method

            fn learn(&self, pursuit: &mut Pursuit, feedback: &Feedback<G>, context: &mut Context) {
                if let Some(chosen) = pursuit.learn(feedback, context) {
                    context.teach(&self.operators[chosen], feedback);
                }
            }
        }
    };
}

adaptive!(
    /// Chooses among crossovers by their recent success.
    ///
    /// A child's gain is weighted by its distance from the nearer parent. Near copies often gain a little, and a
    /// crossover that makes them would win and leave the population with no variety.
    AdaptiveCrossover,
    Crossover,
    StatefulCrossover,
    fn cross(&self, pursuit: &mut Pursuit, parents: [&G; 2], [first, second]: [&mut G; 2], context: &mut Context) {
        let chosen = pursuit.choose(context);
        context.cross(&self.operators[chosen], parents, [first, second]);
        for (child, number) in [first, second].into_iter().zip(context.offspring()..) {
            pursuit.expect(number, chosen, child.distance(parents[0]).min(child.distance(parents[1])));
        }
    }
);

adaptive!(
    /// Chooses among mutations by their recent success.
    AdaptiveMutation,
    Mutation,
    StatefulMutation,
    fn mutate(&self, pursuit: &mut Pursuit, genome: &mut G, context: &mut Context) {
        let chosen = pursuit.choose(context);
        context.mutate(&self.operators[chosen], genome);
        pursuit.expect(context.offspring(), chosen, 1.0);
    }
);

fn check<R: Operator + ?Sized>(operators: &[Plugin<R>]) -> Result<(), ConfigError> {
    if !(1..=MOST_OPERATORS).contains(&operators.len()) {
        let message = format!("needs 1 to {MOST_OPERATORS} operators to choose among, not {}", operators.len());
        return Err(ConfigError::new("operators", message));
    }
    let validate = |(place, operator): (usize, &Plugin<R>)| {
        operator.validate().map_err(|error| error.under(&place.to_string()).under("operators"))
    };
    operators.iter().enumerate().try_for_each(validate)
}

/// Such as `mutation/swap`. Operators of one name are told apart by their place in the list, from 1.
fn series_names<R: Operator + ?Sized>(operators: &[Plugin<R>], context: &mut Context) -> Vec<String> {
    let group = context.new_series_group(R::KIND);
    let name = |(operator, number): (&Plugin<R>, usize)| match operators
        .iter()
        .filter(|other| other.name() == operator.name())
        .count()
    {
        1 => format!("{group}/{}", operator.name()),
        _ => format!("{group}/{} #{number}", operator.name()),
    };
    operators.iter().zip(1..).map(name).collect()
}
