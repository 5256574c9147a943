//! RON, the notation of specs and of stored automata.

mod automaton;
mod value;

pub(super) use automaton::read_automaton_file;
pub(crate) use automaton::{names_a_language, read_dfa, read_nfa};
pub(crate) use value::{Record, Value};
