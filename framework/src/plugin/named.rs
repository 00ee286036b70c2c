use crate::Parameters;

/// A type with a name in recipes. `#[plugin]` implements this.
pub trait Named: Parameters {
    /// The value of `type` that chooses it.
    const NAME: &'static str;
}
