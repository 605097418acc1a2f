//! The line protocol, with servers on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use learn_core::{Experiment, Kind, Teacher};
use learn_regular::DiscriminationTree;
use oracles::systems::{LineProtocol, LineSystem, Pool};

use crate::mock::{machine, thorough};

/// Starts a server that replies to each request by the inputs since the reset, and closes each
/// connection at its request number `lifetime`.
fn serve(lifetime: usize, reply: impl Fn(&[u8]) -> String + Clone + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for stream in listener.incoming().map(Result::unwrap) {
            let (reply, mut word) = (reply.clone(), Vec::new());
            thread::spawn(move || {
                for line in BufReader::new(&stream).lines().map_while(Result::ok).take(lifetime) {
                    match line.parse() {
                        Ok(input) => word.push(input),
                        Err(_) => word.clear(),
                    }
                    (&stream).write_all(reply(&word).as_bytes()).ok();
                }
            });
        }
    });
    address
}

fn failure(system: LineSystem) -> String {
    let mut teacher = Teacher::<u8, String>::reactive_mealy([], system);
    teacher.answer_batch(&[vec![1, 2]]).unwrap_err().to_string()
}

#[test]
fn servers_that_drop_their_connections_are_learned_with_retries() {
    let truth = machine(Kind::Mealy, 1);
    let addresses = [usize::MAX, 300, 200].map(|lifetime| {
        let truth = truth.clone();
        serve(lifetime, move |word| format!("{}\n", truth.output(word).unwrap_or(&0)))
    });
    for addresses in [&addresses[..], &addresses[2..]] {
        let pool = Pool::new(addresses.iter().map(|address| LineProtocol::new().connect(address)));
        let teacher = Teacher::<u8, String>::reactive_mealy(0..3, pool).retries(1);
        let learned = Experiment::new(teacher, DiscriminationTree::start, thorough()).run();
        assert_eq!(learned.unwrap().model.to_dot(), truth.canonical().to_dot());
    }
}

#[test]
fn a_server_that_closes_on_the_first_reset_is_named_with_the_likely_cause() {
    let address = serve(0, |_| String::new());
    let error = failure(LineProtocol::new().connect(&address));
    let cause = format!("`(reset)`: the server at {address} closed the connection on the first");
    assert!(error.contains(&cause) && error.contains("reset word \"reset\""), "{error}");
}

#[test]
fn a_silent_server_times_out() {
    let address = serve(9, |word| if word.len() < 2 { "ok\n" } else { "" }.into());
    let error = failure(LineProtocol::new().reply_timeout(Duration::from_secs(1)).connect(address));
    assert!(error.contains("`1 2`") && error.contains("no reply within"), "{error}");
}

#[test]
fn an_address_with_no_server_or_no_port_is_an_error() {
    // The port of a connection's own end is ours, and nothing listens on it.
    let held = std::net::TcpStream::connect(serve(1, |_| String::new())).unwrap();
    let protocol = LineProtocol::new().reply_timeout(Duration::from_secs(1));
    for address in [held.local_addr().unwrap().to_string(), "127.0.0.1".into()] {
        let error = failure(protocol.connect(&address));
        assert!(error.contains(&format!("{address} cannot be reached")), "{error}");
    }
}
