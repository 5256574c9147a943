//! Results as text, JSON and JUnit XML. Text carries ANSI styles, which the caller strips off a terminal.

#[cfg(feature = "cli")]
pub(crate) mod checks;
#[cfg(feature = "cli")]
pub(crate) mod grades;
#[cfg(feature = "cli")]
pub(crate) mod info;
#[cfg(feature = "cli")]
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod junit;
mod literal;
mod patterns;
pub(crate) mod style;
pub(crate) mod text;
