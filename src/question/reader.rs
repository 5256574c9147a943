//! Reads operands and claims, with the names that a spec defines.

use std::path::Path;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::error::{Error, Result};
use crate::expr::{Expr, Op};
use crate::formats::{self, Loaded};
use crate::syntax::{Alternative, Claim, Notation, Notes};
use crate::text::{quoted, shorten, visible};

/// The definitions that could be read, each with the warnings that reading it gave.
pub(crate) type Definitions = HashMap<String, (Expr, Vec<String>)>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Reader {
    pub(crate) notation: Notation,
    pub(crate) definitions: Option<Arc<Definitions>>,
}

/// A language in a question.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub(crate) loaded: Loaded,
    pub(crate) file: Option<String>,
}

impl Operand {
    pub(crate) fn expr(&self) -> &Expr {
        &self.loaded.expr
    }

    /// How it was read.
    pub(crate) fn describe(&self) -> String {
        let reading = match self.expr().op() {
            Op::Automaton(nfa) => nfa.describe(),
            _ => describe(self.expr()),
        };
        self.file.as_ref().map(|file| format!("{}: {reading}", visible(file))).unwrap_or(reading)
    }
}

pub(super) fn describe(expr: &Expr) -> String {
    shorten(&expr.to_string(), 400)
}

impl Reader {
    pub(crate) fn operand(&self, text: &str) -> Result<Operand> {
        let (expr, mut notes) = self.notation.expression(text)?;
        let expr = self.resolve(expr, &mut notes)?;
        Ok(Operand { loaded: Loaded { expr, notes, text: Some(text.to_owned()) }, file: None })
    }

    pub(crate) fn file(&self, path: &Path) -> Result<Operand> {
        let notation = Notation { defined: None, ..self.notation.clone() };
        Ok(Operand { loaded: formats::load(path, &notation)?, file: Some(path.display().to_string()) })
    }

    pub(super) fn claim(&self, text: &str) -> Result<(Claim, Notes)> {
        let (mut claim, mut notes) = self.notation.claim(text)?;
        claim.sides = claim.sides.into_iter().map(|side| self.resolve(side, &mut notes)).collect::<Result<_>>()?;
        Ok((claim, notes))
    }

    /// The same reader under another plausible reading.
    pub(crate) fn with(&self, alternative: Alternative) -> Reader {
        Reader { notation: Notation { alternative: Some(alternative), ..self.notation.clone() }, ..self.clone() }
    }

    fn resolve(&self, expr: Expr, notes: &mut Notes) -> Result<Expr> {
        self.definitions
            .as_ref()
            .map_or(Ok(expr.clone()), |definitions| Reader::resolve_with(definitions, &expr, notes))
    }

    /// Puts the definitions that `notes` lists in the place of their names.
    pub(crate) fn resolve_with(definitions: &Definitions, expr: &Expr, notes: &mut Notes) -> Result<Expr> {
        if notes.references.is_empty() {
            return Ok(expr.clone());
        }
        for (name, span) in notes.references.clone() {
            let broken = || Error::at(span, format!("the definition of {} has an error", quoted(&name)));
            definitions.get(&name).ok_or_else(broken)?.1.iter().for_each(|warning| notes.warn(warning));
        }
        let resolved = expr.substitute(|op| match op {
            Op::Named(name) => definitions.get(name.as_ref()).map(|(definition, _)| definition.clone()),
            _ => None,
        });
        resolved.check_depth()?;
        Ok(resolved)
    }
}
