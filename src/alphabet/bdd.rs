//! Splits bit assignments into the regions that a list of formulas cannot tell apart.
//!
//! Regions are binary decision diagrams, so the cost follows the formulas and not the 2ⁿ assignments.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::formula::{Formula, Step, too_many_variables};
use crate::budget::{Limit, Meter};
use crate::error::Result;
use crate::id::id_type;
use crate::limits::BIT_VARIABLES;

id_type!(Diagram);
const FALSE: Diagram = Diagram(0);
const TRUE: Diagram = Diagram(1);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    level: usize,
    low: Diagram,
    high: Diagram,
}

struct Diagrams<'a> {
    nodes: Vec<Node>,
    unique: HashMap<Node, Diagram>,
    computed: HashMap<[Diagram; 3], Diagram>,
    meter: &'a mut Meter,
}

pub(super) struct Region {
    /// The value of each variable in the region's least assignment.
    pub(super) least: Vec<bool>,
    /// The formulas that are true throughout the region.
    pub(super) formulas: Vec<usize>,
    /// The number of assignments, if that was asked for.
    pub(super) size: BigUint,
}

/// The variables, most significant first, and the regions in the order of their least assignments.
pub(super) fn regions(
    formulas: &[&Formula],
    with_sizes: bool,
    meter: &mut Meter,
) -> Result<(Vec<String>, Vec<Region>)> {
    let mut variables: Vec<&String> = formulas.iter().flat_map(|formula| &formula.variables).collect();
    variables.sort_unstable_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
    variables.dedup();
    if variables.len() > BIT_VARIABLES {
        return Err(too_many_variables());
    }
    let levels: HashMap<&String, usize> = variables.iter().copied().zip(0..).collect();
    let leaf = Node { level: variables.len(), low: FALSE, high: FALSE };
    let mut diagrams = Diagrams { nodes: vec![leaf; 2], unique: HashMap::new(), computed: HashMap::new(), meter };

    let mut parts: Vec<(Diagram, Vec<usize>)> = Vec::new();
    let mut unclaimed = TRUE;
    for (index, formula) in formulas.iter().enumerate() {
        let own = formula.evaluate(|step, operands: &[Diagram]| match step {
            Step::Constant(value) => Ok(if value { TRUE } else { FALSE }),
            Step::Variable(at) => Ok(diagrams.node(levels[&formula.variables[at]], FALSE, TRUE)),
            Step::Not => diagrams.choose(operands[0], FALSE, TRUE),
            Step::And => diagrams.choose(operands[0], operands[1], FALSE),
            Step::Or => diagrams.choose(operands[0], TRUE, operands[1]),
        })?;
        let fresh = diagrams.choose(own, unclaimed, FALSE)?;
        // Labels are usually disjoint, and then no earlier region needs a look.
        for at in 0..if fresh == own { 0 } else { parts.len() } {
            let inside = diagrams.choose(own, parts[at].0, FALSE)?;
            if inside != FALSE {
                let outside = diagrams.choose(own, FALSE, parts[at].0)?;
                diagrams.meter.allocate(64 + variables.len() + 8 * parts[at].1.len())?;
                if outside != FALSE {
                    parts.push((outside, parts[at].1.clone()));
                }
                parts[at].0 = inside;
                parts[at].1.push(index);
            }
        }
        if fresh != FALSE {
            parts.push((fresh, vec![index]));
            unclaimed = diagrams.choose(own, FALSE, unclaimed)?;
        }
    }
    parts.extend((unclaimed != FALSE).then(|| (unclaimed, Vec::new())));

    let sizes = if with_sizes { diagrams.sizes() } else { Vec::new() };
    let size = |diagram: Diagram| sizes.get(diagram.index()).cloned().unwrap_or_default();
    let mut regions: Vec<Region> = parts
        .into_iter()
        .map(|(diagram, formulas)| Region { least: diagrams.least(diagram), formulas, size: size(diagram) })
        .collect();
    regions.sort_by(|a, b| a.least.cmp(&b.least));
    Ok((variables.into_iter().cloned().collect(), regions))
}

impl Diagrams<'_> {
    fn node(&mut self, level: usize, low: Diagram, high: Diagram) -> Diagram {
        if low == high {
            return low;
        }
        let node = Node { level, low, high };
        *self.unique.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Diagram::new(self.nodes.len() - 1)
        })
    }

    /// If `test` then `yes` else `no`. It recurses once for each variable.
    fn choose(&mut self, test: Diagram, yes: Diagram, no: Diagram) -> Result<Diagram, Limit> {
        match (test, yes, no) {
            (TRUE, ..) => return Ok(yes),
            (FALSE, ..) => return Ok(no),
            (_, TRUE, FALSE) => return Ok(test),
            _ if yes == no => return Ok(yes),
            _ => self.meter.tick(4)?,
        }
        let operands = [test, yes, no];
        if let Some(&known) = self.computed.get(&operands) {
            return Ok(known);
        }
        self.meter.allocate(96)?;
        let nodes = operands.map(|operand| self.nodes[operand.index()]);
        let level = nodes[0].level.min(nodes[1].level).min(nodes[2].level);
        let [a, b, c] = [0, 1, 2].map(|at| {
            if nodes[at].level == level { (nodes[at].low, nodes[at].high) } else { (operands[at], operands[at]) }
        });
        let (low, high) = (self.choose(a.0, b.0, c.0)?, self.choose(a.1, b.1, c.1)?);
        let result = self.node(level, low, high);
        self.computed.insert(operands, result);
        Ok(result)
    }

    /// The number of assignments that satisfy each diagram. A node comes after its branches.
    fn sizes(&self) -> Vec<BigUint> {
        let mut sizes = vec![BigUint::ZERO, BigUint::from(1u8) << self.nodes[TRUE.index()].level];
        for node in &self.nodes[2..] {
            sizes.push((&sizes[node.low.index()] + &sizes[node.high.index()]) >> 1);
        }
        sizes
    }

    fn least(&self, mut diagram: Diagram) -> Vec<bool> {
        let mut values = vec![false; self.nodes[TRUE.index()].level];
        while diagram != TRUE {
            let node = self.nodes[diagram.index()];
            values[node.level] = node.low == FALSE;
            diagram = if node.low == FALSE { node.high } else { node.low };
        }
        values
    }
}
