//! Results as JSON. `docs/json.md` describes the shapes, which scripts rely on.

use serde_json::{Map, Value, json};

use super::checks::Tally;
use crate::alphabet::Word;
use crate::decide::Counterexample;
use crate::error::Error;
use crate::explain::Section;
use crate::law::{Language, Substitution};
use crate::question::{Comparison, Evidence, Finding, Status};
use crate::spec::{CheckResult, Expect};

pub(crate) fn finding(finding: &Finding) -> Value {
    let verdict = match finding.status {
        Status::Holds => "holds",
        Status::Fails => "fails",
        Status::Unknown => "unknown",
    };
    let mut object = json!({ "verdict": verdict, "counterexample": null });
    if let Some(found) = &finding.evidence {
        object[if finding.status == Status::Fails { "counterexample" } else { "witness" }] = evidence(found);
    }
    if let Some(reason) = &finding.reason {
        object["reason"] = json!(reason);
    }
    if let Some(argument) = finding.argument.as_ref().filter(|_| finding.status == Status::Holds) {
        object["argument"] = json!(argument);
    }
    if let Some(step) = finding.step {
        object["step"] = json!(step);
    }
    if !finding.runs.is_empty() {
        object["words"] =
            finding.runs.iter().map(|(run, is_accepted)| with(word(run), "accepted", *is_accepted)).collect();
    }
    with(object, "warnings", finding.warnings.clone())
}

pub(crate) fn comparison(comparison: &Comparison) -> Value {
    let mut object = with(finding(&comparison.finding), "relation", comparison.relation);
    for (key, found) in ["left_only", "right_only", "both"].into_iter().zip(&comparison.regions) {
        object[key] = found.as_ref().map(|found| with(word(&found.word), "shortest", found.is_shortest)).into();
    }
    object
}

pub(crate) fn error(error: &Error) -> Value {
    let mut object = json!({ "verdict": "error", "counterexample": null, "reason": error.to_string() });
    if error.location().is_some() {
        object["place"] = json!({ "file": error.file(), "line": error.line(), "column": error.column() });
    }
    with(object, "warnings", json!([]))
}

pub(crate) fn checks(results: &[CheckResult]) -> Value {
    let Tally { passed, failed, unknown, errors } = Tally::of(results);
    json!({ "passed": passed, "failed": failed, "unknown": unknown, "errors": errors, "checks": results.iter().map(check).collect::<Value>() })
}

fn check(result: &CheckResult) -> Value {
    let expected = match result.expect {
        Expect::Holds => "holds",
        Expect::HoldsOrUnknown => "holds_or_unknown",
        Expect::Fails | Expect::FailsOn(_) => "fails",
    };
    let mut object = json!({ "name": result.name(), "file": result.file, "line": result.line(), "passed": result.passed(), "expected": expected });
    if let (Value::Object(fields), Value::Object(verdict)) = (&mut object, result.finding().map_or_else(error, finding))
    {
        fields.extend(verdict);
    }
    object
}

pub(crate) fn sections(sections: &[Section]) -> Value {
    sections.iter().map(|section| json!({ "title": section.title, "rows": section.rows })).collect()
}

pub(crate) fn with(mut object: Value, key: &str, value: impl Into<Value>) -> Value {
    object[key] = value.into();
    object
}

pub(crate) fn word(word: &Word) -> Value {
    json!({ "word": word.to_string(), "symbols": word.letters().iter().map(ToString::to_string).collect::<Value>() })
}

fn evidence(Evidence { counterexample, substitution, .. }: &Evidence) -> Value {
    let Counterexample { word: found, side, is_shortest } = counterexample;
    let object = with(with(word(found), "in", side.to_string()), "shortest", *is_shortest);
    substitution.iter().fold(object, |object, substitution| with(object, "substitution", languages(substitution)))
}

fn languages(substitution: &Substitution) -> Map<String, Value> {
    let value = |language: &Language| match language {
        Language::Finite(words) => words.iter().map(Word::to_string).collect(),
        Language::Infinite(expr) => json!(expr.to_string()),
    };
    substitution.0.iter().map(|(name, language)| (name.to_string(), value(language))).collect()
}
