//! Two models drawn as one: what both have is grey, and what only one has is in its colour.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::matching::{partners, twin};
use super::picture::{CROWDED, ROUGH_LAYOUT, label_lines, left_aligned, shown};
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::escapes::in_pieces;
use crate::format::error::spelled_out;
use crate::format::options::ModelKind;
use crate::{Alphabet, Input, Output};

/// An edge that shows no change is labelled with a count if it has more transitions than this.
const MOST_LISTED: usize = 2;

const STYLE: &str = r##"digraph difference {
nodesep=0.3; ranksep=0.35; pad=0.2; labelloc=t; labeljust=l; fontname="Helvetica"; fontsize=14;
node [fontname="Helvetica", fontsize=11];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
start [shape=point, style=invis];
start -> s0 [color="#8c8c8c"];
"##;

/// Which models have a state or a transition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Owner {
    Both,
    A,
    B,
}

impl Owner {
    /// The colours of lines, text and fills, and the style of lines. Vermilion and blue are from
    /// Okabe and Ito's palette for colour-blind readers, and the dashes survive print in grey.
    fn look(self) -> [&'static str; 4] {
        match self {
            Self::Both => ["#bdbdbd", "#6e6e6e", "#f5f5f5", "solid"],
            Self::A => ["#d55e00", "#a84700", "#fde3cf", "dashed"],
            Self::B => ["#0072b2", "#005a8f", "#cfe8f7", "solid"],
        }
    }

    fn line(self) -> String {
        let ([line, text, ..], width) = (self.look(), if self == Self::Both { 1 } else { 2 });
        format!(r#"color="{line}", fontcolor="{text}", penwidth={width}"#)
    }
}

impl Diagram {
    /// A picture, as DOT, of this model and another as one graph, with a legend that has their
    /// `names`. What only this one has is dashed and vermilion, and what only the other has is blue.
    ///
    /// The models should be minimal, or states that behave alike may be drawn as different. An
    /// acceptor's dead states are left out. [`save_svg`](crate::format::save_svg) lays it out.
    #[doc(hidden)]
    pub fn diff_dot(&self, other: &Self, names: [&str; 2]) -> String {
        let (a, b) =
            (self.over_alphabets_of([self, other]), other.over_alphabets_of([self, other]));
        let of_a = partners(&a, &b);
        // The states of the picture are those of `a`, and then those that only `b` has.
        let mut states: Vec<_> = of_a.iter().enumerate().map(|(p, &q)| (Some(p), q)).collect();
        let mut of_b = vec![None; b.states.len()];
        states.iter().filter_map(|&(p, q)| Some((p, q?))).for_each(|(p, q)| of_b[q] = p);
        let place = |(q, p): (usize, Option<usize>)| {
            p.unwrap_or_else(|| {
                states.push((None, Some(q)));
                states.len() - 1
            })
        };
        let of_b: Vec<_> = of_b.into_iter().enumerate().map(place).collect();

        let (mut bundles, mut shared) = (BTreeMap::<_, Vec<_>>::new(), FxHashSet::default());
        for t in &a.transitions {
            let (from, to) = (t.from.index(), t.to.index());
            let twin = of_a[from].and_then(|q| twin(&b, q, t)).filter(|u| of_b[u.to.index()] == to);
            shared.extend(twin.map(|u| (u.from, u.input, u.to)));
            bundles.entry((from, to, twin.map_or(Owner::A, |_| Owner::Both))).or_default().push(t);
        }
        for t in b.transitions.iter().filter(|t| !shared.contains(&(t.from, t.input, t.to))) {
            bundles
                .entry((of_b[t.from.index()], of_b[t.to.index()], Owner::B))
                .or_default()
                .push(t);
        }

        let mut dot = format!("{STYLE}{}", legend(names));
        dot += if bundles.len() > CROWDED { ROUGH_LAYOUT } else { "" };
        for (state, &(p, q)) in states.iter().enumerate() {
            dot += &state_statement(&a, state, p.map(|p| a.states[p]), q.map(|q| b.states[q]));
        }
        for (ends @ (from, ..), bundle) in &bundles {
            let is_change = ends.2 != Owner::Both && matches!(states[*from], (Some(_), Some(_)));
            dot += &edge_statement(&a, *ends, bundle, is_change);
        }
        dot + "}\n"
    }

