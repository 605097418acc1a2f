//! The examples, on servers that these tests start on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use autolearn::register::RegisterMachine;

use crate::support::Desk;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");
const RUNS: usize = 1000;
const RUN_LENGTH: usize = 8;

/// A child that ends with the test.
struct Process(Child);

impl Process {
    fn start(command: &mut Command) -> Self {
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    /// It must not have written more than this line.
    fn read_line(&mut self) -> String {
        BufReader::new(self.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap()
    }

    fn ask(&mut self, request: &str) -> String {
        self.0.stdin.as_mut().unwrap().write_all(format!("{request}\n").as_bytes()).unwrap();
        self.read_line()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

fn learn(desk: &Desk, adapter: &str, address: &str, options: &str, file: &str) -> RegisterMachine {
    let system = format!("--exec '{EXAMPLES}/{adapter} {address}' --kind register-mealy");
    desk.expect(0, &format!("learn {system} {options} --max-registers 2 -o {file}"));
    desk.read(file).parse().unwrap()
}

/// Random runs, each up to the model's bound, in which most values are ones that the server issued.
fn assert_predicts(model: &RegisterMachine, adapter: &str, address: &str) {
    let mut adapter = Process::start(Command::new(format!("{EXAMPLES}/{adapter}")).arg(address));
    let (labels, mut state) = (Vec::from_iter(model.interface().inputs()), 1_u64);
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    for _ in 0..RUNS {
        adapter.ask("reset");
        let (mut word, mut replies) = (Vec::new(), Vec::new());
        // Each value as the server knows it, and as the model does.
        let mut values = vec![("987654321".to_owned(), "987654321".to_owned())];
        while word.len() < RUN_LENGTH && !model.exceeds_bound(&word).unwrap() {
            let (label, arity) = labels[below(labels.len())];
            let chosen = (0..arity).map(|_| values[below(values.len())].clone());
            let (real, named): (Vec<_>, Vec<_>) = chosen.unzip();
            word.push(format!("{label}({})", named.join(",")));
            let reply = adapter.ask(&format!("{label}({})", real.join(",")));
            replies.push(match reply.trim_end_matches(')').split_once('(') {
                None => reply.clone(),
                Some((label, value)) => {
                    let place =
                        values.iter().position(|own| own.0 == value).unwrap_or(values.len());
                    if place == values.len() {
                        values.push((value.to_owned(), format!("fresh{place}")));
                    }
                    format!("{label}({})", values[place].1)
                }
            });
        }
        assert_eq!(model.run(&word).unwrap(), replies, "{word:?}");
    }
}

#[test]
#[ignore = "needs etcd and Python"]
fn etcds_leases_are_learned() {
    let desk = Desk::new();
    let free = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [address, peers] = free.map(|socket| socket.local_addr().unwrap().to_string());
    let options = [
        format!("--data-dir={}", desk.path("etcd").display()),
        format!("--listen-client-urls=http://{address}"),
        format!("--advertise-client-urls=http://{address}"),
        format!("--listen-peer-urls=http://{peers}"),
        format!("--initial-advertise-peer-urls=http://{peers}"),
        format!("--initial-cluster=default=http://{peers}"),
        "--unsafe-no-fsync".to_owned(),
    ];
    let _etcd = Process::start(Command::new("etcd").args(options).stderr(Stdio::null()));
    // A request to the open port waits until etcd is ready.
    let is_up = |_| {
        std::thread::sleep(Duration::from_millis(100));
        TcpStream::connect(&address).is_ok()
    };
    assert!((0..300).any(is_up), "etcd did not start");
    let options = "--labels grant/0,revoke,keepalive,attach,lease/0 --effort quick";
    let model = learn(&desk, "etcd_adapter.py", &address, options, "etcd.dot");
    // No lease, or one or two with the key on one of them or on none.
    assert_eq!((model.location_count(), model.register_count(), model.bound()), (5, 2, Some(2)));
    assert_predicts(&model, "etcd_adapter.py", &address);
}

#[test]
#[ignore = "needs Python"]
fn diff_finds_the_token_that_survives_its_logout() {
    let desk = Desk::new();
    let options = "--labels login/0,logout,create,get/2,delete/2 --effort quick";
    for (file, switch) in [("right.dot", None), ("wrong.dot", Some("--token-survives-logout"))] {
        let mut server = Command::new(format!("{EXAMPLES}/items_server.py"));
        let mut server = Process::start(server.arg("0").args(switch));
        let address = format!("127.0.0.1:{}", server.read_line());
        let model = learn(&desk, "items_adapter.py", &address, options, file);
        assert_predicts(&model, "items_adapter.py", &address);
    }
    let found = desk.json(1, "diff right.dot wrong.dot --max-registers 2");
    let bug = serde_json::json!({
        "word": "login logout(fresh1) create(fresh1)", "a": "unauthorized", "b": "created(fresh2)"
    });
    assert!(found["differences"].as_array().unwrap().contains(&bug), "{found}");
}
