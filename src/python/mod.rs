//! `homtrim._core`, the extension module behind the Python package in `python/homtrim`, which alone calls it.
//!
//! Arrays cross as bytes, and options and reports as JSON. `python/homtrim/_core.pyi` declares the same items.

mod explore;
mod filtration;
mod interruptible;
mod reading;
mod ripser;
mod run;
mod values;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use super::explore::{explorer, explorer_of_saved_work, gallery};
    #[pymodule_export]
    use super::filtration::Filtration;
    #[pymodule_export]
    use super::reading::{
        read_array, read_file, read_graph, read_network, read_simplices, read_sparse, read_table, read_upper_triangle,
    };
    #[pymodule_export]
    use super::ripser::{count_edges, subsample};
    #[pymodule_export]
    use super::run::Run;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const EXPLORER_EDGE_LIMIT: u64 = crate::explorer::explore::LIMITS.edges;
}
