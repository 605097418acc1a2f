//! MULTI, EXEC and WATCH of a real Redis server (6.2 or later), as a Mealy machine.
//!
//! `cargo run --release -p oracles --example redis_transactions HOST:PORT > transactions.dot`

mod redis;

use learn_core::{Experiment, Machine, System, SystemError, Teacher};
use learn_regular::Adt;
use oracles::testing::Auto;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use redis::{Client, Reply};

const INPUTS: [&str; 8] =
    ["MULTI", "EXEC", "DISCARD", "WATCH", "UNWATCH", "SET", "malformed", "SET_by_other"];

/// Two clients and one key.
struct Transactions {
    client: Client,
    other: Client,
    key: String,
}

impl Transactions {
    fn connect(address: &str) -> Result<Self, SystemError> {
        let (client, other) = (Client::connect(address)?, Client::connect(address)?);
        Ok(Self { client, other, key: redis::own_key() })
    }
}

impl System<&str, String> for Transactions {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.client.require("RESET").map(|_| None)
    }

    fn step(&mut self, &input: &&str) -> Result<String, SystemError> {
        let Self { client, other, key } = self;
        let reply = match input {
            "WATCH" => client.call(&format!("WATCH {key}")),
            "SET" => client.call(&format!("SET {key} mine")),
            "malformed" => client.call("SET"),
            "SET_by_other" => other.call(&format!("SET {key} theirs")),
            command => client.call(command),
        };
        // EXEC lists a reply for each queued command, and no finite machine can count those.
        Ok(match reply? {
            Reply::List(_) => "committed".into(),
            Reply::Nil => "aborted".into(),
            Reply::Text(status) => status,
            Reply::Error(error) => error.split(' ').take(1).collect(),
        })
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.other.require(&format!("DEL {}", self.key)).map(drop)
    }
}

fn learn(address: &str) -> Result<Machine<&'static str, String>, SystemError> {
    let teacher = Teacher::reactive_mealy(INPUTS, Transactions::connect(address)?);
    let learned = Experiment::new(teacher, Adt::start, Auto::new(0)).run()?;
    let (states, queries) = (learned.model.state_count(), learned.statistics.total().queries);
    eprintln!("learned a model of {states} states in {queries} queries");
    check(&learned.model, &mut Transactions::connect(address)?)?;
    Ok(learned.model)
}

/// Fails unless the model predicts every output of 1,000 new random runs.
fn check(
    model: &Machine<&'static str, String>,
    system: &mut Transactions,
) -> Result<(), SystemError> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..1000 {
        let word: Vec<_> = (0..30).filter_map(|_| INPUTS.choose(&mut rng).copied()).collect();
        system.reset()?;
        let outputs: Result<Vec<_>, _> = word.iter().map(|input| system.step(input)).collect();
        system.tear_down()?;
        if !outputs?.iter().eq(model.run(&word)?) {
            return Err(format!("the model is wrong on `{}`", word.join(" ")).into());
        }
    }
    eprintln!("it predicts 1000 new runs of 30 steps");
    Ok(())
}

fn main() -> Result<(), SystemError> {
    print!("{}", learn(&redis::address_argument()?)?.to_dot());
    Ok(())
}

#[test]
#[ignore = "needs redis-server"]
fn the_model_predicts_redis_and_shows_optimistic_locking() {
    let server = redis::server::Server::start();
    let model = learn(&server.address).unwrap();
    assert_eq!(model.output(&["WATCH", "MULTI", "SET", "EXEC"]).unwrap(), "committed");
    assert_eq!(model.output(&["WATCH", "MULTI", "SET_by_other", "EXEC"]).unwrap(), "aborted");
    server.assert_empty();
}
