//! Questions as people ask them: from operands and claims to findings that can be reported.

mod claims;
mod compare;
mod finding;
mod languages;
mod membership;
mod reader;

use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::decide::Checker;
use crate::error::Result;

pub(crate) use compare::Comparison;
pub(crate) use finding::Evidence;
pub use finding::{Finding, Status};
pub(crate) use reader::{Definitions, Operand, Reader};

/// The settings under which questions are read and decided.
#[derive(Clone, Debug, Default)]
pub(crate) struct Asker {
    pub(crate) reader: Reader,
    pub(crate) checker: Checker,
    /// The caller's budgets, which a spec may lower but not raise.
    pub(crate) ceiling: Budget,
    /// A failure that is expected needs no hint at other readings.
    pub(crate) expects_failure: bool,
}

impl From<&Checker> for Asker {
    fn from(checker: &Checker) -> Asker {
        let mut reader = Reader::default();
        reader.options.notation.alphabet.clone_from(&checker.alphabet);
        Asker { reader, checker: checker.clone(), ceiling: checker.budget, expects_failure: false }
    }
}

/// The steps allowed for a hint, which must never hold up the answer.
const STEPS_PER_HINT: u64 = 500_000;

impl Asker {
    /// Starts the clock that all the decisions of one question share.
    pub(crate) fn started(&self) -> Asker {
        let mut asker = Asker { checker: self.checker.started(), ..self.clone() };
        asker.reader.options.budget = asker.checker.budget;
        asker
    }

    pub(crate) fn set_alphabet(&mut self, alphabet: Alphabet) {
        self.reader.options.notation.alphabet = Some(alphabet.clone());
        self.checker.alphabet = Some(alphabet);
    }

    /// Records in `finding` what `decide` concludes. A spent budget makes that "unknown".
    pub(crate) fn conclude(
        &self,
        mut finding: Finding,
        decide: impl FnOnce(&mut Finding) -> Result<()>,
    ) -> Result<Finding> {
        if let Err(error) = decide(&mut finding) {
            let limit = error.limit().ok_or(error)?;
            finding.leave_open(self.checker.budget.explain(limit));
        }
        Ok(finding)
    }
}

impl Checker {
    /// Checks a claim in the textbook syntax, such as `P(QP)* = (PQ)*P` or `a ⊊ a+b ⊆ Σ`.
    ///
    /// ```
    /// let finding = regeq::Checker::new().prove("(P+Q)* = P*Q*")?;
    /// assert_eq!(finding.status(), regeq::Status::Fails);
    /// assert_eq!(finding.counterexample().unwrap().word().to_string(), "QP");
    /// # Ok::<(), regeq::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the claim cannot be read.
    pub fn prove(&self, claim: &str) -> Result<Finding> {
        Asker::from(self).started().prove(claim)
    }
}
