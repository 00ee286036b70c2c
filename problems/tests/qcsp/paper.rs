//! The paper's worked examples, and the fast plugins against the literal ones.

use gantry_framework::prelude::*;
use gantry_problems::qcsp::{PrecedenceSwap, PriorityRule, Qcsp};

use crate::oracle::{LiteralRule, LiteralSwap, dispatch};
use crate::samples::{example, shuffled, varied};

fn sequence(tasks: &[u32]) -> Permutation {
    Permutation::try_from(Vec::from_iter(tasks.iter().map(|task| task - 1))).unwrap()
}

fn repaired(repair: &impl Repair<Permutation, Qcsp>, problem: &Qcsp, genome: &Permutation) -> Permutation {
    let mut genome = genome.clone();
    repair.repair(problem, &mut genome, &mut Scratch::default(), &mut Rng::new(0));
    genome
}

#[test]
fn the_repair_turns_figure_2_into_figure_4() {
    let genome = repaired(&PrecedenceSwap, &example(), &sequence(&[2, 3, 1, 6, 7, 8, 4, 9, 5]));
    assert_eq!(genome, sequence(&[1, 3, 2, 5, 7, 8, 4, 9, 6]));
}

#[test]
fn every_row_of_table_2_is_met_and_it_ends_at_160() {
    let (problem, genome) = (example(), sequence(&[1, 3, 2, 5, 7, 8, 4, 9, 6]));
    let mut rows = Vec::new();
    dispatch(&problem, &genome, |quay| {
        rows.push([quay.ready[0], quay.location[0], quay.ready[1], quay.location[1], quay.checking_time]);
    });
    let table = [
        [0, 1, 0, 4, 0],
        [22, 1, 0, 4, 0],
        [22, 1, 22, 4, 22],
        [31, 2, 22, 4, 22],
        [31, 2, 31, 4, 31],
        [78, 1, 31, 4, 31],
        [78, 1, 42, 5, 42],
        [78, 1, 84, 7, 78],
        [84, 1, 84, 7, 84],
        [84, 1, 102, 9, 84],
        [156, 3, 102, 9, 102],
        [156, 3, 116, 11, 116],
        [156, 3, 160, 5, 156],
    ];
    assert_eq!(rows, table);

    let schedule = PriorityRule.decode(&problem, &genome, &mut PriorityRule.workspace(&problem));
    let ends = Vec::from_iter(schedule.tasks.iter().map(|row| (row.crane, row.end as i64)));
    assert_eq!(ends, [(1, 22), (1, 78), (1, 31), (1, 156), (2, 42), (2, 160), (2, 84), (2, 102), (2, 116)]);
    assert_eq!(problem.check(&schedule), Ok(160.0));
}

fn each_order(genome: &mut Permutation, fixed: usize, visit: &mut impl FnMut(&Permutation)) {
    if fixed == genome.len() {
        visit(genome);
    }
    for place in fixed..genome.len() {
        genome.swap(fixed, place);
        each_order(genome, fixed + 1, visit);
        genome.swap(fixed, place);
    }
}

#[test]
fn the_best_of_all_sequences_of_table_1_is_145() {
    let problem = example();
    let (mut workspace, mut tried, mut best) = (PriorityRule.workspace(&problem), 0, Vec::new());
    each_order(&mut Permutation::identity(9), 0, &mut |genome| {
        tried += 1;
        let makespan = PriorityRule.evaluate(&problem, genome, &mut workspace).objective();
        best.extend(makespan.filter(|&makespan| makespan <= 145.0).map(|makespan| (makespan, genome.clone())));
    });
    assert_eq!((tried, best.len()), (362_880, 2));
    assert!(best.iter().all(|(makespan, _)| *makespan == 145.0));
    assert!(best.contains(&(145.0, sequence(&[1, 4, 2, 5, 3, 7, 6, 9, 8]))));
}

