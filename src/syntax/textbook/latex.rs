//! Backslashes: LaTeX commands and escaped letters.

use super::scanner::Scanner;
use super::token::{Bracket, Kind};
use super::{Notation, PATTERN_HELP, spellings};
use crate::error::{Error, Result, Span};
use crate::syntax::Relation;

pub(super) struct Latex {
    pub(super) is_latex: bool,
    has_commands: bool,
    has_dollars: bool,
    /// The text stands between `\(` and `\)`, or `\[` and `\]`.
    is_delimited: bool,
    /// The open braces: for the argument of a font command, that command and the tokens before it.
    braces: Vec<Option<(Span, usize)>>,
}

impl Latex {
    pub(super) fn detect(text: &str, notation: &Notation) -> Latex {
        let text = text.trim();
        let has_commands = text
            .as_bytes()
            .windows(3)
            .any(|run| run[0] == b'\\' && run[1].is_ascii_alphabetic() && run[2].is_ascii_alphabetic());
        let has_dollars =
            text.starts_with('$') && text.matches('$').count().is_multiple_of(2) && !notation.declares('$');
        let is_aligned = text.contains("&=")
            || [r"\\ =", "\\\\\n"].iter().any(|line_end| text.contains(line_end)) && !notation.declares('\\');
        let is_delimited = [('(', r"\(", r"\)"), ('[', r"\[", r"\]")]
            .iter()
            .any(|&(c, open, close)| text.starts_with(open) && text.ends_with(close) && !notation.declares(c));
        Latex {
            is_latex: has_commands || has_dollars || is_delimited || is_aligned,
            has_commands,
            has_dollars,
            is_delimited,
            braces: Vec::new(),
        }
    }
}

impl Scanner<'_> {
    /// Whether `c`, just read, only lays out the formula.
    pub(super) fn is_layout(&mut self, c: char) -> Result<bool> {
        match c {
            '$' => Ok(self.latex.has_dollars),
            '~' if self.latex.is_latex => Err(self
                .error("`~` is a space in LaTeX, but a complement elsewhere")
                .with_help(r"remove it, or write \overline{…} for a complement")),
            '&' if self.latex.is_latex => Ok(self.is_alignment()),
            '{' => {
                self.latex.braces.push(None);
                Ok(false)
            }
            '}' => {
                let font = self.latex.braces.pop().flatten();
                let is_word = font.as_ref().is_some_and(|(_, before)| self.tokens.len() > before + 1);
                let ends_in_letter = matches!(self.tokens.last().map(|token| &token.kind), Some(Kind::Letter(_)));
                if is_word && ends_in_letter && self.rest().starts_with(['^', '*']) {
                    self.notes.warn(r"a font command such as \mathtt does not group, so the operator after it applies to its last letter only");
                }
                Ok(font.is_some())
            }
            _ => Ok(false),
        }
    }

    /// An `&` beside a relation lines up equations.
    fn is_alignment(&self) -> bool {
        let rest = self.rest().trim_start();
        let command = rest.strip_prefix('\\').and_then(|name| name.split(|c: char| !c.is_ascii_alphabetic()).next());
        let next = command.map_or(rest.chars().next(), spellings::command);
        let is_relation = |kind: Option<&Kind>| matches!(kind, Some(Kind::Relation(_)));
        is_relation(next.and_then(spellings::symbol).as_ref())
            || is_relation(self.tokens.last().map(|token| &token.kind))
    }

    pub(super) fn check_fonts_closed(&self) -> Result<()> {
        match self.latex.braces.iter().flatten().next() {
            Some((span, _)) => Err(Error::at(span.clone(), "this `{` is never closed")),
            None => Ok(()),
        }
    }

    pub(super) fn backslash(&mut self) -> Result<Option<Kind>> {
        let name = self.eat_while(|c| c.is_ascii_alphabetic());
        if !name.is_empty() {
            return self.command(name);
        }
        let Some(c) = self.peek() else {
            return Err(self.error("nothing follows this backslash"));
        };
        self.position += c.len_utf8();
        match c {
            _ if self.notation.declares(c) => Ok(Some(Kind::Letter(c.into()))),
            '{' => Ok(Some(Kind::Open(Bracket::Curly))),
            '}' => Ok(Some(Kind::Close(Bracket::Curly))),
            '(' | ')' | '[' | ']' if self.latex.is_delimited => {
                if !self.latex.has_commands {
                    self.notes
                        .warn(r"\(…\) and \[…\] were read as LaTeX's delimiters; a bracket as a letter is written '('");
                }
                Ok(None)
            }
            ',' | ';' | ':' | '!' | ' ' | '\n' | '\\' if self.latex.is_latex => Ok(None),
            ',' | ';' | ':' | '!' => {
                self.notes.warn(format!("\\{c} was read as LaTeX's space; the letter is written '{c}'"));
                Ok(None)
            }
            _ if c.is_whitespace() => Err(self
                .error("a lone backslash is ambiguous")
                .with_help("write - or ∖ for a difference, or ' ' for a space")),
            _ if c.is_alphanumeric() => {
                Err(self.error(format!("{} has no meaning here", self.typed())).with_help(PATTERN_HELP))
            }
            _ => Ok(Some(Kind::Letter(c.into()))),
        }
    }

    fn command(&mut self, name: &str) -> Result<Option<Kind>> {
        if let Some(c) = spellings::command(name) {
            return self.character(c).map(Some);
        }
        match name {
            "overline" | "bar" => Ok(Some(Kind::Overline)),
            "stackrel" | "overset" if self.eat("{?}{=}") || self.eat(r"{?}{\equiv}") => {
                Ok(Some(Kind::Relation(Relation::Equal)))
            }
            "not" if self.eat("=") || self.eat(r"\equiv") => Ok(Some(Kind::Relation(Relation::NotEqual))),
            "not" | "nsubseteq" | "nsupseteq" => self.character('⊈').map(Some),
            "begin" | "end" if self.skip_environment() => Ok(None),
            _ if spellings::is_spacing_command(name) => Ok(None),
            _ if spellings::is_font_command(name) => {
                if self.eat("{") {
                    self.latex.braces.push(Some((self.position - 1..self.position, self.tokens.len())));
                }
                Ok(None)
            }
            _ if name.starts_with(|c: char| c.is_ascii_uppercase() && !"DWSBAZ".contains(c)) && self.start > 0 => {
                Err(self.error(format!("unknown command {}", self.typed())).with_help("write - or ∖ for a difference"))
            }
            _ => Err(self.error(format!("unknown command {}", self.typed())).with_help(PATTERN_HELP)),
        }
    }

    fn skip_environment(&mut self) -> bool {
        let names = ["align", "aligned", "equation", "eqnarray", "gather", "split"];
        names.iter().any(|name| self.eat(&format!("{{{name}}}")) || self.eat(&format!("{{{name}*}}")))
    }
}
