//! Reading RALib's XML, in which input and output locations alternate. An input transition and
//! each output transition after it become one transition.

use learn_core::Alphabet;
use learn_core::format::{Loaded, cite};
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::xml::{BEYOND, BOUND, FRESH, ROOT};
use super::xml::{at, attribute, below, listed, parse, text_of, type_of};
use super::{MAX_REGISTERS, Result, order_guard};
use crate::machine::{Atom, Effect, Guard, NO_EFFECT, Term, Transition};
use crate::{Interface, RegisterMachine};

/// The comparisons and assignments that a file may stand for once its two halves of each step are
/// joined, beyond one for each of its bytes.
const MAX_JOINED_TERMS: usize = 1_000_000;

pub(super) fn read(text: &str, initial: Option<&str>) -> Result<Loaded<RegisterMachine>> {
    let document = parse(text)?;
    let root = document.root_element();
    if !root.has_tag_name(ROOT) {
        return Err(at(root, format!("the root element is not RALib's <{ROOT}>")));
    }
    let mut loaded = Loaded::new(Reader::new(root)?.machine(root, initial)?);
    if loaded.value.inferred_types().is_none() {
        loaded.value.interface.forget_types();
        loaded.assumptions.push("values of different types meet, so all types were dropped".into());
    }
    loaded.value.untype_shared_constants();
    Ok(loaded)
}

struct Reader<'x> {
    interface: Interface,
    /// The names of each input's parameters, where a transition gives none.
    parameters: Vec<Vec<&'x str>>,
    /// The registers and constants.
    names: FxHashMap<&'x str, Term>,
    variables: Vec<Node<'x, 'x>>,
    /// How many more terms the machine may have.
    room: usize,
}

impl<'x> Reader<'x> {
    fn new(root: Node<'x, 'x>) -> Result<Self> {
        let (interface, parameters, names) = Default::default();
        let variables = below(root, &["globals", "variable"]);
        let room = MAX_JOINED_TERMS + root.document().input_text().len();
        let mut reader = Self { interface, parameters, names, variables, room };
        let types = |symbol| Vec::from_iter(below(symbol, &["param"]).into_iter().map(type_of));
        for symbol in below(root, &["alphabet", "inputs", "symbol"]) {
            let input = reader.interface.add_input(attribute(symbol, "name")?, types(symbol));
            if input.map_err(|error| at(symbol, error))? == reader.parameters.len() {
                let names = below(symbol, &["param"])
                    .into_iter()
                    .map(|own| own.attribute("name").unwrap_or_default());
                reader.parameters.push(names.collect());
            }
        }
        for symbol in below(root, &["alphabet", "outputs", "symbol"]) {
            let output =
                reader.interface.add_output(attribute(symbol, "name")?, types(symbol).len());
            reader.interface.outputs[output].types = types(symbol);
        }
        for node in below(root, &["constants", "constant"]) {
            let constant = reader.interface.add_constant(&text_of(node), type_of(node));
            reader.name(node, Term::Constant(constant.map_err(|error| at(node, error))?))?;
        }
        for (register, node) in reader.variables.clone().into_iter().enumerate() {
            if register == MAX_REGISTERS {
                return Err(at(node, format!("the limit is {MAX_REGISTERS} registers")));
            }
            reader.name(node, Term::Register(register))?;
        }
        Ok(reader)
    }

    fn name(&mut self, node: Node<'x, 'x>, term: Term) -> Result<()> {
        let name = attribute(node, "name")?;
        let twice = self.names.insert(name, term).is_some_and(|earlier| earlier != term);
        if twice { Err(at(node, format!("{} is declared twice", cite(name)))) } else { Ok(()) }
    }

    fn machine(mut self, root: Node<'x, 'x>, initial: Option<&str>) -> Result<RegisterMachine> {
        let (mut leaving, mut marked) = (FxHashMap::<&str, Vec<Node>>::default(), Vec::new());
        for location in below(root, &["locations", "location"]) {
            let name = attribute(location, "name")?;
            let is_marked =
                matches!(location.attribute("initial").map(str::trim), Some("true" | "1"));
            marked.extend(initial.map_or(is_marked, |wanted| wanted == name).then_some(name));
            leaving.insert(name, Vec::new());
        }
        for node in below(root, &["transitions", "transition"]) {
            let ends = [attribute(node, "from")?, attribute(node, "to")?];
            if let Some(unknown) = ends.iter().find(|own| !leaving.contains_key(*own)) {
                return Err(at(node, format!("there is no location {}", cite(unknown))));
            }
            leaving.entry(ends[0]).or_default().push(node);
        }
        if marked.len() != 1 {
            return Err(at(
                root,
                format!("there are {} initial locations; --initial NAME picks one", marked.len()),
            ));
        }
        let bound = root
            .attribute(BOUND)
            .map(|own| own.parse().map_err(|_| at(root, format!("`{BOUND}` is no number"))));
        let (bound, mut reached, mut locations) =
            (bound.transpose()?, Alphabet::from_iter(marked), Vec::new());
        while let Some(&location) = reached.get(locations.len()) {
            let (asks, mut transitions) = (&leaving[location], Vec::new());
            for (index, &ask) in asks.iter().enumerate() {
                let (input, guard, stored) = self.input_half(ask)?;
                let mut is_total = false;
                for &reply in &leaving[attribute(ask, "to")?] {
                    let (condition, mut effect) = self.output_half(reply, &stored)?;
                    let to = attribute(reply, "to")?;
                    effect.target = (bound.is_none() || to != BEYOND).then(|| reached.insert(to));
                    let size = (guard.atoms().count() + 1) * (condition.atoms().count() + 1)
                        + effect.terms().count();
                    self.room = self.room.checked_sub(size).ok_or_else(|| {
                        at(reply, "the guards multiply beyond the limit of a million comparisons")
                    })?;
                    is_total |= condition.is_always();
                    transitions.push(Transition { input, guard: guard.and(&condition), effect });
                }
                // A step that finds no output must not go on to the next input transition.
                if !is_total
                    && asks[index + 1..]
                        .iter()
                        .any(|own| own.attribute("symbol") == ask.attribute("symbol"))
                {
                    transitions.push(Transition { input, guard, effect: NO_EFFECT.clone() });
                }
            }
            locations.push(transitions);
        }
        let registers = vec![None; self.variables.len()];
        let mut machine =
            RegisterMachine { interface: self.interface, registers, locations, initial: 0, bound };
        for register in machine.unwritten_registers() {
            let node = self.variables[register];
            let constant = machine.interface.add_constant(&text_of(node), type_of(node));
            machine.registers[register] = Some(constant.map_err(|error| {
                at(node, format!("this register is read before it is written, but {error}"))
            })?);
        }
        Ok(machine)
    }

