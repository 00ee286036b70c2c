//! Traits, genomes and search loops.
