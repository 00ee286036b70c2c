//! Registration, which the linker gathers: no list of plugins exists in the source.

use std::any::Any;

/// What typetag builds. It cannot build a generic trait, so each registration carries its plugin in this one.
#[typetag::deserialize]
pub trait Registered {
    /// The `Plugin<R>` of the registration's role.
    fn into_plugin(self: Box<Self>) -> Box<dyn Any>;
}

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

            struct Carrier($plugin);

            impl<'de> serde::Deserialize<'de> for Carrier {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> ::core::result::Result<Self, D::Error> {
                    serde::Deserialize::deserialize(from).map(Self)
                }
            }

            #[typetag::deserialize(name = TAG)]
            impl $crate::__private::Registered for Carrier {
                fn into_plugin(self: Box<Self>) -> Box<dyn ::core::any::Any> {
                    Box::new($crate::Plugin::<$role>::new(self.0))
                }
            }

            inventory::submit!($crate::Entry::new::<$plugin, $role, _>(TAG, $default));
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
        $crate::register!($crate::algorithms::RandomStart, dyn $crate::Initializer<$genome>, default = true);
        $crate::register!($crate::algorithms::Nothing, dyn $crate::Repair<$genome>, default = true);
        $crate::register!($crate::algorithms::Nothing, dyn $crate::LocalSearch<$genome>, default = true);
        $crate::register!($crate::algorithms::Descent<$genome>, dyn $crate::LocalSearch<$genome>);
        $crate::register!($crate::algorithms::Mutants<$genome>, dyn $crate::Neighbourhood<$genome>, default = true);
    };
}
