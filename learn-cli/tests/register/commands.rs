use crate::support::Desk;

const SAFE: &str = r#"digraph { kind="register-mealy"; __start0 -> empty
    empty -> full [label="put(p) / key(new); r1 := p, r2 := new"]
    empty -> empty [label="get(p) / denied"]
    full -> full [label="put(p) / denied"]
    full -> empty [label="get(p) [p = r2 or p = 0] / value(r1)"]
    full -> full [label="get(p) [otherwise] / denied"]
}"#;

/// The same safe as a live system, whose keys count up.
const ADAPTER: &str = r#"key=0
while IFS='()' read -r label value _; do
    case $label,${held:+full} in
        reset,*) held=; echo ok ;;
        put,) held=$value; key=$((key + 1)); echo "key($key)" ;;
        get,full) if [ "$value" = $key ] || [ "$value" = 0 ]; then echo "value($held)"; held=; else echo denied; fi ;;
        *) echo denied ;;
    esac
done"#;

const LIVE: &str = "--exec 'sh safe.sh' --kind register-mealy --labels put,get --effort quick";

fn desk() -> Desk {
    let strict = SAFE.replace(" or p = 0", "").replace("__start0 ->", "constants=0; __start0 ->");
    Desk::with(&[("safe.dot", SAFE), ("strict.dot", &strict), ("safe.sh", ADAPTER)])
}

#[test]
fn a_model_file_is_described_run_converted_and_compared() {
    let desk = desk();
    let info = desk.json(0, "info safe.dot");
    assert_eq!(
        (&info["kind"], &info["states"], &info["registers"]),
        (&"register-mealy".into(), &2.into(), &2.into())
    );
    assert_eq!(
        desk.expect(0, "run safe.dot 'put(gold) get(fresh1)'").out,
        "key(fresh1)\nvalue(gold)\n"
    );
    for format in ["json", "xml"] {
        desk.expect(0, &format!("convert safe.dot -o copy.{format}"));
        desk.expect(0, &format!("equiv safe.dot copy.{format}"));
    }
    assert_eq!(desk.json(1, "equiv safe.dot strict.dot")["witness"], "put(1001) get(0)");
    let differences = &desk.json(1, "diff safe.dot strict.dot")["differences"];
    assert_eq!(
        *differences,
        serde_json::json!([{"word": "put(1001) get(0)", "a": "value(1001)", "b": "denied"}])
    );
    desk.refuses("run safe.dot 'put(1,2)'", &["`put` has arity 1"]);
}

#[test]
fn a_model_file_is_learned_with_each_oracle_and_within_a_bound() {
    let desk = desk();
    for oracle in ["exact", "auto --reference safe.dot", "random-walk --reference safe.dot"] {
        assert_eq!(
            desk.json(0, &format!("learn safe.dot --oracle {oracle}"))["outcome"],
            "equivalent"
        );
    }
    desk.expect(0, "learn safe.dot --max-registers 1 -o bounded.dot");
    assert!(desk.expect(0, "info bounded.dot").out.contains("over 1 register"));
    assert!(
        desk.expect(0, "run bounded.dot 'put(a) get(b)'").err.contains("beyond the model's bound")
    );
    desk.expect(0, "bench safe.dot --oracles exact,auto --seeds 1 --out results");
    assert!(desk.read("results/results.csv").contains("equivalent"));
}

#[test]
fn a_live_system_is_learned_resumed_and_tested() {
    let desk = desk();
    let learn = format!("learn {LIVE} --constants 0 --store answers.db --jobs 2 -o learned.dot");
    let [first, resumed] =
        [(); 2].map(|()| desk.json(0, &learn)["testing"]["queries"].as_u64().unwrap());
    assert!(2 * resumed < first, "{resumed} of {first}");
    desk.expect(0, "equiv safe.dot learned.dot");
    desk.expect(0, "test safe.dot --exec 'sh safe.sh' --effort quick");
    let failed = desk.json(1, "test strict.dot --exec 'sh safe.sh'");
    assert_eq!(
        (&failed["witness"], &failed["actual"]),
        (&"put(1001) get(0)".into(), &"value(1001)".into())
    );
}

/// The command has written `stored.db`, which is never edited. It pins how a store names the
/// constants and numbers the values.
#[test]
fn a_stored_run_on_a_live_system_resumes() {
    let desk = desk();
    desk.write("answers.db", include_bytes!("stored.db"));
    let ran =
        desk.expect(0, &format!("learn {LIVE} --constants 0 --store answers.db -o learned.dot"));
    assert!(ran.err.contains("resuming with 30 answers"), "{}", ran.err);
    desk.expect(0, "equiv safe.dot learned.dot");
}
