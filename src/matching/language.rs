//! The texts that a pattern matches, whole or somewhere, as an ordinary language.

use std::borrow::Borrow;

use hashbrown::HashMap;

use super::compile::Compiler;
use super::stepper::{Claim, Mark, Remainder, Stepper};
use super::{Edge, Goal, Letters, Matcher, Node};
use crate::alphabet::{CharClass, Letter, SURROGATES};
use crate::automaton::{Nfa, StateId};
use crate::budget::Meter;
use crate::diagram::Diagram;
use crate::error::Result;
use crate::expr::{Expr, Op};

/// An expression of the same form where that is exact, and else an automaton over the classes of `letters`.
pub(crate) fn language<L: Borrow<Letters>>(
    matcher: &Matcher,
    goal: Goal,
    universe: &CharClass,
    letters: impl FnOnce(&mut Meter) -> Result<L>,
    meter: &mut Meter,
) -> Result<Expr> {
    let is_full = goal == Goal::Full;
    let Some(expr) = plain(&matcher.root, [is_full; 2], matcher, universe).filter(|expr| expr.check_depth().is_ok())
    else {
        return automaton(matcher, goal, letters(meter)?.borrow(), meter).map(Expr::from);
    };
    if is_full {
        return Ok(expr);
    }
    let anything = Expr::from(universe.clone()).star();
    Ok(Expr::new(Op::Concat, vec![anything.clone(), expr, anything]))
}

/// The node as an expression, if order plays no part in it. `edges` says whether it must start
/// where the text does, and end where the text does.
fn plain(node: &Node, edges: [bool; 2], matcher: &Matcher, universe: &CharClass) -> Option<Expr> {
    let part = |node: &Node, edges: [bool; 2]| plain(node, edges, matcher, universe);
    match node {
        Node::Set(set) if matcher.reads_units() && set.least_in(SURROGATES).is_some() => None,
        Node::Set(set) if set.len() == 1 && set.ranges()[0].0 <= 0xffff && universe.contains(set.ranges()[0].0) => {
            Some(Expr::letter(Letter::of_code(set.ranges()[0].0)))
        }
        Node::Set(set) if matcher.reads_units() => {
            Some(set.intersection(&CharClass::range((0, 0xffff))).intersection(universe).into())
        }
        Node::Set(set) => Some(set.intersection(universe).into()),
        Node::Anchor(Edge::Start, _) if edges[0] => Some(Expr::epsilon()),
        Node::Anchor(Edge::End, _) if edges[1] => Some(Expr::epsilon()),
        Node::Group(_, body) => part(body, edges),
        Node::Sequence(parts) if parts.is_empty() => Some(Expr::epsilon()),
        Node::Choice(branches) if branches.is_empty() => Some(Expr::empty()),
        Node::Sequence(parts) => {
            let own = |at: usize| [edges[0] && at == 0, edges[1] && at + 1 == parts.len()];
            Some(Expr::new(
                Op::Concat,
                parts.iter().enumerate().map(|(at, node)| part(node, own(at))).collect::<Option<_>>()?,
            ))
        }
        Node::Choice(branches) => {
            Some(Expr::new(Op::Union, branches.iter().map(|branch| part(branch, edges)).collect::<Option<_>>()?))
        }
        // Where any empty round ends a loop, the rounds that read can come first, unless a test prevents it.
        Node::Repeat { body, min, max, .. } => Some(part(body, [false; 2])?.repeat(*min, *max)),
        _ => None,
    }
}

/// A state is a remainder. One that is a disjunction of claims becomes a state for each of them, so
/// that only lookaheads are made deterministic.
fn automaton(matcher: &Matcher, goal: Goal, letters: &Letters, meter: &mut Meter) -> Result<Nfa> {
    let mut compiler = Compiler::new(meter);
    let first = compiler.for_goal(matcher, goal)?;
    let stepper = &mut Stepper::new(compiler.program, false, letters, meter);
    let condition = stepper.claim(first, Claim::Succeeds);
    let start = stepper.start(condition)?;

    let mut builder = Nfa::builder();
    let labels: Vec<_> = letters.partition.class_labels()?.into_iter().map(|label| builder.label(label)).collect();
    let mut states = HashMap::<Remainder, StateId>::from_iter([(start, builder.numbered_state())]);
    builder.add_start(StateId(0));
    let mut pending = vec![(start, StateId(0))];
    while let Some((from, source)) = pending.pop() {
        if stepper.holds_at_end(from)? {
            builder.add_accepting(source);
        }
        for class in letters.partition.classes() {
            let Remainder { context, condition: mut rest } = stepper.read(from, class, Mark::Elsewhere)?;
            while rest != Diagram::FALSE {
                let decision = stepper.diagrams.decision(rest);
                let to = if rest == Diagram::TRUE {
                    Remainder { context: start.context, condition: std::mem::take(&mut rest) }
                } else if decision.high == Diagram::TRUE {
                    rest = decision.low;
                    Remainder { context, condition: stepper.diagrams.variable(decision.level) }
                } else {
                    Remainder { context, condition: std::mem::take(&mut rest) }
                };
                stepper.meter.tick(2)?;
                stepper.meter.allocate(48)?;
                let target = *states.entry(to).or_insert_with(|| {
                    let state = builder.numbered_state();
                    pending.push((to, state));
                    state
                });
                builder.add_move(source, labels[class.index()], target);
            }
        }
    }
    Ok(builder.build())
}
