//! Working memory that operators borrow, so that they need not allocate.

use crate::Fitness;

/// Buffers that live as long as the run. Their content is lost between calls.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Scratch {
    /// Marks, such as which genes are taken.
    pub flags: Buffer<bool>,
    /// Genes of a permutation, or positions in one.
    pub genes: Buffer<u32>,
    /// Places in a population.
    pub indices: Buffer<usize>,
    /// Times, counts and other whole numbers.
    pub wholes: Buffer<u64>,
    /// Weights, distances and the like.
    pub reals: Buffer<f64>,
    /// Fitness values, for finding a quantile.
    pub fitness: Buffer<Fitness>,
    /// Places in a population with their fitness, for sorting.
    pub ranked: Buffer<(Fitness, usize)>,
}

impl Scratch {
    /// Makes room for operators that keep something for each of `places` in a population.
    pub(crate) fn reserve_places(&mut self, places: usize) {
        self.flags.empty(places);
        self.indices.empty(places);
        self.reals.empty(places);
        self.fitness.empty(places);
        self.ranked.empty(places);
    }
}

/// Memory that grows to the largest size asked for and is then reused.
#[derive(Debug)]
pub struct Buffer<T>(Vec<T>);

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Buffer<T> {
    /// An empty vector with room for `capacity` items.
    #[inline]
    pub fn empty(&mut self, capacity: usize) -> &mut Vec<T> {
        self.0.clear();
        self.0.reserve(capacity);
        &mut self.0
    }

    /// `len` copies of `value`.
    #[inline]
    pub fn filled(&mut self, len: usize, value: T) -> &mut [T] {
        self.empty(len).resize(len, value);
        &mut self.0
    }

    /// Several slices at once, each of `len` copies of `value`.
    #[inline]
    pub fn split<const PARTS: usize>(&mut self, len: usize, value: T) -> [&mut [T]; PARTS] {
        let mut rest = self.filled(PARTS * len, value);
        std::array::from_fn(|_| {
            let (part, tail) = std::mem::take(&mut rest).split_at_mut(len);
            rest = tail;
            part
        })
    }
}
