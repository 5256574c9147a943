//! Finds the claims on a page: the formulas of a LaTeX or Markdown text, or else its lines.

use super::layout::{ENVIRONMENTS, after_blanks, after_row_spacing, argument_at, command_at, symbol_at};
use super::token::Kind;
use crate::error::{Span, span_of};

pub(crate) struct Page {
    pub(crate) claims: Vec<Span>,
    pub(crate) is_latex: bool,
}

impl Page {
    pub(crate) fn of(text: &str) -> Page {
        let mut formulas = formulas(text);
        if formulas.is_empty() && text.contains(r"\\") {
            formulas.push((text, true));
        }
        let lines = text.lines().map(str::trim).filter(|line| !line.starts_with("# ") && !line.starts_with('%'));
        if formulas.is_empty() {
            return Page { claims: without_numbers(claims_in(lines, text), text), is_latex: false };
        }
        // Outside a LaTeX document, where `=` also sets options, a bare line may be a claim too.
        let spans: Vec<Span> = formulas.iter().map(|(formula, _)| span_of(formula, text)).collect();
        let is_bare = |line: &Span| {
            spans.get(spans.partition_point(|span| span.end < line.start)).is_none_or(|span| span.start > line.end)
        };
        let is_document = text.contains(r"\documentclass") || text.contains(r"\begin{tikzpicture}");
        let bare = lines.filter(|line| !is_document && has_relation(line)).map(|line| span_of(line, text));
        let mut claims: Vec<Span> = bare.filter(is_bare).collect();
        // A formula within a sentence is often just a name.
        let stated = formulas.into_iter().filter(|(formula, is_displayed)| *is_displayed || has_relation(formula));
        claims.extend(stated.flat_map(|(formula, _)| claims_in(rows(formula), text)));
        claims.sort_by_key(|claim| claim.start);
        Page { claims, is_latex: true }
    }
}

/// Each formula, and whether it is displayed. One that is never closed runs to the end.
fn formulas(mut text: &str) -> Vec<(&str, bool)> {
    let mut found = Vec::new();
    while let Some(at) = text.find(['\\', '$', '%']) {
        let here = &text[at..];
        let environment = command_at(here).filter(|(name, _)| *name == "begin").and_then(|(_, rest)| argument_at(rest));
        let delimited = [("$$", "$$", true), (r"\[", r"\]", true), ("$", "$", false), (r"\(", r"\)", false)]
            .into_iter()
            .find_map(|(open, close, is_displayed)| Some((here.strip_prefix(open)?, close.to_owned(), is_displayed)));
        let is_formula = |(name, _): &(&str, &str)| ENVIRONMENTS.contains(&name.trim_end_matches('*'));
        let environment = environment.filter(is_formula).map(|(name, rest)| (rest, format!(r"\end{{{name}}}"), true));
        text = if let Some((rest, close, is_displayed)) = delimited.or(environment) {
            let (formula, rest) = rest.split_once(&close).unwrap_or((rest, &rest[rest.len()..]));
            found.push((formula, is_displayed));
            rest
        } else if here.starts_with('%') {
            here.split_once('\n').map_or("", |(_, rest)| rest)
        } else {
            here[1..].strip_prefix(['\\', '$', '%']).unwrap_or(&here[1..])
        };
    }
    found
}

/// The rows of a formula, without the comments and the spacing that they start with.
fn rows(formula: &str) -> impl Iterator<Item = &str> {
    let mut ends = Vec::new();
    for line in formula.lines() {
        let printed = line.split('%').next().unwrap_or(line);
        ends.extend(printed.match_indices(r"\\").map(|(at, _)| span_of(line, formula).start + at));
    }
    let starts: Vec<usize> = [0].into_iter().chain(ends.iter().map(|end| end + 2)).collect();
    starts.into_iter().zip(ends.into_iter().chain([formula.len()])).map(|(start, end)| {
        let mut row = after_row_spacing(&formula[start..end]).trim();
        while row.starts_with('%') {
            row = row[row.find('\n').unwrap_or(row.len())..].trim();
        }
        row
    })
}

fn has_relation(text: &str) -> bool {
    text.char_indices().any(|(at, _)| matches!(symbol_at(&text[at..]), Some(Kind::Relation(_))))
        || ["⊂", "⊃", r"\subset", r"\supset"].iter().any(|ambiguous| text.contains(ambiguous))
}

/// Joins each row that carries on a chain or an expression to the row before it.
fn claims_in<'a>(rows: impl Iterator<Item = &'a str>, page: &str) -> Vec<Span> {
    let is_infix = |text: &str| {
        use Kind::{Concat, Difference, Intersection, Plus, Relation, Union};
        matches!(symbol_at(text), Some(Relation(_) | Plus | Union | Intersection | Difference | Concat))
    };
    let mut claims: Vec<Span> = Vec::new();
    for row in rows.filter(|row| !row.is_empty()) {
        let start = after_blanks(after_blanks(row).trim_start_matches("{}"));
        let is_bullet = row.starts_with("- ") || row.starts_with("• ");
        let carries_on =
            is_infix(start) && !is_bullet || start.starts_with(r"\end") || row.starts_with('&') && !has_relation(row);
        match claims.last_mut() {
            Some(last) if carries_on || page[last.clone()].ends_with(['=', '≡', '⊆', '∪', '∩']) => {
                last.end = span_of(row, page).end
            }
            _ => claims.push(span_of(row, page)),
        }
    }
    claims
}

/// The `1.`, `(a)` or `iv)` that `text` starts with.
pub(super) fn leading_number(text: &str) -> Option<&str> {
    let (first, _) = text.trim_start().split_once([' ', '\t'])?;
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_count = |text: &str| {
        is_digits(text) && !text.starts_with('0')
            || text.len() == 1 && text.bytes().all(|byte| byte.is_ascii_lowercase())
            || text.len() > 1 && text.bytes().all(|byte| b"ivx".contains(&byte))
    };
    let bracketed = first.strip_suffix(')').map(|inside| inside.strip_prefix('(').unwrap_or(inside));
    bracketed.or(first.strip_suffix('.')).is_some_and(is_count).then_some(first)
}

/// The `(3)` or `(9.15)` that `text` ends with.
pub(super) fn trailing_number(text: &str) -> Option<&str> {
    let (_, last) = text.trim_end().rsplit_once([' ', '\t'])?;
    let number = last.strip_prefix('(')?.strip_suffix(')')?;
    (number.starts_with(|c: char| ('1'..='9').contains(&c)) && number.chars().all(|c| c.is_ascii_digit() || c == '.'))
        .then_some(last)
}

/// On its own, `(a)` or `(10)` may be part of a claim; on every line of a page, it is a label.
fn without_numbers(mut claims: Vec<Span>, page: &str) -> Vec<Span> {
    let leading = |claim: &Span| {
        let text = &page[claim.clone()];
        leading_number(text).or(["- ", "• ", "* "].into_iter().find(|bullet| text.starts_with(bullet))).map(str::len)
    };
    let trailing = |claim: &Span| trailing_number(&page[claim.clone()]).map(str::len);
    let are_labels = |label: &dyn Fn(&Span) -> Option<usize>, claims: &[Span]| {
        claims.len() > 1 && claims.iter().all(|claim| label(claim).is_some())
    };
    let (have_leading, have_trailing) = (are_labels(&leading, &claims), are_labels(&trailing, &claims));
    for claim in &mut claims {
        claim.start += leading(claim).filter(|_| have_leading).unwrap_or(0);
        claim.end -= trailing(claim).filter(|_| have_trailing).unwrap_or(0);
    }
    claims
}
