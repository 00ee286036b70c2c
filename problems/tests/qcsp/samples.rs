//! Vessels that several tests use.

use gantry_framework::prelude::*;
use gantry_problems::qcsp::{PrecedenceSwap, PriorityRule, Qcsp, QcspGenerator, QcspReader, Schedule};

/// One small vessel in each format that has numbered pairs.
pub const PLAIN: &str = "4,6,2,1,2,0.5,1\n10,2.25,0,7\n1,1,4,6\n0,3\n1,4\nPhi:\n1,2\n2,4\nPsi:\n3,1\nend.\n";
pub const BRACKETS: &str = "[4, 6, 2, 1, 2, 0.5, 1]\n[10,2.25,\n0,7][1,1,4,6]\n[0,3]\n[1,4\n][1,2] [2,4]\n[3,1]";
pub const DESCRIPTIVE: &str = "/* A vessel;\n n = 9; */\nn = 4; b = 6;\n// p = [1];\np = [10, 2.25, 0, 7];\n\
    l = [1, 1, 4, 6];\nPhi = {<1, 2>, <2, 4>};\nPsi = {<3, 1>};\nq = 2;\nr = [0, 3];\nl0= [1, 4];\nt = 0.5;\ns = 1;\n";
pub const JSON: &str = r#"{"header": "A vessel", "n": 4, "b": 6,
    "p": [10, 2.25, 0, 7], "l": [1, 1, 4, 6],
    "Phi": [[1, 2], [2, 4]], "Psi": [[3, 1]],
    "q": 2, "r": [0, 3], "l0": [1, 4],
    "t": [0.5, 0.50], "s": 1}"#;
/// The same vessel again. The task list needs [`fleet`].
pub const TOML: &str = "travel = 0.5\nmargin = 1\ncranes = [{ bay = 1 }, { bay = 4, ready = 3 }]\n\
    [[tasks]]\nbay = 1\nduration = 1_0\n[[tasks]]\nbay = 1\nduration = 2.25\npredecessors = [1]\n\
    [[tasks]]\nbay = 4\nduration = 0\nexclusive = [1]\n[[tasks]]\nbay = 6\nduration = 7\npredecessors = [2]\n";
pub const CSV: &str = "task,bay,duration,predecessors,exclusive\nA,1,10,,\nHold é,1,2.25,A,\nC,4,0,,A\nD,6,7,Hold é,\n";

pub fn fleet() -> QcspReader {
    QcspReader::default().with_first_bays(vec![1, 4]).with_ready_times(vec![0.0, 3.0]).with_travel(0.5).with_margin(1)
}

/// The paper's Table I.
pub fn example() -> Qcsp {
    Qcsp::parse(include_str!("../../../configs/paper-example.toml")).unwrap()
}

/// The instance, and its warnings as text.
pub fn read(reader: &QcspReader, text: &str) -> (Qcsp, Vec<String>) {
    let (problem, warnings) = reader.parse(&Source::new(text)).unwrap_or_else(|error| panic!("{error}\n{text}"));
    (problem, warnings.iter().map(ToString::to_string).collect())
}

/// Asserts that the error for `text` begins with `expected`.
#[track_caller]
pub fn assert_refused(reader: &QcspReader, text: &str, expected: &str) {
    let error = reader.parse(&Source::new(text)).expect_err(text).to_string();
    assert!(error.starts_with(expected), "got: {error}\nexpected: {expected}");
}

pub fn generated(generator: QcspGenerator, seed: u64) -> Qcsp {
    Qcsp::parse(&generator.generate(&mut Rng::new(seed))).unwrap()
}

/// The same vessel seen from the other side, with its tasks in another order and its times in seconds.
pub fn disguised(problem: &Qcsp, rng: &mut Rng) -> Qcsp {
    let mut order = Vec::from_iter(0..problem.tasks());
    rng.shuffle(&mut order);
    let number = |task| order.iter().position(|&other| other == task).unwrap() + 1;
    let mirror = |bay: &i64| problem.bays() as i64 + 1 - bay;
    let vessel = serde_json::json!({
        "n": problem.tasks(), "b": problem.bays(), "q": problem.cranes(), "t": 60 * problem.travel(), "s": problem.margin(),
        "p": Vec::from_iter(order.iter().map(|&task| 60 * problem.durations()[task])),
        "l": Vec::from_iter(order.iter().map(|&task| mirror(&problem.task_bays()[task]))),
        "Phi": Vec::from_iter(problem.precedence().iter().map(|&(first, then)| [number(first), number(then)])),
        "Psi": [],
        "r": Vec::from_iter(problem.ready_times().iter().rev().map(|ready| 60 * ready)),
        "l0": Vec::from_iter(problem.first_bays().iter().rev().map(mirror)),
    });
    Qcsp::parse(&vessel.to_string()).unwrap()
}

