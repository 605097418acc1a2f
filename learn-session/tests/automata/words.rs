use std::collections::HashSet;

use learn_session::{
    DataLetter, DataWord, Op, Signature, SymbolicLetter, SymbolicWord, bound, concretize, renumber,
    snf,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::word;

#[test]
fn the_papers_words_have_the_papers_normal_forms() {
    let example = word("a(8) b(4) a(8) c(3) a(4) b(3) a(9)");
    let expected = "a(new r1) b(new r2) a(r1) c(new r1) a(r2) b(r1) a(new r1)";
    assert_eq!(snf(&example).to_string(), expected);
    assert_eq!(bound(&word("a(4) b(2) a(4) a(3) c(2) c(1) b(3) c(1) c(3)")), 2);
    assert_eq!(snf(&word("forw(1,2) commit forw(2,3)")).to_string().matches("r1").count(), 4);
    assert_eq!(bound(&word("commit")), 0);
}

#[test]
fn a_read_before_a_write_has_no_concretization() {
    assert_eq!(concretize(&"a(new r1) b(r2)".parse::<SymbolicWord>().unwrap()), None);
}

#[test]
fn words_read_with_loose_spacing_and_print_in_one_way() {
    let loose: DataWord<String> = " \"forw(é, 1.5)\"  commit() ack( a-b_c )".parse().unwrap();
    assert_eq!(loose.to_string(), "forw(é,1.5) commit ack(a-b_c)");
    assert_eq!(format!("{:?}", renumber(&loose)), "forw(1,2) commit ack(3)");
    assert!(word("").is_empty());
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for bad in ["a(", "a(1", "a(1,)", "a(,1)", "(1)", "a(1))", "a(1 2)", "\"a(1)", "a[1]"] {
        let error = bad.parse::<DataWord<String>>().unwrap_err().to_string();
        assert!(error.contains("at character"), "{bad}: {error}");
    }
    let too_many = format!("a({})", ["r1"; 65].join(","));
    for bad in ["a(r0)", "a(new r256)", "a(new r99999999999999999999999)", &too_many] {
        let error = bad.parse::<SymbolicLetter>().unwrap_err().to_string();
        assert!(error.contains("limit"), "{bad}: {error}");
    }
    for bad in ["a/1,a/2", "a/", "a/-1", "a/65", "a,,b", "a b", "a,"] {
        assert!(bad.parse::<Signature>().is_err(), "{bad}");
    }
    assert!(Signature::of(&word("a(1) a(1,2)")).unwrap_err().to_string().contains("two arities"));
}

fn words() -> impl Strategy<Value = DataWord> {
    let letter = prop::collection::vec(0..7u32, 0..4)
        .prop_map(|values| DataLetter::new(format!("l{}", values.len()), values));
    prop::collection::vec(letter, 0..12).prop_map(DataWord::from)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_normal_form_gives_its_word_back(word in words()) {
        prop_assert_eq!(concretize(&snf(&word)), Some(renumber(&word)));
        prop_assert_eq!(snf(&renumber(&word)), snf(&word));
        prop_assert_eq!(snf(&word).to_string().parse::<SymbolicWord>().unwrap(), snf(&word));
        prop_assert_eq!(word.to_string().parse::<DataWord>().unwrap(), word);
    }

    #[test]
    fn each_write_takes_the_lowest_free_register(word in words()) {
        let values: Vec<_> = word.iter().flat_map(|letter| letter.values().to_vec()).collect();
        let ops: Vec<_> = snf(&word).iter().flat_map(|letter| letter.ops().to_vec()).collect();
        let mut most = 0;
        for (at, op) in ops.iter().enumerate() {
            let open = (0..at).filter(|&earlier| values[at..].contains(&values[earlier]));
            let taken: HashSet<_> = open.map(|earlier| ops[earlier].register().number()).collect();
            let fresh = !values[..at].contains(&values[at]);
            prop_assert_eq!(matches!(op, Op::New(_)), fresh);
            if fresh {
                prop_assert_eq!(Some(op.register().number()), (1..).find(|r| !taken.contains(r)));
            }
            most = most.max(taken.len() + usize::from(fresh));
        }
        prop_assert_eq!(bound(&word), most);
    }

    #[test]
    fn whatever_parses_prints_to_the_same_value(text in "(a|é|r1|r0|new |local |[(),/\" 0-9]){0,14}") {
        if let Ok(word) = text.parse::<DataWord<String>>() {
            prop_assert_eq!(word.to_string().parse().ok(), Some(word));
        }
        if let Ok(word) = text.parse::<SymbolicWord>() {
            prop_assert_eq!(word.to_string().parse().ok(), Some(word));
        }
        if let Ok(signature) = text.parse::<Signature>() {
            prop_assert_eq!(signature.to_string().parse().ok(), Some(signature));
        }
    }
}
