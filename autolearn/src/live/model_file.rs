//! The file that gets a run's model, and holds its latest hypothesis until then.
//!
//! Invariant: what the file held before is on disk, under its own name or as `NAME.previous.EXT`,
//! until the run has a model to put in its place.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use learn_core::Result;
use learn_core::format::{Saved, write_whole};

use super::paths::free_name;
use crate::{Choices, DynKind, DynModel, EXACT, Subject};

/// The least time between two writes, and before the first. A short run writes only its result.
const INTERVAL: Duration = Duration::from_secs(1);

/// Writing takes at most one part in this many of the time.
const WRITING_SHARE: u32 = 10;

/// Where a live system's hypothesis goes after a failure if no file was named.
const UNNAMED: &str = "model";

/// The destination of a run's model.
///
/// During a long run the file holds the latest hypothesis; for a picture, `NAME.unfinished.dot`
/// does. If the run fails, or this is dropped, the file gets back what it held before.
pub struct ModelFile {
    path: Option<PathBuf>,
    is_live: bool,
    writer: Option<Writer>,
    last_hypothesis: Rc<Cell<Option<DynModel>>>,
}

/// The thread that runs [`write_latest`].
struct Writer {
    sender: Sender<Option<DynModel>>,
    thread: JoinHandle<Option<Interim>>,
}

impl ModelFile {
    /// Follows the run of a subject, whose listeners for hypotheses and failure it takes. It fails
    /// at once if no model could be saved at `path`.
    pub fn follow(
        path: Option<&Path>,
        subject: Subject,
        choices: &Choices,
    ) -> Result<(Self, Subject)> {
        let (kind, last_hypothesis) = (subject.kind(), Rc::new(Cell::new(None)));
        path.into_iter().try_for_each(|path| kind.check_destination(path))?;
        let (path, is_live) = (path.map(Path::to_owned), subject.simulated().is_none());
        let mut file =
            Self { path, is_live, writer: None, last_hypothesis: last_hypothesis.clone() };
        let subject = subject.on_failure(move |model| last_hypothesis.set(Some(model)));
        // A pipe or a device must get one model only.
        let Some(path) = file.path.clone().filter(|path| path.is_file() || !path.exists()) else {
            return Ok((file, subject));
        };
        let (sender, receiver) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || write_latest(&path, kind, &receiver))?;
        file.writer = Some(Writer { sender: sender.clone(), thread });
        // Any test may be the last and longest. But an exact oracle takes less time than the copy.
        let (is_exact, mut copied) = (choices.oracle == EXACT, Instant::now());
        let subject = subject.on_hypothesis(move |latest| {
            if (!is_exact || is_live || copied.elapsed() >= INTERVAL)
                && let Some(model) = latest()
            {
                sender.send(Some(model)).ok();
                copied = Instant::now();
            }
        });
        Ok((file, subject))
    }

    /// Saves the run's model, if a file was named. If that fails, the model counts as the last
    /// hypothesis, which [`abandon`](Self::abandon) may still find a place for.
    pub fn save(&mut self, model: &DynModel) -> Result<Option<Saved>> {
        let (interim, Some(path)) = (self.stop_writing(), &self.path) else { return Ok(None) };
        let saved = model.save(path);
        match (&saved, interim) {
            (Ok(_), Some(interim)) if interim.path == *path => interim.forget_previous(),
            (_, interim) => interim.into_iter().for_each(Interim::undo),
        }
        self.last_hypothesis.set(saved.is_err().then(|| model.clone()));
        Ok(Some(saved?))
    }

    /// After a failure: puts back what the file held, and saves the last hypothesis as
    /// `NAME.unfinished.EXT`. Returns that name, or none if there was nothing worth saving.
    pub fn abandon(mut self) -> Result<Option<PathBuf>> {
        self.stop_writing().into_iter().for_each(Interim::undo);
        let beside = self.path.as_deref().or(self.is_live.then_some(Path::new(UNNAMED)));
        let Some((model, beside)) = self.last_hypothesis.take().zip(beside) else {
            return Ok(None);
        };
        if model.summary()?.transitions == 0 {
            return Ok(None);
        }
        let extension = text_extension(beside).unwrap_or(usual_extension(model.kind()));
        Ok(Some(model.save(free_name(beside, "unfinished", extension))?.path))
    }

    fn stop_writing(&mut self) -> Option<Interim> {
        let Writer { sender, thread } = self.writer.take()?;
        sender.send(None).ok();
        thread.join().ok().flatten()
    }
}

impl Drop for ModelFile {
    fn drop(&mut self) {
        self.stop_writing().into_iter().for_each(Interim::undo);
    }
}

impl std::fmt::Debug for ModelFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ModelFile").field("path", &self.path).finish_non_exhaustive()
    }
}

/// Writes the latest of the models that arrive, now and then, until a `None` does.
/// A write that fails is left for the last one to report.
fn write_latest(
    path: &Path,
    kind: DynKind,
    models: &Receiver<Option<DynModel>>,
) -> Option<Interim> {
    let (mut interim, mut latest, mut due) = (None, None, Instant::now() + INTERVAL);
    loop {
        let patience = due.saturating_duration_since(Instant::now());
        match models.recv_timeout(if latest.is_some() { patience } else { Duration::MAX }) {
            Ok(Some(model)) => latest = Some(model),
            Ok(None) | Err(RecvTimeoutError::Disconnected) => return interim,
            Err(RecvTimeoutError::Timeout) => {
                let start = Instant::now();
                interim = interim.or_else(|| Interim::prepare(path, kind));
                if let Some((model, interim)) = latest.take().zip(interim.as_ref()) {
                    model.save(&interim.path).ok();
                }
                due = start + INTERVAL.max(start.elapsed() * WRITING_SHARE);
            }
        }
    }
}

/// The file that holds hypotheses during a run, and the copy of what it held before.
struct Interim {
    path: PathBuf,
    previous: Option<PathBuf>,
}

impl Interim {
    /// None if the old content cannot be kept safe.
    fn prepare(path: &Path, kind: DynKind) -> Option<Self> {
        let Some(extension) = text_extension(path) else {
            let path = free_name(path, "unfinished", usual_extension(kind));
            return Some(Self { path, previous: None });
        };
        let previous = path.exists().then(|| free_name(path, "previous", extension));
        let interim = Self { path: path.to_owned(), previous };
        if interim.previous.as_ref().is_some_and(|previous| copy(path, previous).is_err()) {
            interim.forget_previous();
            return None;
        }
        Some(interim)
    }

    fn undo(self) {
        match &self.previous {
            None => drop(fs::remove_file(&self.path)),
            Some(previous) if copy(previous, &self.path).is_ok() => self.forget_previous(),
            Some(_) => {}
        }
    }

    fn forget_previous(self) {
        self.previous.into_iter().for_each(|previous| drop(fs::remove_file(previous)));
    }
}

/// The copy keeps the time of the last change, by which `make` would take it for a new result.
fn copy(from: &Path, to: &Path) -> Result<()> {
    let original = fs::metadata(from)?;
    write_whole(to, fs::read(from)?)?;
    let copy = fs::File::options().write(true).open(to)?;
    copy.set_permissions(original.permissions()).ok();
    original.modified().and_then(|time| copy.set_modified(time)).ok();
    Ok(())
}

/// None for a picture, which may take minutes to lay out and cannot be read back.
fn text_extension(path: &Path) -> Option<&str> {
    path.extension()?.to_str().filter(|extension| !extension.eq_ignore_ascii_case("svg"))
}

fn usual_extension(kind: DynKind) -> &'static str {
    kind.formats().first().copied().unwrap_or_default()
}
