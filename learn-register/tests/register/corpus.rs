use std::path::Path;

use learn_register::RegisterMachine;

use crate::support::learn_exactly;

#[test]
#[ignore = "needs AUTOLEARN_CORPUS"]
fn ralibs_models_are_learned_for_less_than_it_needs() {
    let corpus = std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS is set");
    let baseline = std::fs::read_to_string(Path::new(&corpus).join("baselines/ralib.tsv")).unwrap();
    let mut compared = 0;
    for entry in std::fs::read_dir(Path::new(&corpus).join("kinds/register")).unwrap() {
        let path = entry.unwrap().path();
        let loaded = RegisterMachine::load(&path).unwrap();
        assert_eq!(loaded.assumptions, [""; 0], "{path:?}");
        let learned = learn_exactly(&loaded.value);
        let exported: RegisterMachine = learned.model.to_xml().unwrap().parse().unwrap();
        assert_eq!(exported.difference(&loaded.value).unwrap(), None, "{path:?}");
        let rows = baseline.lines().map(|line| Vec::from_iter(line.split('\t')));
        let rows = rows.filter(|row| path.file_stem().unwrap() == row[0] && row[2] == "exact");
        if let Some(best) = rows.filter_map(|row| row[7].parse::<u64>().ok()).min() {
            assert!(learned.statistics.total().cost() <= best, "{path:?}");
            compared += 1;
        }
    }
    assert!(compared >= 13);
}
