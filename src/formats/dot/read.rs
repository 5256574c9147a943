//! A DOT graph as an automaton: double circles accept, and an arrow from a blank node marks a start.

use super::graph::{Attributes, parse};
use crate::automaton::StateId;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::formats::Options;
use crate::formats::drawing::Drawing;
use crate::formats::labels::free_text;
use crate::syntax::Notes;
use crate::text::quoted;

fn value<'a>(attributes: &'a Attributes, key: &str) -> &'a str {
    attributes.get(key).map_or("", |value| value)
}

/// The text that a label shows.
fn shown(label: &str) -> String {
    let lines: Vec<String> = label.split(r"\\").map(unescaped).collect();
    html_escape::decode_html_entities(&lines.join("\\")).into_owned()
}

/// A backslash before punctuation is not drawn. One before a letter stays, since `\epsilon` is surely meant.
fn unescaped(part: &str) -> String {
    let mut pieces = part.split('\\');
    let piece = |piece: &str| match piece.split_at_checked(1) {
        _ if piece.starts_with("lambda") => format!("\\{piece}"),
        Some(("n" | "l" | "r", rest)) => format!("\n{rest}"),
        _ if piece.starts_with(|c: char| c.is_ascii_punctuation()) => piece.to_owned(),
        _ => format!("\\{piece}"),
    };
    pieces.next().unwrap_or_default().to_owned() + &pieces.map(piece).collect::<String>()
}

fn looks_like_marker(name: &str, attributes: &Attributes) -> bool {
    let name = name.to_lowercase();
    matches!(value(attributes, "shape"), "point" | "none" | "plaintext" | "plain")
        || value(attributes, "style").contains("invis")
        || value(attributes, "color") == "white"
        || value(attributes, "width").parse::<f64>().is_ok_and(|width| width < 0.2)
        || attributes.get("label").map_or(name.as_str(), |label| label).trim().is_empty()
        || ["start", "fake", "init"].iter().any(|word| name.contains(word))
}

pub(crate) fn read(text: &str, options: &Options) -> Result<(Expr, Notes)> {
    let mut graph = parse(text)?;
    // An invisible edge only steers the layout.
    graph.edges.retain(|edge| !value(&edge.attributes, "style").contains("invis"));
    let label_of = |attributes: &Attributes| {
        shown(value(attributes, if value(attributes, "label").is_empty() { "xlabel" } else { "label" }))
    };
    let mut is_marker: Vec<bool> = graph
        .nodes
        .iter()
        .map(|(name, attributes)| looks_like_marker(name, attributes) && value(attributes, "shape") != "doublecircle")
        .collect();
    for edge in &graph.edges {
        is_marker[edge.target] = false;
        is_marker[edge.source] &= matches!(label_of(&edge.attributes).trim().to_lowercase().as_str(), "" | "start");
    }

    let mut drawing = Drawing::new(options);
    let mut states: Vec<Option<StateId>> = Vec::new();
    for ((name, attributes), is_marker) in graph.nodes.iter().zip(is_marker) {
        let label = Some(label_of(attributes)).filter(|label| !label.trim().is_empty() && label != r"\N");
        states.push((!is_marker).then(|| drawing.states.add_state(label.as_ref().unwrap_or(name))));
        let Some(state) = states[states.len() - 1] else { continue };
        if value(attributes, "peripheries")
            .parse::<u32>()
            .map_or(value(attributes, "shape").starts_with("double"), |rings| rings > 1)
        {
            drawing.states.add_accepting(state);
        }
        if matches!(value(attributes, "root").to_ascii_lowercase().as_str(), "true" | "yes" | "1") {
            drawing.add_start(state);
        }
    }
    for edge in &graph.edges {
        let (label, at_edge) = (label_of(&edge.attributes), |error: Error| error.or_at(edge.span.clone()));
        if !matches!(value(&edge.attributes, "dir"), "" | "forward") {
            return Err(at_edge(
                Error::new("an edge that is not drawn forwards is ambiguous").with_help("leave out `dir`"),
            ));
        }
        match (states[edge.source], states[edge.target]) {
            (Some(_), _) if label.trim().is_empty() => {
                let message = format!("the edge from {} has no label", quoted(&graph.nodes[edge.source].0));
                return Err(at_edge(
                    Error::new(message)
                        .with_help("label it ε for an empty move, or give its source shape=point to mark the start"),
                ));
            }
            (Some(source), Some(target)) => {
                free_text(&label, options.notation.alphabet.as_ref())
                    .and_then(|choices| drawing.add_edge(source, choices, target))
                    .map_err(at_edge)?;
            }
            (_, target) => target.into_iter().for_each(|start| drawing.add_start(start)),
        }
    }
    drawing.finish("draw an edge to it from a node with shape=point")
}
