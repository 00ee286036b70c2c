use gantry_runner::framework::stateful::*;
use gantry_runner::prelude::*;

/// Gaussian noise on every gene. Its size grows while over a fifth of the offspring succeed, and shrinks otherwise.
#[plugin("one-fifth", StatefulMutation<Reals>)]
struct OneFifth;

impl StatefulMutation<Reals> for OneFifth {
    /// The size of the noise, as a share of a gene's range.
    type State = f64;

    fn start(&self, _: &mut Context) -> f64 {
        0.1
    }

    fn mutate(&self, size: &mut f64, genome: &mut Reals, context: &mut Context) {
        for (gene, bounds) in genome.bounded_mut() {
            *gene = bounds.clamp(*gene + *size * bounds.width() * context.rng().normal());
        }
    }

    fn learn(&self, size: &mut f64, feedback: &Feedback<Reals>, context: &mut Context) {
        let factor = if feedback.improved() { 1.2 } else { 0.955 };
        *size = (*size * factor).clamp(1e-12, 0.5);
        context.record("size", *size);
    }
}

fn main() -> std::process::ExitCode {
    gantry_runner::main()
}

#[test]
fn one_fifth_is_a_sound_mutation() {
    kit::check_stateful_mutation(OneFifth, kit::reals);
}
