//! The options that say what is learned: a model file, a command or servers, and their inputs.

use std::path::PathBuf;
use std::time::Duration;

use autolearn::{DynModel, Inputs, Replies, Subject};
use clap::builder::RangedU64ValueParser;
use clap::{ArgGroup, Args};
use learn_core::format::read_inputs;
use learn_core::{Alphabet, Monitor};
use learn_session::Signature;
use oracles::store::Store;
use oracles::systems::{LineProtocol, Pool};

use crate::console::{Result, count, remark};
use crate::options::{Reading, disclosed, seconds};

/// Each copy has a thread, and a process or a connection.
const MAX_JOBS: u64 = 1024;

#[derive(Args)]
#[command(next_help_heading = "System")]
#[command(group(ArgGroup::new("target").required(true).args(["model", "exec", "connect"])))]
#[command(group(ArgGroup::new("alphabet").args(["inputs", "inputs_file", "labels"])))]
pub(super) struct SystemOptions {
    /// A DOT or JSON file, run as a black box
    #[arg(help_heading = None)]
    model: Option<PathBuf>,
    /// A shell command that speaks the line protocol. It is a Mealy system unless --kind, --labels
    /// or --reference says otherwise
    #[arg(long, value_name = "COMMAND")]
    exec: Option<String>,
    /// A TCP server that speaks the line protocol; repeat it to spread the work over copies
    #[arg(long, value_name = "HOST:PORT")]
    connect: Vec<String>,
    /// Run N copies of the command, or open N connections to each server
    #[arg(long, value_name = "N", default_value_t = 1,
          value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_JOBS))]
    jobs: usize,
    /// The alphabet, apart by commas [default: the model's or the reference's]
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    inputs: Option<String>,
    /// The alphabet, one symbol a line
    #[arg(long, value_name = "FILE")]
    inputs_file: Option<PathBuf>,
    /// For data words: the labels and their arities (1 if left out), as in req/1,forw/2,commit/0
    #[arg(long)]
    labels: Option<Signature>,
    /// A model known to be right. exact compares with it; a testing oracle never sees it, but tests
    /// on until the hypothesis equals it
    #[arg(long, value_name = "MODEL")]
    reference: Option<PathBuf>,
    /// Keep every answer in this SQLite file; the same command then resumes
    #[arg(long, value_name = "FILE")]
    pub(super) store: Option<PathBuf>,
    /// Use a store that was made for another command or address of the same system
    #[arg(long, requires = "store")]
    system_moved: bool,
    /// The request that resets the system
    #[arg(long, value_name = "WORD", default_value = "reset")]
    reset_word: String,
    /// The system, a Mealy one, does not reply to the reset
    #[arg(long)]
    no_reset_reply: bool,
    /// How long to wait for each reply [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    reply_timeout: Option<Duration>,
    #[command(flatten)]
    reading: Reading,
}

impl SystemOptions {
    pub(super) fn is_real(&self) -> bool {
        self.model.is_none()
    }

    /// The system, and the text by which a store knows it.
    pub(super) fn subject(&self, monitor: &Monitor) -> Result<(Subject, String)> {
        let load =
            |path: &Option<PathBuf>| path.as_ref().map(|path| self.reading.load(path)).transpose();
        let model = load(&self.model)?;
        let reference =
            if self.reference == self.model { model.clone() } else { load(&self.reference)? };
        let (subject, identity) = match &model {
            Some(model) => (Subject::model(model, self.inputs()?)?, String::new()),
            None => self.black_box(reference.as_ref(), monitor)?,
        };
        Ok((reference.iter().try_fold(subject, Subject::reference)?, identity))
    }

    pub(super) fn with_store(&self, subject: Subject, system: &str) -> Result<Subject> {
        let Some(path) = &self.store else { return Ok(subject) };
        let identity = subject.identity(system)?;
        let store = Store::open(path, &identity.moved(self.system_moved)).map_err(|error| {
            let advice = "; if it is the same system and only moved, pass --system-moved";
            format!("{error}{}", if error.is_other_system() { advice } else { "" })
        })?;
        match store.answer_count()? {
            0 => {}
            answers => remark(format_args!(
                "resuming with {} from {}",
                count(answers, "answer"),
                path.display()
            )),
        }
        Ok(subject.store(store))
    }

    fn black_box(
        &self,
        reference: Option<&DynModel>,
        monitor: &Monitor,
    ) -> Result<(Subject, String)> {
        let known = reference.map(DynModel::summary).transpose()?;
        let inputs = self.inputs()?.or(known.map(|summary| summary.inputs)).ok_or(
            "say what the system takes: --inputs a,b,c or --inputs-file FILE, or for data words --labels req/1,ack/1",
        )?;
        let kind =
            self.reading.kind.or(reference.map(DynModel::kind)).unwrap_or(inputs.usual_kind());
        if self.no_reset_reply && kind.replies() != Replies::StepOutputs {
            return Err(format!("--no-reset-reply is for Mealy systems: a {kind} system's reply to the reset is its first output").into());
        }
        let protocol = LineProtocol::new()
            .reset_word(&self.reset_word)
            .reset_reply(!self.no_reset_reply)
            .reply_timeout(self.reply_timeout.unwrap_or(LineProtocol::DEFAULT_REPLY_TIMEOUT))
            .monitored_by(monitor.clone());
        if let Inputs::Symbols(symbols) = &inputs {
            symbols.iter().try_for_each(|symbol| protocol.check_input(symbol))?;
        }
        let mut addresses = self.connect.clone();
        addresses.sort();
        let copies = (0..self.jobs).flat_map(|_| {
            let servers = addresses.iter().map(|address| protocol.connect(address));
            self.exec.iter().map(|command| protocol.exec(command)).chain(servers)
        });
        let subject = Subject::black_box(kind, inputs, Pool::new(copies))?;
        addresses.dedup();
        Ok((subject, self.exec.clone().unwrap_or_else(|| addresses.join(" "))))
    }

    fn inputs(&self) -> Result<Option<Inputs>> {
        Ok(match (&self.inputs, &self.inputs_file) {
            (Some(list), _) => Some(Inputs::Symbols(split_list(list))),
            (_, Some(path)) => Some(Inputs::Symbols(disclosed(path, read_inputs(path)?))),
            _ => self.labels.clone().map(Inputs::Labels),
        })
    }
}

/// Splits at commas, but not at those within brackets, as in `SYN(V,V,0),CLOSE`.
fn split_list(list: &str) -> Alphabet<String> {
    let balanced = list.matches(['(', '[']).count() == list.matches([')', ']']).count();
    let mut depth = 0_usize;
    let symbols = list.split(|character| {
        match character {
            '(' | '[' if balanced => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    });
    symbols.map(str::trim).filter(|symbol| !symbol.is_empty()).map(String::from).collect()
}
