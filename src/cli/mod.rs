//! The command line: from arguments to library calls, and from results to output and an exit status.

mod args;
mod check;
mod operands;
mod output;
mod progress;

use std::process::ExitCode;

use clap::Parser;

use crate::error::{Error, Result};
use crate::question::Finding;
use crate::report::{json, text};
use args::{Cli, Command};
use operands::Operands;
use output::{Exit, Report};
use progress::Progress;

/// Runs the `regeq` command.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return usage_error(&error),
    };
    let progress = Progress::start();
    let report = run(&cli, &progress);
    drop(progress);
    output::finish(report, cli.json)
}

fn usage_error(error: &clap::Error) -> ExitCode {
    if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") {
        let rendered = error.to_string();
        let cause = rendered.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        return output::finish(Err(Error::new(crate::text::join(cause.split_whitespace(), " "))), true);
    }
    // There is nobody to tell if the help itself cannot be written.
    _ = error.print();
    ExitCode::from(if error.use_stderr() { Exit::BadInput } else { Exit::Holds } as u8)
}

fn run(cli: &Cli, progress: &Progress) -> Result<Report> {
    let unstarted = cli.settings.asker()?;
    let asker = unstarted.started();
    let mut operands = Operands::new(&asker.reader, cli.settings.no_files);
    match &cli.command {
        Command::Check(arguments) => check::run(arguments, &unstarted, cli.json, progress),
        Command::Prove { claim } => {
            let (claim, warning) = operands.claim(claim)?;
            let mut finding = asker.prove(&claim)?;
            finding.warnings.extend(warning);
            Ok(report(&finding))
        }
        Command::Equiv(pair) => {
            Ok(report(&asker.equivalent(&operands.read(&pair.left)?, &operands.read(&pair.right)?)?))
        }
        Command::Subset(pair) => Ok(report(&asker.subset(&operands.read(&pair.left)?, &operands.read(&pair.right)?)?)),
        Command::Empty { language } => Ok(report(&asker.empty(&operands.read(language)?)?)),
        Command::Compare(pair) => {
            let comparison = asker.compare(&operands.read(&pair.left)?, &operands.read(&pair.right)?)?;
            Ok(Report {
                text: text::comparison(&comparison),
                json: json::comparison(&comparison),
                exit: comparison.finding.status.into(),
            })
        }
        Command::Run { language, words } => {
            let read = |partition: &_| words.iter().map(|word| asker.word(word, partition)).collect();
            Ok(report(&asker.run(&operands.read(language)?, read, true)?))
        }
    }
}

fn report(finding: &Finding) -> Report {
    Report { text: text::finding(finding), json: json::finding(finding), exit: finding.status.into() }
}
