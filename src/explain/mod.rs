//! Facts about a language, and runs shown as a student would write them.

mod info;
mod pump;
mod trace;

pub(crate) use info::{Info, Wishes, told_apart};
pub(crate) use pump::Split;
pub(crate) use trace::{path_of, trace};
