//! The options that steer a run, and those that are refused before it starts.

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::json;

use crate::support::Desk;
use crate::{LEARN, LEARN_BY_DEFAULTS, desk, queries_logged};

#[test]
fn no_inputs_at_all_are_refused() {
    let desk = Desk::with(&[("blank.txt", "\n \n")]);
    for inputs in
        [r#"--inputs """#, r#"--inputs " , ""#, r#"--labels """#, "--inputs-file blank.txt"]
    {
        desk.expect(2, &format!("learn --exec cat {inputs} -o m.dot"));
    }
    desk.refuses(r#"learn --exec "" --inputs a"#, &["command or address is empty"]);
    assert!(!desk.path("m.dot").exists());
}

#[test]
fn brackets_are_inputs_of_their_own_or_enclose_commas() {
    for (list, inputs, is_doubtful) in [
        ("(,),a", json!(["(", ")", "a"]), false),
        ("[,(,a,),]", json!(["(", ")", "[", "]", "a"]), false),
        ("(a,b),f([1,2],3),(", json!(["(", "(a,b)", "f([1,2],3)"]), false),
        ("a(,b", json!(["a(", "b"]), false),
        (":(,:),a", json!([":(,:)", "a"]), true),
        ("a,,b", json!(["a", "b"]), true),
    ] {
        let desk = Desk::new();
        let ran = desk.expect(0, &format!("learn --exec cat --inputs {list} --oracle w -o m.json"));
        assert_eq!(desk.json(0, "info m.json")["inputs"], inputs);
        assert_eq!(ran.err.contains("warning: --inputs"), is_doubtful, "{list}: {}", ran.err);
    }
}

#[test]
fn a_store_is_no_other_file_of_the_run_by_any_name() {
    let model = r#"digraph { __start0 -> a; a -> a [label="a/b"] }"#;
    let desk = Desk::with(&[("m.dot", model), ("empty", "")]);
    fs::create_dir(desk.path("folder")).unwrap();
    fs::hard_link(desk.path("m.dot"), desk.path("hard")).unwrap();
    for (target, link) in [("new.dot", "dangling"), ("m.dot", "soft"), (".", "here")] {
        symlink(target, desk.path(link)).unwrap();
    }
    for store in ["new.dot", "./new.dot", "folder/../new.dot", "here/new.dot", "dangling"] {
        desk.refuses(&format!("learn m.dot --store {store} -o new.dot"), &["--store and -o"]);
    }
    desk.refuses("learn m.dot --store hard", &["--store and the model"]);
    desk.refuses("learn --exec cat --reference m.dot --store soft", &["--store and --reference"]);
    desk.refuses("learn m.dot --words empty --store empty", &["--store and --words"]);
    assert!(!desk.path("new.dot").exists() && desk.read("m.dot") == model);
    desk.expect(0, "learn m.dot --store folder/new.dot -o new.dot");
}

/// Gives the same reply to all but one long word.
const VAULT: &str = r#"
while read -r line; do
    [ $line = reset ] && seen= || seen=$seen$line
    [ "$seen" = abcdcbad ] && echo open || echo shut
done"#;

#[test]
fn a_model_that_looks_unfinished_gets_a_warning_and_a_scenario_finishes_it() {
    let scenario = "# The way in.\na b c d c b a d\n";
    let desk = Desk::with(&[("vault.sh", VAULT), ("words.txt", scenario), ("typo.txt", "a\na e")]);
    let learn = r#"learn --exec "sh vault.sh" --inputs a,b,c,d --oracle hsi -o m.dot"#;
    let warnings = desk.expect(0, learn).err;
    assert!(warnings.contains("only one state") && warnings.contains("--words"), "{warnings}");
    assert_eq!(desk.json(0, learn)["unfinished"], json!(["one-state", "one-reply"]));
    let result = desk.json(0, &format!("{learn} --words words.txt"));
    assert_eq!((&result["states"], &result["warnings"]), (&json!(9), &json!([])));
    desk.refuses(&format!("{learn} --words typo.txt"), &["typo.txt: line 2", "`e`"]);
}

#[test]
fn more_effort_asks_more_and_rounds_are_a_budget() {
    let [quick, normal] = ["quick", "normal"].map(|effort| {
        let desk = desk(0, "");
        desk.expect(0, &format!("{LEARN_BY_DEFAULTS} --effort {effort}"));
        queries_logged(&desk)
    });
    assert!(quick < normal, "{quick}, {normal}");
    let result = desk(0, "").json(3, &format!("{LEARN} --max-rounds 1"));
    assert_eq!((&result["rounds"], &result["outcome"]), (&json!(1), &json!("stopped")));
    let warnings = desk(0, "").expect(0, &format!("{LEARN} --effort quick")).err;
    assert!(warnings.contains("--effort has no effect"), "{warnings}");
}

#[test]
fn a_learner_takes_settings_and_a_wrong_name_is_refused_before_the_run() {
    let desk = desk(0, "");
    desk.refuses(&format!("{LEARN} --learner td"), &["`td`", "dt"]);
    desk.refuses(&format!("{LEARN} --learner dt:serch=forward"), &["`serch`"]);
    assert_eq!(queries_logged(&desk), 0);
    let result = desk.json(0, &format!("{LEARN} --learner dt:search=forward"));
    assert_eq!((&result["learner"], &result["states"]), (&json!("dt:search=forward"), &json!(5)));
}

#[test]
fn an_old_model_or_a_log_leads_to_what_tests_alone_miss() {
    let word = "a b c d c b a d";
    let desk = Desk::with(&[("vault.sh", VAULT), ("words.txt", word)]);
    let learn = r#"learn --exec "sh vault.sh" --oracle hsi --extra-states 0"#;
    desk.expect(0, &format!("{learn} --inputs a,b,c,d --words words.txt -o old.dot"));
    desk.expect(0, "suite old.dot --oracle hsi --extra-states 0 -o log.json");
    for (options, opens) in [
        ("--inputs a,b,c,d", false),
        ("--from old.dot", true),
        ("--inputs a,b,c,d --traces log.json", true),
    ] {
        desk.expect(0, &format!("{learn} {options} -o new.dot"));
        let outputs = desk.expect(0, &format!("run new.dot {word}")).out;
        assert_eq!(outputs.ends_with("open\n"), opens, "{options}");
    }
    desk.refuses(&format!("{learn} --from old.dot --traces log.json -o log.json"), &["same file"]);
}