#[test]
fn rules_2_to_5_spare_the_crane_on_the_side_of_the_next_task() {
    // The first task lies midway between cranes at bays 2 and 8.
    for (next_bay, crane) in [(9, 1), (8, 1), (6, 1), (5, 2), (4, 2), (2, 2), (1, 2)] {
        let problem = Qcsp::parse(&format!("2,9,0,0,2,1,1\n5,5\n5,{next_bay}\n0,0\n2,8\nPhi:\nPsi:\nend.")).unwrap();
        let schedule = PriorityRule.decode(&problem, &sequence(&[1, 2]), &mut PriorityRule.workspace(&problem));
        assert_eq!(schedule.tasks[0].crane, crane, "next task at bay {next_bay}");
    }
}

#[test]
fn a_sequence_that_is_stuck_sooner_ranks_lower_and_none_is_a_schedule() {
    // Bay 2 is too near both cranes until the right one has left for bay 6.
    let problem = Qcsp::parse("3,6,0,0,2,1,1\n5,5,5\n1,2,6\n0,0\n1,3\nPhi:\nPsi:\nend.").unwrap();
    let judge =
        |tasks: [u32; 3]| PriorityRule.evaluate(&problem, &sequence(&tasks), &mut PriorityRule.workspace(&problem));
    let (whole, late, early) = (judge([3, 1, 2]), judge([1, 2, 3]), judge([2, 1, 3]));
    assert_eq!([whole, late, early].map(Evaluation::objective), [Some(11.0), None, None]);
    assert!(whole.guide() < late.guide() && late.guide() < early.guide());
}

#[test]
fn the_repair_equals_the_literal_one_and_obeys_any_acyclic_precedence() {
    let mut rng = Rng::new(1);
    for _ in 0..2000 {
        let problem = varied(&mut rng);
        let genome = shuffled(&problem, &mut rng);
        let mended = repaired(&PrecedenceSwap, &problem, &genome);
        assert_eq!(mended, repaired(&LiteralSwap, &problem, &genome), "{problem:?} {genome:?}");
        let place = |task: usize| mended.iter().position(|&gene| gene as usize == task).unwrap();
        assert!(problem.precedence().iter().all(|&(first, second)| place(first) < place(second)));
        assert_eq!(repaired(&PrecedenceSwap, &problem, &mended), mended);
    }
}

#[test]
fn the_decoder_equals_the_literal_one_and_its_schedules_pass_the_checker() {
    let (mut rng, mut feasible, mut stuck) = (Rng::new(2), 0, 0);
    for _ in 0..1500 {
        let problem = varied(&mut rng);
        let mut workspace = PriorityRule.workspace(&problem);
        for round in 0..8 {
            let genome = shuffled(&problem, &mut rng);
            let genome = if round == 3 { genome } else { repaired(&PrecedenceSwap, &problem, &genome) };
            let evaluation = PriorityRule.evaluate(&problem, &genome, &mut workspace);
            assert_eq!(evaluation, LiteralRule.evaluate(&problem, &genome, &mut ()), "{problem:?} {genome:?}");
            let Some(makespan) = evaluation.objective() else {
                stuck += 1;
                continue;
            };
            let schedule = PriorityRule.decode(&problem, &genome, &mut workspace);
            assert_eq!(schedule, LiteralRule.decode(&problem, &genome, &mut ()), "{problem:?} {genome:?}");
            assert_eq!(problem.check(&schedule), Ok(makespan), "{problem:?} {genome:?}");
            assert!(makespan <= problem.in_units(problem.horizon()));
            feasible += 1;
        }
    }
    assert!(feasible > 3000 && stuck > 1000, "{feasible} feasible, {stuck} stuck");
}

#[test]
fn the_repair_and_the_decoder_allocate_nothing_once_started() {
    let mut rng = Rng::new(6);
    for _ in 0..50 {
        let problem = varied(&mut rng);
        let (mut genome, mut scratch) = (shuffled(&problem, &mut rng), Scratch::default());
        let mut workspace = PriorityRule.workspace(&problem);
        let mut round = || {
            genome.randomize(&mut rng);
            PrecedenceSwap.repair(&problem, &mut genome, &mut scratch, &mut rng);
            std::hint::black_box(PriorityRule.evaluate(&problem, &genome, &mut workspace));
        };
        round();
        assert_eq!(allocation_counter::measure(|| (0..20).for_each(|_| round())).count_total, 0);
    }
}
