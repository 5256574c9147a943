//! The whole subset construction, for questions about the automaton itself.

use super::machine::{Machine, State};
use crate::alphabet::Partition;
use crate::automaton::{DenseDfa, StateId};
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
