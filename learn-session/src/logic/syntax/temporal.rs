//! Reads a formula of linear temporal logic by precedence climbing.
//!
//! As in the parser of sentences, neither the recursion nor the tree is deeper than a small
//! multiple of the limit on nesting.

use super::FormulaError;
use super::cursor::{Cursor, Mentions, Parsed, Role};
use super::lexer::Token;
use crate::logic::temporal::Direction::{Future, Past};
use crate::logic::temporal::Temporal;

/// A formula, with the number of operators on its longest branch.
type Tree = (Box<Temporal>, usize);

/// The binary operators, from the loosest to the tightest. All but `and` and `or` group to the right.
const LEVELS: [&[&str]; 5] = [&["<->"], &["->"], &["or"], &["and"], &["U", "S"]];
/// The unary temporal operators, which need no space between them, as in `GF`.
const PREFIXES: &str = "XFGYOH";

pub(crate) fn parse_ltl(source: &str) -> Result<(Temporal, Mentions), FormulaError> {
    let mut at = Cursor::new(source)?;
    let (formula, _) = formula(&mut at, 0, 0).map_err(|error| *error)?;
    match at.peek(0) {
        Token::End => Ok((*formula, at.mentions)),
        _ => Err(*at.expected("`U`, `S`, `and`, `or`, `->`, `<->` or the end of the formula")),
    }
}

/// A formula under `depth` operators, whose own are of the level `loosest` or a tighter one.
fn formula(at: &mut Cursor, loosest: usize, depth: usize) -> Parsed<Tree> {
    let (mut left, mut height) = operand(at, depth)?;
    while let Some((operator, level)) = binary_operator(at).filter(|found| found.1 >= loosest) {
        let (start, mut operands) = (at.next, vec![*left]);
        let right_level = level + usize::from(matches!(operator, "and" | "or"));
        while at.eat(operator) {
            let (right, its_height) = formula(at, right_level, depth + 1)?;
            height = height.max(its_height);
            operands.push(*right);
        }
        (left, height) = (joined(operator, operands), height + 1);
        at.within_limit(height, start)?;
    }
    Ok((left, height))
}

fn operand(at: &mut Cursor, depth: usize) -> Parsed<Tree> {
    let start = at.next;
    at.within_limit(depth, start)?;
    let prefixes = match *at.peek(0) {
        Token::Word("not") => "!",
        Token::Word(word) if word.chars().all(|c| PREFIXES.contains(c)) => word,
        Token::Sign("(") => {
            at.open_parenthesis()?;
            let tree = formula(at, 0, depth)?;
            at.close_parenthesis()?;
            return Ok(tree);
        }
        _ => return Ok((atom(at)?, 0)),
    };
    at.next += 1;
    at.within_limit(depth + prefixes.len(), start)?;
    let (body, height) = operand(at, depth + prefixes.len())?;
    at.within_limit(height + prefixes.len(), start)?;
    Ok((prefixes.chars().rev().fold(body, prefixed), height + prefixes.len()))
}

fn atom(at: &mut Cursor) -> Parsed<Box<Temporal>> {
    let role = match *at.peek(0) {
        Token::Word("input" | "label") => Role::Input,
        Token::Word("output") => Role::Output,
        Token::Word(word @ ("true" | "false")) => {
            at.next += 1;
            return Ok(Box::new(Temporal::Constant(word == "true")));
        }
        _ => return Err(at.expected("a formula, such as `input = a` or `G output != b`")),
    };
    at.next += 1;
    let negated = at.eat("!=");
    if !negated {
        at.expect("=")?;
    }
    let symbol = at.symbol(role)?;
    let test = if role == Role::Output { Temporal::Output } else { Temporal::Input };
    Ok(Box::new(if negated { !test(symbol) } else { test(symbol) }))
}

fn binary_operator(at: &Cursor) -> Option<(&'static str, usize)> {
    let (Token::Word(text) | Token::Sign(text)) = at.peek(0) else { return None };
    let mut levels = LEVELS.iter().zip(0..);
    levels.find_map(|(names, level)| Some((*names.iter().find(|name| *name == text)?, level)))
}

fn prefixed(body: Box<Temporal>, operator: char) -> Box<Temporal> {
    Box::new(match operator {
        'X' => Temporal::Step(Future, body),
        'Y' => Temporal::Step(Past, body),
        'F' => Temporal::Sometime(Future, body),
        'O' => Temporal::Sometime(Past, body),
        'G' => !Temporal::Sometime(Future, Box::new(!*body)),
        'H' => !Temporal::Sometime(Past, Box::new(!*body)),
        _ => !*body,
    })
}

/// An operator that groups to the right has just two operands, as its right side takes in the rest.
fn joined(operator: &str, mut operands: Vec<Temporal>) -> Box<Temporal> {
    let mut pair = || Box::new([operands.remove(0), operands.remove(0)]);
    Box::new(match operator {
        "U" => Temporal::Until(Future, pair()),
        "S" => Temporal::Until(Past, pair()),
        "<->" => Temporal::Iff(pair()),
        "->" => Temporal::Or(vec![!operands.remove(0), operands.remove(0)]),
        "or" => Temporal::Or(operands),
        _ => Temporal::And(operands),
    })
}
