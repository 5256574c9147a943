//! The integration tests, in one binary so that they link once.

mod budgets;
mod claims;
mod commands;
mod formats;
mod limits;
mod notation;
mod outside;
mod properties;
mod snapshots;
mod specs;
mod support;
