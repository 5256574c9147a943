//! `Nfa(…)` and `Dfa(…)` values, in a spec or in a file of their own.

use hashbrown::HashMap;

use super::{Record, Value};
use crate::alphabet::{Alphabet, EMPTY_WORD_SPELLINGS, Label, Letter};
use crate::automaton::{LabelId, Nfa, NfaBuilder, StateId};
use crate::error::{Error, Result};
use crate::formats::check_letter;
use crate::text::quoted;

const FIELDS: [&str; 6] = ["start", "accept", "moves", "states", "alphabet", "version"];

pub(crate) fn names_a_language(text: &str) -> bool {
    matches!(Value::kind_of_file(text), "Nfa" | "Dfa")
}

pub(crate) fn read_automaton_file(text: &str, alphabet: Option<&Alphabet>) -> Result<Nfa> {
    let value = Value::of_file(text)?;
    match value.kind() {
        "Nfa" => read_nfa(value, alphabet),
        "Dfa" => read_dfa(value, alphabet),
        "Spec" => Err(value.error("this is a spec, not an automaton").with_help("run it with `regeq check`")),
        _ => Err(value.unexpected(&["Nfa(…)", "Dfa(…)"])),
    }
}

pub(crate) fn read_nfa(value: Value<'_>, alphabet: Option<&Alphabet>) -> Result<Nfa> {
    Reader::read(&value.record(&FIELDS)?, alphabet, false)
}

pub(crate) fn read_dfa(value: Value<'_>, alphabet: Option<&Alphabet>) -> Result<Nfa> {
    Reader::read(&value.record(&FIELDS)?, alphabet, true)
}

struct Reader<'a> {
    builder: NfaBuilder,
    outer_alphabet: Option<&'a Alphabet>,
    own_alphabet: Option<Alphabet>,
    has_state_list: bool,
    /// The target of each state and label, if there may be only one.
    targets: Option<HashMap<(StateId, LabelId), StateId>>,
}

impl Reader<'_> {
    fn read(record: &Record<'_>, outer_alphabet: Option<&Alphabet>, is_dfa: bool) -> Result<Nfa> {
        let own_alphabet = record.get("alphabet").map(|value| value.read_string(str::parse::<Alphabet>)).transpose()?;
        let mut builder = Nfa::builder();
        for letter in own_alphabet.iter().filter(|_| outer_alphabet.is_none()).flat_map(Alphabet::letters) {
            builder.label(Label::Letter(letter.clone()));
        }
        let states: Option<Vec<String>> = record.optional("states")?;
        for name in states.iter().flatten() {
            builder.state(name);
        }
        let targets = is_dfa.then(HashMap::new);
        let mut reader = Reader { builder, outer_alphabet, own_alphabet, has_state_list: states.is_some(), targets };

        let start = record.require("start")?;
        let starts: Vec<String> = if is_dfa || start.is_string() { vec![start.parse()?] } else { start.parse()? };
        for name in &starts {
            let state = reader.state(name).map_err(|error| error.or_at(start.span()))?;
            reader.builder.add_start(state);
        }
        let moves = record.require("moves")?;
        for (at, (source, label, target)) in moves.parse::<Vec<(String, String, String)>>()?.iter().enumerate() {
            if let Err(error) = reader.add_move(source, label, target) {
                return Err(error.or_at(moves.list()?[at].span()));
            }
        }
        let accept = record.require("accept")?;
        for (at, name) in accept.parse::<Vec<String>>()?.iter().enumerate() {
            // A name that occurs nowhere else is almost surely misspelt.
            let Some(state) = reader.builder.find_state(name) else {
                return Err(accept.list()?[at]
                    .error(format!("the accepting state {} is not a start state and is in no move", quoted(name)))
                    .with_help("if that is meant, list every state in a `states` field"));
            };
            reader.builder.add_accepting(state);
        }
        Ok(reader.builder.build())
    }

    fn state(&mut self, name: &str) -> Result<StateId> {
        if !self.has_state_list {
            return Ok(self.builder.state(name));
        }
        self.builder.find_state(name).ok_or_else(|| Error::new(format!("`states` does not list {}", quoted(name))))
    }

    fn add_move(&mut self, source_name: &str, typed: &str, target_name: &str) -> Result<()> {
        let label = self.label(typed)?;
        let is_epsilon = label == Label::Epsilon;
        let (source, label, target) = (self.state(source_name)?, self.builder.label(label), self.state(target_name)?);
        if let Some(targets) = &mut self.targets {
            let not_a_dfa = |fault: String| {
                Error::new(format!("in this Dfa, state {} has {fault}", quoted(source_name)))
                    .with_help("an Nfa may have that")
            };
            if is_epsilon {
                return Err(not_a_dfa("an ε-move".to_owned()));
            }
            if *targets.entry((source, label)).or_insert(target) != target {
                return Err(not_a_dfa(format!("two moves on {}", quoted(typed))));
            }
        }
        self.builder.add_move(source, label, target);
        Ok(())
    }

    fn label(&self, typed: &str) -> Result<Label> {
        let letter = Letter::from(typed);
        let alphabet = self.own_alphabet.as_ref().or(self.outer_alphabet);
        let is_declared = alphabet.is_some_and(|alphabet| alphabet.contains(&letter));
        if typed.is_empty() || EMPTY_WORD_SPELLINGS.contains(&typed) && !is_declared {
            return Ok(Label::Epsilon);
        }
        if letter.as_token().is_some() && !is_declared {
            return Err(Error::new(format!("the label {} is neither one letter nor a declared token", quoted(typed)))
                .with_help("write one move for each letter, or list the token in `alphabet`"));
        }
        check_letter(&letter, self.own_alphabet.as_ref())?;
        check_letter(&letter, self.outer_alphabet)?;
        Ok(Label::Letter(letter))
    }
}
