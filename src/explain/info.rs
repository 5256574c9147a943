//! What there is to know about one language, read off its minimal DFA.

use std::collections::VecDeque;

use num_bigint::BigUint;

use crate::alphabet::{ClassId, Partition, Word};
use crate::automaton::{DenseDfa, Nfa, StateId};
use crate::budget::{Limit, Meter};
use crate::decide::Checker;
use crate::error::{Error, Result};
use crate::expr::{Expr, Op};
use crate::limits::WORKING_STATES;

pub(crate) struct Wishes {
    /// The longest length to count words of.
    pub(crate) lengths: usize,
    pub(crate) words: usize,
    pub(crate) distinguish: bool,
}

pub(crate) struct Info {
    /// The letters or, where labels read many at once, a label for each class.
    pub(crate) alphabet: Vec<String>,
    pub(crate) is_finite: bool,
    pub(crate) is_universal: bool,
    pub(crate) minimal_states: usize,
    pub(crate) has_dead_state: bool,
    pub(crate) pumping_length: usize,
    pub(crate) counts: Vec<BigUint>,
    pub(crate) least_word: Option<Word>,
    pub(crate) first_words: Vec<Word>,
    pub(crate) automaton: Option<Shape>,
}

/// Facts about an automaton as it was drawn.
pub(crate) struct Shape {
    pub(crate) states: usize,
    /// Why it is not deterministic.
    pub(crate) nondeterminism: Option<String>,
    /// Why it is not complete.
    pub(crate) gap: Option<String>,
    pub(crate) is_minimal: bool,
    pub(crate) unreachable: Vec<String>,
    pub(crate) dead: Vec<String>,
    /// The states from which every state can be reached.
    pub(crate) roots: Vec<String>,
    /// Each pair of states, with a word accepted from just one of them.
    pub(crate) pairs: Option<Vec<([String; 2], Option<Word>)>>,
}

impl Info {
    pub(crate) fn of(language: &Expr, checker: &Checker, partition: &Partition, wishes: &Wishes) -> Result<Info> {
        let nfa = if let Op::Automaton(nfa) = language.op() { Some(&**nfa) } else { None };
        if wishes.distinguish && nfa.is_none_or(|nfa| nfa.state_count() > WORKING_STATES) {
            return Err(Error::new(format!(
                "--distinguish needs a one-way automaton of at most {WORKING_STATES} states"
            ))
            .with_help("`regeq convert --to min-dfa` makes one from an expression"));
        }
        let dfa = checker.minimal_dfa(language, partition)?;
        let meter = &mut checker.budget.meter();
        let dead = dfa.dead_state();
        let live_states = dfa.state_count() - usize::from(dead.is_some());
        // A class's least letter gives the least word, but not the words after it.
        let listed = if partition.is_letter_by_letter() { wishes.words } else { wishes.words.min(1) };
        let mut first_words = first_words(&dfa, listed.max(1), partition, meter)?;
        let least_word = first_words.first().cloned();
        first_words.truncate(listed);
        Ok(Info {
            alphabet: partition
                .class_labels()?
                .iter()
                .map(|label| label.as_letter().map_or_else(|| label.to_string(), ToString::to_string))
                .collect(),
            is_finite: is_finite(&dfa),
            is_universal: !dfa.accepting.contains(&false),
            minimal_states: dfa.state_count(),
            has_dead_state: dead.is_some(),
            pumping_length: live_states.max(1),
            counts: counts(&dfa, &partition.class_sizes(meter)?, wishes.lengths, meter)?,
            least_word,
            first_words,
            automaton: nfa.map(|nfa| Shape::of(nfa, &dfa, checker, partition, wishes.distinguish)).transpose()?,
        })
    }
}

impl Shape {
    fn of(nfa: &Nfa, minimal: &DenseDfa, checker: &Checker, partition: &Partition, distinguish: bool) -> Result<Shape> {
        let names = |states: &mut dyn Iterator<Item = usize>| {
            states.map(|state| nfa.name(StateId::new(state)).to_owned()).collect()
        };
        let named = |(states, word): ([StateId; 2], Result<Option<Word>>)| {
            Ok((states.map(|state| nfa.name(state).to_owned()), word?))
        };
        let nondeterminism = nfa.nondeterminism();
        let gap = nfa.incompleteness(partition);
        Ok(Shape {
            states: nfa.state_count(),
            is_minimal: nondeterminism.is_none() && nfa.state_count() == minimal.fewest_states(gap.is_none()),
            nondeterminism,
            gap,
            unreachable: names(&mut nfa.reachable(|_| true).zeroes()),
            dead: names(&mut nfa.live_states().zeroes()),
            roots: names(&mut nfa.roots().ones()),
            pairs: distinguish.then(|| told_apart(nfa, checker).map(named).collect::<Result<_>>()).transpose()?,
        })
    }
}

