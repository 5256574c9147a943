//! A pattern cut down to what one question needs, with equal parts shared between patterns.

use hashbrown::HashMap;

use super::program::{Action, Program, Set, Value};
use super::{EmptyRounds, Greed, Matcher, Node, Reference};
use crate::alphabet::{CharClass, LAST_CODE, SURROGATES};
use crate::id::id_type;

/// What is asked of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Whether it can match the whole text.
    Full,
    /// Whether it matches anywhere.
    Search,
    /// Where the first match puts one end of a group. Group 0 is the match itself.
    Position(usize, End),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Start,
    Finish,
}

/// The groups whose positions are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kept {
    None,
    One(usize, End),
    All,
}

id_type!(
    /// A shape in [`Shapes`].
    ShapeId
);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Act(Action),
    Look { body: ShapeId, is_negated: bool },
    Sequence(Vec<ShapeId>),
    Choice(Vec<ShapeId>),
    Repeat(Loop),
    Atomic(ShapeId),
    Reference { reference: Reference, is_backward: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Loop {
    pub(super) body: ShapeId,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    pub(super) is_greedy: bool,
    pub(super) empty_rounds: EmptyRounds,
}

#[derive(Default)]
pub(super) struct Shapes {
    /// Each shape, and whether it may read nothing.
    shapes: Vec<(Shape, bool)>,
    ids: HashMap<Shape, ShapeId>,
}

impl Shapes {
    pub(super) fn get(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.index()].0
    }

    pub(super) fn may_be_empty(&self, id: ShapeId) -> bool {
        self.shapes[id.index()].1
    }

    fn add(&mut self, shape: Shape) -> ShapeId {
        let may_be_empty = match &shape {
            Shape::Sequence(only) | Shape::Choice(only) if only.len() == 1 => return only[0],
            Shape::Act(action) => !matches!(action, Action::Read(_) | Action::ReadBack(_)),
            Shape::Look { .. } | Shape::Reference { .. } => true,
            Shape::Sequence(parts) => parts.iter().all(|&part| self.may_be_empty(part)),
            Shape::Choice(branches) => branches.iter().any(|&branch| self.may_be_empty(branch)),
            Shape::Repeat(Loop { body, min, .. }) => *min == 0 || self.may_be_empty(*body),
            Shape::Atomic(body) => self.may_be_empty(*body),
        };
        *self.ids.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push((shape.clone(), may_be_empty));
            ShapeId::new(self.shapes.len() - 1)
        })
    }
}

pub(super) struct Shaper<'a> {
    pub(super) shapes: &'a mut Shapes,
    pub(super) program: &'a mut Program,
    pub(super) matcher: &'a Matcher,
    pub(super) kept: Kept,
}

