//! Facts about a language, and working shown as a student would write it.

mod info;
mod pump;
mod trace;
mod working;

pub(crate) use info::{Info, Wishes, told_apart};
pub(crate) use pump::Split;
pub(crate) use trace::{path_of, trace};
pub(crate) use working::{Section, Working};
