//! A Redis server on loopback, for one test.

use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

use super::{Client, Reply};

pub(crate) struct Server {
    pub(crate) address: String,
    process: Child,
    _folder: TempDir,
}

impl Server {
    pub(crate) fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let process = Command::new("redis-server")
            .args(["--bind", "127.0.0.1", "--port", &address.port().to_string(), "--save", ""])
            .current_dir(&folder)
            .stdout(Stdio::piped())
            .spawn()
            .expect("redis-server must be installed");
        let mut server = Self { address: address.to_string(), process, _folder: folder };
        // Only this line shows that the port is this server's, and not another's.
        let mut log = BufReader::new(server.process.stdout.as_mut().unwrap()).lines();
        assert!(log.any(|line| line.unwrap().contains("Ready to accept")), "Redis did not start");
        server
    }

    pub(crate) fn assert_empty(&self) {
        let keys = Client::connect(&self.address).unwrap().require("DBSIZE").unwrap();
        assert_eq!(keys, Reply::Text("0".into()));
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
