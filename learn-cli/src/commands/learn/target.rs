//! The options that say what is learned: a model file or a live system, and what is known of it.

use std::path::PathBuf;

use autolearn::{DynModel, Plan, Subject};
use clap::{ArgGroup, Args};
use learn_core::Monitor;
use learn_core::format::FileError;

use crate::commands::system::{Connection, NamedFile, Requests, named};
use crate::console::{Result, count, remark};
use crate::options::Reading;

#[derive(Args)]
#[command(next_help_heading = "System")]
#[command(group(ArgGroup::new("target").required(true).args(["model", "exec", "connect"])))]
pub(super) struct Target {
    /// A model file, run as a black box. A live system is a Mealy one unless --kind, --labels,
    /// --reference or --from says otherwise
    #[arg(help_heading = None)]
    model: Option<PathBuf>,
    #[command(flatten)]
    connection: Connection,
    #[command(flatten)]
    requests: Requests,
    /// A model known to be right. exact compares with it; a testing oracle never sees it, but tests
    /// on until the hypothesis equals it
    #[arg(long, value_name = "MODEL")]
    reference: Option<PathBuf>,
    /// The model of a similar system, as a head start. It may be wrong, and may repeat
    #[arg(long, value_name = "MODEL")]
    from: Vec<PathBuf>,
    /// Keep every answer in this SQLite file; the same command then resumes
    #[arg(long, value_name = "FILE")]
    pub(super) store: Option<PathBuf>,
    /// Use a store that was made for another command or address of the same system
    #[arg(long, requires = "store")]
    system_moved: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Target {
    /// The files that it reads.
    pub(super) fn files(&self) -> impl Iterator<Item = NamedFile<'_>> {
        let Self { model, reference, from, requests, .. } = self;
        let inputs = named("--inputs-file", &requests.inputs_file);
        let single = [named("the model", model), named("--reference", reference), inputs];
        single.into_iter().flatten().chain(from.iter().map(|path| ("--from", path.as_path())))
    }

    pub(super) fn subject(&self, monitor: &Monitor) -> Result<Subject> {
        let load =
            |path: &Option<PathBuf>| path.as_ref().map(|path| self.reading.load(path)).transpose();
        let model = load(&self.model)?;
        let reference =
            if self.reference == self.model { model.clone() } else { load(&self.reference)? };
        let old: Vec<_> =
            self.from.iter().map(|path| self.reading.load(path)).collect::<Result<_>>()?;
        let mut subject = match &model {
            Some(model) => Subject::model(model, self.requests.inputs()?)?,
            None => self.live_subject(reference.as_ref().or(old.first()), monitor)?,
        };
        for (model, path) in old.iter().zip(&self.from) {
            subject =
                subject.head_start(model).map_err(|error| FileError::new(error).in_file(path))?;
        }
        Ok(reference.iter().try_fold(subject, Subject::reference)?)
    }

    pub(super) fn with_store(
        &self,
        subject: Subject,
        plan: &Plan,
        monitor: &Monitor,
    ) -> Result<Subject> {
        let Some(path) = &self.store else { return Ok(subject) };
        let name = self.connection.system(monitor).name();
        let (subject, answers) = subject.store_in(path, plan, &name, self.system_moved)?;
        if answers > 0 {
            remark(format_args!(
                "resuming with {} from {}",
                count(answers, "answer"),
                path.display()
            ));
        }
        Ok(subject)
    }

    /// Its inputs and kind are by default those of a similar model.
    fn live_subject(&self, similar: Option<&DynModel>, monitor: &Monitor) -> Result<Subject> {
        let known = similar.map(DynModel::summary).transpose()?;
        let inputs = self.requests.inputs()?.or(known.map(|summary| summary.inputs)).ok_or(
            "say what the system takes: --inputs a,b,c or --inputs-file FILE, or for data words \
             --labels req/1,ack/1",
        )?;
        let kind = self.reading.kind.or(similar.map(DynModel::kind)).unwrap_or(inputs.usual_kind());
        Ok(self.connection.system(monitor).jobs(self.requests.jobs).subject(kind, inputs)?)
    }
}
