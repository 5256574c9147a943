//! The settings that a spec, or one check in it, may carry.

use crate::budget::timeout_from_seconds;
use crate::error::Result;
use crate::formats::ron::Record;
use crate::question::Asker;
use crate::syntax::Dialect;

pub(crate) const FIELDS: &[&str] =
    &["alphabet", "syntax", "flags", "plus", "labels", "vars", "counterexample", "timeout", "memory"];

/// `inherited` with the record's own settings. Budgets cannot rise above those of the caller.
pub(crate) fn apply(record: &Record<'_>, inherited: &Asker) -> Result<Asker> {
    let mut asker = inherited.clone();
    if let Some(alphabet) = record.get("alphabet") {
        asker.set_alphabet(alphabet.alphabet()?);
    }
    if let Some(syntax) = record.get("syntax") {
        syntax.parse::<Dialect>()?.check_supported().map_err(|error| error.or_at(syntax.span()))?;
    }
    if let Some(flags) = record.get("flags") {
        flags.read_string(Dialect::check_no_flags)?;
    }
    asker.reader.options.labels = record.optional("labels")?.unwrap_or(asker.reader.options.labels);
    let notation = &mut asker.reader.options.notation;
    notation.plus = record.optional("plus")?.or(notation.plus);
    if let Some(variables) = record.get("vars") {
        variables.read_string(|list| notation.set_variables(list))?;
    }
    let checker = &mut asker.checker;
    checker.effort = record.optional("counterexample")?.unwrap_or(checker.effort);
    if let Some(seconds) = record.get("timeout") {
        let timeout = timeout_from_seconds(seconds.parse()?)
            .ok_or_else(|| seconds.error("`timeout` is a number of seconds above 0"))?;
        checker.budget.timeout = Some(timeout.min(asker.ceiling.timeout.unwrap_or(timeout)));
    }
    if let Some(memory) = record.get("memory") {
        let mib = Some(memory.parse::<u64>()?)
            .filter(|&mib| mib > 0)
            .ok_or_else(|| memory.error("`memory` is a number of MiB above 0"))?;
        checker.budget.memory_mib = Some(mib.min(asker.ceiling.memory_mib.unwrap_or(mib)));
    }
    Ok(asker)
}