impl Shaper<'_> {
    /// The pattern, followed by the end of the text.
    pub(super) fn full(&mut self) -> ShapeId {
        let parts = [&self.matcher.root, &Node::Set(CharClass::all()).ahead().negated()];
        let parts = parts.map(|part| self.shape(part, false));
        self.sequence(&parts, false)
    }

    /// The pattern as group 0, after as few characters as will do.
    pub(super) fn search(&mut self) -> ShapeId {
        let most = self.matcher.root.is_anchored().then_some(0);
        let skipped = self.shape(&Node::Set(CharClass::all()).repeated(0, most, Greed::Lazy), false);
        let body = self.shape(&self.matcher.root, false);
        let is_longest_end = self.matcher.engine.prefers_longest && self.kept == Kept::One(0, End::Finish);
        let found = if is_longest_end { self.longest_end(body) } else { self.group(0, body, false) };
        self.sequence(&[skipped, found], false)
    }

    /// The longest match ends at the mark if some match does and none ends later.
    fn longest_end(&mut self, body: ShapeId) -> ShapeId {
        let mut look = |test: Option<Action>, is_negated: bool| {
            let parts: Vec<ShapeId> = [body].into_iter().chain(test.map(|test| self.act(test))).collect();
            let body = self.sequence(&parts, false);
            self.shapes.add(Shape::Look { body, is_negated })
        };
        let (matches, at_mark, none_later) =
            (look(None, false), look(Some(Action::AtMark), false), look(Some(Action::PastMark), true));
        let write = self.act(Action::Write(Value::Mark));
        let marked = self.sequence(&[at_mark, none_later, write], false);
        self.shapes.add(Shape::Choice(vec![marked, matches]))
    }

    fn shape(&mut self, node: &Node, is_backward: bool) -> ShapeId {
        match node {
            Node::Set(members) => self.read(members.clone(), is_backward),
            Node::Sequence(parts) => {
                let parts: Vec<ShapeId> = parts.iter().map(|part| self.shape(part, is_backward)).collect();
                self.sequence(&parts, is_backward)
            }
            Node::Choice(branches) => self.choice(branches, is_backward),
            Node::Repeat { body, min, max, greed } => self.repeat(body, *min, *max, *greed, is_backward),
            Node::Group(group, body) => {
                let body = self.shape(body, is_backward);
                self.group(*group, body, is_backward)
            }
            Node::Atomic(body) => {
                let body = self.shape(body, is_backward);
                self.shapes.add(Shape::Atomic(body))
            }
            Node::Look { body, is_behind, is_negated } => {
                let body = match &**body {
                    // This test passes on half of any pair just as on the whole, so all dialects can share it.
                    Node::Set(members) if members.complement().least_in((SURROGATES.0, LAST_CODE)).is_none() => {
                        self.read_set(Set { members: members.clone(), is_of_units: false }, *is_behind)
                    }
                    body => self.shape(body, *is_behind),
                };
                self.shapes.add(Shape::Look { body, is_negated: *is_negated })
            }
            Node::Back(count) => self.repeat(&Node::Set(CharClass::all()), *count, Some(*count), Greed::Greedy, true),
            Node::Anchor(_, test) => self.shape(test, false),
            Node::Reference(reference) => self.shapes.add(Shape::Reference { reference: *reference, is_backward }),
            Node::IfSet(group, branches) => {
                let guarded = branches.iter().zip([true, false]).map(|(branch, is_set)| {
                    let parts = [self.act(Action::IsSet(*group as u32, is_set)), self.shape(branch, is_backward)];
                    self.sequence(&parts, false)
                });
                let guarded = guarded.collect();
                self.shapes.add(Shape::Choice(guarded))
            }
            Node::Opaque(_) => unreachable!("a pattern with an opaque part is never compiled"),
        }
    }

    fn act(&mut self, action: Action) -> ShapeId {
        self.shapes.add(Shape::Act(action))
    }

    fn read(&mut self, members: CharClass, is_backward: bool) -> ShapeId {
        let set = if self.matcher.reads_units() {
            // Without surrogates it makes no difference, and then two dialects can share steps.
            Set {
                is_of_units: members.least_in(SURROGATES).is_some(),
                members: members.intersection(&CharClass::range((0, 0xffff))),
            }
        } else {
            Set { members, is_of_units: false }
        };
        self.read_set(set, is_backward)
    }

    fn read_set(&mut self, set: Set, is_backward: bool) -> ShapeId {
        let set = self.program.set(set);
        self.act(if is_backward { Action::ReadBack(set) } else { Action::Read(set) })
    }

    fn sequence(&mut self, parts: &[ShapeId], is_backward: bool) -> ShapeId {
        let mut flat = Vec::with_capacity(parts.len());
        for at in 0..parts.len() {
            let part = parts[if is_backward { parts.len() - 1 - at } else { at }];
            if let Shape::Sequence(inner) = self.shapes.get(part) { flat.extend(inner) } else { flat.push(part) }
        }
        self.shapes.add(Shape::Sequence(flat))
    }

    /// Neighbouring branches of one character each become one set: their order cannot matter.
    fn choice(&mut self, branches: &[Node], is_backward: bool) -> ShapeId {
        let mut shaped = Vec::with_capacity(branches.len());
        for run in branches.chunk_by(|a, b| matches!((a, b), (Node::Set(_), Node::Set(_)))) {
            let ranges = run.iter().flat_map(|node| if let Node::Set(set) = node { set.ranges() } else { &[] });
            shaped.push(match run {
                [only] => self.shape(only, is_backward),
                _ => self.read(CharClass::of_codes(ranges.copied()), is_backward),
            });
        }
        self.shapes.add(Shape::Choice(shaped))
    }

    fn repeat(&mut self, body: &Node, min: u32, max: Option<u32>, greed: Greed, is_backward: bool) -> ShapeId {
        let mut parts = Vec::new();
        if self.matcher.engine.clears_groups && self.kept != Kept::None {
            for group in body.groups() {
                match self.kept {
                    Kept::All => parts.push(self.act(Action::Unset(group as u32))),
                    Kept::One(kept, _) if kept == group => parts.push(self.act(Action::Write(Value::Unset))),
                    _ => {}
                }
            }
        }
        parts.push(self.shape(body, is_backward));
        let body = self.sequence(&parts, false);
        let empty_rounds =
            if self.shapes.may_be_empty(body) { self.matcher.engine.empty_rounds } else { EmptyRounds::Fail };
        self.shapes.add(Shape::Repeat(Loop { body, min, max, is_greedy: greed == Greed::Greedy, empty_rounds }))
    }

    fn group(&mut self, group: usize, body: ShapeId, is_backward: bool) -> ShapeId {
        match self.kept {
            Kept::All => {
                let parts = [self.act(Action::Open(group as u32)), body, self.act(Action::Close(group as u32))];
                self.sequence(&parts, false)
            }
            Kept::One(kept, end) if kept == group => {
                let parts = [self.act(Action::Write(Value::Here)), body];
                self.sequence(&parts, is_backward == (end == End::Start))
            }
            _ => body,
        }
    }
}
