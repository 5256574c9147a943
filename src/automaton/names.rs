//! The names of states, packed into one string.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::StateId;

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, state: StateId) -> &str {
        let start = state.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[state.index()]]
    }

    pub(super) fn push(&mut self, name: &str) -> StateId {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        StateId::new(self.ends.len() - 1)
    }
}

/// Finds a state by its name while an automaton is being built.
#[derive(Clone, Debug, Default)]
pub(super) struct NameIndex {
    table: HashTable<StateId>,
    hasher: DefaultHashBuilder,
}

impl NameIndex {
    pub(super) fn find(&self, name: &str, names: &Names) -> Option<StateId> {
        self.table.find(self.hasher.hash_one(name), |&state| names.get(state) == name).copied()
    }

    pub(super) fn find_or_add(&mut self, name: &str, names: &mut Names) -> StateId {
        self.find(name, names).unwrap_or_else(|| {
            let state = names.push(name);
            let hash = |state: &StateId| self.hasher.hash_one(names.get(*state));
            self.table.insert_unique(hash(&state), state, hash);
            state
        })
    }
}