/// Each pair of states, with the least word that is accepted from just one of them.
pub(crate) fn told_apart(nfa: &Nfa, checker: &Checker) -> impl Iterator<Item = ([StateId; 2], Result<Option<Word>>)> {
    let languages: Vec<Expr> = nfa.states().map(|state| nfa.with_starts(vec![state]).into()).collect();
    let pairs = nfa.states().flat_map(|one| nfa.states().skip(one.index() + 1).map(move |other| [one, other]));
    pairs.map(move |[one, other]| {
        let verdict = checker.equivalent(&languages[one.index()], &languages[other.index()]);
        ([one, other], verdict.and_then(|verdict| Ok(verdict.decided()?.map(|found| found.word))))
    })
}

/// A minimal DFA accepts finitely many words if its live states can be put in order.
fn is_finite(dfa: &DenseDfa) -> bool {
    let dead = dfa.dead_state();
    let mut incoming = vec![0usize; dfa.state_count()];
    dfa.targets.iter().filter(|&&target| Some(target) != dead).for_each(|target| incoming[target.index()] += 1);
    let mut ready = Vec::from_iter((incoming[0] == 0).then_some(StateId(0)));
    while let Some(state) = ready.pop() {
        for &target in dfa.row(state).iter().filter(|&&target| Some(target) != dead) {
            incoming[target.index()] -= 1;
            ready.extend((incoming[target.index()] == 0).then_some(target));
        }
    }
    incoming.iter().all(|&count| count == 0)
}

/// The number of words of each length up to `longest`.
pub(crate) fn counts(
    dfa: &DenseDfa,
    class_sizes: &[BigUint],
    longest: usize,
    meter: &mut Meter,
) -> Result<Vec<BigUint>, Limit> {
    let mut ways = hashbrown::HashMap::<StateId, BigUint>::from_iter([(StateId(0), BigUint::from(1u8))]);
    let mut counts: Vec<BigUint> = Vec::new();
    for _ in 0..=longest {
        let total: BigUint =
            ways.iter().filter(|(state, _)| dfa.accepting[state.index()]).map(|(_, count)| count).sum();
        meter.allocate(64 + total.bits() as usize)?;
        counts.push(total);
        for (state, count) in std::mem::take(&mut ways) {
            meter.tick(dfa.class_count * (4 + count.bits() as usize / 64))?;
            meter.has_room(ways.len() * (128 + count.bits() as usize / 4))?;
            dfa.row(state)
                .iter()
                .zip(class_sizes)
                .for_each(|(&target, size)| *ways.entry(target).or_default() += &count * size);
        }
    }
    Ok(counts)
}

/// The first `wanted` words, by length and then alphabet order. Each of them reaches any state by
/// one of the first `wanted` words that do, so no state is visited more often than that.
fn first_words(dfa: &DenseDfa, wanted: usize, partition: &Partition, meter: &mut Meter) -> Result<Vec<Word>, Limit> {
    let dead = dfa.dead_state();
    let mut visits = vec![0; dfa.state_count()];
    // Each word met is an earlier one and a class.
    let mut trail: Vec<(u32, ClassId)> = vec![(0, ClassId(0))];
    let mut queue = VecDeque::from([(StateId(0), 0u32)]);
    let mut words = Vec::new();
    while let Some((state, word)) = queue.pop_front().filter(|_| words.len() < wanted) {
        if dfa.accepting[state.index()] {
            let prefixes =
                std::iter::successors(Some(word), |&word| Some(trail[word as usize].0)).take_while(|&word| word != 0);
            let mut classes: Vec<ClassId> = prefixes.map(|word| trail[word as usize].1).collect();
            classes.reverse();
            meter.allocate(64 * (1 + classes.len()))?;
            words.push(partition.word(&classes));
        }
        meter.tick(dfa.class_count)?;
        for (class, &target) in partition.classes().zip(dfa.row(state)) {
            if Some(target) != dead && visits[target.index()] < wanted {
                visits[target.index()] += 1;
                meter.allocate(16)?;
                queue.push_back((target, trail.len() as u32));
                trail.push((word, class));
            }
        }
    }
    Ok(words)
}
