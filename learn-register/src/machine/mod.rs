//! Register Mealy machines.

mod compare;
mod run;
mod situation;
mod transition;
mod types;

pub use compare::{Comparison, Difference};
pub(crate) use compare::{Search, witnesses};
use learn_core::{Alphabet, Input, Model, Result, State};
pub(crate) use run::Run;
pub(crate) use transition::{Atom, Clause, Effect, Guard, NO_EFFECT, Term, Transition};
pub(crate) use types::Types;

use crate::letter::UNDEFINED;
use crate::{Interface, RegisterTeacher};

/// A Mealy machine whose inputs and outputs carry values.
///
/// A transition compares its input's values with registers, constants and each other, stores them,
/// and replies with stored values, constants or fresh values. A step takes the first transition
/// whose guard holds. Where none holds, the machine is undefined.
///
/// ```
/// use learn_register::RegisterMachine;
///
/// let safe: RegisterMachine = r#"digraph { kind="register-mealy"; __start0 -> empty
///     empty -> full [label="put(p) / key(new); r1 := p, r2 := new"]
///     full -> empty [label="get(p) [p = r2] / value(r1)"]
///     full -> full [label="get(p) [otherwise] / denied"]
/// }"#.parse()?;
/// let outputs = safe.run(["put(gold)", "get(1234)", "get(fresh1)"])?;
/// assert_eq!(outputs, ["key(fresh1)", "denied", "value(gold)"]);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegisterMachine {
    pub(crate) interface: Interface,
    /// The constant with which each register starts. One with none is written before it is read.
    pub(crate) registers: Vec<Option<usize>>,
    /// The transitions of each location.
    pub(crate) locations: Vec<Vec<Transition>>,
    pub(crate) initial: usize,
    /// The bound on registers under which it was learned, if a step is beyond that.
    pub(crate) bound: Option<usize>,
}

impl RegisterMachine {
    /// Its labels and constants.
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// The number of locations, which are its states without their values.
    pub fn location_count(&self) -> usize {
        self.locations.len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.transitions().filter(|(_, own)| own.effect.output != UNDEFINED).count()
    }

    /// The number of registers.
    pub fn register_count(&self) -> usize {
        self.registers.len()
    }

    /// The bound on registers under which it was learned, if some step would have needed more.
    pub fn bound(&self) -> Option<usize> {
        self.bound
    }

    /// How many transitions are beyond the [`bound`](Self::bound). The machine knows their
    /// outputs, and nothing of what follows them.
    pub fn beyond_bound_count(&self) -> usize {
        self.transitions().filter(|(_, own)| own.effect.is_beyond_bound()).count()
    }

    /// Each transition with the location that it leaves.
    pub(crate) fn transitions(&self) -> impl Iterator<Item = (usize, &Transition)> {
        let locations = self.locations.iter().enumerate();
        locations.flat_map(|(from, transitions)| transitions.iter().map(move |own| (from, own)))
    }

    /// For each location, whether the value in each register may still be compared or sent.
    pub(crate) fn live_registers(&self) -> Vec<Vec<bool>> {
        let mut live = vec![vec![false; self.registers.len()]; self.locations.len()];
        let mut entering = vec![Vec::new(); self.locations.len()];
        let mut reads = Vec::new();
        for (from, Transition { guard, effect, .. }) in self.transitions() {
            let compared = guard.atoms().flat_map(|c| [c.left, c.right]);
            reads.extend(compared.chain(effect.sent.iter().copied()).map(|term| (from, term)));
            effect.target.into_iter().for_each(|to| entering[to].push((from, effect)));
        }
        while let Some((location, term)) = reads.pop() {
            if let Term::Register(register) = term
                && !std::mem::replace(&mut live[location][register], true)
            {
                let sources = entering[location].iter();
                reads.extend(sources.map(|&(from, effect)| (from, effect.source_of(register))));
            }
        }
        live
    }

    /// The registers that may be read before they are written.
    pub(crate) fn unwritten_registers(&self) -> Vec<usize> {
        let live = &self.live_registers()[self.initial];
        (0..live.len()).filter(|&register| live[register]).collect()
    }