    /// An input transition's label, guard and assignments.
    fn input_half(&mut self, node: Node<'x, 'x>) -> Result<(usize, Guard, Effect)> {
        let symbol = attribute(node, "symbol")?;
        let input = self
            .interface
            .known_input(symbol)
            .map_err(|error| at(node, format!("an input is due here, but {error}")))?;
        let parameters = listed(node).unwrap_or_else(|| self.parameters[input].clone());
        self.interface.input_with(symbol, parameters.len()).map_err(|error| at(node, error))?;
        let stored =
            Effect { assignments: self.assignments(node, &parameters)?, ..NO_EFFECT.clone() };
        if stored.fresh_count() > 0 {
            return Err(at(node, format!("only an output transition may assign {FRESH}")));
        }
        Ok((input, self.guard(node, &parameters)?, stored))
    }

    /// An output transition's guard and the whole step's effect, both over the values before the step.
    fn output_half(&mut self, node: Node<'x, 'x>, stored: &Effect) -> Result<(Guard, Effect)> {
        let (symbol, names) = (attribute(node, "symbol")?, listed(node).unwrap_or_default());
        let mut outputs = self.interface.outputs.iter();
        let output = outputs
            .position(|own| own.name == symbol && own.types.len() == names.len())
            .ok_or_else(|| {
            at(
                node,
                format!(
                    "an output is due here, but there is no output {} of arity {}",
                    cite(symbol),
                    names.len()
                ),
            )
        })?;
        let through = |effect: &Effect, term| {
            if let Term::Register(own) = term { effect.source_of(own) } else { term }
        };
        let own = Effect { assignments: self.assignments(node, &[])?, ..NO_EFFECT.clone() };
        let mut effect = Effect { output, ..own.map(|term| through(stored, term)) };
        let earlier = stored
            .assignments
            .iter()
            .filter(|(to, _)| own.assignments.iter().all(|own| own.0 != *to));
        effect.assignments.extend(earlier);
        effect.assignments.retain(|&(to, term)| term != Term::Register(to));
        effect.assignments.sort_unstable();
        for name in names {
            let sent = through(&effect, self.term(node, name, &[])?);
            effect.sent.push(sent);
        }
        Ok((self.guard(node, &[])?.map(|term| through(stored, term)), effect))
    }

    fn guard(&mut self, transition: Node, parameters: &[&str]) -> Result<Guard> {
        let Some(&node) = below(transition, &["guard"]).first() else { return Ok(Guard::always()) };
        let text = text_of(node);
        if text.contains(['<', '>']) {
            return Err(at(node, order_guard(&text)));
        } else if text.is_empty() || text == "true" {
            return Ok(Guard::always());
        }
        let mut atom = |text: &str| {
            let sides = text
                .split_once("==")
                .map(|own| (own, true))
                .or(text.split_once("!=").map(|own| (own, false)));
            let ((left, right), equal) = sides.ok_or_else(|| {
                at(node, format!("{} is not `a == b` or `a != b`", cite(text.trim())))
            })?;
            Ok(Atom {
                left: self.term(node, left.trim(), parameters)?,
                right: self.term(node, right.trim(), parameters)?,
                equal,
            })
        };
        text.split("||")
            .map(|clause| clause.split("&&").map(&mut atom).collect())
            .collect::<Result<_>>()
            .map(Guard)
    }

    fn assignments(&mut self, transition: Node, parameters: &[&str]) -> Result<Vec<(usize, Term)>> {
        let (mut all, mut fresh) = (Vec::new(), (0..).map(Term::Fresh));
        for node in below(transition, &["assignments", "assign"]) {
            let (name, source) = (attribute(node, "to")?, text_of(node));
            let Some(&Term::Register(register)) = self.names.get(name) else {
                return Err(at(node, format!("{} is no register", cite(name))));
            };
            let made = (source == FRESH).then(|| fresh.next()).flatten();
            all.retain(|&(own, _)| own != register);
            all.push((register, made.map_or_else(|| self.term(node, &source, parameters), Ok)?));
        }
        Ok(all)
    }

    fn term(&mut self, node: Node, name: &str, parameters: &[&str]) -> Result<Term> {
        let parameter = parameters.iter().position(|own| *own == name).map(Term::Parameter);
        let by_value = self.interface.find_constant(name).map(Term::Constant);
        match parameter.or(self.names.get(name).copied()).or(by_value) {
            Some(term) => Ok(term),
            None if name.parse::<i64>().is_ok() => self
                .interface
                .add_constant(name, None)
                .map(Term::Constant)
                .map_err(|error| at(node, error)),
            None => Err(at(node, format!("{} is no parameter, register or constant", cite(name)))),
        }
    }
}
