//! The command line. It is public only so that the binary can reach it.

mod input;
mod print;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::model::{Error, Options, Result};
use crate::request::Request;
use input::Input;

/// Approximation algorithms for facility location, with their proofs checked on your instance.
#[derive(Parser)]
#[command(name = "facility-lab", version, after_help = print::algorithms())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run an algorithm and print its result
    #[command(after_help = print::algorithms())]
    Solve {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: Options,
        /// Print the result, or the error, as JSON
        #[arg(long)]
        json: bool,
    },
    /// Run an algorithm and print its narrated steps
    #[command(after_help = print::algorithms())]
    Explain {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        options: Options,
    },
    /// Read an instance in any format and print it as JSON
    Convert {
        #[command(flatten)]
        input: Input,
    },
}

/// Runs the command that the process was given.
#[must_use]
pub fn main() -> ExitCode {
    // Read apart from the other arguments, so that a fault in them is reported as JSON too.
    let json = std::env::args_os().any(|argument| argument == "--json");
    let output = match Arguments::try_parse() {
        Ok(arguments) => run(arguments.command),
        Err(error) if json && error.use_stderr() => Err(Error::invalid(print::usage_fault(&error))),
        Err(error) => error.exit(),
    };
    // A closed pipe, as under `| head`, is no fault.
    let print = |text: &str| drop(writeln!(std::io::stdout(), "{text}"));
    match &output {
        Ok(text) => print(text),
        Err(error) if json => print(
            &serde_json::json!({ "error": { "kind": error.kind, "message": error.message } }).to_string(),
        ),
        Err(error) => eprintln!("{}", print::error(error)),
    }
    if output.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(command: Command) -> Result<String> {
    match command {
        Command::Solve { input, options, json } => {
            let instance = input.read()?;
            let report = crate::solve(&instance, &options)?;
            if json {
                serde_json::to_string(&report).map_err(|error| Error::internal(error.to_string()))
            } else {
                Ok(print::report(&instance, &report))
            }
        }
        Command::Explain { input, options } => {
            Ok(print::story(&Request::new(input.read()?.into(), &options, &|_| {})?.tell()?))
        }
        Command::Convert { input } => {
            serde_json::to_string(&input.read()?).map_err(|error| Error::internal(error.to_string()))
        }
    }
}
