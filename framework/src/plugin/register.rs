//! Registration, which the linker gathers: no list of plugins exists in the source.

use std::any::Any;

use super::{Entry, Fills, Named, Plugin, Role};
use crate::{Algorithm, Genome, Initializer, LocalSearch, Neighbourhood, Problem, Repair, Subject};

/// What typetag builds. It cannot build a generic trait, so each registration carries its plugin in this one.
#[typetag::deserialize]
pub trait Registered {
    /// The `Plugin<R>` of the registration's role.
    fn into_plugin(self: Box<Self>) -> Box<dyn Any>;
}

/// All that depends on a plugin's role. It is made in one call, so that a wrong role gives one error.
pub struct Registration<T> {
    /// What the catalogue lists.
    pub entry: Entry,
    /// Makes the `Plugin<R>`.
    pub wrap: fn(T) -> Box<dyn Any>,
}

impl<T> Registration<T> {
    /// Registers `T` in the role that is written `W`.
    pub const fn new<W: RoleOf<T, P> + ?Sized, P>(tag: &'static str, is_default: bool) -> Self {
        let mut registration = W::REGISTRATION;
        registration.entry.tag = tag;
        registration.entry.is_default = is_default;
        registration.entry.is_marked = is_default;
        registration
    }
}

/// A way to write a role that `T` has on the problem `P`: with the problem, or without.
#[diagnostic::on_unimplemented(
    message = "`{T}` does not have this role",
    label = "`{T}` needs an `impl` of this trait, with these types",
    note = "write the role as the trait is written in the `impl`: `Mutation<G>`, `Crossover<G>`, `Selection`, \
            `Replacement`, `Decoder`, `Reader` or `Generator`",
    note = "or `Initializer`, `Repair`, `LocalSearch`, `Neighbourhood` or `Algorithm`, with `<G>` or `<G, YourProblem>`",
    note = "an operator with state is a `StatefulMutation<G>`, and likewise in the other three roles"
)]
pub trait RoleOf<T, P> {
    /// The registration, still without its tag.
    const REGISTRATION: Registration<T>;
}

#[diagnostic::do_not_recommend]
impl<T: Named + Fills<R, P>, R: Role + ?Sized, P: Subject> RoleOf<T, P> for R {
    const REGISTRATION: Registration<T> =
        Registration { entry: Entry::new::<T, R, P>(), wrap: |plugin| Box::new(Plugin::<R>::new(plugin)) };
}

macro_rules! written_with_problem {
    ($($role:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Named + $role<G, P>, G: Genome, P: Problem> RoleOf<T, P> for dyn $role<G, P> {
            const REGISTRATION: Registration<T> = <dyn $role<G> as RoleOf<T, P>>::REGISTRATION;
        }
    )*};
}

written_with_problem!(Algorithm, Initializer, Repair, LocalSearch, Neighbourhood);

/// Offers one concrete type to recipes in one role: `register!(Tabu<Bits>, dyn Algorithm<Bits>)`.
///
/// `#[plugin]` does this itself, except for a generic struct. End with `default = true` for the role's default.
#[macro_export]
macro_rules! register {
    ($plugin:ty, $role:ty $(,)?) => {
        $crate::register!($plugin, $role, default = false);
    };
    ($plugin:ty, $role:ty, default = $default:expr) => {
        const _: () = {
            use $crate::__private::{inventory, serde, typetag};

            const TAG: &str = concat!(module_path!(), ":", line!(), " ", stringify!($plugin), " ", stringify!($role));

            const REGISTRATION: $crate::__private::Registration<$plugin> =
                $crate::__private::Registration::<$plugin>::new::<$role, _>(TAG, $default);

            struct Carrier($plugin);

            impl<'de> serde::Deserialize<'de> for Carrier {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> ::core::result::Result<Self, D::Error> {
                    serde::Deserialize::deserialize(from).map(Self)
                }
            }

            #[typetag::deserialize(name = TAG)]
            impl $crate::__private::Registered for Carrier {
                fn into_plugin(self: Box<Self>) -> Box<dyn ::core::any::Any> {
                    (REGISTRATION.wrap)(self.0)
                }
            }

            inventory::submit!(REGISTRATION.entry);
        };
    };
}

/// Offers every general algorithm, initializer, repair and local search for a new [`Genome`](crate::Genome) type.
#[macro_export]
macro_rules! register_genome {
    ($genome:ty) => {
        $crate::register!($crate::algorithms::Genetic<$genome>, dyn $crate::Algorithm<$genome>, default = true);
        $crate::register!($crate::algorithms::Annealing<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::IteratedLocalSearch<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Restarts<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Portfolio<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::RandomSearch, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Tabu<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Islands<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Nsga2<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::SmsEmoa<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Moead<$genome>, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::Command, dyn $crate::Algorithm<$genome>);
        $crate::register!($crate::algorithms::AdaptiveCrossover<$genome>, dyn $crate::Crossover<$genome>);
        $crate::register!($crate::algorithms::AdaptiveMutation<$genome>, dyn $crate::Mutation<$genome>);
        $crate::register!($crate::algorithms::RandomStart, dyn $crate::Initializer<$genome>, default = true);
        $crate::register!($crate::algorithms::FromSolution<$genome>, dyn $crate::Initializer<$genome>);
        $crate::register!($crate::algorithms::Nothing, dyn $crate::Repair<$genome>, default = true);
        $crate::register!($crate::algorithms::Nothing, dyn $crate::LocalSearch<$genome>, default = true);
        $crate::register!($crate::algorithms::Descent<$genome>, dyn $crate::LocalSearch<$genome>);
        $crate::register!($crate::algorithms::Mutants<$genome>, dyn $crate::Neighbourhood<$genome>, default = true);
    };
}
