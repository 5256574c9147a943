//! The command line: from arguments to library calls, and from results to output and an exit status.

mod args;
mod batch;
mod check;
mod convert;
mod grade;
mod languages;
mod operands;
mod output;
mod progress;

use std::process::ExitCode;

use clap::Parser;

use crate::error::{Error, Result};
use crate::question::Asker;
use args::{Cli, Command, Relation};
use languages::report;
use operands::Operands;
use output::{Exit, Report};
use progress::Progress;

/// Runs the `regeq` command.
pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return usage_error(&error),
    };
    if let Command::Batch(arguments) = &cli.command {
        let exit = cli.settings.asker().and_then(|asker| batch::run(arguments, &asker));
        return exit.map_or_else(|error| output::finish(Err(error), cli.json), |exit| ExitCode::from(exit as u8));
    }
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
    if cli.settings.has_variables() && !matches!(cli.command, Command::Prove { .. } | Command::Check(_)) {
        return Err(Error::new("only a claim has variables").with_help("use `regeq prove`, or leave out --vars"));
    }
    if matches!(cli.command, Command::Grade(_)) {
        return run_command(cli, &unstarted, progress);
    }
    // A spent budget is an answer, wherever it happens.
    run_command(cli, &unstarted, progress).or_else(|error| Ok(report(&unstarted.conclude_with(|| Err(error))?)))
}

fn run_command(cli: &Cli, unstarted: &Asker, progress: &Progress) -> Result<Report> {
    let asker = &unstarted.started();
    let mut operands = Operands::new(asker, cli.settings.no_files);
    match &cli.command {
        Command::Check(arguments) => check::run(arguments, unstarted, cli.json, progress),
        Command::Prove { claim } => {
            let (claim, warning) = operands.claim(claim)?;
            let mut finding = asker.prove(&claim)?;
            finding.warnings.extend(warning);
            Ok(report(&finding))
        }
        Command::Equiv(Relation { pair, trace }) | Command::Subset(Relation { pair, trace }) => {
            let (left, right) = operands.pair(pair)?;
            let ask = if matches!(cli.command, Command::Equiv(_)) { Asker::ask_equivalent } else { Asker::ask_subset };
            languages::relation(&ask(asker, &left, &right)?, [&left, &right], *trace, asker)
        }
        Command::Empty { language } => Ok(report(&asker.ask_empty(&operands.read(language)?)?)),
        Command::Compare(pair) => languages::compare(operands.pair(pair)?, asker),
        Command::Run(arguments) => languages::run(arguments, &operands.read(&arguments.language)?, asker),
        Command::Info(arguments) => languages::info(arguments, &operands.read(&arguments.language)?, asker),
        Command::Grade(arguments) => grade::run(arguments, &mut operands, unstarted, cli.json, progress),
        Command::Convert(arguments) => {
            convert::run(arguments, &operands.language(&arguments.language)?, asker, cli.json)
        }
        Command::Batch(_) => unreachable!("a batch prints as it goes"),
    }
}