/// Up to 12 cranes, some late; tasks in any order, some of no duration; Φ and Ψ within and across bays.
pub fn varied(rng: &mut Rng) -> Qcsp {
    varied_of_size(1 + rng.below(24), 1 + rng.below(12), rng)
}

pub fn varied_of_size(tasks: usize, cranes: usize, rng: &mut Rng) -> Qcsp {
    let margin = rng.below(3);
    let (mut origins, mut length) = (Vec::new(), 0);
    for _ in 0..cranes {
        length += 1 + margin + rng.below(4);
        origins.push(length);
    }
    let bays: Vec<usize> = (0..tasks).map(|_| 1 + rng.below(length + 2)).collect();
    let durations: Vec<usize> = (0..tasks).map(|_| rng.below(4) * rng.below(12)).collect();
    let ready: Vec<usize> = (0..cranes).map(|_| rng.below(2) * rng.below(40)).collect();
    let mut order: Vec<usize> = (0..tasks).collect();
    rng.shuffle(&mut order);
    let mut pairs = || {
        let (within, across) = ([0.0, 0.5, 1.0][rng.below(3)], [0.0, 0.0, 0.03, 0.3][rng.below(4)]);
        let all = (0..tasks).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        let all = all.map(|pair| pair.map(|place| order[place]));
        let chosen = all.filter(|&[one, other]| rng.chance(if bays[one] == bays[other] { within } else { across }));
        let mut chosen: Vec<_> = chosen.map(|pair| pair.map(|task| task + 1)).collect();
        rng.shuffle(&mut chosen);
        chosen
    };
    let (phi, psi, travel) = (pairs(), pairs(), [0.0, 1.0, 1.0, 2.5][rng.below(4)]);
    let vessel = serde_json::json!({
        "n": tasks, "b": length + 2, "p": durations, "l": bays, "Phi": phi, "Psi": psi,
        "q": cranes, "r": ready, "l0": origins, "t": travel, "s": margin,
    });
    Qcsp::parse(&vessel.to_string()).unwrap()
}

/// Few bays, so that cranes turn and wait for each other; margins up to 5; slow travel; sometimes very fine times.
pub fn crowded(tasks: usize, cranes: usize, rng: &mut Rng) -> Qcsp {
    let (margin, bays, scale) = ([0, 1, 1, 2, 5][rng.below(5)], 2 + rng.below(6), [1, 1, 1, 100_000][rng.below(4)]);
    let mut origin = rng.below(bays + 1) as i64 - (rng.below(cranes) * (margin + 1)) as i64;
    let origins = Vec::from_iter((0..cranes).map(|_| {
        let next = origin + (1 + margin + rng.below(2) * rng.below(3)) as i64;
        std::mem::replace(&mut origin, next)
    }));
    let mut time = |most: usize, chance: f64| if rng.chance(chance) { rng.below(most * scale + 1) } else { 0 };
    let durations = Vec::from_iter((0..tasks).map(|_| time(20, 0.85)));
    let (ready, travel) = (Vec::from_iter((0..cranes).map(|_| time(60, 0.25))), time(4, 0.95));
    let travel = if rng.chance(0.2) { 1 } else { travel };
    let bay = Vec::from_iter((0..tasks).map(|_| 1 + rng.below(bays)));
    let mut pairs = |within: f64, across: f64| {
        let all = (0..tasks).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let chosen = all.filter(|&(one, other)| rng.chance(if bay[one] == bay[other] { within } else { across }));
        Vec::from_iter(chosen.map(|(one, other)| [one + 1, other + 1]))
    };
    let (phi, psi) = (pairs(0.8, 0.1), pairs(0.1, 0.1));
    let vessel = serde_json::json!({
        "n": tasks, "b": bays, "p": durations, "l": bay, "Phi": phi, "Psi": psi,
        "q": cranes, "r": ready, "l0": origins, "t": travel, "s": margin,
    });
    Qcsp::parse(&vessel.to_string()).unwrap()
}

pub fn shuffled(problem: &Qcsp, rng: &mut Rng) -> Permutation {
    let mut genome = Permutation::identity(problem.tasks());
    genome.randomize(rng);
    genome
}

/// The schedule of a random sequence, if the paper's decoder finds one.
pub fn some_schedule(problem: &Qcsp, rng: &mut Rng) -> Option<Schedule> {
    let (mut genome, mut workspace) = (shuffled(problem, rng), PriorityRule.workspace(problem));
    PrecedenceSwap.repair(problem, &mut genome, &mut Scratch::default(), rng);
    PriorityRule.evaluate(problem, &genome, &mut workspace).objective()?;
    Some(PriorityRule.decode(problem, &genome, &mut workspace))
}
