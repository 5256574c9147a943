//! A spreadsheet of answers, with a row for each student and a column for each question.

use super::names::{Match, Matcher};
use crate::error::{Error, Result};
use crate::input::csv_rows;

/// Headings of the columns that say who a student is, best first.
const IDENTITIES: [&str; 12] = [
    "student",
    "student id",
    "id",
    "sid",
    "username",
    "name",
    "full name",
    "student name",
    "first name",
    "last name",
    "email",
    "email address",
];

pub(super) struct Sheet {
    pub(super) rows: Vec<Row>,
    /// The headings that name no question.
    pub(super) unused: Vec<String>,
}

pub(super) struct Row {
    pub(super) number: usize,
    pub(super) student: String,
    /// The student's other names and ids.
    pub(super) aliases: Vec<String>,
    /// Each question with its answer, or why the answer cannot be had.
    pub(super) answers: Vec<(usize, Result<String, String>)>,
}

type Cells = Vec<String>;

fn is_blank(cell: &str) -> bool {
    cell.trim().is_empty()
}

/// A heading without the words that a form wraps it in, as in `What is your name?`.
fn essence(heading: &str) -> String {
    let heading = heading.to_lowercase().replace("e-mail", "email");
    let words = heading.split(|c: char| !c.is_alphanumeric());
    let words = words.filter(|word| !["", "what", "is", "s", "your", "please", "enter"].contains(word));
    words.collect::<Vec<&str>>().join(" ")
}

fn identity_columns(headings: &[String]) -> Vec<(&'static str, usize)> {
    let headings: Vec<String> = headings.iter().map(|heading| essence(heading)).collect();
    // Microsoft Forms counts the responses under `ID`.
    let counts_responses = headings.iter().any(|heading| heading == "completion time");
    let column = |known: &'static str| Some((known, headings.iter().position(|heading| heading == known)?));
    IDENTITIES.into_iter().filter(|&known| known != "id" || !counts_responses).filter_map(column).collect()
}

/// The question that a column answers. A form may head it with a number and the question's text, and add columns of marks.
fn question_of(heading: &str, matcher: &Matcher) -> Option<usize> {
    let number = heading.split_once(['.', ')', ':']).map_or("", |(number, _)| number.trim());
    match (matcher.find(heading), matcher.find(number)) {
        _ if heading.starts_with("Points - ") || heading.starts_with("Feedback - ") => None,
        (_, Match::One(question, span)) if span.len() == number.len() && heading[number.len()..].contains(' ') => {
            Some(question)
        }
        (Match::One(question, _), _) => Some(question),
        _ => None,
    }
}

/// The numbered rows from the header on, under whichever delimiter gives the best header.
fn table(text: &str, matcher: &Matcher, question_count: usize) -> Result<Vec<(Cells, usize)>> {
    let score = |cells: &[String]| {
        let named = cells.iter().filter(|cell| question_of(cell, matcher).is_some()).count();
        let is_table = cells.iter().filter(|cell| !is_blank(cell)).count() > 1 && (named > 0 || question_count == 1);
        if is_table { named + cells.len() * usize::from(!identity_columns(cells).is_empty()) } else { 0 }
    };
    let mut best: (usize, Vec<(Cells, usize)>) = (0, Vec::new());
    for delimiter in [b'\t', b';', b','] {
        let rows: Vec<(Cells, usize)> =
            csv_rows(text, delimiter)?.into_iter().map(|(cells, _)| cells).zip(1..).collect();
        let header = (0..rows.len().min(10)).rev().max_by_key(|&at| score(&rows[at].0));
        if let Some(at) = header.filter(|&at| score(&rows[at].0) > best.0) {
            best = (score(&rows[at].0), rows[at..].to_vec());
        }
    }
    if best.1.is_empty() {
        Err(Error::new("no row of the sheet has a question's id as a heading")
            .with_help("head the columns like student,q1,q2"))
    } else {
        Ok(best.1)
    }
}

pub(super) fn read(text: &str, matcher: &Matcher, question_count: usize) -> Result<Sheet> {
    let rows = table(text, matcher, question_count)?;
    let headings = &rows[0].0;
    let mut questions: Vec<Option<usize>> = headings.iter().map(|heading| question_of(heading, matcher)).collect();
    let mut identities = identity_columns(headings);
    let is_spare = |at: &usize| {
        questions[*at].is_none() && rows.iter().any(|(cells, _)| cells.get(*at).is_some_and(|cell| !is_blank(cell)))
    };
    let mut spare: Vec<usize> = (0..headings.len()).filter(is_spare).collect();
    if identities.is_empty() {
        let first =
            spare.iter().find(|&&at| !["time", "date"].iter().any(|word| essence(&headings[at]).contains(word)));
        identities.push(("student", *first.ok_or_else(|| Error::new("no column of the sheet names the students"))?));
    }
    spare.retain(|at| identities.iter().all(|(_, identity)| identity != at));
    if questions.iter().all(Option::is_none) {
        let [only] = spare[..] else {
            return Err(Error::new("it is unclear which column holds the answers").with_help("head it `answer`"));
        };
        (questions[only], spare) = (Some(0), Vec::new());
    }

    let row = |(cells, number): &(Cells, usize)| {
        let cell = |at: usize| cells.get(at).map_or("", |cell| cell.trim());
        let parts = identities
            .iter()
            .filter(|(heading, _)| matches!(*heading, "first name" | "last name"))
            .map(|&(_, at)| cell(at));
        let whole_name = parts.collect::<Vec<&str>>().join(" ").trim().to_owned();
        let name = |&(heading, at): &(&str, usize)| {
            if matches!(heading, "first name" | "last name") { whole_name.clone() } else { cell(at).to_owned() }
        };
        let mut aliases: Vec<String> = identities.iter().map(name).filter(|name| !name.is_empty()).collect();
        aliases.dedup();
        let student = if aliases.is_empty() { format!("row {number}") } else { aliases.remove(0) };
        let is_shifted = cells.iter().skip(headings.len()).any(|cell| !is_blank(cell));
        let answer = |(at, question): (usize, &Option<usize>)| match (*question)? {
            question if is_shifted => Some((
                question,
                Err("the row has more cells than headings; an answer with a comma needs quotes".to_owned()),
            )),
            question => (!cell(at).is_empty()).then(|| (question, Ok(cells[at].clone()))),
        };
        Row { number: *number, student, aliases, answers: questions.iter().enumerate().filter_map(answer).collect() }
    };
    let listed = rows[1..]
        .iter()
        .filter(|(cells, _)| cells != headings && !cells.iter().all(|cell| is_blank(cell) || cell.starts_with("```")));
    Ok(Sheet { rows: listed.map(row).collect(), unused: spare.into_iter().map(|at| headings[at].clone()).collect() })
}
