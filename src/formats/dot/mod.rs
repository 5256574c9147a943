//! Graphviz DOT. The parser is our own because the crates for it are copyleft or miss ordinary
//! forms, such as `0 -> {1 2}` and `label=ε`.

mod graph;
mod read;
mod write;

pub(super) use read::read;
pub(crate) use write::write;
