//! A complete DFA as one table.

use super::StateId;
use crate::alphabet::ClassId;

/// A complete DFA over the classes of a partition. State 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct DenseDfa {
    pub(crate) class_count: usize,
    /// One row of `class_count` targets for each state.
    pub(crate) targets: Vec<StateId>,
    pub(crate) accepting: Vec<bool>,
}

impl DenseDfa {
    pub(crate) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.class_count..][..self.class_count]
    }

    pub(crate) fn target(&self, state: StateId, class: ClassId) -> StateId {
        self.targets[state.index() * self.class_count + class.index()]
    }
}
