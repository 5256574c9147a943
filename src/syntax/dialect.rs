//! The notations that an operand can be written in.

use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Dialect {
    #[default]
    Textbook,
    Python,
    Js,
    Rust,
    Pcre,
    Java,
    Go,
    Posix,
}

impl Dialect {
    /// A dialect that is not modelled is refused, never read as another.
    pub(crate) fn check_supported(self) -> Result<()> {
        match self {
            Dialect::Textbook => Ok(()),
            _ => Err(Error::new(format!(
                "this regeq does not model {self:?} patterns; it reads the textbook syntax only"
            ))),
        }
    }

    pub(crate) fn check_no_flags(flags: &str) -> Result<()> {
        if flags.is_empty() { Ok(()) } else { Err(Error::new("the textbook syntax has no flags")) }
    }
}
