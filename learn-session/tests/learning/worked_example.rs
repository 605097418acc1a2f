//! The example that ends the paper: three counterexamples, five tables and four hypotheses.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use learn_core::{Event, Experiment};
use learn_regular::RivestSchapire;
use learn_session::{Encoding, FreshRegisterAutomaton, SessionAdapter, SessionAutomaton};

use crate::support::{automaton, flower, word};
use crate::{Oracle, black_box};

/// Words are abbreviated: `A2` is `a(new r2)` and `b1` is `b(r1)`. As in the paper, lower rows
/// with no `+` are left out.
#[derive(Clone, Debug, PartialEq)]
struct ObservationTable {
    columns: Vec<String>,
    upper: BTreeMap<String, String>,
    lower: BTreeMap<String, String>,
}

fn table(columns: &str, upper: &str, lower: &str) -> ObservationTable {
    let rows = |text: &str| {
        let rows = text.split_whitespace().map(|row| row.split_once(':').unwrap());
        rows.map(|(prefix, cells)| (prefix.into(), cells.into())).collect()
    };
    let columns = columns.split(' ').map(String::from).collect();
    ObservationTable { columns, upper: rows(upper), lower: rows(lower) }
}

fn traced_table(text: &str) -> ObservationTable {
    let short = text.replace("a(new r", "A").replace("b(new r", "B").replace("(r", "");
    let short = short.replace([')', ' '], "");
    let lines: Vec<_> = short.lines().collect();
    let parts: Vec<_> = lines.split(|line| line.starts_with("--")).collect();
    let row = |line: &&str| line.replacen('|', ":", 1).replace('|', "");
    let upper: Vec<_> = parts[1].iter().map(row).collect();
    let lower: Vec<_> = parts[2].iter().map(row).filter(|row| row.contains('+')).collect();
    table(parts[0][0].replace('|', " ").trim(), &upper.join(" "), &lower.join(" "))
}

fn papers_hypotheses() -> [FreshRegisterAutomaton; 4] {
    let one = [(0, "a(new r1)", 1), (1, "a(new r1)", 1), (1, "b(r1)", 1)];
    let two = [(1, "a(new r2)", 2), (2, "a(new r2)", 2), (2, "b(r2)", 2)];
    let last = [(3, "a(new r2)", 2), (3, "a(new r1)", 3), (3, "b(r1)", 3), (3, "b(r2)", 3)];
    [
        automaton(&[0], &[(0, "a(new r1)", 0)]),
        automaton(&[0, 1], &one),
        automaton(&[0, 1], &[&one[..], &two, &[(2, "b(r1)", 1)]].concat()),
        automaton(&[0, 1, 3], &[&one[..], &two, &[(2, "b(r1)", 3)], &last].concat()),
    ]
}

fn drawing(a: &FreshRegisterAutomaton) -> Vec<String> {
    let edges = |state| a.transitions(state).collect::<Vec<_>>();
    a.states().map(|state| format!("{} {:?}", a.is_accepting(state), edges(state))).collect()
}

#[test]
fn the_papers_example_gives_its_tables_and_hypotheses() {
    let (hypotheses, notes) = (Rc::new(RefCell::new(vec![])), Rc::new(RefCell::new(vec![])));
    let (shown, noted) = (hypotheses.clone(), notes.clone());
    let mut script = ["a(3) b(3)", "a(7) a(4) b(7)", "a(9) a(3) b(9) b(3)"].into_iter().map(word);
    let oracle = move |hypothesis: &SessionAutomaton| {
        shown.borrow_mut().push(drawing(hypothesis));
        script.next()
    };
    // With `b` first, the row that stands for the sink is the paper's.
    let adapter = SessionAdapter::new("b,a".parse().unwrap(), RivestSchapire::start);
    let teacher = black_box(&flower(2, "a", "b"));
    Experiment::with_adapter(teacher, adapter.encoding(Encoding::Snf), Oracle(oracle, true))
        .traced(true)
        .on_event(move |event| {
            if let Event::Detail(note) = event {
                noted.borrow_mut().push(note);
            }
        })
        .run()
        .unwrap();
    assert_eq!(hypotheses.take(), papers_hypotheses().map(|expected| drawing(&expected)));

    let (tables, notes): (Vec<_>, Vec<_>) = notes.take().into_iter().partition(|n| n.contains('|'));
    let expected_notes = [
        "normal form: a(new r1) b(r1)",
        "normal form: a(new r1) a(new r2) b(r1)",
        "the alphabet grows from 4 to 8 letters, for bound 2",
        "normal form: a(new r1) a(new r2) b(r1) b(r2)",
    ];
    assert_eq!(notes, expected_notes);

    let o1 = table("ε", "ε:+ b1:-", "A1:+");
    let o2 = table("ε b1", "ε:+- b1:-- A1:++", "A1A1:++ A1b1:++");
    let o3 = table("ε b1", "ε:+- b1:-- A1:++", "A1A1:++ A1b1:++ A1A2:-+");
    let o4 =
        table("ε b1", "ε:+- b1:-- A1:++ A1A2:-+", "A1A1:++ A1b1:++ A1A2b1:++ A1A2A2:-+ A1A2b2:-+");
    let o5 = table(
        "ε b1 b2",
        "ε:+-- b1:--- A1:++- A1A2:-+- A1A2b1:+++",
        "A1A1:++- A1b1:++- A1A2A2:-+- A1A2b2:-+- \
         A1A2b1A1:+++ A1A2b1b1:+++ A1A2b1A2:-+- A1A2b1b2:+++",
    );
    let tables: Vec<_> = tables.iter().map(|text| traced_table(text)).collect();
    assert_eq!(tables, [o1, o2, o4, o5]);

    // O3 is not closed, so no trace shows it. It is O4 before the row that closed it moved up.
    let mut unclosed = tables[2].clone();
    unclosed.lower.retain(|prefix, _| !prefix.starts_with("A1A2"));
    unclosed.lower.extend(unclosed.upper.remove_entry("A1A2"));
    assert_eq!(unclosed, o3);
}
