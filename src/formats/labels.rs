//! What a label typed into a drawing tool evidently means, whatever the tool makes of it.

use std::ops::RangeInclusive;

use crate::alphabet::{Alphabet, EMPTY_WORD_SPELLINGS, Letter, Word, read_quoted};
use crate::error::{Error, Result};
use crate::text::join;

/// Whether labels follow the format's own rules or their author's evident meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Labels {
    Literal,
    #[default]
    Intended,
}

/// The words that an edge may read, one of which it does.
pub(super) type Choices = Vec<Word>;

const WIDEST_RANGE: usize = 1024;

pub(super) fn each_of(letters: impl IntoIterator<Item = char>) -> Choices {
    letters.into_iter().map(|letter| Word::from_iter([letter])).collect()
}

pub(super) fn range(letters: RangeInclusive<char>) -> Result<Choices> {
    if letters.size_hint().0 > WIDEST_RANGE {
        return Err(Error::new(format!("the range has more than the limit of {WIDEST_RANGE} letters")));
    }
    Ok(each_of(letters))
}

pub(super) fn is_empty_word(typed: &str, alphabet: Option<&Alphabet>) -> bool {
    let is_declared = alphabet.is_some_and(|alphabet| alphabet.contains(&typed.into()));
    !is_declared && (EMPTY_WORD_SPELLINGS.contains(&typed) || matches!(typed, "\\varepsilon" | "lambda" | "∈"))
}

/// A list of letters, ranges and ε. `other` reads an item that is none of these.
pub(super) fn intended(
    typed: &str,
    alphabet: Option<&Alphabet>,
    other: impl Fn(&str) -> Result<Choices>,
) -> Result<Choices> {
    let is_declared = |item: &str| alphabet.is_some_and(|alphabet| alphabet.contains(&item.into()));
    let label = if typed.trim().is_empty() { typed } else { typed.trim() };
    let is_separator = |c: char| matches!(c, ',' | '\n') && !is_declared(&c.to_string());
    let mut items: Vec<&str> = split_outside_brackets(label, is_separator)
        .into_iter()
        .map(str::trim)
        .filter(|item| !item.is_empty())
        .collect();
    for separator in [' ', '|'].into_iter().filter(|separator| !is_declared(&separator.to_string())) {
        let pieces: Vec<&str> = label.split(separator).map(str::trim).filter(|piece| !piece.is_empty()).collect();
        if items.len() == 1
            && pieces.len() > 1
            && pieces.iter().all(|piece| piece.chars().count() == 1 && piece.starts_with(char::is_alphanumeric))
        {
            items = pieces;
        }
    }
    if items.is_empty() {
        return Ok(vec![Word::from(label)]);
    }
    let mut choices = Choices::new();
    for item in items {
        let quoted = read_quoted(item).ok().filter(|(_, length)| item.starts_with('\'') && *length == item.len());
        choices.extend(match (quoted, ranges(item)) {
            (Some((letter, _)), _) => vec![Word::from_iter([letter])],
            _ if is_empty_word(item, alphabet) => vec![Word::default()],
            _ if is_declared(item) || item.chars().count() == 1 => vec![Word::from_iter([Letter::from(item)])],
            (_, Some(letters)) => letters?,
            _ => other(item)?,
        });
    }
    Ok(choices)
}

/// The letters of `0-9`, `0..9`, `[a-zA-Z]`, `[01]` or `[a,d]`.
fn ranges(item: &str) -> Option<Result<Choices>> {
    let is_range = |first: char, last: char| first < last && first.is_alphanumeric() && last.is_alphanumeric();
    let Some(inside) = item
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .filter(|inside| !inside.is_empty() && !inside.starts_with('^'))
    else {
        return match item.chars().collect::<Vec<char>>()[..] {
            [first, '-' | '–', last] | [first, '.', '.', last] if is_range(first, last) => Some(range(first..=last)),
            _ => None,
        };
    };
    if inside.contains('\\') {
        return Some(Err(Error::new(format!(
            "the class {} has escapes, which a label cannot",
            crate::text::quoted(item)
        ))));
    }
    let chars: Vec<char> = inside.chars().filter(|&c| c != ',' && c != ' ').collect();
    let (mut rest, mut letters) = (chars.as_slice(), Vec::new());
    while let [first, tail @ ..] = rest {
        let (last, after) = match tail {
            ['-', last, after @ ..] => (*last, after),
            _ => (*first, tail),
        };
        letters.push(range(*first..=last));
        rest = after;
    }
    Some(letters.into_iter().collect::<Result<Vec<Choices>>>().map(|letters| letters.concat()))
}

/// For a tool with no rules of its own: a longer item is a word if its letters are declared, and otherwise one token.
pub(super) fn free_text(typed: &str, alphabet: Option<&Alphabet>) -> Result<Choices> {
    intended(typed, alphabet, |item| {
        let is_spelled = alphabet.is_some_and(|alphabet| item.chars().all(|c| alphabet.contains(&c.into())));
        Ok(vec![if is_spelled { Word::from(item) } else { Word::from_iter([item]) }])
    })
}

/// A reading in words, such as `0 or 1`.
pub(super) fn describe(choices: &Choices) -> String {
    match choices.as_slice() {
        [] => "no move at all".to_owned(),
        [word] if word.letters().is_empty() => "an empty move".to_owned(),
        [word] if word.letters().len() == 1 => format!("the letter {}", word.letters()[0].shown()),
        [word] => format!("the {}-letter word {}", word.letters().len(), word.shown()),
        [first, .., last] if choices.len() > 6 => {
            format!("one of {} letters from {} to {}", choices.len(), first.shown(), last.shown())
        }
        _ => join(choices.iter().map(Word::shown), " or "),
    }
}

/// Splits at each separator that is in no brackets or quotes.
pub(super) fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let (mut start, mut depth, mut quote_end) = (0, 0usize, 0);
    for (at, c) in text.char_indices() {
        match c {
            _ if at < quote_end => {}
            '\'' if text[start..at].trim().is_empty() => {
                quote_end = read_quoted(&text[at..]).map_or(0, |(_, length)| at + length)
            }
            // A bracket with only a separator after it is a letter.
            '{' | '[' | '(' if depth == 0 && text[at + 1..].trim_start().starts_with(',') => {}
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(c) => {
                pieces.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces
}
