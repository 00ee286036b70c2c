/// This crate's own encodings. Other crates cannot name them.
#[derive(Clone, Copy)]
pub enum BuiltIn {
    Bits,
    Integers,
    Mixed,
    Permutation,
    Reals,
}
