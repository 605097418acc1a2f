//! The commands, grouped by what they do.

mod bench;
mod build;
mod decide;
mod diff;
mod generate;
mod infer;
mod inspect;
mod learn;
mod logic;
mod operands;
mod reach;
mod run;
mod suite;
mod system;
mod test;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::Cli;
use crate::console::{Console, Result, Status, print};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Learn a system: a model file run as a black box, a command, or a server
    #[command(after_help = learn::EXAMPLES)]
    Learn(Box<learn::Learn>),
    /// Learn a model from logs alone
    #[command(after_help = infer::EXAMPLES)]
    Infer(Box<infer::Infer>),
    /// Show a model's kind, size and inputs, as its file gives them
    #[command(after_help = "Example:\n  autolearn info models/tickets.dot --json")]
    Info(operands::One),
    /// Run a word on a model or a live system
    #[command(override_usage = run::USAGE, after_help = run::EXAMPLES)]
    Run(Box<run::Run>),
    /// Does a live system behave as a model? If not, show a short witness
    #[command(after_help = test::EXAMPLES)]
    Test(Box<test::Test>),
    /// Write a test suite with the expected outputs, as a trace file
    #[command(after_help = "Example:\n  autolearn suite queue.dot --oracle hsi -o tests.jsonl")]
    Suite(suite::Suite),
    /// Print a data word's symbolic normal form, then its bound
    #[command(after_help = "Example:\n  autolearn snf 'join(145) forw(145,978) ack(978)'")]
    Snf(inspect::Snf),
    /// Do two models behave alike? If not, show a shortest witness
    #[command(after_help = "Example:\n  autolearn equiv old.dot new.dot")]
    Equiv(diff::Compared),
    /// List every kind of difference between two models, and draw both as one
    #[command(after_help = "Example:\n  autolearn diff old.dot new.dot -o change.svg")]
    Diff(diff::Diff),
    /// Find the highest probability of seeing an output within N steps, and the inputs for it
    #[command(after_help = "Example:\n  autolearn reach models/radio.dot ack --steps 4")]
    Reach(reach::Reach),
    /// Is every word of B in A? If not, show a shortest witness
    #[command(after_help = "Example:\n  autolearn includes specification.dot learned.dot")]
    Includes(operands::Two),
    /// Does a model accept no word? If not, show a shortest witness
    #[command(after_help = "Example:\n  autolearn empty models/tickets.dot")]
    Empty(operands::One),
    /// Does a model accept every word within the bound? If not, show a shortest witness
    #[command(after_help = "Example:\n  autolearn universal models/tickets.dot --max-registers 1")]
    Universal(operands::One),
    /// Build the minimal machine, or the canonical session automaton
    #[command(after_help = "Example:\n  autolearn canon models/tickets.dot -o canonical.dot")]
    Canon(build::Unary),
    /// Build the automaton of the words in A or in B
    #[command(after_help = "Example:\n  autolearn union a.dot b.dot -o either.dot")]
    Union(build::Binary),
    /// Build the automaton of the words in both A and B
    #[command(after_help = "Example:\n  autolearn intersect a.dot b.dot -o both.dot")]
    Intersect(build::Binary),
    /// Build the automaton of all other words, within the bound
    #[command(after_help = "Example:\n  autolearn complement models/tickets.dot --max-registers 3")]
    Complement(build::Unary),
    /// Write a model in another format, or draw it
    #[command(after_help = "Example:\n  autolearn convert models/tickets.dot -o tickets.svg")]
    Convert(build::Unary),
    /// Compile a dMSO sentence to a canonical session automaton
    #[command(
        after_help = "Example:\n  autolearn compile served.mso --labels draw,serve --max-registers 2"
    )]
    Compile(logic::Compile),
    /// Does every word of a model satisfy a sentence? If not, show a shortest witness
    #[command(after_help = "Example:\n  autolearn check models/tickets.dot served.mso")]
    Check(logic::Check),
    /// Print a session automaton as a sentence of session MSO
    #[command(after_help = "Example:\n  autolearn formula models/tickets.dot > tickets.mso")]
    Formula(operands::One),
    /// Compare learners and oracles on models, and write results.csv and report.html
    #[command(after_help = bench::EXAMPLES)]
    Bench(Box<bench::Bench>),
    /// Merge the shards of a benchmark; with missing or doubled runs, name them and say no
    #[command(after_help = "Example:\n  autolearn merge results/shard-* --out results")]
    Merge(bench::Merge),
    /// Make a random machine, one that is hard to test, or a member of a session family
    #[command(after_help = generate::GENERATORS)]
    Generate(generate::Generate),
    /// Print a script that completes these commands in your shell
    #[command(after_help = "Example:\n  source <(autolearn completions bash)")]
    Completions {
        /// The shell that is to read the script
        shell: Shell,
    },
}

impl Command {
    pub(crate) fn run(self, console: &Console) -> Result {
        match self {
            Self::Learn(arguments) => arguments.run(console),
            Self::Infer(arguments) => arguments.run(console),
            Self::Info(model) => inspect::info(&model, console),
            Self::Run(arguments) => arguments.run(console),
            Self::Test(arguments) => arguments.run(console),
            Self::Suite(arguments) => arguments.run(console),
            Self::Snf(arguments) => arguments.run(console),
            Self::Equiv(models) => diff::equiv(&models, console),
            Self::Diff(arguments) => arguments.run(console),
            Self::Reach(arguments) => arguments.run(console),
            Self::Includes(models) => decide::includes(&models, console),
            Self::Empty(model) => decide::empty(&model, console),
            Self::Universal(model) => decide::universal(&model, console),
            Self::Canon(arguments) => arguments.canon(console),
            Self::Union(arguments) => arguments.union(console),
            Self::Intersect(arguments) => arguments.intersect(console),
            Self::Complement(arguments) => arguments.complement(console),
            Self::Convert(arguments) => arguments.convert(console),
            Self::Compile(arguments) => arguments.run(console),
            Self::Check(arguments) => arguments.run(console),
            Self::Formula(model) => logic::formula(&model, console),
            Self::Bench(arguments) => arguments.run(console),
            Self::Merge(arguments) => arguments.run(console),
            Self::Generate(arguments) => arguments.run(console),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "autolearn", &mut script);
                print(String::from_utf8_lossy(&script))?;
                Ok(Status::Done)
            }
        }
    }
}
