//! Pictures, laid out by Graphviz's `dot`.

use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::dot::LabelledGraph;
use super::error::{FileError, Result, spelled_out};
use super::limits;
use super::save::{Saved, write_whole};

/// How often a running `dot` is looked at.
const POLL: Duration = Duration::from_millis(10);

/// The calls of [`interrupt_layouts`] so far.
static INTERRUPTIONS: AtomicUsize = AtomicUsize::new(0);

/// The layouts under way.
static RUNNING: AtomicUsize = AtomicUsize::new(0);

/// Lays out any DOT text as SVG. It fails if Graphviz's `dot` is missing or fails, or if the graph
/// is over the limits of 2,000 states, 2,000 edges or 60 seconds.
#[doc(hidden)]
pub fn lay_out_svg(dot: &str) -> Result<Vec<u8>> {
    // What is no automaton to us may still be a graph to Graphviz.
    if let Ok(graph) = LabelledGraph::parse(dot) {
        check_size(graph.value.states().len(), graph.value.edges().len())?;
    }
    run_dot(dot).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "Graphviz's `dot` is not installed".to_owned(),
            _ => format!("Graphviz's `dot` failed: {error}"),
        };
        FileError::new(cause).caused_by(error)
    })
}

/// Lays out `picture_dot` and writes the SVG, whole or not at all.
///
/// If no picture can be drawn, `model_dot` is saved beside `path` under a name that no file has
/// yet, and a warning says so.
pub fn save_svg(
    path: impl AsRef<Path>,
    picture_dot: &str,
    model_dot: impl FnOnce() -> String,
) -> Result<Saved> {
    save_or_fall_back(path.as_ref(), lay_out_svg(picture_dot), model_dot)
}

/// Makes the layouts that are under way in this process fail at once, and returns whether there
/// were any. A program that catches signals calls this, so that it does not wait for a picture.
#[doc(hidden)]
pub fn interrupt_layouts() -> bool {
    INTERRUPTIONS.fetch_add(1, Ordering::SeqCst);
    RUNNING.load(Ordering::SeqCst) > 0
}

pub(super) fn save_or_fall_back(
    path: &Path,
    svg: Result<Vec<u8>>,
    model_dot: impl FnOnce() -> String,
) -> Result<Saved> {
    let mut saved = Saved::new(path);
    let bytes = svg.unwrap_or_else(|cause| {
        saved.path = free_dot_name(path);
        let name = spelled_out(&saved.path.to_string_lossy());
        saved.warnings.push(format!("no picture was drawn: {cause}; the model is in {name}"));
        model_dot().into_bytes()
    });
    write_whole(&saved.path, bytes)?;
    Ok(saved)
}

pub(super) fn check_size(states: usize, edges: usize) -> Result<()> {
    match limits::PICTURE_EDGES {
        limit if states.max(edges) <= limit => Ok(()),
        limit => Err(FileError::new(format!(
            "it has {states} states and {edges} edges, and the limit is {limit}"
        ))),
    }
}

/// The plain name may well be the file that the model came from.
fn free_dot_name(picture: &Path) -> PathBuf {
    let (mut name, mut number) = (picture.with_extension("dot"), 1);
    while name.symlink_metadata().is_ok() {
        number += 1;
        name = picture.with_extension(format!("{number}.dot"));
    }
    name
}

/// Runs `dot` between temporary files, so that no pipe can fill while it is watched.
fn run_dot(source: &str) -> io::Result<Vec<u8>> {
    let interruptions = INTERRUPTIONS.load(Ordering::SeqCst);
    let scratch = || tempfile::tempfile().map_err(io::Error::other);
    let (mut input, mut output, mut errors) = (scratch()?, scratch()?, scratch()?);
    input.write_all(source.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(input).stdout(output.try_clone()?).stderr(errors.try_clone()?);
    let status = Layout::start(&mut command)?.wait(interruptions)?;
    let (file, mut bytes) = (if status.success() { &mut output } else { &mut errors }, Vec::new());
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    if status.success() && !bytes.is_empty() {
        return Ok(bytes);
    }
    let message = String::from_utf8_lossy(&bytes);
    Err(io::Error::other(message.lines().next().map_or(status.to_string(), spelled_out)))
}

/// A running `dot`, which outlives neither this value nor, on Unix, this process.
struct Layout {
    dot: Child,
    watchdog: Option<Child>,
}

impl Layout {
    fn start(command: &mut Command) -> io::Result<Self> {
        let mut watchdog = watch_over(command);
        let dot = command.spawn().inspect_err(|_| _ = watchdog.as_mut().map(Child::wait))?;
        RUNNING.fetch_add(1, Ordering::SeqCst);
        Ok(Self { dot, watchdog })
    }

    fn wait(mut self, interruptions_before: usize) -> io::Result<ExitStatus> {
        let start = Instant::now();
        loop {
            if let Some(status) = self.dot.try_wait()? {
                return Ok(status);
            }
            if INTERRUPTIONS.load(Ordering::SeqCst) != interruptions_before {
                return Err(io::Error::other("it was interrupted"));
            }
            if start.elapsed() > limits::PICTURE_TIME {
                let seconds = limits::PICTURE_TIME.as_secs();
                return Err(io::Error::other(format!("it took over {seconds} seconds")));
            }
            std::thread::sleep(POLL);
        }
    }
}

impl Drop for Layout {
    fn drop(&mut self) {
        let _ = self.dot.kill().and_then(|()| self.dot.wait());
        // Waiting closes the watchdog's pipe.
        let _ = self.watchdog.as_mut().map(Child::wait);
        RUNNING.fetch_sub(1, Ordering::SeqCst);
    }
}

/// Puts the command into a new process group with a shell, which kills that group when a pipe from
/// this process closes. That happens however this process dies, so no signal handler is needed.
#[cfg(unix)]
fn watch_over(command: &mut Command) -> Option<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;

    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", "read -r line; kill -s KILL 0"]).process_group(0);
    let shell =
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?;
    command.process_group(shell.id() as i32);
    Some(shell)
}

#[cfg(not(unix))]
fn watch_over(_: &mut Command) -> Option<Child> {
    None
}
