//! Finds the claims on a page: the formulas of a LaTeX or Markdown text, or else its lines.

use super::layout::{after_blanks, after_row_spacing, argument_at, command_at, environment_at, symbol_at};
use super::token::Kind;
use crate::error::{Span, span_of};

pub(crate) struct Page {
    pub(crate) claims: Vec<Span>,
    pub(crate) is_latex: bool,
}

/// A stretch of a page that is not prose.
enum Part<'a> {
    Displayed(&'a str),
    Inline(&'a str),
    /// A comment, a preamble, code or a picture.
    Ignored(&'a str),
}

impl Page {
    pub(crate) fn of(text: &str) -> Page {
        let mut parts = parts(text);
        let has_formulas = |parts: &[Part<'_>]| parts.iter().any(|part| !matches!(part, Part::Ignored(_)));
        if !has_formulas(&parts) && text.contains(r"\\") {
            parts = vec![Part::Displayed(text)];
        }
        let lines = text.lines().map(str::trim).filter(|line| !line.starts_with("# ") && !line.starts_with('%'));
        if !has_formulas(&parts) {
            let mut claims = claims_in(lines, text);
            let is_heading = |line: &str| !has_relation(line) && !line.contains(['*', '∗', '+', '|', '∪']);
            claims.retain(|claim| !is_heading(&text[claim.clone()]));
            return Page { claims: without_numbers(claims, text), is_latex: false };
        }
        // A relation outside the formulas is not passed over: its whole line is taken for a claim.
        let span = |(Part::Displayed(part) | Part::Inline(part) | Part::Ignored(part)): &Part<'_>| span_of(part, text);
        let covered: Vec<Span> = parts.iter().map(span).collect();
        let has_stray = |line: &&str| relations(line).any(|at| !is_among(span_of(line, text).start + at, &covered));
        let whole_lines: Vec<Span> = lines.filter(has_stray).map(|line| span_of(line, text)).collect();
        let mut claims = whole_lines.clone();
        for part in parts.iter().filter(|part| !is_among(span(part).start, &whole_lines)) {
            match *part {
                // A formula within a sentence is often just a name.
                Part::Inline(formula) if !has_relation(formula) => {}
                Part::Inline(formula) | Part::Displayed(formula) => claims.extend(claims_in(rows(formula), text)),
                Part::Ignored(_) => {}
            }
        }
        claims.sort_by_key(|claim| claim.start);
        Page { claims, is_latex: true }
    }
}

fn is_among(offset: usize, spans: &[Span]) -> bool {
    spans.get(spans.partition_point(|span| span.end <= offset)).is_some_and(|span| span.start <= offset)
}

fn parts(page: &str) -> Vec<Part<'_>> {
    let (preamble, mut text) = page.split_at(page.find(r"\begin{document}").unwrap_or(0));
    let mut found = vec![Part::Ignored(preamble)];
    while let Some(at) = text.find(['\\', '$', '%', '`']) {
        let (part, rest) = part_at(&text[at..]).unzip();
        found.extend(part);
        let escaped = text[at..].strip_prefix('\\').and_then(|rest| rest.strip_prefix(['\\', '$', '%']));
        text = rest.or(escaped).unwrap_or(&text[at + 1..]);
    }
    found
}

/// The part that `text` starts with, and what follows it. One that is never closed runs to the end.
fn part_at<'a>(text: &'a str) -> Option<(Part<'a>, &'a str)> {
    let until = |kind: fn(&'a str) -> Part<'a>, inside: &'a str, close: &str| {
        let (inside, rest) = inside.split_once(close).unwrap_or((inside, &inside[inside.len()..]));
        Some((kind(inside), rest))
    };
    match command_at(text) {
        Some(("begin", rest)) => match (environment_at(rest), argument_at(rest)?) {
            (Some((name, inside)), _) => until(Part::Displayed, inside, &format!(r"\end{{{name}}}")),
            (_, (name @ ("verbatim" | "lstlisting" | "tikzpicture"), inside)) => {
                until(Part::Ignored, inside, &format!(r"\end{{{name}}}"))
            }
            (_, (_, rest)) => until(Part::Ignored, rest.strip_prefix('[')?, "]"),
        },
        Some(("verb", rest)) => until(Part::Ignored, rest.get(1..)?, rest.get(..1)?),
        Some(("includegraphics", rest)) => until(Part::Ignored, rest.strip_prefix('[')?, "]"),
        Some(("", rest)) if rest.starts_with('[') => until(Part::Displayed, &rest[1..], r"\]"),
        Some(("", rest)) if rest.starts_with('(') => until(Part::Inline, &rest[1..], r"\)"),
        Some(_) => None,
        None if text.starts_with('%') => until(Part::Ignored, text, "\n"),
        None if text.starts_with("$$") => until(Part::Displayed, &text[2..], "$$"),
        None if text.starts_with('$') => {
            // One that its paragraph does not close is a price.
            let (formula, rest) = text[1..].split_once('$').filter(|(formula, _)| !formula.contains("\n\n"))?;
            Some((Part::Inline(formula), rest))
        }
        None => text.strip_prefix("`$`").map(|rest| (Part::Ignored(&text[..3]), rest)),
    }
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

/// The offsets of the relations, among them those that will be refused.
fn relations(text: &str) -> impl Iterator<Item = usize> {
    let is_relation = |text: &str| match command_at(text) {
        Some(("subset" | "supset" | "nsubseteq" | "nsupseteq" | "approx" | "cong" | "simeq", _)) => true,
        _ => text.starts_with(['⊂', '⊃', '⊈', '⊉', '≈', '≅']) || matches!(symbol_at(text), Some(Kind::Relation(_))),
    };
    text.char_indices().map(|(at, _)| at).filter(move |&at| is_relation(&text[at..]))
}

fn has_relation(text: &str) -> bool {
    relations(text).next().is_some()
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

/// On its own, `(a)` or `(10)` may be part of a claim; on most lines of a page, it is a label.
fn without_numbers(mut claims: Vec<Span>, page: &str) -> Vec<Span> {
    let leading = |claim: &Span| {
        let text = &page[claim.clone()];
        leading_number(text).or(["- ", "• ", "* "].into_iter().find(|bullet| text.starts_with(bullet))).map(str::len)
    };
    let trailing = |claim: &Span| trailing_number(&page[claim.clone()]).map(str::len);
    let are_labels = |label: &dyn Fn(&Span) -> Option<usize>, claims: &[Span]| {
        claims.iter().filter(|claim| label(claim).is_some()).count() > (claims.len() / 2).max(1)
    };
    let (have_leading, have_trailing) = (are_labels(&leading, &claims), are_labels(&trailing, &claims));
    for claim in &mut claims {
        claim.start += leading(claim).filter(|_| have_leading).unwrap_or(0);
        claim.end -= trailing(claim).filter(|_| have_trailing).unwrap_or(0);
    }
    claims
}
