use std::any::TypeId;

/// Which problem something is for. The name alone does not say: a user's problem may share it with a built-in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ProblemId {
    pub name: &'static str,
    rust_type: TypeId,
}

impl ProblemId {
    pub const fn new<P: 'static>(name: &'static str) -> Self {
        Self { name, rust_type: TypeId::of::<P>() }
    }

    /// That of a plugin's subject, which has no `name` if it is any problem.
    pub const fn of(name: Option<&'static str>, rust_type: TypeId) -> Option<Self> {
        match name {
            Some(name) => Some(Self { name, rust_type }),
            None => None,
        }
    }
}
