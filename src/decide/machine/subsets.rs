//! The subset construction, one step at a time.

use super::{Edge, LINK, Machine, Slice, State, Term};
use crate::alphabet::ClassId;
use crate::budget::Limit;

impl Machine {
    /// The set that each class leads to from `set`, in class order, leaving out the empty ones.
    #[inline]
    pub(crate) fn successors(&mut self, set: State) -> Result<Slice, Limit> {
        match self.entries[set.index()].successors {
            Slice::PENDING => {
                let found = self.find_successors(set)?;
                self.entries[set.index()].successors = found;
                Ok(found)
            }
            known => Ok(known),
        }
    }

    /// The target on `class` among some successors. Those on lower classes are dropped, so asking
    /// for classes in order takes one pass.
    #[inline]
    pub(crate) fn advance_to(&self, successors: &mut Slice, class: ClassId) -> State {
        while successors.start < successors.end {
            let edge = self.edges[successors.start as usize];
            if edge.class >= class {
                return if edge.class == class { edge.target } else { State::EMPTY };
            }
            successors.start += 1;
        }
        State::EMPTY
    }

    fn find_successors(&mut self, set: State) -> Result<Slice, Limit> {
        if !matches!(self.term(set), Term::Union(_)) {
            // A deterministic state is its own subset, so a DFA is never copied or hashed.
            let own = self.own_edges(set)?;
            let edges = &self.edges[own.indices()];
            if edges.is_sorted_by(|a, b| a.class < b.class) && edges.last().is_none_or(|edge| edge.class != LINK) {
                return Ok(own);
            }
        }
        let mut edges = self.scratch.edge_lists.pop().unwrap_or_default();
        let mut members = self.scratch.state_lists.pop().unwrap_or_default();
        members.extend_from_slice(self.members(&set));
        self.collect_edges(&members, &mut edges)?;
        members.clear();
        self.scratch.state_lists.push(members);
        self.merge_targets(&mut edges)?;
        let stored = self.store_edges(&mut edges)?;
        self.scratch.edge_lists.push(edges);
        Ok(stored)
    }

    /// Replaces the edges on each class by one edge to the set of their targets.
    fn merge_targets(&mut self, edges: &mut Vec<Edge>) -> Result<(), Limit> {
        let mut by_class = std::mem::take(&mut self.scratch.targets_by_class);
        let mut classes = std::mem::take(&mut self.scratch.classes);
        by_class.resize_with(self.class_count, Vec::new);
        if self.scratch.seen.len() < self.entries.len() {
            self.scratch.seen.grow(2 * self.entries.len());
        }
        for edge in edges.drain(..) {
            let targets = &mut by_class[edge.class.index()];
            classes.extend(targets.is_empty().then_some(edge.class));
            targets.push(edge.target);
        }
        for class in classes.drain(..) {
            let targets = &mut by_class[class.index()];
            let seen = &mut self.scratch.seen;
            targets.retain(|target| !seen.put(target.index()));
            targets.iter().for_each(|target| seen.remove(target.index()));
            targets.sort_unstable();
            edges.push(Edge { class, target: self.set(targets)? });
            targets.clear();
        }
        self.scratch.targets_by_class = by_class;
        self.scratch.classes = classes;
        Ok(())
    }
}
