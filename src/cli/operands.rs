//! Tells an expression from a file, without guessing.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};
use crate::formats::{Format, unknown_extension};
use crate::question::{Operand, Reader};
use crate::text::{Text, read_stream};

pub(super) const STANDARD_INPUT: &str = "standard input";
const NO_FILES_HELP: &str = "if it is an expression, pass --no-files";

static IS_READING: AtomicBool = AtomicBool::new(false);

pub(super) struct Operands<'a> {
    reader: &'a Reader,
    no_files: bool,
    has_read_input: bool,
}

pub(super) fn read_standard_input() -> Result<Text> {
    IS_READING.store(true, Ordering::Relaxed);
    let text = read_stream(std::io::stdin().lock(), 0);
    IS_READING.store(false, Ordering::Relaxed);
    text.map_err(|error| error.in_file(STANDARD_INPUT))
}

pub(super) fn is_waiting_for_typing() -> bool {
    IS_READING.load(Ordering::Relaxed) && std::io::stdin().is_terminal()
}

impl<'a> Operands<'a> {
    pub(super) fn new(reader: &'a Reader, no_files: bool) -> Self {
        Operands { reader, no_files, has_read_input: false }
    }

    pub(super) fn read(&mut self, argument: &str) -> Result<Operand> {
        if self.no_files {
            return self.reader.operand(argument);
        }
        if argument == "-" {
            let text = self.standard_input()?;
            let loaded =
                Format::Text.read(text, &self.reader.options).map_err(|error| error.in_file(STANDARD_INPUT))?;
            return Ok(Operand { loaded, file: Some(STANDARD_INPUT.to_owned()) });
        }
        let path = Path::new(argument);
        match (Format::of_path(path), path.metadata()) {
            (Some(_), Ok(_)) => self.reader.file(path),
            (Some(_), Err(error)) if error.kind() != std::io::ErrorKind::NotFound => self.reader.file(path),
            (Some(_), Err(_)) => Err(Error::new("no such file").with_help(NO_FILES_HELP).in_file(argument)),
            (None, Ok(metadata)) if metadata.is_dir() && argument.contains('/') => {
                Err(Error::new("this is a folder, not a file").in_file(argument))
            }
            (None, Ok(metadata)) if !metadata.is_dir() => {
                let error = unknown_extension();
                let help = format!("{}; {NO_FILES_HELP}", error.help().unwrap_or_default());
                Err(error.with_help(help).in_file(argument))
            }
            (None, _) => self.expression(argument),
        }
    }

    /// The text of a claim, and any doubt about its encoding.
    pub(super) fn claim(&mut self, argument: &str) -> Result<(String, Option<String>)> {
        if argument == "-" {
            self.standard_input().map(|text| (text.content, text.warning))
        } else {
            Ok((argument.to_owned(), None))
        }
    }

    /// `answer.xyz` is a valid concatenation, but more likely a file that is not there.
    fn expression(&self, argument: &str) -> Result<Operand> {
        let is_name = |part: &str, shortest: usize| {
            part.len() >= shortest && part.chars().all(|c| c.is_alphanumeric() || "-_/".contains(c))
        };
        let resembles_path =
            argument.rsplit_once('.').is_some_and(|(stem, extension)| is_name(stem, 1) && is_name(extension, 3));
        let mut operand = self.reader.operand(argument).map_err(|error| {
            if resembles_path {
                error.with_help("there is no file of this name, so it was read as an expression")
            } else {
                error
            }
        })?;
        if resembles_path {
            operand.loaded.notes.warn(format!("there is no file {argument}, so it was read as an expression"));
        }
        Ok(operand)
    }

    fn standard_input(&mut self) -> Result<Text> {
        if std::mem::replace(&mut self.has_read_input, true) {
            return Err(Error::new("only one operand can come from standard input"));
        }
        read_standard_input()
    }
}
