//! `autolearn run`: one word, on a model or a live system.

use std::ffi::OsString;
use std::path::Path;

use autolearn::Inputs;
use clap::Args;
use learn_core::Monitor;
use learn_session::Signature;

use super::system::Connection;
use crate::console::{Console, Result, Status, one_line, warn};
use crate::options::{Bounds, Reading};

pub(super) const USAGE: &str = "\
autolearn run [OPTIONS] <MODEL> <WORD>...
       autolearn run [OPTIONS] <--exec <COMMAND>|--connect <HOST:PORT>> <WORD>...";

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn run models/tickets.dot 'draw(7) serve(7)'
  autolearn run --exec examples/adapter.py 'put get get'";

#[derive(Args)]
pub(crate) struct Run {
    /// The model file, unless --exec or --connect stands for it, and then the word: symbols apart by
    /// spaces, or data letters such as `join(145) forw(145,978)`; '' is the empty word
    #[arg(required = true, value_name = "MODEL, WORD")]
    operands: Vec<OsString>,
    #[command(flatten)]
    connection: Connection,
    /// The system takes data letters with these labels. Without this or --kind, it is a Mealy one
    #[arg(long)]
    labels: Option<Signature>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    bounds: Bounds,
}

impl Run {
    pub(super) fn run(&self, console: &Console) -> Result {
        let reply = match &self.operands[..] {
            word if self.connection.is_given() => {
                let (word, labels) = (joined(word)?, self.labels.clone().map(Inputs::Labels));
                labels.iter().try_for_each(|labels| labels.check_word(&word))?;
                let usual = labels.unwrap_or(Inputs::symbols([""; 0])).usual_kind();
                let system = self.connection.system(&Monitor::default());
                system.run(self.reading.kind.unwrap_or(usual), &word)?
            }
            [model, word @ ..] if !word.is_empty() => {
                let model = self.reading.load(Path::new(model))?;
                let answer = model.run(&joined(word)?, self.bounds.get())?;
                answer.warnings.iter().for_each(warn);
                answer.reply
            }
            _ => return Err("give a model and then a WORD; '' is the empty word".into()),
        };
        let text: String = reply.lines().iter().map(|line| one_line(line) + "\n").collect();
        console.result(text, reply.to_json())?;
        Ok(Status::Done)
    }
}

fn joined(word: &[OsString]) -> Result<String> {
    let parts: Option<Vec<_>> = word.iter().map(|part| part.to_str()).collect();
    Ok(parts.ok_or("the word is not UTF-8")?.join(" "))
}
