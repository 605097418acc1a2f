//! The mapping of a word's values to those that a system issues.

use oracles::systems::Issued;

#[test]
fn a_value_is_issued_once_and_only_where_the_word_has_not_used_it() {
    let mut handles = Issued::new(|value| -i64::from(value));
    assert!(handles.issue(1, || Ok(Some(70))).unwrap());
    assert!(!handles.issue(2, || Ok(None)).unwrap());
    assert_eq!(*handles.resolve(3), -3);
    for used in 1..=3 {
        assert!(!handles.issue(used, || panic!("the system was asked")).unwrap());
    }
    assert_eq!([1, 2].map(|value| *handles.resolve(value)), [70, -2]);
    let error = handles.issue(4, || Ok(Some(70))).unwrap_err();
    assert_eq!(error.to_string(), "the system issued 70, which is not fresh");
    handles.clear();
    assert!(handles.issue(3, || Ok(Some(70))).unwrap());
}