    /// This diagram, ordered, with the inputs and outputs of both, so that their ids agree.
    fn over_alphabets_of(&self, both: [&Self; 2]) -> Self {
        let inputs: Alphabet<_> = both.iter().flat_map(|d| d.inputs.iter().cloned()).collect();
        let outputs: Alphabet<_> = both.iter().flat_map(|d| d.outputs.iter().cloned()).collect();
        let output = |old: Output| {
            self.outputs
                .get(old.index())
                .and_then(|name| outputs.index_of(name))
                .map_or(old, Output::new)
        };
        let input = |old: Input| inputs.index_of(&self.inputs[old]).map_or(old, Input::new);
        let recoded =
            |t: &Transition| Transition { input: input(t.input), output: output(t.output), ..*t };
        let transitions = self.transitions.iter().map(recoded).collect();
        let states = self
            .states
            .iter()
            .map(|&old| if self.kind.is_acceptor() { old } else { output(old) })
            .collect();
        let wide = Self { states, transitions, inputs, outputs, ..Self::empty(self.kind) };
        if self.kind.is_acceptor() { wide.without_dead_states() } else { wide.ordered() }
    }
}

fn legend(names: [&str; 2]) -> String {
    let row = |owner: Owner, text: String| {
        let [line, ink, _, style] = owner.look();
        let gap = if style == "dashed" { "white" } else { line };
        let piece = |colour| format!(r#"<td bgcolor="{colour}" width="7" height="3"></td>"#);
        let sample = [line, gap, line, gap, line].map(piece).concat();
        format!(
            r#"<tr><td><table border="0" cellpadding="0" cellspacing="0" fixedsize="true" width="35" height="3"><tr>{sample}</tr></table></td>
<td align="left"><font color="{ink}">{text}</font></td></tr>"#
        )
    };
    let as_text = |c: char| {
        if c.is_ascii_alphanumeric() || !c.is_ascii() {
            c.to_string()
        } else {
            format!("&#{};", u32::from(c))
        }
    };
    let [a, b] = names.map(|name| spelled_out(name).chars().map(as_text).collect::<String>());
    let rows = [
        row(Owner::A, format!("only in A: {a}")),
        row(Owner::B, format!("only in B: {b}")),
        row(Owner::Both, "in both".to_owned()),
    ];
    format!("label=<<table border=\"0\">\n{}\n</table>>;\n", rows.join("\n"))
}

/// `a` and `b` are the state's outputs in the models that have it.
fn state_statement(
    diagram: &Diagram,
    state: usize,
    a: Option<Output>,
    b: Option<Output>,
) -> String {
    let text = |output: Output| match diagram.outputs.get(output.index()) {
        Some(output) => shown(output),
        None => if output == Output::ACCEPT { "accept" } else { "reject" }.to_owned(),
    };
    let owner = a.map_or(Owner::B, |_| b.map_or(Owner::A, |_| Owner::Both));
    let [.., fill, dashes] = owner.look();
    let (label, look) = match (a, b, a.or(b)) {
        (Some(a), Some(b), _) if a != b => {
            let halves = format!("{};0.5:{}", Owner::A.look()[2], Owner::B.look()[2]);
            let look = format!(
                r#"shape=box, style="rounded,filled", fillcolor="{halves}", gradientangle=270, penwidth=2"#
            );
            (format!(r"A: {}\nB: {}", text(a), text(b)), look)
        }
        (.., output) => {
            let (label, shape) = match output {
                Some(output) if diagram.kind == ModelKind::Moore => {
                    (format!(r"s{state}\n{}", text(output)), "box")
                }
                Some(Output::ACCEPT) => (format!("s{state}"), "doublecircle"),
                _ => (format!("s{state}"), "circle"),
            };
            (
                label,
                format!(
                    r#"shape={shape}, style="rounded,filled,{dashes}", fillcolor="{fill}", {}"#,
                    owner.line()
                ),
            )
        }
    };
    format!("s{state} [label=\"{}\", {look}];\n", in_pieces(&label))
}

/// The whole label is always in the tooltip.
fn edge_statement(
    diagram: &Diagram,
    (from, to, owner): (usize, usize, Owner),
    bundle: &[&Transition],
    is_change: bool,
) -> String {
    let lines = label_lines(diagram, bundle);
    let label = match bundle.len() {
        count if count > MOST_LISTED && !is_change => format!(" {count} inputs "),
        _ => left_aligned(&lines),
    };
    let tooltip = lines.join(r"\n");
    let (label, tooltip, [.., dashes]) = (in_pieces(&label), in_pieces(&tooltip), owner.look());
    format!(
        "s{from} -> s{to} [label=\"{label}\", labeltooltip=\"{tooltip}\", style={dashes}, {}];\n",
        owner.line()
    )
}
