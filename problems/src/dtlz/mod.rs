//! The functions of K. Deb, L. Thiele, M. Laumanns and E. Zitzler, "Scalable test problems for evolutionary
//! multiobjective optimization", 2005, numbered as there.

mod input;
mod model;

use model::Dtlz;

crate::common::suite::suite!("dtlz", Dtlz, "dtlz-point", DtlzDecoder);
