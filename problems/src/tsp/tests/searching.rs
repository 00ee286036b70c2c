use serde_json::json;

use super::*;
use crate::common::testing::{least_of_all_orders, shared, shipped, solve};
use crate::tsp::model::Table;

#[test]
fn tiny_instances_are_solved_and_never_below_the_bound() {
    for (cities, seed) in (1..=8).flat_map(|cities| (1..=4).map(move |seed| (cities, seed))) {
        // A side of 2 makes cities coincide.
        let tsp = random(&TspGenerator::default().with_cities(cities).with_side([2, 1000][seed as usize % 2]), seed);
        let optimum = least_of_all_orders(cities, &|order| tsp.check(&Tour::new(order.to_vec())).unwrap());
        assert!((0.95 * optimum..=optimum).contains(&tsp.bound().unwrap()), "{:?} {optimum}", tsp.bound());
        for local_search in ["two-opt", "or-opt", "lin-kernighan"] {
            let algorithm = json!({ "type": "iterated-local-search", "local_search": local_search, "strength": 2 });
            let recipe = json!({ "algorithm": algorithm, "stop": { "evaluations": 20_000 } });
            assert_eq!(solve(tsp.clone(), &recipe, seed).objective, optimum, "{local_search}");
        }
        assert_eq!(solve(tsp, &shipped(&TspReader, json!({ "evaluations": 5000 })), seed).objective, optimum);
    }
}

#[test]
fn nearest_neighbour_always_takes_the_nearest() {
    for (side, clusters) in [(3, 0), (100_000, 0), (100_000, 4)] {
        let tsp = random(&TspGenerator::default().with_cities(300).with_side(side).with_clusters(clusters), 1);
        let mut order = TourDecoder.genome(&tsp);
        NearestNeighbour.initialize(&tsp, &mut order, &mut Scratch::default(), &mut Rng::new(1));
        assert!(Permutation::try_from(order.to_vec()).is_ok());
        for place in 1..order.len() {
            let distance = |&city: &u32| tsp.distance(order[place - 1] as usize, city as usize);
            assert_eq!(order[place..].iter().map(distance).min(), Some(distance(&order[place])));
        }
    }
}

#[test]
fn a_huge_instance_needs_no_matrix_even_if_its_cities_coincide() {
    for side in [1, 1_000_000] {
        let tsp = random(&TspGenerator::default().with_cities(85_900).with_side(side).with_clusters(20), 1);
        assert!(matches!(tsp.table, Table::Plane(_)) && tsp.bound().is_none());
        let length = |evaluations| solve(tsp.clone(), &shipped(&TspReader, json!({ "evaluations": evaluations })), 1);
        let (start, end) = (length(1).objective, length(200_000).objective);
        assert!(if side == 1 { end == 4.0 } else { end < start });
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_shipped_search_reaches_tsplib_s_optima() {
    for row in shared("tsplib/best-known.csv").text().lines().skip(1) {
        let (name, optimum) = row.split_once(',').unwrap();
        let (tsp, optimum) = (read(&TspReader, shared(&format!("tsplib/{name}.tsp")).text()), optimum.parse().unwrap());
        assert!((0.85 * optimum..=optimum).contains(&tsp.bound().unwrap()), "{name}");
        let target = if tsp.cities <= 100 { optimum } else { 1.015 * optimum };
        for seed in 1..=5 {
            let best =
                solve(tsp.clone(), &shipped(&TspReader, json!({ "evaluations": 3_000_000, "target": target })), seed);
            assert!((optimum..=target).contains(&best.objective), "{name}, seed {seed}: {}", best.objective);
        }
    }
}
