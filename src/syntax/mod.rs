//! Text to expressions and claims.

mod claim;
mod dialect;
mod textbook;

pub(crate) use claim::{Claim, Relation};
pub(crate) use dialect::Dialect;
pub(crate) use textbook::{Alternative, Notation, Notes, Plus, lowered_digit};
