//! An automaton as a Graphviz graph.

use crate::alphabet::{Label, Word};
use crate::automaton::Nfa;
use crate::formats::labels::free_text;
use crate::text::visible;

/// Backslashes start escapes in a label, and `&` starts an entity.
fn string(text: &str) -> String {
    format!("\"{}\"", visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub(crate) fn write(nfa: &Nfa) -> String {
    let mut out = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
    for state in nfa.states() {
        let shape = if nfa.is_accepting(state) { ", shape=doublecircle" } else { "" };
        out += &format!("  s{} [label={}{shape}];\n", state.index(), string(nfa.name(state)));
    }
    for start in nfa.starts() {
        out += &format!("  start{0} [shape=point, style=invis];\n  start{0} -> s{0};\n", start.index());
    }
    // A letter that would be read back as something else is put in quotes.
    let spelled = |label: &Label| match label {
        Label::Letter(letter)
            if free_text(&format!("{label}, 0"), None).ok()
                != Some(vec![Word::from_iter([letter.clone()]), "0".into()]) =>
        {
            letter.quoted()
        }
        _ => label.to_string(),
    };
    for (source, target, label) in nfa.arrows(spelled) {
        out += &format!("  s{} -> s{} [label={}];\n", source.index(), target.index(), string(&label));
    }
    out + "}\n"
}
