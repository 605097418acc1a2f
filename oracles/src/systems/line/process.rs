//! A child process as a transport.
//!
//! Invariant: the command runs in a process group of its own, which a watchdog leads. Ctrl-C at
//! the terminal thus does not reach it, one signal ends all that it started, and should this
//! process be killed, the watchdog sends that signal.

use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::ioctl_fionbio;
use rustix::process::{Pid, Signal, kill_process_group};

use super::link::{SLICE, Transport};

/// Its input is never written to, so `read` returns only when this process is gone.
const WATCHDOG: &str =
    "trap '' HUP INT TERM; read _; sleep 0.1; kill -s TERM 0; sleep 0.1; kill -s KILL 0";

/// Makes the shell reap its program before it ends, as a container may have no init to do so.
const PRELUDE: &str = "trap exit TERM; ";

/// The time to exit once the input has ended, and again once asked to terminate.
const GRACE: Duration = Duration::from_millis(500);

const STDERR_BYTES: usize = 2048;
const STDERR_LINES: usize = 10;

pub(super) struct Process {
    child: Child,
    group: Group,
    stdin: Option<PipeWriter>,
    stdout: PipeReader,
    /// Until it ends.
    stderr: Option<PipeReader>,
    stderr_tail: Vec<u8>,
}

/// The watchdog is reaped last, so the group's id cannot pass to a stranger before that.
struct Group(Child);

impl Group {
    fn signal(&self, signal: Signal) {
        kill_process_group(Pid::from_child(&self.0), signal).ok();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.signal(Signal::KILL);
        self.0.wait().ok();
    }
}

fn shell(script: &str, group: i32) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", script]).process_group(group);
    command
}

impl Process {
    pub(super) fn start(command: &str) -> io::Result<Self> {
        let mut watchdog = shell(WATCHDOG, 0);
        watchdog.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let group = Group(watchdog.spawn()?);
        let ((input, stdin), (stdout, output)) = (io::pipe()?, io::pipe()?);
        let (stderr, errors) = io::pipe()?;
        ioctl_fionbio(&stdin, true)?;
        let mut command =
            shell(&[PRELUDE, command].concat(), Pid::from_child(&group.0).as_raw_pid());
        let child = command.stdin(input).stdout(output).stderr(errors).spawn()?;
        let (stdin, stderr) = (Some(stdin), Some(stderr));
        Ok(Self { child, group, stdin, stdout, stderr, stderr_tail: Vec::new() })
    }

    /// Waits for a pipe to be ready, and meanwhile drains standard error, which would fill up.
    fn await_pipe(&mut self, direction: PollFlags, limit: Duration) -> io::Result<()> {
        let pipe = match &self.stdin {
            Some(stdin) if direction == PollFlags::OUT => PollFd::new(stdin, direction),
            _ => PollFd::new(&self.stdout, direction),
        };
        let mut pipes =
            [pipe, PollFd::new(self.stderr.as_ref().unwrap_or(&self.stdout), PollFlags::IN)];
        let watched = if self.stderr.is_some() { 2 } else { 1 };
        poll(&mut pipes[..watched], Timespec::try_from(limit).ok().as_ref())?;
        let [ready, complained] = pipes.map(|pipe| !pipe.revents().is_empty());
        if complained {
            self.read_stderr();
        }
        if ready { Ok(()) } else { Err(ErrorKind::WouldBlock.into()) }
    }

    fn read_stderr(&mut self) {
        let mut chunk = [0; 1 << 16];
        match self.stderr.as_mut().map(|stderr| stderr.read(&mut chunk)) {
            Some(Ok(length @ 1..)) => self.stderr_tail.extend_from_slice(&chunk[..length]),
            _ => self.stderr = None,
        }
        self.stderr_tail.drain(..self.stderr_tail.len().saturating_sub(STDERR_BYTES));
    }

    /// Waits until the command has exited, and so has all that shares its standard error.
    fn await_exit(&mut self) -> Option<ExitStatus> {
        let start = Instant::now();
        loop {
            let status = self.child.try_wait().ok().flatten();
            if status.is_some() && self.stderr.is_none() || start.elapsed() > GRACE {
                return status;
            }
            self.await_pipe(PollFlags::IN, Duration::ZERO).ok();
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn terminate(&mut self) {
        self.group.signal(Signal::TERM);
        self.await_exit();
        self.group.signal(Signal::KILL);
        // The command itself may have left the group.
        self.child.kill().ok();
        self.child.wait().ok();
    }

    fn last_words(&self) -> String {
        let printable = |c: char| c == '\t' || !c.is_control();
        let text = String::from_utf8_lossy(&self.stderr_tail);
        let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        let shown = lines[lines.len().saturating_sub(STDERR_LINES)..].iter();
        shown.map(|line| format!("\n    {}", line.replace(|c| !printable(c), " "))).collect()
    }
}

impl Transport for Process {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.stdin.as_mut().map_or(Ok(0), |stdin| stdin.write(bytes));
        if outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::WouldBlock) {
            self.await_pipe(PollFlags::OUT, SLICE)?;
        }
        outcome
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.await_pipe(PollFlags::IN, SLICE) {
            Ok(()) => self.stdout.read(buffer),
            // What the command left running may hold its output open.
            Err(_) if self.child.try_wait()?.is_some_and(|status| !status.success()) => {
                self.read_now(buffer).or(Ok(0))
            }
            Err(error) => Err(error),
        }
    }

    fn read_now(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.await_pipe(PollFlags::IN, Duration::ZERO)?;
        self.stdout.read(buffer)
    }

    fn abandon(&mut self, has_closed: bool) -> String {
        let status = if has_closed { self.await_exit() } else { None };
        let last_words = self.last_words();
        self.stdin = None;
        self.terminate();
        let mut remains = status.map(|s| format!("\n  it ended with {s}")).unwrap_or_default();
        if !last_words.is_empty() {
            remains += &format!("\n  the end of its standard error:{last_words}");
        }
        remains
    }
}

impl Drop for Process {
    /// Ends the input first, so that the command can flush its logs and clean up.
    fn drop(&mut self) {
        if self.stdin.take().is_some() {
            self.await_exit();
            self.terminate();
        }
    }
}
