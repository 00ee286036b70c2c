//! Gantry's built-in problems.
//!
//! # The shape of a problem's folder
//!
//! Every problem has the same parts, each a file or a folder:
//!
//! | Part | Holds |
//! |---|---|
//! | `model` | The instance, the solution, and what follows from their data alone |
//! | `check` | The checker, which shares no code with `search` |
//! | `bound` | A bound on the objective, where that takes any work |
//! | `input` | The readers and the generator |
//! | `search` | Decoders, initializers, moves and algorithms |
//! | `output` | A solution as text, as rows and as a picture |
//! | `mod.rs` | The `impl Problem` that ties the parts together, and the public names |
//!
//! Problems over real vectors share their solution, with its check and output, in `common`.
//!
//! Imports run one way: `mod.rs` uses the parts, the other parts use `model` and not each other, and any may use
//! `common`. At every depth, a file never imports from a `mod.rs` above it; what files share gets a file of its own.
//! Tests are exempt. They lie in the folder's `tests`, and those of `qcsp` in the crate's.

pub mod bbob;
mod common;
mod dtlz;
mod external;
pub mod flowshop;
pub mod function;
pub mod knapsack;
pub mod qcsp;
pub mod tsp;
mod zdt;
