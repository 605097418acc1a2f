//! Systems that say more lines than they get requests, behind a pipe and behind a socket.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread::{self, sleep};
use std::time::Duration;

use learn_core::{Error, Experiment, Result, Teacher};
use learn_regular::DiscriminationTree;
use oracles::systems::{Greeting, LineError, LineProtocol, LineSystem, Pool};
use oracles::testing::Conformance;

/// A turnstile, with the milliseconds that it waits before each line that it sends.
#[derive(Clone, Copy, Debug, Default)]
struct Turnstile {
    greeting: &'static [(u64, &'static str)],
    reset_delay: u64,
    input_delay: u64,
    /// A second line for the reply `passed`.
    afterthought: Option<u64>,
}

impl Turnstile {
    fn script(self) -> String {
        let wait = |delay: u64| match delay {
            0 => String::new(),
            _ => format!("sleep {};", delay as f64 / 1000.0),
        };
        let say = |&(delay, line): &(u64, &str)| format!("{} echo '{line}';", wait(delay));
        let greeting: String = self.greeting.iter().map(say).collect();
        let [ok, unlocked, passed, blocked] = self.replies().map(|reply| say(&reply));
        let more = self.afterthought.map(|delay| say(&(delay, "thanks"))).unwrap_or_default();
        format!(
            "{greeting} while read -r line; do case $line,$paid in
                reset,*) paid=; {ok};
                coin,*) paid=1; {unlocked};
                push,1) paid=; {passed} {more};
                push,) {blocked};
                *) exit 1;;
            esac; done; echo goodbye"
        )
        .replace("; ;", ";;")
    }

    fn replies(self) -> [(u64, &'static str); 4] {
        let delay = self.input_delay;
        [(self.reset_delay, "ok"), (delay, "unlocked"), (delay, "passed"), (delay, "blocked")]
    }

    fn serve(self) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let converse = move |stream: std::net::TcpStream| {
            let say = |(delay, line)| {
                sleep(Duration::from_millis(delay));
                (&stream).write_all(format!("{line}\r\n").as_bytes()).ok();
            };
            self.greeting.iter().copied().for_each(say);
            let ([ok, unlocked, passed, blocked], mut paid) = (self.replies(), false);
            for line in BufReader::new(&stream).lines().map_while(Result::ok) {
                match (line.as_str(), std::mem::replace(&mut paid, line == "coin")) {
                    ("reset", _) => say(ok),
                    ("coin", _) => say(unlocked),
                    (_, false) => say(blocked),
                    (_, true) => {
                        say(passed);
                        self.afterthought.into_iter().for_each(|delay| say((delay, "thanks")));
                    }
                }
            }
        };
        thread::spawn(move || {
            for stream in listener.incoming().map(Result::unwrap) {
                thread::spawn(move || converse(stream));
            }
        });
        address
    }

    /// As a server, and on Unix as a process too.
    fn both_ways(self, protocol: &LineProtocol) -> Vec<LineSystem> {
        let process = cfg!(unix).then(|| protocol.exec(self.script()));
        process.into_iter().chain([protocol.connect(self.serve())]).collect()
    }
}

/// The outputs for `coin push push` of what is learned.
fn learn(system: LineSystem, retries: u32) -> Result<String> {
    let teacher = Teacher::<_, String>::reactive_mealy(["coin", "push"], Pool::new([system]));
    let mut experiment =
        Experiment::new(teacher.retries(retries), DiscriminationTree::start, Conformance::wp(1));
    let model = experiment.run()?.model;
    Ok(Vec::from_iter(model.run(&["coin", "push", "push"])?.into_iter().cloned()).join(" "))
}

/// The cases mostly sleep, so they run side by side.
fn each<T: Send>(cases: impl IntoIterator<Item = T>, check: impl Fn(T) + Sync) {
    thread::scope(|scope| cases.into_iter().for_each(|case| drop(scope.spawn(|| check(case)))));
}

#[test]
fn a_line_too_many_is_an_error_however_slowly_it_comes() {
    let greeter = Turnstile { greeting: &[(0, "220 ready")], ..Default::default() };
    let turnstiles = [
        greeter,
        Turnstile { reset_delay: 20, input_delay: 20, ..greeter },
        Turnstile { reset_delay: 400, ..greeter },
        Turnstile { input_delay: 400, ..greeter },
        Turnstile { greeting: &[(700, "220 ready")], input_delay: 20, ..greeter },
        Turnstile { greeting: &[(0, "ok")], input_delay: 100, ..greeter },
        Turnstile { greeting: &[(0, "a"), (300, "b"), (300, "c")], input_delay: 100, ..greeter },
        Turnstile { afterthought: Some(0), ..Default::default() },
        Turnstile { afterthought: Some(300), input_delay: 20, ..Default::default() },
    ];
    let cases = turnstiles.into_iter().flat_map(|turnstile| [(turnstile, 0), (turnstile, 2)]);
    each(cases, |(turnstile, retries)| {
        each(turnstile.both_ways(&LineProtocol::new()), |system| match learn(system, retries) {
            Err(Error::System { cause, .. }) => {
                assert!(cause.downcast_ref().is_some_and(LineError::may_be_greeting), "{cause}");
                assert!(cause.to_string().contains("greeting"), "{cause}");
            }
            other => panic!("{turnstile:?} with {retries} retries gave {other:?}"),
        });
    });
}

#[test]
fn a_greeting_is_skipped() {
    let cases: [(_, &[_]); 5] = [
        (Greeting::None, &[]),
        (Greeting::Any, &[(500, "+OK ready")]),
        (Greeting::Any, &[(0, "Welcome\n\nto the turnstile")]),
        (Greeting::Any, &[(0, "220-Welcome"), (400, " to the turnstile"), (400, "220 ready")]),
        (Greeting::Lines(2), &[(0, "Welcome"), (500, "to the turnstile")]),
    ];
    each(cases, |(skipped, greeting)| {
        let turnstile = Turnstile { greeting, ..Default::default() };
        each(turnstile.both_ways(&LineProtocol::new().greeting(skipped)), |system| {
            assert_eq!(learn(system, 0).unwrap(), "unlocked passed blocked", "{greeting:?}");
        });
    });
}

#[test]
fn a_missing_greeting_is_named() {
    let protocol = LineProtocol::new().reply_timeout(Duration::from_millis(300));
    each(Turnstile::default().both_ways(&protocol.greeting(Greeting::Any)), |system| {
        let error = learn(system, 0).unwrap_err().to_string();
        assert!(error.contains("sent no greeting"), "{error}");
    });
}

#[test]
#[cfg(unix)]
fn a_system_may_answer_each_reset_differently() {
    let script = Turnstile::default().script().replace("'ok'", "session $((sessions += 1))");
    assert_eq!(learn(LineProtocol::new().exec(script), 0).unwrap(), "unlocked passed blocked");
}