    /// The same machine over another interface, which gains what it lacks.
    pub(crate) fn recoded(&self, onto: &mut Interface) -> Result<Self> {
        let Interface { inputs, outputs, constants } = &self.interface;
        let inputs = inputs.iter().map(|own| onto.add_input(&own.name, own.types.clone()));
        let inputs = inputs.collect::<Result<Vec<_>>>()?;
        let constants =
            constants.iter().map(|own| onto.add_constant(&own.text, own.of_type.clone()));
        let constants = constants.collect::<Result<Vec<_>>>()?;
        let outputs =
            Vec::from_iter(outputs.iter().map(|own| onto.add_output(&own.name, own.types.len())));
        let term = |term| match term {
            Term::Constant(own) => Term::Constant(constants[own]),
            other => other,
        };
        let transition = |Transition { input, guard, effect }: &Transition| {
            let output = outputs.get(effect.output).copied().unwrap_or(UNDEFINED);
            let effect = Effect { output, ..effect.map(term) };
            Transition { input: inputs[*input], guard: guard.map(term), effect }
        };
        Ok(Self {
            interface: onto.clone(),
            registers: self.registers.iter().map(|own| own.map(|own| constants[own])).collect(),
            locations: self
                .locations
                .iter()
                .map(|own| own.iter().map(transition).collect())
                .collect(),
            ..*self
        })
    }

    /// The same machine with its locations and outputs numbered breadth-first, and with one
    /// transition for neighbours that do the same.
    pub(crate) fn tidied(&self) -> Self {
        let (mut order, mut numbers) = (vec![self.initial], vec![None; self.locations.len()]);
        numbers[self.initial] = Some(0);
        let (mut locations, mut outputs) = (Vec::new(), Alphabet::new());
        while let Some(&location) = order.get(locations.len()) {
            let mut merged: Vec<Transition> = Vec::new();
            for mut own in self.locations[location].iter().cloned() {
                own.effect.target = own.effect.target.map(|target| {
                    *numbers[target].get_or_insert_with(|| {
                        order.push(target);
                        order.len() - 1
                    })
                });
                if own.effect.output != UNDEFINED {
                    own.effect.output = outputs.insert(own.effect.output);
                }
                match merged.last_mut() {
                    Some(last) if last.input == own.input && last.effect == own.effect => {
                        last.guard.widen(&own.guard)
                    }
                    _ => merged.push(own),
                }
            }
            merged.retain(|own| own.effect.output != UNDEFINED || !own.guard.is_always());
            locations.push(merged);
        }
        let outputs = outputs.iter().map(|&own| self.interface.outputs[own].clone()).collect();
        let interface = Interface { outputs, ..self.interface.clone() };
        Self { interface, locations, initial: 0, ..self.clone() }
    }
}

/// A counterexample is a canonical word, in the teacher's ids.
impl Model for RegisterMachine {
    type Input = String;
    type Output = String;
    type Hypothesis = Self;
    type Letter = Input;

    fn state_count(hypothesis: &Self) -> usize {
        hypothesis.location_count()
    }

    fn successors(hypothesis: &Self, state: State) -> impl Iterator<Item = State> {
        let transitions = hypothesis.locations[state.index()].iter();
        transitions.filter_map(|own| own.effect.target).map(State::new)
    }

    fn states_along(hypothesis: &Self, word: &[Input], teacher: &RegisterTeacher) -> Vec<State> {
        let (mut run, steps) = (Run::start(hypothesis), hypothesis.run_on(word, teacher));
        let later = steps.into_iter().flatten().filter_map(|step| {
            run.step(hypothesis, &step.input);
            run.location
        });
        [hypothesis.initial].into_iter().chain(later).map(State::new).collect()
    }

    fn encode(word: &[Input], teacher: &mut RegisterTeacher) -> Result<Vec<Input>> {
        <learn_core::Machine<String, String>>::encode(word, teacher)
    }
}
