//! RON, the notation of specs and of stored languages.

mod automaton;
mod language;
mod value;
mod write;

pub(super) use language::read_file;
pub(crate) use language::{Draft, KINDS, Part, names_a_language};
pub(crate) use value::{Record, VERSION, Value, check_version};
pub(crate) use write::write;
