//! Systems that slip or change, and what the user is told about it.

use serde_json::json;

use crate::support::Desk;
use crate::{LEARN, LEARN_BY_DEFAULTS, desk, undisturbed};

/// The lock, which says `silence` in place of every so many replies to an input.
fn slipping(period: usize) -> Desk {
    let desk = desk(0, "");
    let slip =
        format!("[ $line != reset ] && [ $((life % {period})) = 0 ] && reply=silence; echo $reply");
    desk.write("lock.sh", desk.read("lock.sh").replace("echo $reply", &slip));
    desk
}

#[test]
fn the_first_conflict_points_to_noisy() {
    slipping(7).refuses(LEARN, &["before:", "pass --noisy"]);
    let message = slipping(3).expect(2, &format!("{LEARN} --retries 1")).err;
    assert!(message.contains("--noisy") && !message.contains("--retries"), "{message}");
}

#[test]
fn slips_are_summed_up_in_a_few_lines() {
    for (period, option) in [(53, "--noisy"), (211, "--retries 4")] {
        let desk = slipping(period);
        let ran = desk.expect(0, &format!("{LEARN} {option}"));
        assert_eq!(desk.read("learned.dot"), undisturbed("").0);
        assert!(
            !ran.err.contains("warning") && ran.out.lines().count() < 14,
            "{}{}",
            ran.out,
            ran.err
        );
        assert!(ran.out.contains("`silence` in place of `0`"), "{}", ran.out);
        assert!(ran.out.contains("longer timeout"), "{}", ran.out);
        let rate = desk.json(0, &format!("{LEARN} {option}"))["slips"]["rate"].as_f64().unwrap();
        assert!((0.5..2.0).contains(&(rate * period as f64)), "{rate}");
    }
}

#[test]
fn a_system_that_is_random_is_not_told_to_pass_what_was_passed() {
    let coin = r#"while read -r _; do echo $(((seed = (seed * 75 + 74) % 65537) / 7 % 2)); done"#;
    let message = Desk::with(&[("lock.sh", coin)]).expect(2, &format!("{LEARN} --noisy")).err;
    assert!(!message.contains("--noisy") && message.lines().count() < 15, "{message}");
}

#[test]
fn a_slip_fails_no_test_under_noisy_and_a_change_does() {
    let desk = slipping(53);
    desk.write("model.dot", undisturbed("").0);
    let test = r#"test model.dot --exec "sh lock.sh" --noisy --effort quick"#;
    assert!(desk.json(0, test)["slips"]["count"].as_u64() > Some(0));
    desk.write("lock.sh", desk.read("lock.sh").replace("a,3)", "a,3 | b,3)"));
    let result = desk.json(1, test);
    assert_eq!((&result["witness"], &result["actual"]), (&json!("a b b b"), &json!("1")));
}

#[test]
fn a_store_counts_its_tests_apart_and_is_refused_once_the_system_has_changed() {
    let (desk, learn) = (desk(0, ""), format!("{LEARN} --store answers.db"));
    let first = desk.json(0, &learn);
    let second = desk.json(0, &learn);
    assert_eq!(second["passed_from_store"], first["passed"]);
    assert!(second["passed"]["queries"].as_u64() <= Some(25), "{second}");
    assert!(desk.expect(0, &learn).out.contains("stored tests"));
    desk.write("lock.sh", desk.read("lock.sh").replace("a,3)", "b,3)"));
    desk.refuses(&learn, &["answers.db", "changed", "\n  Delete the store"]);
    assert_eq!(desk.read("learned.dot"), undisturbed("").0);
}

#[test]
fn a_system_that_contradicts_its_reference_is_shown_with_both_outputs() {
    let desk = desk(0, "");
    desk.write("model.dot", undisturbed("").0.replace("a/1", "a/open"));
    for oracle in ["exact", "auto"] {
        desk.refuses(
            &format!("{LEARN_BY_DEFAULTS} --reference model.dot --oracle {oracle}"),
            &["reference", "open"],
        );
    }
}

#[test]
fn a_full_store_serves_with_a_warning_when_the_system_is_gone() {
    let (desk, learn) = (desk(0, ""), format!("{LEARN} --store answers.db"));
    desk.expect(0, &learn);
    desk.write("lock.sh", "exit 1");
    let warning = desk.expect(0, &learn).err;
    assert!(warning.contains("could not check that the store answers.db"), "{warning}");
}
