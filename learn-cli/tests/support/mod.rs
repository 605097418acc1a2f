//! Runs the `autolearn` binary in a scratch folder, as a user would.

// Each test binary uses its own part of this.
#![allow(dead_code)]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Desk(TempDir);

pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Desk {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self::new();
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are a word: apart by spaces, and quoted where they hold one.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_autolearn"));
        command.args(learn_core::format::split_word(arguments).unwrap()).current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs a command that must end with this status.
    #[track_caller]
    pub(crate) fn expect(&self, status: i32, arguments: &str) -> Ran {
        let ran = self.run(arguments);
        assert_eq!(ran.status, status, "{arguments}\n{}{}", ran.out, ran.err);
        ran
    }

    #[track_caller]
    pub(crate) fn json(&self, status: i32, arguments: &str) -> Value {
        serde_json::from_str(&self.expect(status, &format!("{arguments} --json")).out).unwrap()
    }

    /// Runs a command that must be refused, with each of `mentions` in its message.
    #[track_caller]
    pub(crate) fn refuses(&self, arguments: &str, mentions: &[&str]) {
        let message = self.expect(2, arguments).err;
        for mention in mentions {
            assert!(message.contains(mention), "{arguments}: no `{mention}` in\n{message}");
        }
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().expect("no signal ended it");
        Self { status, out: text(output.stdout), err: text(output.stderr) }
    }
}

pub(crate) fn corpus(part: &str) -> PathBuf {
    Path::new(&std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS is set")).join(part)
}
