//! Graphviz DOT.

mod write;

pub(crate) use write::write;
