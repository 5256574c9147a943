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
        let dashed = line.split_once(" - ").filter(|(label, _)| super::names::is_question_like(label));
        let mut splits =
            [line.split_once([':', ')']), line.split_once(". "), named, dashed, heading].into_iter().flatten();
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

/// Whether lines that start like `q1:` are the states of an automaton: those go on to name other states.
pub(super) fn labels_are_states(text: &str) -> bool {
    let is_state = |word: &str| word.strip_prefix(['q', 'Q']).is_some_and(super::platforms::is_number);
    let mut rows = text.lines().filter_map(|line| line.split_once([':', '=']));
    rows.any(|(label, rest)| is_state(label.trim()) && rest.split(|c: char| !c.is_alphanumeric()).any(is_state))
}

/// The text without Markdown's heading and backquotes, an `Answer:` or `R =` before it, or a full stop after it.
pub(super) fn bare(text: &str) -> String {
    let is_heading = |line: &&str| {
        line.starts_with('#')
            && line
                .split_whitespace()
                .nth(1)
                .is_some_and(|word| word.len() > 3 && word.chars().all(char::is_alphabetic))
    };
    let kept =
        text.lines().filter(|line| !is_heading(line) && !line.starts_with("```")).collect::<Vec<&str>>().join("\n");
    let labels = ["answer", "ans", "solution", "regex", "regexp", "re", "regular expression"];
    let labelled =
        kept.split_once([':', '=']).filter(|(label, _)| labels.contains(&label.trim().to_lowercase().as_str()));
    let named = kept.split_once('=').filter(|(name, rest)| {
        matches!(name.trim(), "R" | "r" | "L") && !rest.contains(name.trim()) && !rest.trim().contains('\n')
    });
    let answer = labelled.or(named).map_or(kept.as_str(), |(_, answer)| answer);
    let answer = answer.trim().strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(answer);
    answer.trim_end().strip_suffix('.').filter(|before| before.ends_with(['*', ')'])).unwrap_or(answer).to_owned()
}
