//! Labels that look like inputs but may be none: `ε` for the empty word, and `Other` for the
//! inputs that a state has no edge for.

use crate::Input;
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::escapes::is_one_of;
use crate::format::error::{FileError, Result};
use crate::format::loaded::Assumptions;
use crate::format::nondeterminism::EMPTY_MOVE;
use crate::format::options::ModelKind;

const EMPTY_WORDS: [&str; 9] =
    ["ε", "ϵ", "𝜀", "eps", "epsilon", "<eps>", r"\epsilon", r"\varepsilon", "λ"];

/// Words that are hardly ever a real input.
const OTHER_WORDS: [&str; 5] = ["other", "others", "otherwise", "[other]", "<other>"];

/// Words that often are a real input.
const DOUBTFUL_WORDS: [&str; 5] = ["*", "else", "[else]", "default", "rest"];

/// Turns edges on `ε` into moves on the empty word, which makes an automaton that `may_branch` an
/// NFA. In a deterministic one, a symbol that only shares the name shows in that every state has it.
pub(super) fn empty_moves(
    diagram: &mut Diagram,
    may_branch: bool,
    assumptions: &mut Assumptions,
) -> Result<()> {
    if diagram.kind == ModelKind::Mealy {
        return Ok(());
    }
    let (mut ordinary, mut empty) = (Vec::new(), None);
    for (input, name) in named(diagram, &EMPTY_WORDS).take(EMPTY_WORDS.len()) {
        let line = uses(diagram, input).next().map_or(0, |t| t.line as usize);
        let is_everywhere = uses(diagram, input).count() == diagram.states.len();
        if diagram.kind == ModelKind::Nfa || (name != "λ" && !is_everywhere) {
            empty = empty.or(Some((name.clone(), line)));
        } else {
            ordinary.push(format!(
                "`{name}` on line {line} was read as an ordinary input, not the empty word; \
                 --edge-labels whole confirms it"
            ));
        }
    }
    match empty {
        None => assumptions.extend(ordinary),
        Some((name, line)) if may_branch => {
            assumptions.push(format!(
                "`{name}` on line {line} was read as an NFA's move on the empty word; \
                 --edge-labels whole says otherwise"
            ));
            diagram.kind = ModelKind::Nfa;
            diagram.rename_inputs(|name| {
                Some(if is_one_of(name, &EMPTY_WORDS) { EMPTY_MOVE } else { name })
            });
        }
        Some((name, line)) => {
            return Err(FileError::new(format!(
                "`{name}` is a move on the empty word, which only an NFA may have; if it is an \
                 ordinary input, give --edge-labels whole"
            ))
            .on_line(line));
        }
    }
    Ok(())
}

/// Replaces each edge on `Other` by one for every input that its state has no edge for.
///
/// The word stays an ordinary input if it would stand for nothing. So does a doubtful word, unless
/// replacing it makes the machine complete.
pub(super) fn other_inputs(
    diagram: &mut Diagram,
    limit: usize,
    assumptions: &mut Assumptions,
) -> Result<()> {
    let found = named(diagram, &OTHER_WORDS).chain(named(diagram, &DOUBTFUL_WORDS)).next();
    let Some((other, name)) = found.map(|(input, name)| (input, name.clone())) else {
        return Ok(());
    };
    let line = uses(diagram, other).next().map_or(0, |t| t.line);
    let is_real = |&input: &Input| {
        input != other && (diagram.kind != ModelKind::Nfa || diagram.inputs[input] != EMPTY_MOVE)
    };
    let inputs: Vec<_> = (0..diagram.inputs.len()).map(Input::new).filter(is_real).collect();
    let mut own = vec![Vec::new(); diagram.states.len()];
    for t in diagram.transitions.iter().filter(|t| is_real(&t.input)) {
        own[t.from.index()].push(t.input);
    }
    for row in &mut own {
        row.sort_unstable();
        row.dedup();
    }
    let mut is_complete: Vec<_> = own.iter().map(|row| row.len() == inputs.len()).collect();
    uses(diagram, other).for_each(|t| is_complete[t.from.index()] = true);
    let added: usize = uses(diagram, other).map(|t| inputs.len() - own[t.from.index()].len()).sum();

    let is_doubtful = is_one_of(&name, &DOUBTFUL_WORDS);
    if added == 0 || (is_doubtful && is_complete.contains(&false)) {
        if added > 0 || !is_doubtful {
            assumptions.push(format!(
                "`{name}` on line {line} was read as an ordinary input, not as all other inputs; \
                 --edge-labels whole confirms it"
            ));
        }
        return Ok(());
    }
    if added > limit {
        let cause = format!("edges on `{name}` multiply past the limit of {limit} transitions");
        return Err(FileError::new(cause).on_line(line as usize));
    }
    for t in uses(diagram, other).copied().collect::<Vec<_>>() {
        let missing =
            inputs.iter().filter(|input| own[t.from.index()].binary_search(input).is_err());
        diagram.transitions.extend(missing.map(|&input| Transition { input, ..t }));
    }
    diagram.rename_inputs(|input| (input != name).then_some(input));
    assumptions.push(format!(
        "`{name}` on line {line} was read as each input that has no edge of its own; \
         --edge-labels whole says otherwise"
    ));
    Ok(())
}

fn named<'d>(diagram: &'d Diagram, words: &'d [&str]) -> impl Iterator<Item = (Input, &'d String)> {
    let inputs = diagram.inputs.iter().enumerate().map(|(index, name)| (Input::new(index), name));
    inputs.filter(|(_, name)| is_one_of(name, words))
}

fn uses(diagram: &Diagram, input: Input) -> impl Iterator<Item = &Transition> {
    diagram.transitions.iter().filter(move |t| t.input == input)
}
