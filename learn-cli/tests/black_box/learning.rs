//! Runs in which nothing goes wrong.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;

use learn_core::System;
use learn_session::files::AnyModel;
use oracles::systems::LineProtocol;

use crate::support::Desk;
use crate::{LEARN, assert_counts_equal_log, desk, undisturbed};

#[test]
fn each_kind_and_learner_gives_one_model_with_any_jobs_and_counts_what_the_system_logged() {
    let kinds = ["mealy", "moore", "dfa"].iter().cycle();
    for (learner, kind) in ["lstar", "rs", "dt", "lsharp", "ttt", "adt"].iter().zip(kinds) {
        let options = format!("--kind {kind} --learner {learner}");
        let desk = desk(0, "");
        let result = desk.json(0, &format!("{LEARN} {options} --jobs 4"));
        assert_eq!(
            (&result["kind"], &result["outcome"]),
            (&(*kind).into(), &"passed-tests".into())
        );
        assert_counts_equal_log(&desk, &result);
        assert_eq!(desk.read("learned.dot"), undisturbed(&options).0);
    }
}

/// One user at a time may be logged in, and no name is used twice.
pub(crate) const LOGINS: &str = r#"
while read -r line; do
    echo "$line" >>log
    case $line in
        reset) user= next=1 verdict=accept ;;
        "in($next)") [ -z "$user" ] || verdict=reject; user=$next next=$((next + 1)) ;;
        "out($user)") user= ;;
        *) verdict=reject ;;
    esac
    echo $verdict
done"#;

#[test]
fn a_session_system_is_learned_alike_with_any_jobs() {
    let [one, others @ ..] = ["", "--jobs 3", "--jobs 2 --prefix-closed"].map(|options| {
        let desk = Desk::with(&[("logins.sh", LOGINS)]);
        let learn = r#"learn --exec "sh logins.sh" --labels in,out --max-registers 2 --effort quick -o m.dot"#;
        assert_counts_equal_log(&desk, &desk.json(0, &format!("{learn} {options}")));
        assert_eq!(desk.expect(0, r#"run m.dot "in(a) out(a) in(b)""#).out, "accept\n");
        assert_eq!(desk.run(r#"run m.dot "in(a) out(a) in(a)""#).out, "reject\n");
        desk.read("m.dot")
    });
    assert!(others.iter().all(|other| *other == one));
}

/// A server that says whether an input repeats the one before, and is silent on `RESET`.
fn serve() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for stream in listener.incoming().map(Result::unwrap) {
            thread::spawn(move || {
                let mut last = String::new();
                for line in BufReader::new(&stream).lines().map_while(Result::ok) {
                    if line != "RESET" {
                        writeln!(&stream, "{}", line == last).unwrap();
                    }
                    last = line;
                }
            });
        }
    });
    address
}

#[test]
fn servers_are_learned_and_a_store_follows_them_only_when_told() {
    let desk = Desk::new();
    let learn = "learn --inputs a,b --reset-word RESET --no-reset-reply --store answers.db";
    let first = desk.json(0, &format!("{learn} --connect {} --connect {}", serve(), serve()));
    assert_eq!(first["states"], 3);
    let moved = format!("{learn} --connect {}", serve());
    desk.refuses(&moved, &["answers.db", "another system", "--system-moved"]);
    let second = desk.json(0, &format!("{moved} --system-moved"));
    let queries = ["learning", "testing"].map(|phase| second[phase]["queries"].as_u64().unwrap());
    assert!(second["states"] == 3 && queries[0] + queries[1] <= 25, "{second}");
}

#[test]
#[ignore = "needs python3"]
fn the_model_of_the_python_example_predicts_1000_new_runs() {
    let (desk, adapter) =
        (Desk::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/adapter.py"));
    let adapter = format!("'{adapter}'");
    desk.expect(0, &format!(r#"learn --exec "{adapter}" --inputs put,get -o queue.dot"#));
    let loaded = AnyModel::load(desk.path("queue.dot"), &Default::default()).unwrap();
    let AnyModel::Mealy(model) = loaded.value else { panic!("it is no Mealy machine") };
    let system: &mut dyn System<String, String> = &mut LineProtocol::new().exec(adapter);
    let coin = |toss| BuildHasherDefault::<DefaultHasher>::new().hash_one(toss) as usize % 2;
    for run in 0..1000 {
        let word = Vec::from_iter((0..30).map(|step| ["put", "get"][coin((run, step))].to_owned()));
        system.reset().unwrap();
        let outputs = Vec::from_iter(word.iter().map(|input| system.step(input).unwrap()));
        assert!(outputs.iter().eq(model.run(&word).unwrap()), "{word:?}");
    }
}
