//! The one walk over an expression: bottom up, without recursion, visiting shared parts once.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::{Expr, Op};
use crate::alphabet::{Label, Letter};

impl Expr {
    /// An identity to remember results under, if the expression may be met again.
    pub(crate) fn shared_key(&self) -> Option<usize> {
        (Arc::strong_count(&self.0) > 1).then(|| self.key())
    }

    pub(crate) fn key(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// Computes a value for each part from the values of its operands.
    pub(crate) fn fold<T: Clone>(&self, mut combine: impl FnMut(&Expr, Vec<T>) -> T) -> T {
        let mut known: HashMap<usize, T> = HashMap::new();
        let mut values: Vec<T> = Vec::new();
        let mut pending: Vec<(&Expr, bool)> = vec![(self, false)];
        while let Some((expr, operands_done)) = pending.pop() {
            if operands_done {
                let key = expr.shared_key();
                let value = combine(expr, values.split_off(values.len() - expr.operands().len()));
                known.extend(key.map(|key| (key, value.clone())));
                values.push(value);
            } else if let Some(value) = known.get(&expr.key()) {
                values.push(value.clone());
            } else {
                pending.push((expr, true));
                pending.extend(expr.operands().iter().rev().map(|operand| (operand, false)));
            }
        }
        values.swap_remove(0)
    }

    pub(crate) fn for_each_op(&self, mut visit: impl FnMut(&Op)) {
        self.fold(|expr, _| visit(expr.op()));
    }

    pub(crate) fn contains(&self, test: impl Fn(&Op) -> bool) -> bool {
        self.fold(|expr, inside: Vec<bool>| test(expr.op()) || inside.contains(&true))
    }

    /// Whether a larger alphabet would give a larger language.
    pub(crate) fn mentions_alphabet(&self) -> bool {
        self.contains(|op| matches!(op, Op::AnyLetter | Op::Complement))
    }

    /// The expression with Σ and complement spelled out over `letters`, so that no alphabet can change it.
    pub(crate) fn confined(&self, letters: &[Letter]) -> Expr {
        let any = Expr::union_of(letters.iter().cloned().map(Expr::letter));
        self.fold(|part, mut operands: Vec<Expr>| match part.op() {
            Op::AnyLetter => any.clone(),
            Op::Complement => any.clone().star().difference(operands.swap_remove(0)),
            _ => part.with_operands(operands),
        })
    }

    /// The expression with some leaves replaced.
    pub(crate) fn substitute(&self, mut replacement: impl FnMut(&Op) -> Option<Expr>) -> Expr {
        self.fold(|expr, operands: Vec<Expr>| {
            if operands.is_empty() {
                replacement(expr.op()).unwrap_or_else(|| expr.clone())
            } else {
                expr.with_operands(operands)
            }
        })
    }

    pub(crate) fn with_operands(&self, operands: Vec<Expr>) -> Expr {
        let is_same = operands.iter().map(Expr::key).eq(self.operands().iter().map(Expr::key));
        if is_same { self.clone() } else { Expr::new(self.op().clone(), operands) }
    }

    /// The distinct labels that read a letter, in order of appearance.
    pub(crate) fn labels<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Label> {
        let mut seen: HashSet<Label> = HashSet::new();
        let mut labels = Vec::new();
        let mut add = |label: &Label| {
            if *label != Label::Epsilon && seen.insert(label.clone()) {
                labels.push(label.clone());
            }
        };
        for expr in exprs {
            expr.for_each_op(|op| match op {
                Op::Read(label) => add(label),
                Op::Automaton(nfa) => nfa.labels().iter().for_each(&mut add),
                Op::TwoWay(automaton) => automaton.skeleton.labels().iter().for_each(&mut add),
                _ => {}
            });
        }
        labels
    }
}
