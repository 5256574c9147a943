//! What each engine allows in a lookbehind, and how it matches one.

use super::Blocks;
use super::parser::Parser;
use super::rules::Lookbehind;
use crate::alphabet::CharClass;
use crate::error::Result;
use crate::limits::REPEAT_COUNT;
use crate::matching::Node;

impl Parser<'_> {
    pub(super) fn lookbehind(&mut self, branches: Vec<Node>, start: usize) -> Result<Node> {
        let branches = match self.rules.lookbehind {
            Lookbehind::Any => return Ok(Node::choice(branches).behind()),
            Lookbehind::Bounded => return self.java_lookbehind(Node::choice(branches), start),
            Lookbehind::OneWidth => vec![Node::choice(branches)],
            Lookbehind::OneWidthPerBranch => branches,
        };
        let mut tests = Vec::new();
        for branch in branches {
            let is_opaque =
                branch.descendants().any(|node| matches!(node, Node::Opaque(text) if !text.ends_with(r"\X")));
            let is_rigid = |node: &Node| match node {
                Node::Repeat { body, min, max, .. } => {
                    *max == Some(*min) || matches!(**body, Node::Look { is_behind: false, .. })
                }
                _ => self.one_width(node).is_some(),
            };
            let is_rigid = self.rules.lookbehind == Lookbehind::OneWidth || read_parts(&branch).all(is_rigid);
            match self.one_width(&branch).filter(|_| is_rigid) {
                Some(width) => tests.push(of_width(branch, width)),
                None if is_opaque || self.groups.is_provisional() => tests.push(branch.behind()),
                None => return Err(self.fault(start, "does not have one fixed width, as a lookbehind must")),
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Node::Choice(tests).ahead() })
    }

    fn one_width(&self, body: &Node) -> Option<u32> {
        let (least, most) = body.width(&|group| self.groups.width(group));
        u32::try_from(least).ok().filter(|&width| least == most && width <= REPEAT_COUNT)
    }

    fn java_lookbehind(&mut self, body: Node, start: usize) -> Result<Node> {
        if !has_obvious_length(&body) {
            return Err(self.fault(start, "has no obvious greatest length, as a lookbehind must"));
        }
        // Java counts the way back in UTF-16 units, but reads forwards by code points.
        let astral = CharClass::range((0xd800, 0xdfff)).union(&CharClass::range((0x10000, crate::alphabet::LAST_CODE)));
        let is_wide = |node: &Node| matches!(node, Node::Set(set) if !set.intersection(&astral).is_empty());
        let is_only_a_set = matches!(&body, Node::Set(set) if set.intersection(&astral) == astral);
        if !is_only_a_set && read_parts(&body).any(is_wide) {
            self.caveat(astral, "Java 17 miscounts characters above U+FFFF in a lookbehind".to_owned());
        }
        let is_one_loop = matches!(&body, Node::Repeat { body, .. } if matches!(**body, Node::Set(_)));
        if body.width(&|_| (0, 0)).1 > i32::MAX as u64 && !is_one_loop {
            self.obstacle("an unbounded lookbehind, whose length overflows in Java 17", start, Blocks::Running);
        }
        match self.one_width(&body) {
            Some(width) => return Ok(of_width(body, width)),
            None if read_parts(&body).any(|node| matches!(node, Node::Atomic(_))) => {
                self.obstacle("an atomic part in a lookbehind of varying width", start, Blocks::Running);
            }
            None => {}
        }
        Ok(body.behind())
    }
}

/// The nodes that are not within a further test.
fn read_parts(body: &Node) -> impl Iterator<Item = &Node> {
    let mut pending = vec![body];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        pending.extend(node.parts().iter().filter(|_| !matches!(node, Node::Look { .. } | Node::Anchor(..))));
        Some(node)
    })
}

/// The engine steps back and matches forwards. Matching backwards is cheaper, and the same unless order shows.
fn of_width(body: Node, width: u32) -> Node {
    let shows_order =
        |node: &Node| matches!(node, Node::Group(..) | Node::Atomic(_) | Node::Reference(_) | Node::IfSet(..));
    if body.descendants().any(shows_order) {
        Node::Sequence(vec![Node::Back(width), body]).ahead()
    } else {
        body.behind()
    }
}

fn has_obvious_length(body: &Node) -> bool {
    read_parts(body).all(|node| match node {
        Node::Reference(_) | Node::Opaque(_) => false,
        Node::Repeat { min: 0, max: Some(1), .. } => true,
        Node::Repeat { body, max, .. } => {
            (matches!(**body, Node::Atomic(_)) || super::faults::is_deterministic_to_java(body))
                && (max.is_some() || body.width(&|_| (0, 0)).1 <= 1)
        }
        _ => true,
    })
}
