use gantry_framework::prelude::*;

use crate::bbob::model::{FUNCTIONS, LAST_PLAIN_INSTANCE, check_dimension, check_instance, name};
use crate::common::vector::MOST_DIMENSIONS;

/// One of COCO's 24 noiseless functions. The seed is its instance number.
#[plugin("bbob", Generator, check = Self::check)]
pub struct BbobGenerator {
    /// The function's number.
    #[param(default = 1, min = 1, max = FUNCTIONS)]
    function: usize,
    /// The number of coordinates.
    #[param(default = 10, min = 2, max = MOST_DIMENSIONS)]
    dimension: usize,
}

impl BbobGenerator {
    fn check(&self) -> Result<(), ConfigError> {
        check_dimension(self.function, self.dimension).map_err(|cause| ConfigError::new("dimension", cause))
    }

    fn text(&self, instance: u64) -> String {
        let (function, dimension, name) = (self.function, self.dimension, name(self.function));
        format!("suite: bbob\nfunction: {function}  # {name}\ndimension: {dimension}\ninstance: {instance}\n")
    }
}

impl Generator for BbobGenerator {
    fn generate(&self, rng: &mut Rng) -> String {
        self.text(1 + rng.bits() % LAST_PLAIN_INSTANCE)
    }

    fn generate_seeded(&self, seed: u64) -> Result<String, ConfigError> {
        check_instance(self.function, seed).map_err(|cause| ConfigError::new("seed", cause))?;
        Ok(self.text(seed))
    }
}
