//! Generated machines, as DOT.

use learn_register::RegisterMachine;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) fn machine(header: &str, edges: &[(String, String, String)]) -> RegisterMachine {
    let edge = |(from, label, to): &(String, String, String)| {
        format!("{from} -> {to} [label=\"{label}\"]\n")
    };
    let edges: String = edges.iter().map(edge).collect();
    let text = format!("digraph {{ kind=\"register-mealy\"; {header}\n__start0 -> s0\n{edges}}}");
    text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// A random machine in parts, so that one transition can be drawn anew.
pub(crate) struct Random {
    rng: ChaCha8Rng,
    /// The type, 0 or 1, of each parameter of each input.
    inputs: Vec<Vec<usize>>,
    registers: Vec<usize>,
    /// How many of the registers each location has filled.
    filled: Vec<usize>,
    constants: usize,
    is_typed: bool,
    issues: bool,
    edges: Vec<(usize, usize, bool, String, usize)>,
}

impl Random {
    /// Its registers may hold equal values and constants, and its guards may compare them. Half of
    /// the seeds have constants, a third have types, and half issue values.
    pub(crate) fn new(seed: u64, locations: usize, registers: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let is_typed = rng.random_ratio(1, 3);
        let of_type = |rng: &mut ChaCha8Rng| if is_typed { rng.random_range(0..2) } else { 0 };
        let inputs = [1, rng.random_range(0..2), rng.random_range(0..3)];
        let mut random = Self {
            inputs: inputs.map(|arity| (0..arity).map(|_| of_type(&mut rng)).collect()).into(),
            registers: (0..registers).map(|_| of_type(&mut rng)).collect(),
            filled: (0..locations)
                .map(|at| if at == 0 { 0 } else { rng.random_range(0..=registers) })
                .collect(),
            constants: *[0, 0, 1, 2].choose(&mut rng).unwrap(),
            issues: rng.random(),
            is_typed,
            rng,
            edges: Vec::new(),
        };
        for (from, input) in (0..locations).flat_map(|from| (0..3).map(move |input| (from, input)))
        {
            let guarded = *[0, 0, 1, 1, 2].choose(&mut random.rng).unwrap();
            for is_guarded in (0..=guarded).map(|index| index < guarded) {
                let edge = random.edge(from, input, is_guarded);
                random.edges.push(edge);
            }
        }
        random
    }

    pub(crate) fn redraw_one_transition(&mut self) {
        let index = self.rng.random_range(0..self.edges.len());
        let (from, input, is_guarded, ..) = self.edges[index];
        self.edges[index] = self.edge(from, input, is_guarded);
    }

    pub(crate) fn machine(&self) -> RegisterMachine {
        let input = |(input, types): (usize, &Vec<usize>)| match self.is_typed && !types.is_empty()
        {
            true => format!("i{input}({})", joined(types.iter().map(|own| format!("t{own}")), ",")),
            false => format!("i{input}/{}", types.len()),
        };
        let inputs = joined(self.inputs.iter().enumerate().map(input), ",");
        let constants = joined((0..self.constants).map(|own| own.to_string()), ",");
        let edges = self
            .edges
            .iter()
            .map(|(from, _, _, label, to)| (format!("s{from}"), label.clone(), format!("s{to}")));
        machine(&format!("inputs=\"{inputs}\"; constants=\"{constants}\""), &Vec::from_iter(edges))
    }

    fn edge(
        &mut self,
        from: usize,
        input: usize,
        is_guarded: bool,
    ) -> (usize, usize, bool, String, usize) {
        let Self { rng, inputs, registers, filled, constants, issues, .. } = self;
        let parameters =
            Vec::from_iter(inputs[input].iter().zip(1..).map(|(&own, n)| (format!("p{n}"), own)));
        let held =
            registers[..filled[from]].iter().zip(1..).map(|(&own, n)| (format!("r{n}"), own));
        let mut terms = [parameters.clone(), held.collect()].concat();
        let pick = |rng: &mut ChaCha8Rng, terms: &[(String, usize)], of_type: usize| {
            let fitting = Vec::from_iter(terms.iter().filter(|own| own.1 == of_type));
            let constant = (*constants > 0).then(|| rng.random_range(0..*constants).to_string());
            let variable = fitting.choose(rng).map(|own| own.0.clone());
            if rng.random_ratio(1, 5) { constant.or(variable) } else { variable.or(constant) }
        };
        let mut guard = String::new();
        for _ in 0..usize::from(is_guarded) * *[1, 1, 2].choose(rng).unwrap() {
            let pool = if rng.random_ratio(1, 6) { &terms } else { &parameters };
            let Some((left, of_type)) = pool.choose(rng).cloned() else { continue };
            let others = Vec::from_iter(terms.iter().filter(|own| own.0 != left).cloned());
            let Some(right) = pick(rng, &others, of_type) else { continue };
            let link = if guard.is_empty() { "" } else { [" and ", " or "].choose(rng).unwrap() };
            guard += &format!("{link}{left} {} {right}", ["=", "=", "≠"].choose(rng).unwrap());
        }
        let of_type = *registers.choose(rng).unwrap_or(&0);
        let output = match (rng.random_range(0..6), pick(rng, &terms, of_type)) {
            (0, _) if *issues => {
                terms.push(("new".into(), of_type));
                format!("made{of_type}(new)")
            }
            (1 | 2, Some(sent)) => format!("value{of_type}({sent})"),
            (choice, _) => format!("o{}", choice % 3),
        };
        loop {
            let to = rng.random_range(0..filled.len());
            let mut source = |(register, &of_type): (usize, &usize)| match register < filled[from]
                && rng.random_ratio(2, 3)
            {
                true => Some(format!("r{0} := r{0}", register + 1)),
                false => Some(format!("r{} := {}", register + 1, pick(rng, &terms, of_type)?)),
            };
            let assignments: Option<Vec<_>> =
                registers[..filled[to]].iter().enumerate().map(&mut source).collect();
            if let Some(assignments) = assignments {
                let guard = if guard.is_empty() { guard } else { format!("[{guard}]") };
                let names = joined(parameters.into_iter().map(|own| own.0), ",");
                return (
                    from,
                    input,
                    is_guarded,
                    format!("i{input}({names}) {guard} / {output}; {}", assignments.join(",")),
                    to,
                );
            }
        }
    }
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}

/// The edges of a container, from those at each number of values that it holds.
fn container(size: usize, edges: impl Fn(usize) -> Vec<(String, usize)>) -> RegisterMachine {
    let at = |held| {
        edges(held)
            .into_iter()
            .map(move |(label, to)| (format!("s{held}"), label, format!("s{to}")))
    };
    machine("", &Vec::from_iter((0..=size).flat_map(at)))
}

fn put(held: usize, size: usize) -> (String, usize) {
    match held < size {
        true => (format!("put(p) / ok; r{} := p", held + 1), held + 1),
        false => ("put(p) / full".into(), held),
    }
}

/// The assignments that close the gap left by one entry of `width` registers.
fn closing(gap: usize, held: usize, width: usize) -> String {
    joined(
        ((gap - 1) * width + 1..=(held - 1) * width)
            .map(|own| format!("r{own} := r{}", own + width)),
        ",",
    )
}

pub(crate) fn stack(size: usize) -> RegisterMachine {
    container(size, |held| match held {
        0 => vec![put(0, size), ("get / empty".into(), 0)],
        _ => vec![put(held, size), (format!("get / item(r{held})"), held - 1)],
    })
}

/// A set that shows its values only through guards, so that its registers are symmetric.
pub(crate) fn set(size: usize) -> RegisterMachine {
    container(size, |held| {
        let member = |own| {
            [
                (format!("put(p) [p = r{own}] / known"), held),
                (format!("has(p) [p = r{own}] / yes"), held),
                (format!("remove(p) [p = r{own}] / yes; r{own} := r{held}"), held - 1),
            ]
        };
        let others =
            [put(held, size), ("has(p) / no".into(), held), ("remove(p) / no".into(), held)];
        (1..=held).flat_map(member).chain(others).collect()
    })
}

/// A queue that may hold a value several times, and from which the oldest or newest copy can be removed.
pub(crate) fn list(size: usize, removes_newest: bool) -> RegisterMachine {
    container(size, |held| {
        let remove =
            |own| (format!("remove(p) [p = r{own}] / yes; {}", closing(own, held, 1)), held - 1);
        let mut edges = Vec::from_iter((1..=held).map(remove));
        if removes_newest {
            edges.reverse();
        }
        let get = match held {
            0 => ("get / empty".into(), 0),
            _ => (format!("get / item(r1); {}", closing(1, held, 1)), held - 1),
        };
        edges.into_iter().chain([put(held, size), get, ("remove(p) / no".into(), held)]).collect()
    })
}

/// A map whose values may equal each other and its keys.
pub(crate) fn map(size: usize) -> RegisterMachine {
    container(size, |held| {
        let entry = |own: usize| {
            let (key, value) = (2 * own - 1, 2 * own);
            [
                (format!("put(k,v) [k = r{key}] / old(r{value}); r{value} := v"), held),
                (format!("get(k) [k = r{key}] / value(r{value})"), held),
                (format!("delete(k) [k = r{key}] / ok; {}", closing(own, held, 2)), held - 1),
            ]
        };
        let put = match held < size {
            true => {
                (format!("put(k,v) / ok; r{} := k, r{} := v", 2 * held + 1, 2 * held + 2), held + 1)
            }
            false => ("put(k,v) / full".into(), held),
        };
        let others = [put, ("get(k) / none".into(), held), ("delete(k) / none".into(), held)];
        (1..=held).flat_map(entry).chain(others).collect()
    })
}

/// Accounts with issued passwords. It has a location for each set of users that are logged in,
/// where their number would do.
pub(crate) fn accounts(size: usize) -> RegisterMachine {
    let mut edges = Vec::new();
    for (users, inside) in
        (0..=size).flat_map(|users| (0..1 << users).map(move |inside| (users, inside)))
    {
        let name = |users: usize, inside: usize| format!("s{}", (1 << users) - 1 + inside);
        let mut add = |label: String, users_after, inside_after| {
            edges.push((name(users, inside), label, name(users_after, inside_after)))
        };
        let mut order = Vec::from_iter(0..users);
        order.shuffle(&mut ChaCha8Rng::seed_from_u64(inside as u64));
        for own in order {
            let (user, password, toggled) = (2 * own + 1, 2 * own + 2, inside ^ 1 << own);
            add(format!("register(u) [u = r{user}] / no"), users, inside);
            if toggled > inside {
                add(format!("login(u,p) [u = r{user} and p = r{password}] / ok"), users, toggled);
            } else {
                add(format!("logout(u) [u = r{user}] / ok"), users, toggled);
                add(
                    format!("change(u) [u = r{user}] / password(new); r{password} := new"),
                    users,
                    inside,
                );
            }
        }
        if users < size {
            let stored = format!("r{} := u, r{} := new", 2 * users + 1, 2 * users + 2);
            add(format!("register(u) / password(new); {stored}"), users + 1, inside);
        }
        for input in ["register(u)", "login(u,p)", "logout(u)", "change(u)"] {
            add(format!("{input} / no"), users, inside);
        }
    }
    machine("", &edges)
}
