//! The real-valued functions of E. Zitzler, K. Deb and L. Thiele, "Comparison of multiobjective evolutionary
//! algorithms: empirical results", Evolutionary Computation 8(2), 2000.

mod input;
mod model;

use model::Zdt;

crate::common::suite::suite!("zdt", Zdt, "zdt-point", ZdtDecoder);
