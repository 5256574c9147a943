//! Typed answers: a spreadsheet with a row for each student, or a text with a line for each question.

use super::names::{Match, Matcher};
use crate::error::{Error, Result};
use crate::text::{csv_rows, quoted};

/// Headings of the column that names the student, best first.
const STUDENT_HEADINGS: [&str; 9] =
    ["student", "student id", "id", "sid", "username", "name", "full name", "email", "email address"];

#[derive(Default)]
pub(super) struct Sheet {
    /// The student, the row's number, and each answer with its question.
    pub(super) rows: Vec<(String, usize, Vec<(usize, String)>)>,
    /// The headings that name no question.
    pub(super) unused: Vec<String>,
}

pub(super) fn read(text: &str, matcher: &Matcher, question_count: usize) -> Result<Sheet> {
    let mut best: Option<(usize, Vec<(Vec<String>, usize)>)> = None;
    for delimiter in [b'\t', b';', b','] {
        let rows: Vec<(Vec<String>, usize)> =
            csv_rows(text, delimiter)?.into_iter().map(|(cells, _)| cells).zip(1..).collect();
        let filled = |cells: &[String]| cells.iter().filter(|cell| !cell.trim().is_empty()).count();
        let named = |cells: &[String]| cells.iter().filter(|cell| matches!(matcher.find(cell), Match::One(..))).count();
        let score = |cells: &[String]| {
            if filled(cells) < 2 {
                0
            } else {
                2 * named(cells) + usize::from(question_count == 1 && student_column(cells).is_some())
            }
        };
        let header = (0..rows.len().min(10)).rev().max_by_key(|&at| score(&rows[at].0));
        if let Some(at) = header.filter(|&at| score(&rows[at].0) > best.as_ref().map_or(0, |best| best.0)) {
            best = Some((score(&rows[at].0), rows[at..].to_vec()));
        }
    }
    let (_, rows) = best.ok_or_else(|| {
        Error::new("no row of the sheet has a question's id as a heading")
            .with_help("head the columns like student,q1,q2")
    })?;
    let headings = &rows[0].0;
    let mut questions: Vec<Option<usize>> = headings
        .iter()
        .map(|heading| if let Match::One(question, _) = matcher.find(heading) { Some(question) } else { None })
        .collect();
    let is_used = |at: &usize| rows.iter().any(|(cells, _)| cells.get(*at).is_some_and(|cell| !cell.trim().is_empty()));
    let student =
        student_column(headings).or_else(|| (0..headings.len()).filter(is_used).find(|&at| questions[at].is_none()));
    let student = student.ok_or_else(|| Error::new("no column of the sheet names the students"))?;
    let mut unused: Vec<usize> =
        (0..headings.len()).filter(is_used).filter(|&at| at != student && questions[at].is_none()).collect();
    if questions.iter().all(Option::is_none) {
        let [only] = unused[..] else {
            return Err(Error::new("it is unclear which column holds the answers").with_help("head it `answer`"));
        };
        (questions[only], unused) = (Some(0), Vec::new());
    }
    let mut sheet = Sheet { unused: unused.into_iter().map(|at| headings[at].clone()).collect(), ..Sheet::default() };
    for (cells, number) in
        rows[1..].iter().filter(|(cells, _)| cells.iter().any(|cell| !cell.trim().is_empty()) && cells != headings)
    {
        if let Some(extra) = cells.iter().skip(headings.len()).find(|cell| !cell.trim().is_empty()) {
            return Err(Error::new(format!("row {number} has a cell, {}, beyond the last heading", quoted(extra)))
                .with_help("put quotes around an answer that holds a comma"));
        }
        let name = cells.get(student).map(|name| name.trim()).filter(|name| !name.is_empty());
        let answers = cells
            .iter()
            .zip(&questions)
            .filter(|(cell, _)| !cell.trim().is_empty())
            .filter_map(|(cell, question)| Some(((*question)?, cell.clone())));
        sheet.rows.push((name.map_or_else(|| format!("row {number}"), str::to_owned), *number, answers.collect()));
    }
    Ok(sheet)
}

fn student_column(headings: &[String]) -> Option<usize> {
    STUDENT_HEADINGS.iter().find_map(|known| {
        headings.iter().position(|heading| heading.trim().replace('_', " ").eq_ignore_ascii_case(known))
    })
}

/// The answers in a text whose lines start like `q1:` or `2)`. Lines without such a start continue the answer before.
pub(super) fn labelled_answers(text: &str, matcher: &Matcher) -> Vec<(usize, String)> {
    let mut answers: Vec<(usize, String)> = Vec::new();
    for line in text.lines() {
        let labelled =
            line.split_once([':', ')']).into_iter().chain(line.split_once(". ")).find_map(|(label, answer)| {
                match matcher.find(label.trim()) {
                    Match::One(question, span) if span == (0..label.trim().len()) => {
                        Some((question, answer.to_owned()))
                    }
                    _ => None,
                }
            });
        match (labelled, answers.last_mut()) {
            (Some(answer), _) => answers.push(answer),
            (None, Some((_, answer))) => *answer += &format!("\n{line}"),
            (None, None) => {}
        }
    }
    answers
}
