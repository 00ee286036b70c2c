//! Members that lost to their trials. Differences to them point the way that the population has come.

use gantry_framework::Rng;

pub(super) struct Archive {
    /// The vectors, end to end.
    genes: Vec<f64>,
    dimension: usize,
    len: usize,
    room: usize,
}

impl Archive {
    pub fn new(room: usize, dimension: usize) -> Self {
        Self { genes: Vec::with_capacity(room * dimension), dimension, len: 0, room }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, place: usize) -> &[f64] {
        &self.genes[place * self.dimension..][..self.dimension]
    }

    /// When the archive is full, a random vector makes way.
    pub fn add(&mut self, vector: &[f64], rng: &mut Rng) {
        if self.len < self.room {
            self.genes.extend_from_slice(vector);
            self.len += 1;
        } else if self.room > 0 {
            self.genes[rng.below(self.len) * self.dimension..][..self.dimension].copy_from_slice(vector);
        }
    }

    /// Drops random vectors until the rest fit.
    pub fn shrink(&mut self, room: usize, rng: &mut Rng) {
        self.room = room;
        while self.len > room {
            let dropped = rng.below(self.len);
            self.len -= 1;
            self.genes.copy_within(self.len * self.dimension.., dropped * self.dimension);
            self.genes.truncate(self.len * self.dimension);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_shares;

    #[test]
    fn random_vectors_make_way_and_the_others_stay_whole() {
        let (mut rng, mut survivals) = (Rng::new(1), [0; 4]);
        for _ in 0..10_000 {
            let mut archive = Archive::new(3, 2);
            [0.0, 1.0, 2.0, 3.0].iter().for_each(|&number| archive.add(&[number, -number], &mut rng));
            archive.shrink(1, &mut rng);
            assert_eq!((archive.len(), archive.get(0)[1]), (1, -archive.get(0)[0]));
            survivals[archive.get(0)[0] as usize] += 1;
        }
        assert_shares(&survivals, &[2.0, 2.0, 2.0, 3.0].map(|ninths| ninths / 9.0));
    }
}
