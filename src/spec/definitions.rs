//! The `define` field: named languages, which may refer to one another in any order.

use std::path::Path;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use crate::error::{Error, Result, Span};
use crate::expr::Expr;
use crate::formats::ron::{Value, read_dfa, read_nfa};
use crate::question::{Asker, Definitions, Reader};
use crate::syntax::Notes;
use crate::text::{join, quoted};

#[derive(Default)]
pub(crate) struct Defined {
    pub(crate) definitions: Definitions,
    /// The definitions that could not be read, in file order.
    pub(crate) faults: Vec<(String, Span, Error)>,
}

/// A definition whose references are still names.
struct Draft<'a> {
    expr: Expr,
    notes: Notes,
    /// The string that the references stand in.
    source: Value<'a>,
}

/// Reads the definitions, and tells `asker` their names.
pub(crate) fn read(field: Option<Value<'_>>, asker: &mut Asker, folder: &Path) -> Result<Defined> {
    let entries = field.map(|field| field.map()).transpose()?.unwrap_or_default();
    asker.reader.notation.defined = Some(Arc::new(entries.iter().map(|(name, _)| name.clone()).collect()));
    let index: HashMap<&str, usize> = entries.iter().map(|(name, _)| name.as_str()).zip(0..).collect();
    let mut drafts: Vec<Result<Draft<'_>>> =
        entries.iter().map(|(name, value)| draft(name, *value, &asker.reader, folder)).collect();

    let mut definitions = Definitions::new();
    let mut visited: HashSet<usize> = HashSet::new();
    for root in 0..entries.len() {
        // The definitions being resolved, each with the number of its references already followed.
        let mut path: Vec<(usize, usize)> = Vec::from_iter(visited.insert(root).then_some((root, 0)));
        while let Some((at, followed)) = path.pop() {
            let Ok(draft) = &mut drafts[at] else { continue };
            let Some((name, span)) = draft.notes.references.get(followed) else {
                match Reader::resolve_with(&definitions, &draft.expr, &mut draft.notes) {
                    Ok(expr) => {
                        _ = definitions
                            .insert(entries[at].0.clone(), (expr.named(&entries[at].0), draft.notes.warnings.clone()))
                    }
                    Err(error) => drafts[at] = Err(draft.source.relocate(error)),
                }
                continue;
            };
            path.push((at, followed + 1));
            let next = index[name.as_str()];
            if visited.insert(next) {
                path.push((next, 0));
            } else if !definitions.contains_key(name)
                && let Some(start) = path.iter().position(|&(other, _)| other == next)
            {
                let circle = join(path[start..].iter().map(|&(other, _)| &entries[other].0).chain([name]), " → ");
                let error = Error::at(span.clone(), format!("the definition is circular: {}", quoted(&circle)));
                drafts[at] = Err(draft.source.relocate(error));
            }
        }
    }
    let faults = entries
        .iter()
        .zip(drafts)
        .filter_map(|((name, value), draft)| Some((name.clone(), value.span(), draft.err()?)));
    Ok(Defined { definitions, faults: faults.collect() })
}

fn draft<'a>(name: &str, value: Value<'a>, reader: &Reader, folder: &Path) -> Result<Draft<'a>> {
    if name.is_empty() || name.trim() != name || name.contains(['<', '>', '⟨', '⟩', '=', '\n']) {
        return Err(
            value.error(format!("{} cannot be a name, since it could not be written between < and >", quoted(name)))
        );
    }
    let alphabet = reader.notation.alphabet.as_ref();
    let closed = |expr: Expr| Draft { expr, notes: Notes::default(), source: value };
    match value.kind() {
        "Nfa" => Ok(closed(read_nfa(value, alphabet)?.into())),
        "Dfa" => Ok(closed(read_dfa(value, alphabet)?.into())),
        "File" => {
            let source = value.argument()?;
            let path = folder.join(source.parse::<String>()?);
            if !path.is_file() {
                return Err(source
                    .error(format!("there is no file {}", quoted(&path.display().to_string())))
                    .with_help("the path is relative to the spec"));
            }
            let loaded = reader.file(&path)?.loaded;
            Ok(Draft { expr: loaded.expr, notes: loaded.notes, source })
        }
        "Regex" => expression(value.argument()?, reader),
        _ if value.is_string() => expression(value, reader),
        _ => Err(value.unexpected(&["Regex(…)", "Nfa(…)", "Dfa(…)", "File(…)"])),
    }
}

fn expression<'a>(source: Value<'a>, reader: &Reader) -> Result<Draft<'a>> {
    let (expr, notes) = source.read_string(|text| reader.notation.expression(text))?;
    Ok(Draft { expr, notes, source })
}
