//! COCO's random numbers of 2009, from which an instance's optimum and rotations follow.

use std::f64::consts::TAU;

/// Beyond this, 10,000 times the instance overflows 32 bits. Seeds then wrap around as IOHexperimenter's do.
pub(crate) const LAST_PLAIN_INSTANCE: u64 = 214_748;
/// The last that IOHexperimenter takes.
pub(crate) const LAST_INSTANCE: u64 = i32::MAX as u64;

const MODULUS: u64 = (1 << 31) - 1;
const SLOTS: usize = 32;

/// The start of a stream of numbers.
#[derive(Clone, Copy)]
pub(super) struct Seed(i64);

impl Seed {
    pub fn new(function: usize, instance: u64) -> Self {
        // These two share the instances of the function before them.
        let function = function - usize::from(matches!(function, 4 | 18));
        Self((instance as i32).wrapping_mul(10_000).into()).plus(function)
    }

    pub fn plus(self, offset: usize) -> Self {
        Self(self.0 + offset as i64)
    }

    /// The seed of a function's other rotation.
    pub fn second(self) -> Self {
        self.plus(1_000_000)
    }

    /// Whether the stream is nothing but zeros.
    pub fn is_barren(self) -> bool {
        self.state() == 0
    }

    fn state(self) -> u64 {
        if self.0 == 0 { 1 } else { self.0.rem_euclid(MODULUS as i64) as u64 }
    }

    /// Park and Miller's minimal standard generator, behind Bays and Durham's shuffle.
    pub fn uniform(self, count: usize) -> Vec<f64> {
        let mut state = self.state();
        let mut next = || {
            state = state * 16_807 % MODULUS;
            state
        };
        // The first eight numbers are overwritten.
        let mut slots = [0; SLOTS];
        (0..SLOTS + 8).rev().for_each(|slot| slots[slot % SLOTS] = next());
        let mut last = slots[0];
        let draw = |_| {
            // The divisor is 2²⁶ + 1.
            last = std::mem::replace(&mut slots[last as usize / 67_108_865], next());
            last as f64 / MODULUS as f64
        };
        (0..count).map(draw).collect()
    }

    /// Box and Muller's method. The first half of the stream gives the radii, and the second the angles.
    pub fn normal(self, count: usize) -> Vec<f64> {
        let uniform = self.uniform(2 * count);
        let (radii, angles) = uniform.split_at(count);
        radii.iter().zip(angles).map(|(&u, &v)| (-2.0 * libm::log(u)).sqrt() * libm::cos(TAU * v)).collect()
    }

    /// The numbers below `count`, in random order.
    pub fn order(self, count: usize) -> Vec<usize> {
        let (keys, mut order) = (self.uniform(count), Vec::from_iter(0..count));
        order.sort_by(|&one, &other| keys[one].total_cmp(&keys[other]));
        order
    }

    /// The usual x_opt: a point on a fine grid in [−4, 4], with no coordinate at 0.
    pub fn optimum(self, dimension: usize) -> Vec<f64> {
        let on_grid = self.uniform(dimension).into_iter().map(|u| 8.0 * (1e4 * u).floor() / 1e4 - 4.0);
        on_grid.map(|x| if x == 0.0 { -1e-5 } else { x }).collect()
    }
}
