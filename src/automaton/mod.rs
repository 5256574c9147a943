//! Finite automata in flat arrays, and one file for each construction on them.

mod builder;
mod dense;
mod dfa;
mod minimize;
mod names;
mod nfa;
mod simulate;

pub use builder::NfaBuilder;
pub(crate) use dense::DenseDfa;
pub use dfa::Dfa;
pub use nfa::Nfa;
pub(crate) use nfa::{LabelId, Move, StateId};
pub(crate) use simulate::Simulation;
