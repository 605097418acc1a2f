//! Whether `a,b` on an edge is two inputs or one. The answer holds for the whole file, and rests
//! on what else the file shows: whether `a` occurs alone, and which reading is deterministic
//! and complete.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::Entry;
use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::plain_chars;
use crate::format::error::{Result, cite};
use crate::format::loaded::Assumptions;

pub(super) const SEPARATORS: [char; 3] = [',', '|', ';'];

/// The entries of each label.
type Entries<'t> = [Vec<Entry<'t>>];

/// The items of a list, if the text is one: at least two, none blank. Separators inside brackets
/// belong to an item, as in `ACK(V,V,0)`.
pub(super) fn items(text: &str, separator: char) -> Option<Vec<&str>> {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (offset, c) in plain_chars(text) {
        let has_partner = |close| text.trim_end().ends_with(close) && text.starts_with(c);
        match c {
            // A bracket on its own, as in `(, )`, is an item.
            '(' | '[' | '{' if !text[offset + 1..].starts_with(separator) => depth += 1,
            '<' if offset == 0 && has_partner('>') => return None,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if c == separator && depth == 0 => {
                items.push(text[start..offset].trim());
                start = offset + 1;
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    (items.len() > 1 && !items.contains(&"")).then_some(items)
}

pub(super) fn read_as_list(text: &str, line: usize) -> String {
    let text = cite(text);
    format!(
        "labels like {text} on line {line} were read as lists; --edge-labels whole says otherwise"
    )
}

/// Replaces each list by its items, if lists are what they are. `count` refuses too many.
pub(super) fn expand<'t>(
    graph: &LabelledGraph,
    entries: &mut Entries<'t>,
    is_certain: bool,
    count: impl Fn(&Entries) -> Result<usize>,
    assumptions: &mut Assumptions,
) -> Result<()> {
    for separator in SEPARATORS.into_iter().chain((!is_certain).then_some(' ')) {
        let is_list = |entry: &&Entry| items(entry.input, separator).is_some();
        let Some((example, line)) = graph.edge_labels.iter().find_map(|&(label, line)| {
            Some((*entries[label as usize].iter().find(is_list)?, line as usize))
        }) else {
            continue;
        };
        let mut split: Vec<_> = entries.iter().map(|label| split(label, separator)).collect();
        count(&split)?;
        if is_certain {
            entries.swap_with_slice(&mut split);
        } else if are_lists(graph, entries, &split, separator, example) {
            entries.swap_with_slice(&mut split);
            assumptions.push(read_as_list(example.input, line));
        } else if separator != ' ' {
            assumptions.push(format!(
                "{} on line {line} was read as one input; --edge-labels split says otherwise",
                cite(example.input)
            ));
        }
    }
    Ok(())
}

fn split<'t>(entries: &[Entry<'t>], separator: char) -> Vec<Entry<'t>> {
    let each = |&Entry { input, output }: &Entry<'t>| {
        let inputs = items(input, separator).unwrap_or_else(|| vec![input]);
        inputs.into_iter().map(move |input| Entry { input, output })
    };
    entries.iter().flat_map(each).collect()
}

fn are_lists(
    graph: &LabelledGraph,
    whole: &Entries,
    split: &Entries,
    separator: char,
    example: Entry,
) -> bool {
    let inputs: FxHashSet<_> = whole.iter().flatten().map(|entry| entry.input).collect();
    let mut lists = whole.iter().flatten().filter_map(|entry| items(entry.input, separator));
    let occur_alone = lists.any(|list| match separator {
        ' ' => list.iter().all(|item| inputs.contains(item)),
        _ => list.iter().any(|item| inputs.contains(item)),
    });
    let is_complete = |steps: Option<Steps>| steps.is_some_and(|s| s.taken == s.possible);
    let (as_symbols, as_lists) = (steps(graph, whole), steps(graph, split));
    if as_lists.is_none() {
        // Either the lists are symbols, or the automaton is nondeterministic.
        return (occur_alone || as_symbols.is_none())
            && !is_complete(as_symbols)
            && separator != ' ';
    }
    let looks_like_list = example.input.contains(&format!("{separator} "))
        || (separator == ',' && example.output.is_none());
    // Whoever draws parallel edges does not merge them into lists.
    let merges_edges = || {
        let mut ends = FxHashSet::default();
        graph.edges.iter().all(|edge| ends.insert((edge.from, edge.to)))
    };
    occur_alone
        || (is_complete(as_lists) && !is_complete(as_symbols))
        || (separator != ' ' && looks_like_list && merges_edges())
}

/// Counts of pairs of a state and an input.
#[derive(Clone, Copy)]
struct Steps {
    taken: usize,
    possible: usize,
}

/// How complete the machine is, unless it is nondeterministic.
fn steps(graph: &LabelledGraph, entries: &Entries) -> Option<Steps> {
    let mut numbers = FxHashMap::default();
    let mut number = |input| {
        let fresh = numbers.len();
        *numbers.entry(input).or_insert(fresh)
    };
    let inputs: Vec<Vec<_>> =
        entries.iter().map(|label| label.iter().map(|e| number(e.input)).collect()).collect();
    let mut steps = FxHashMap::default();
    for edge in &graph.edges {
        for (place, &input) in inputs[edge.label as usize].iter().enumerate() {
            let step = (edge.to, edge.label, place);
            if *steps.entry((edge.from, input)).or_insert(step) != step {
                return None;
            }
        }
    }
    Some(Steps { taken: steps.len(), possible: graph.states.len() * numbers.len() })
}
