//! Whether some schedule ends by a deadline, as constraints for the engine.
//!
//! A refutation is a proof if every schedule that ends by the deadline gives all variables values that satisfy all
//! constraints. So each variable is defined from a schedule, and each constraint has beside it the reason why it then
//! holds. No constraint prefers one schedule to another.
//!
//! # Paths
//!
//! Most variables describe the cranes' *paths*: each crane's [place](crate::qcsp::model::place) at each moment from 0
//! to the deadline. The places at which some crane starts or could work are *stops*, with *gaps* between them.
//!
//! ```text
//!   place     stop 0  gap 1  stop 1  gap 2  stop 2
//!   time 0      A B
//!               A            B                        A never passes B, though both may be at one stop
//!               A            B
//!                            A              B
//!                            A B                      B has crossed gap 2 twice
//!   deadline                 A B
//! ```
//!
//! Every schedule has paths in which cranes keep their order, each is at its task's place while it works and at its
//! origin until it is ready, and each is always at a stop or crossing a whole gap at full speed:
//!
//! 1. Order the tasks by start, then end, then a rank that follows Φ. Start each as early as that order allows. Every
//!    start is then a whole number of time steps.
//! 2. A task, or a wait to be ready, holds its crane and all to the right of it at its place or further right. Before
//!    and after, that limit falls off at full speed. Put each crane at the highest limit that it has, and no further
//!    left than stop 0. That keeps the cranes in order and within their speed. The rule for conflicts says exactly that
//!    no limit exceeds the place of a crane that is working or waiting to be ready.
//! 3. Such a path rests and turns left only at stops, and can end inside a gap only on its way left. Where it dips into
//!    a gap and comes back, or ends there, let it stay at the stop. The crane does not work or wait to be ready during
//!    a dip. Its right neighbour is no further left, so it stays too, and the order holds. Cranes now reach and leave
//!    stops at whole time steps.
//!
//! If travel takes no time, let it take a tiny time, keep the tasks' order, and put the deadline off to match. As that
//! time goes to 0, some values of the flags and counts recur for ever. With those, all constraints hold in the limit,
//! as no inequality is strict. A task of no duration needs no special case: its crane is at its place for a moment.
//!
//! # The parts
//!
//! | File | Variables | What it catches |
//! |---|---|---|
//! | `order.rs` | Starts, and the order of pairs | The problem's rules. The other parts only find faults sooner |
//! | `assignment.rs` | Cranes of tasks, and loads in bays | |
//! | `paths.rs` | Crossings of gaps, and where paths end | The travel that turns cost |
//! | `handovers.rs` | Changes of crane along Φ in a bay | The turns that a division of a bay forces |
//! | `workload.rs` | Sums of loads | Work that does not fit beside the travel |
//! | `occupancy.rs` | Time spent on either side of a stop | Chains of tasks that conflict, over several cranes |
//! | `visits.rs` | The first and last moments beyond a stop | Orders that Φ and the paths do not both allow |

mod assignment;
mod handovers;
mod occupancy;
mod order;
mod paths;
mod quay;
mod question;
mod size;
mod visits;
mod workload;

pub(super) use question::{Answer, Question, Sketch};
pub(super) use size::Size;
