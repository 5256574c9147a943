//! Files that hold a language: one module for each format.

mod mata;
pub(crate) mod ron;
mod timbuk;

use std::path::Path;

use crate::alphabet::Alphabet;
use crate::automaton::Nfa;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::syntax::{Notation, Notes};
use crate::text::{Text, join, read_file};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Expression,
    Ron,
    Mata,
    Timbuk,
}

/// A language that was read.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub(crate) expr: Expr,
    pub(crate) notes: Notes,
    /// The expression as typed, if it was one.
    pub(crate) text: Option<String>,
}

const EXTENSIONS: [(&str, Format); 5] = [
    ("re", Format::Expression),
    ("ron", Format::Ron),
    ("mata", Format::Mata),
    ("timbuk", Format::Timbuk),
    ("tmb", Format::Timbuk),
];

impl Format {
    pub(crate) fn of_path(path: &Path) -> Option<Format> {
        let extension = path.extension()?.to_str()?;
        EXTENSIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(extension)).map(|&(_, format)| format)
    }

    /// The format of text that came without a name.
    pub(crate) fn of_content(text: &str) -> Format {
        let first_line =
            text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with("# ")).unwrap_or("");
        if first_line.starts_with("@NFA") || first_line.starts_with("@AFA") {
            Format::Mata
        } else if first_line.starts_with("Ops") && text.contains("Transitions") {
            Format::Timbuk
        } else if ron::names_a_language(text) {
            Format::Ron
        } else {
            Format::Expression
        }
    }

    pub(crate) fn read(self, text: Text, notation: &Notation) -> Result<Loaded> {
        let content = text.content.as_str();
        let alphabet = notation.alphabet.as_ref();
        let automaton = |nfa: Nfa| (Expr::from(nfa), Notes::default());
        let read = match self {
            Format::Expression => notation.expression(content),
            Format::Ron => ron::read_automaton_file(content, alphabet).map(automaton),
            Format::Mata => mata::read(content, alphabet).map(automaton),
            Format::Timbuk => timbuk::read(content, alphabet).map(automaton),
        };
        let (expr, mut notes) = read.map_err(|error| error.locate(content))?;
        notes.warnings.extend(text.warning);
        Ok(Loaded { expr, notes, text: (self == Format::Expression).then_some(text.content) })
    }
}

/// Reads the language in a file, by its extension.
pub(crate) fn load(path: &Path, notation: &Notation) -> Result<Loaded> {
    let in_file = |error: Error| error.in_file(path.display());
    let format = Format::of_path(path).ok_or_else(|| in_file(unknown_extension()))?;
    let mut loaded = format.read(read_file(path)?, notation).map_err(in_file)?;
    loaded.notes.if_digits_are_letters = loaded.notes.if_digits_are_letters.map(in_file);
    Ok(loaded)
}

pub(crate) fn unknown_extension() -> Error {
    let known = join(EXTENSIONS.iter().map(|(extension, _)| format!(".{extension}")), " ");
    Error::new("the file's extension names no format that regeq reads").with_help(format!("the extensions are {known}"))
}

/// Refuses a letter outside the declared alphabet, if there is one.
fn check_letter(letter: &crate::alphabet::Letter, alphabet: Option<&Alphabet>) -> Result<()> {
    alphabet.map_or(Ok(()), |alphabet| alphabet.require(letter).map(drop))
}

impl Expr {
    /// Reads an expression or automaton from a file, in the format that its extension names.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not in that format.
    pub fn load(path: impl AsRef<Path>) -> Result<Expr> {
        Ok(load(path.as_ref(), &Notation::default())?.expr)
    }
}
