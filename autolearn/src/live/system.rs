//! A command or servers behind the line protocol, as a system of any kind.

use learn_core::format::split_word;
use learn_core::{Error, Output, Queries, Result, Symbol, System, Teacher};
use learn_session::{DataWord, renumber};
use oracles::systems::{LineProtocol, LineSystem, Pool};

use crate::{DynKind, Inputs, Replies, Reply, Subject};

/// A command or servers that speak the [`LineProtocol`].
///
/// ```
/// use autolearn::live::LiveSystem;
/// use autolearn::{Inputs, Plan, Registry};
///
/// # #[cfg(unix)] {
/// let (echo, inputs) = (LiveSystem::exec("cat").jobs(2), Inputs::symbols(["ping", "pong"]));
/// let subject = echo.subject(inputs.usual_kind(), inputs)?;
/// assert_eq!(Registry::standard().learn(&Plan::new(), subject)?.statistics.states, 1);
/// # }
/// # Ok::<(), autolearn::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LiveSystem {
    command: Option<String>,
    addresses: Vec<String>,
    jobs: usize,
    protocol: LineProtocol,
}

impl LiveSystem {
    /// A shell command, as for [`LineProtocol::exec`].
    pub fn exec(command: impl Into<String>) -> Self {
        Self { command: Some(command.into()), ..Self::connect::<String>([]) }
    }

    /// Servers at `HOST:PORT`, which are copies of one system.
    pub fn connect<A: Into<String>>(addresses: impl IntoIterator<Item = A>) -> Self {
        let mut addresses = Vec::from_iter(addresses.into_iter().map(Into::into));
        addresses.sort();
        Self { command: None, addresses, jobs: 1, protocol: LineProtocol::new() }
    }

    /// Starts this many copies of the command, or opens this many connections to each server.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs, ..self }
    }

    /// How it is spoken to. Give the protocol the plan's monitor, so that a wait can be interrupted.
    pub fn protocol(self, protocol: LineProtocol) -> Self {
        Self { protocol, ..self }
    }

    /// The text by which an answer store knows it.
    pub fn name(&self) -> String {
        let mut addresses = self.addresses.clone();
        addresses.dedup();
        self.command.clone().unwrap_or_else(|| addresses.join(" "))
    }

    /// The system, ready to be learned or tested. Nothing is started or connected yet.
    pub fn subject(&self, kind: DynKind, inputs: Inputs) -> Result<Subject> {
        match &inputs {
            Inputs::Symbols(symbols) => self.check(kind, symbols.iter())?,
            Inputs::Labels(_) => self.check(kind, [])?,
        }
        Subject::black_box(kind, inputs, self.pool(self.jobs))
    }

    /// Sends one word, which is text as for [`DynModel::run`](crate::DynModel::run).
    pub fn run(&self, kind: DynKind, word: &str) -> Result<Reply> {
        let word = requests(kind, word)?;
        self.check(kind, &word)?;
        let mut system = self.pool(1);
        // A slow greeting shows only when the replies to two resets are compared.
        System::<String, String>::reset(&mut system).map_err(Error::External)?;
        Ok(match kind.replies() {
            Replies::Verdicts => {
                let verdicts = replies(Teacher::reactive_dfa([], system), &word)?;
                Reply::Verdict(verdicts.last() == Some(&true))
            }
            #[cfg(feature = "register")]
            Replies::StepOutputs if kind.takes_labels() => {
                let system = learn_register::Aliased::new(system);
                Reply::Outputs(replies(Teacher::reactive_mealy([], system), &word)?)
            }
            Replies::StepOutputs => {
                Reply::Outputs(replies(Teacher::reactive_mealy([], system), &word)?)
            }
            Replies::StateOutputs => {
                Reply::Outputs(replies(Teacher::reactive_moore([], system), &word)?)
            }
        })
    }

    fn check<'a>(&self, kind: DynKind, inputs: impl IntoIterator<Item = &'a String>) -> Result<()> {
        if self.name().trim().is_empty() {
            return Err(Error::Invalid("the system's command or address is empty".into()));
        }
        if !self.protocol.expects_reset_reply() && kind.replies() != Replies::StepOutputs {
            return Err(Error::Invalid(format!(
                "--no-reset-reply is for Mealy systems: a {kind} system's reply to the reset is \
                 its first output"
            )));
        }
        let mut inputs = inputs.into_iter();
        inputs.try_for_each(|input| self.protocol.check_input(input)).map_err(Error::External)
    }

    fn pool(&self, jobs: usize) -> Pool<LineSystem> {
        Pool::new((0..jobs).flat_map(|_| {
            let servers = self.addresses.iter().map(|address| self.protocol.connect(address));
            self.command.iter().map(|command| self.protocol.exec(command)).chain(servers)
        }))
    }
}

/// An acceptor gets its values numbered by first use, as when it is learned. A system that replies
/// with values gets them as they are.
fn requests(kind: DynKind, word: &str) -> Result<Vec<String>> {
    if !kind.takes_labels() {
        return split_word(word);
    }
    let word: DataWord<String> = word.parse()?;
    Ok(match kind.replies() {
        Replies::Verdicts => renumber(&word).iter().map(ToString::to_string).collect(),
        _ => word.iter().map(ToString::to_string).collect(),
    })
}

fn replies<O: Symbol>(mut teacher: Teacher<String, O>, word: &[String]) -> Result<Vec<O>> {
    let word = Vec::from_iter(word.iter().map(|input| teacher.add_input(input)));
    let outputs: Vec<Output> = teacher.observe(&[], &word)?.to_vec();
    Ok(outputs.into_iter().map(|output| teacher.outputs()[output].clone()).collect())
}
