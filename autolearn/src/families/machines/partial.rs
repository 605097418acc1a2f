//! Partial Mealy and Moore models as black boxes. A system must answer every input, so a missing
//! transition answers with a mark, and the marked transitions are dropped from what is learned.

use learn_core::{Machine, Result, State, Table};
use learn_session::files::AnyModel;

type Transducer = Machine<String, String>;

/// No file has this output, as text files hold no NUL.
pub(super) const MISSING: &str = "\0undefined";

pub(super) fn marked(machine: &Transducer) -> Transducer {
    machine.completed(MISSING.into())
}

/// A hypothesis of any kind, with only the steps that the system has.
pub(crate) fn without_marks(hypothesis: AnyModel) -> Result<AnyModel> {
    match hypothesis {
        AnyModel::Mealy(machine) => unmarked(machine).map(AnyModel::Mealy),
        AnyModel::Moore(machine) => unmarked(machine).map(AnyModel::Moore),
        acceptor => Ok(acceptor),
    }
}

pub(super) fn unmarked(machine: Transducer) -> Result<Transducer> {
    let Some(mark) = machine.outputs().index_of(MISSING) else { return Ok(machine) };
    let old = machine.table();
    let mut table = Table::new(old.kind(), old.input_count());
    for state in old.states() {
        if state != State::INITIAL {
            table.add_state();
        }
        table.set_state_output(state, old.state_output(state));
        for (input, target) in old.transitions(state) {
            let output = old.step_output(state, input);
            if output.index() != mark {
                table.set_target(state, input, target);
                table.set_transition_output(state, input, output);
            }
        }
    }
    Machine::new(machine.inputs().clone(), machine.outputs().clone(), table.minimized())
}
