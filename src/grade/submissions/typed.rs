//! Answers typed as text, with the labels and politeness that people put around them.

use super::names::{Match, Matcher};

/// The answers in a text whose lines start like `q1:` or `2)`. Other lines continue the answer before.
pub(super) fn labelled_answers(text: &str, matcher: &Matcher) -> Vec<(usize, String)> {
    // A question that the assignment does not have still ends the answer before it.
    let mut answers: Vec<(Option<usize>, String)> = Vec::new();
    for line in text.lines() {
        let heading = line
            .trim_start_matches('#')
            .strip_prefix(' ')
            .filter(|_| line.starts_with('#'))
            .map(|heading| (heading, ""));
        let named = line.split_once('=').filter(|(label, _)| label.trim_start().starts_with(char::is_alphabetic));
        let mut splits = [line.split_once([':', ')']), line.split_once(". "), named, heading].into_iter().flatten();
        let labelled = splits.find_map(|(label, answer)| match matcher.find(label.trim()) {
            Match::One(question, span) if span == (0..label.trim().len()) => Some((Some(question), answer.to_owned())),
            _ => super::names::is_question_like(label).then(|| (None, String::new())),
        });
        match (labelled, answers.last_mut()) {
            (Some(answer), _) => answers.push(answer),
            (None, Some((_, answer))) => *answer += &format!("\n{line}"),
            (None, None) => {}
        }
    }
    answers.into_iter().filter_map(|(question, answer)| Some((question?, answer))).collect()
}

/// The text without a Markdown heading, an `Answer:` before it or a full stop after it.
pub(super) fn bare(text: &str) -> String {
    let is_heading = |line: &&str| {
        line.starts_with('#')
            && line
                .split_whitespace()
                .nth(1)
                .is_some_and(|word| word.len() > 3 && word.chars().all(char::is_alphabetic))
    };
    let kept = text.lines().filter(|line| !is_heading(line)).collect::<Vec<&str>>().join("\n");
    let answer = kept
        .split_once(':')
        .filter(|(label, _)| ["answer", "solution"].contains(&label.trim().to_lowercase().as_str()))
        .map_or(kept.as_str(), |(_, answer)| answer);
    answer.trim_end().strip_suffix('.').filter(|before| before.ends_with(['*', ')'])).unwrap_or(answer).to_owned()
}
