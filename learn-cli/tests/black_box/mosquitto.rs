//! A real broker, learned through the example adapter with a wait for silence that is too short.
//!
//! On loopback, how many replies miss a short wait depends on the machine and its load: from none
//! to several in a hundred. So a relay between adapter and broker also holds back one packet in a
//! hundred for longer than that wait, as a real network does. It drops and alters nothing.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::support::Desk;
use crate::wait_until;

const SHORT_WAIT: Duration = Duration::from_millis(8);
const DELAY: Duration = Duration::from_millis(25);
const LONG_WAIT: Duration = Duration::from_millis(200);

/// One in this many of the broker's packets is late.
const LATE: u64 = 100;

struct Mosquitto(Child, SocketAddr);

impl Mosquitto {
    fn start(desk: &Desk) -> Self {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let settings = "allow_anonymous true\nset_tcp_nodelay true";
        desk.write(
            "mosquitto.conf",
            format!("listener {} 127.0.0.1\n{settings}\n", address.port()),
        );
        let mut command = Command::new("mosquitto");
        command.env("PATH", format!("{}:/usr/sbin", std::env::var("PATH").unwrap()));
        command.arg("-c").arg(desk.path("mosquitto.conf")).stderr(Stdio::null());
        let mut broker = Self(command.spawn().expect("mosquitto is installed"), address);
        wait_until(&mut broker.0, || TcpStream::connect(address).is_ok());
        broker
    }
}

impl Drop for Mosquitto {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

fn relay(broker: SocketAddr) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    thread::spawn(move || {
        for (link, client) in listener.incoming().map(Result::unwrap).enumerate() {
            let broker = TcpStream::connect(broker).unwrap();
            let hash =
                move |packet| BuildHasherDefault::<DefaultHasher>::new().hash_one((link, packet));
            forward(client.try_clone().unwrap(), broker.try_clone().unwrap(), |_| false);
            forward(broker, client, move |packet| hash(packet) % LATE == 0);
        }
    });
    address
}

fn forward(mut from: TcpStream, mut to: TcpStream, is_late: impl Fn(u64) -> bool + Send + 'static) {
    to.set_nodelay(true).unwrap();
    thread::spawn(move || {
        let mut bytes = [0; 1024];
        for packet in 0.. {
            let Ok(length @ 1..) = from.read(&mut bytes) else { break };
            if is_late(packet) {
                thread::sleep(DELAY);
            }
            to.write_all(&bytes[..length]).ok();
        }
        to.shutdown(Shutdown::Write).ok();
    });
}

#[test]
#[ignore = "needs mosquitto and python3"]
fn with_noisy_a_wait_that_is_too_short_gives_the_model_of_a_long_one() {
    let desk = Desk::new();
    let broker = Mosquitto::start(&desk);
    let address = relay(broker.1);
    let learn = |wait: Duration, options: &str| {
        let adapter = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/mqtt_adapter.py");
        let system = format!("'{adapter}' {address} --wait {}", wait.as_secs_f64());
        let inputs = "subscribe,unsubscribe,publish,retain,clear";
        desk.json(0, &format!(r#"learn --exec "{system}" --inputs {inputs} {options}"#))
    };
    let (patient, hasty) = thread::scope(|scope| {
        let patient = scope.spawn(|| {
            learn(LONG_WAIT, "--learner lstar --oracle hsi --jobs 16 --retries 2 -o long.dot")
        });
        let hasty = learn(SHORT_WAIT, "--noisy --oracle wp --extra-states 2 --jobs 4 -o short.dot");
        (patient.join().unwrap(), hasty)
    });
    println!("long wait: {patient}\nshort wait: {hasty}");
    assert_eq!(patient["states"], 4, "subscribed or not, and a retained message or none");
    assert_eq!(desk.read("short.dot"), desk.read("long.dot"));
    let slips = &hasty["slips"];
    assert!(slips["rate"].as_f64() > Some(0.002), "{slips}");
    assert_eq!(slips["confusions"][0]["wrong"], "silence");
}
