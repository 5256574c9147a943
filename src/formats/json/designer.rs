//! Evan Wallace's FSM designer, which is only a drawing: its labels are free text.

use serde_json::Value;

use super::{States, list, text};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::formats::Options;
use crate::formats::drawing::{Drawing, not_finite};
use crate::formats::labels::free_text;
use crate::syntax::Notes;
use crate::text::quoted;

pub(super) fn read(figure: &Value, options: &Options) -> Result<(Expr, Notes)> {
    let mut drawing = Drawing::new(options);
    let mut states = States::default();
    for (index, node) in list(figure, "nodes")?.iter().enumerate() {
        let name = text(node, "text")?.replace('_', "");
        let state = drawing.states.add_state(&if name.trim().is_empty() { format!("#{}", index + 1) } else { name });
        states.add(&index.into(), state)?;
        if node["isAcceptState"] == true {
            drawing.states.add_accepting(state);
        }
        if node["isInitialState"] == true {
            drawing.add_start(state);
        }
    }
    for link in list(figure, "links")? {
        let (source, target) = match text(link, "type")? {
            "StartLink" => {
                drawing.add_start(states.get(&link["node"])?);
                continue;
            }
            "SelfLink" => (&link["node"], &link["node"]),
            "Link" => (&link["nodeA"], &link["nodeB"]),
            other => return Err(Error::new(format!("unknown type of link {}", quoted(other)))),
        };
        let label = text(link, "text")?;
        if label.trim().is_empty() {
            return Err(Error::new(format!("the arrow from node {source} to node {target} has no label"))
                .with_help(r"write \epsilon for an empty move"));
        }
        if ["->", "→", r"\rightarrow"].iter().any(|arrow| label.contains(arrow)) {
            return Err(not_finite(&format!("by its label {} a pushdown automaton or Turing machine", quoted(label))));
        }
        drawing.add_edge(
            states.get(source)?,
            free_text(label, options.notation.alphabet.as_ref())?,
            states.get(target)?,
        )?;
    }
    drawing.finish("shift-drag an arrow from empty space to the start state")
}
