//! Hopcroft's minimisation, in O(kn log n) for n states and k classes.
//!
//! Blocks of states start as accepting and rejecting. A block splits every block whose states
//! disagree on whether some letter leads into it. The smaller half of a split becomes the new
//! block and only new blocks go on to split others, so a state takes part O(log n) times.

use super::{DenseDfa, StateId};
use crate::alphabet::ClassId;
use crate::budget::{Limit, Meter};

impl DenseDfa {
    /// The minimal DFA, numbered breadth first: equal languages give equal tables.
    pub(crate) fn minimized(&self, meter: &mut Meter) -> Result<DenseDfa, Limit> {
        meter.has_room(12 * self.targets.len() + 32 * self.state_count())?;
        let blocks = self.equivalent_states(meter)?;
        let mut numbers: Vec<Option<StateId>> = vec![None; blocks.ranges.len()];
        numbers[blocks.places[0].block as usize] = Some(StateId(0));
        let mut members = vec![StateId(0)];
        let mut minimal = DenseDfa { class_count: self.class_count, targets: Vec::new(), accepting: Vec::new() };
        while let Some(&member) = members.get(minimal.state_count()) {
            minimal.accepting.push(self.accepting[member.index()]);
            for &target in self.row(member) {
                let number = numbers[blocks.places[target.index()].block as usize].get_or_insert_with(|| {
                    members.push(target);
                    StateId::new(members.len() - 1)
                });
                minimal.targets.push(*number);
            }
        }
        Ok(minimal)
    }

    fn equivalent_states(&self, meter: &mut Meter) -> Result<Blocks, Limit> {
        let (offsets, sources) = self.sources();
        let mut blocks = Blocks::new(self.state_count());
        (0..self.state_count())
            .filter(|&state| self.accepting[state])
            .for_each(|state| blocks.mark(StateId::new(state)));
        blocks.split_marked();
        let mut splitter: Vec<StateId> = Vec::new();
        // Taking the newest block first splits large blocks before their turn comes.
        while let Some(block) = blocks.unused.pop() {
            let Block { start, end, .. } = blocks.ranges[block as usize];
            splitter.clear();
            splitter.extend(&blocks.states[start as usize..end as usize]);
            for class in 0..self.class_count {
                for state in &splitter {
                    let key = state.index() * self.class_count + class;
                    let sources = &sources[offsets[key] as usize..offsets[key + 1] as usize];
                    meter.tick(1 + sources.len())?;
                    sources.iter().for_each(|&source| blocks.mark(source));
                }
                blocks.split_marked();
            }
        }
        Ok(blocks)
    }

    /// The table turned round: for each target and class, an offset into a list of sources.
    fn sources(&self) -> (Vec<u32>, Vec<StateId>) {
        let moves = || {
            let from = |source: StateId| {
                let key =
                    move |class: usize| self.target(source, ClassId::new(class)).index() * self.class_count + class;
                (0..self.class_count).map(move |class| (source, key(class)))
            };
            (0..self.state_count()).map(StateId::new).flat_map(from)
        };
        let mut offsets = vec![0u32; self.targets.len() + 1];
        moves().for_each(|(_, key)| offsets[key] += 1);
        for key in 1..offsets.len() {
            offsets[key] += offsets[key - 1];
        }
        let mut sources = vec![StateId(0); self.targets.len()];
        for (source, key) in moves() {
            offsets[key] -= 1;
            sources[offsets[key] as usize] = source;
        }
        (offsets, sources)
    }
}

/// A range of [`Blocks::states`], whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// A partition of states that can be refined in time proportional to the states marked.
struct Blocks {
    states: Vec<StateId>,
    places: Vec<Place>,
    ranges: Vec<Block>,
    touched: Vec<u32>,
    /// The blocks that have not yet been used to split others.
    unused: Vec<u32>,
}

impl Blocks {
    fn new(state_count: usize) -> Blocks {
        Blocks {
            states: (0..state_count).map(StateId::new).collect(),
            places: (0..state_count as u32).map(|position| Place { block: 0, position }).collect(),
            ranges: vec![Block { start: 0, unmarked: 0, end: state_count as u32 }],
            touched: Vec::new(),
            unused: Vec::new(),
        }
    }

    /// No state may be marked twice between splits.
    fn mark(&mut self, state: StateId) {
        let Place { block, position } = self.places[state.index()];
        let range = &mut self.ranges[block as usize];
        if range.unmarked == range.start {
            self.touched.push(block);
        }
        let displaced = self.states[range.unmarked as usize];
        self.states.swap(position as usize, range.unmarked as usize);
        self.places[displaced.index()].position = position;
        self.places[state.index()].position = range.unmarked;
        range.unmarked += 1;
    }

    fn split_marked(&mut self) {
        while let Some(block) = self.touched.pop() {
            let Block { start, unmarked, end } = self.ranges[block as usize];
            let mut halves =
                [(start, unmarked), (unmarked, end)].map(|(start, end)| Block { start, unmarked: start, end });
            halves.sort_by_key(|half| half.end - half.start);
            let [smaller, larger] = halves;
            self.ranges[block as usize] = larger;
            if smaller.start < smaller.end {
                let new_block = self.ranges.len() as u32;
                for state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.places[state.index()].block = new_block;
                }
                self.ranges.push(smaller);
                self.unused.push(new_block);
            }
        }
    }
}
