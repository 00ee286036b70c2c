//! The shipped recipes that the binary embeds.

/// The commented recipe that `runner init` writes.
pub const STARTER: &str = include_str!("starter.toml");

/// The recipe that `runner init --external` writes.
pub const TANK: &str = include_str!("external/tank.toml");

/// The Python worker of [`TANK`].
pub const TANK_WORKER: &str = include_str!("external/tank.py");

/// The search that `runner solve` uses for `qcsp`.
pub const SOLVE_QCSP: &str = include_str!("solve-qcsp.toml");

/// The search that `runner solve` uses for `tsp`.
pub const SOLVE_TSP: &str = include_str!("solve-tsp.toml");

/// The search that `runner solve` uses for `flowshop`.
pub const SOLVE_FLOWSHOP: &str = include_str!("solve-flowshop.toml");

/// The search that `runner solve` uses for `function`.
pub const SOLVE_FUNCTION: &str = include_str!("solve-function.toml");

/// The search that `runner solve` uses for `knapsack`.
pub const SOLVE_KNAPSACK: &str = include_str!("solve-knapsack.toml");
