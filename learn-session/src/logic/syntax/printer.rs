//! Writes a formula with the parentheses that it needs, in lines of readable length.

use super::lexer::word_length;
use crate::logic::Formula;

/// A formula longer than this gets a line for each of its operands.
const WIDTH: usize = 88;

/// How tightly an operator binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Iff,
    Implies,
    Or,
    And,
    Prefix,
}

impl Binding {
    fn of(formula: &Formula) -> Self {
        match formula {
            Formula::Iff(..) => Self::Iff,
            Formula::Implies(..) => Self::Implies,
            Formula::Or(_) => Self::Or,
            Formula::And(_) => Self::And,
            _ => Self::Prefix,
        }
    }

    fn tighter(self) -> Self {
        match self {
            Self::Iff => Self::Implies,
            Self::Implies => Self::Or,
            Self::Or => Self::And,
            Self::And | Self::Prefix => Self::Prefix,
        }
    }

    /// The loosest operator that can stand bare on the right: arrows group to the right.
    pub(super) fn of_last_operand(self) -> Self {
        if self <= Self::Implies { self } else { self.tighter() }
    }
}

pub(crate) fn print(formula: &Formula) -> String {
    text(formula, Binding::Iff, true)
}

/// A label as a formula names it: in quotes, unless it is one word.
pub(crate) fn label_text(label: &str) -> String {
    if !label.is_empty() && word_length(label) == label.len() {
        return label.into();
    }
    let escaped = label.replace('\\', r"\\").replace('"', r#"\""#);
    format!("\"{}\"", escaped.replace('\n', r"\n").replace('\r', r"\r"))
}

/// `last` says that nothing follows which a quantifier would take in.
fn text(formula: &Formula, loosest: Binding, last: bool) -> String {
    let quantifier = matches!(formula, Formula::Exists(..) | Formula::Forall(..));
    if Binding::of(formula) < loosest || quantifier && !last {
        return format!("({})", print(formula).replace('\n', "\n "));
    }
    match formula {
        Formula::And(operands) if operands.is_empty() => "true".into(),
        Formula::Or(operands) if operands.is_empty() => "false".into(),
        Formula::And(_) => chain(formula, "and", last),
        Formula::Or(_) => chain(formula, "or", last),
        Formula::Implies(..) => chain(formula, "->", last),
        Formula::Iff(..) => chain(formula, "<->", last),
        Formula::Exists(names, body) => quantified("exists", names, body),
        Formula::Forall(names, body) => quantified("forall", names, body),
        Formula::Not(body) if !matches!(**body, Formula::Equal(..)) => {
            String::from("not ") + &text(body, Binding::Prefix, last)
        }
        _ => atom(formula),
    }
}

fn chain(formula: &Formula, connective: &str, last: bool) -> String {
    let (binding, operands, mut texts) = (Binding::of(formula), formula.operands(), Vec::new());
    for (index, operand) in operands.iter().enumerate() {
        let text = match index + 1 == operands.len() {
            true => text(operand, binding.of_last_operand(), last),
            false => text(operand, binding.tighter(), false),
        };
        let indent = if Binding::of(operand) == binding { "\n" } else { "\n  " };
        texts.push(text.replace('\n', indent));
    }
    let length: usize = texts.iter().map(|text| text.len() + connective.len() + 2).sum();
    texts.join(&format!("{}{connective} ", if length > WIDTH { '\n' } else { ' ' }))
}

fn quantified(quantifier: &str, names: &[String], body: &Formula) -> String {
    let (names, body) = (names.join(", "), print(body));
    match body.contains('\n') {
        true => format!("{quantifier} {names}:\n  {}", body.replace('\n', "\n  ")),
        false => format!("{quantifier} {names}: {body}"),
    }
}

fn atom(formula: &Formula) -> String {
    match formula {
        Formula::Constant(truth) => truth.to_string(),
        Formula::Label(x, label) => format!("{}({x})", label_text(label)),
        Formula::Input(x, input) => format!("input({x}) = {}", label_text(input)),
        Formula::Output(x, output) => format!("output({x}) = {}", label_text(output)),
        Formula::Equal(x, y) => format!("{x} = {y}"),
        Formula::Less(x, y) => format!("{x} < {y}"),
        Formula::LessOrEqual(x, y) => format!("{x} <= {y}"),
        Formula::Successor(y, x) => format!("{y} = {x} + 1"),
        Formula::SameValue((x, 1), (y, 1)) => format!("{x} ~ {y}"),
        Formula::SameValue((x, i), (y, j)) => format!("{x}[{i}] ~ {y}[{j}]"),
        Formula::In(x, set) => format!("{x} in {set}"),
        negated_equality => negated_equality.operands()[0].variables().join(" != "),
    }
}
