//! Explores the lazy automaton to the end, for questions about automata themselves.

use hashbrown::HashMap;

use super::machine::{Machine, State};
use crate::alphabet::{Label, Partition};
use crate::automaton::{DenseDfa, Nfa, StateId};
use crate::budget::Limit;

/// The complete DFA of the sets reachable from `start`, numbered breadth first.
pub(super) fn determinize(machine: &mut Machine, start: State, partition: &Partition) -> Result<DenseDfa, Limit> {
    const UNNUMBERED: StateId = StateId(u32::MAX);
    let mut dfa = DenseDfa { class_count: partition.len(), targets: Vec::new(), accepting: Vec::new() };
    let mut sets = vec![start];
    let mut numbers = vec![UNNUMBERED; machine.state_count()];
    numbers[start.index()] = StateId(0);
    while let Some(&set) = sets.get(dfa.state_count()) {
        dfa.accepting.push(machine.accepts(set));
        let mut successors = machine.successors(set)?;
        machine.meter.tick(1 + partition.len())?;
        machine.meter.allocate(9 + 4 * partition.len())?;
        numbers.resize(machine.state_count(), UNNUMBERED);
        for class in partition.classes() {
            let target = machine.advance_to(&mut successors, class);
            if numbers[target.index()] == UNNUMBERED {
                numbers[target.index()] = StateId::new(sets.len());
                sets.push(target);
            }
            dfa.targets.push(numbers[target.index()]);
        }
    }
    Ok(dfa)
}

/// The ε-free NFA of the states reachable from `start`, with a label for each class.
pub(super) fn explore(machine: &mut Machine, start: State, labels: &[Label]) -> Result<Nfa, Limit> {
    let mut builder = Nfa::builder();
    let labels: Vec<_> = labels.iter().map(|label| builder.label(label.clone())).collect();
    let mut numbers = HashMap::<State, StateId>::from_iter([(start, builder.numbered_state())]);
    builder.add_start(StateId(0));
    let mut pending = vec![start];
    let mut edges = Vec::new();
    while let Some(state) = pending.pop() {
        let source = numbers[&state];
        if machine.accepts(state) {
            builder.add_accepting(source);
        }
        machine.collect_edges(&[state], &mut edges)?;
        machine.meter.allocate(48 + 20 * edges.len())?;
        for edge in edges.drain(..) {
            let target = *numbers.entry(edge.target).or_insert_with(|| {
                pending.push(edge.target);
                builder.numbered_state()
            });
            builder.add_move(source, labels[edge.class.index()], target);
        }
    }
    Ok(builder.build())
}
