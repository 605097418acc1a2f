//! One JSON object for each trace: a line each, or spread over lines, or in a list.

use std::borrow::Cow;
use std::fmt;

use learn_core::format::cite;
use learn_core::{Output, Traces};
use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, Visitor};

use super::{Result, on_line};
use crate::engine::verdict_of;

pub(super) fn recognizes(text: &str) -> bool {
    let rest = next_object(text);
    rest.is_empty()
        || rest.strip_prefix('{').is_some_and(|inside| {
            inside.trim_start().starts_with(['"', '\'', '}']) || inside.contains(':')
        })
}

/// The text after any white space, comments, and punctuation of a list.
fn next_object(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || "[,]\u{feff}".contains(c));
        match text.starts_with('#') || text.starts_with("//") {
            true => text = text.split_once('\n').map_or("", |(_, rest)| rest),
            false => return text,
        }
    }
}

pub(super) fn read(log: &mut Traces, text: &str) -> Result<()> {
    let (mut start, mut end, mut line) = (0, 0, 1);
    loop {
        let rest = next_object(&text[end..]);
        let passed = &text.as_bytes()[start..text.len() - rest.len()];
        line += passed.iter().filter(|&&byte| byte == b'\n').count() as u32;
        start += passed.len();
        let mut objects = serde_json::Deserializer::from_str(rest).into_iter::<Record>();
        match objects.next() {
            Some(Ok(record)) => record.add_to(log, line)?,
            Some(Err(error)) => {
                let place = format!(" at line {} column {}", error.line(), error.column());
                let cause = error.to_string().replace(&place, "");
                let cause =
                    format!("the trace that starts here cannot be read: {}", shortened(&cause));
                return Err(on_line(line, cause).caused_by(error));
            }
            None => return Ok(()),
        }
        end = start + objects.byte_offset();
    }
}

/// The parser's message, which may quote a value of any length.
fn shortened(message: &str) -> String {
    const SHOWN: usize = 200;
    message.chars().take(SHOWN).collect()
}

#[derive(Default)]
struct Record<'a> {
    inputs: Option<Vec<Text<'a>>>,
    outputs: Option<Vec<Option<Text<'a>>>>,
    accept: Option<Text<'a>>,
}

impl Record<'_> {
    fn add_to(self, log: &mut Traces, line: u32) -> Result<()> {
        let refuse = |cause: String| Err(on_line(line, cause));
        let Some(inputs) = self.inputs else {
            return refuse(
                r#"a trace needs "inputs", as in {"inputs": ["put"], "outputs": ["ok"]}"#.into(),
            );
        };
        let mut seen = vec![Output::NONE; inputs.len() + 1];
        match (self.outputs, self.accept) {
            (Some(_), Some(_)) => {
                return refuse(r#"a trace has "outputs" or "accept", not both"#.into());
            }
            (Some(outputs), None) if (inputs.len()..=seen.len()).contains(&outputs.len()) => {
                let slots = seen.iter_mut().skip(inputs.len() + 1 - outputs.len());
                for (slot, output) in slots.zip(outputs) {
                    *slot = output.map_or(Output::NONE, |text| log.output(&text.0));
                }
            }
            (Some(outputs), None) => {
                let (inputs, outputs) = (inputs.len(), outputs.len());
                return refuse(format!("the trace has {inputs} inputs, but {outputs} outputs"));
            }
            (None, Some(Text(text))) => match verdict_of(&text) {
                Some(accepted) => seen[inputs.len()] = log.verdict(accepted),
                None => {
                    return refuse(format!(r#""accept" is {}, not true or false"#, cite(&text)));
                }
            },
            (None, None) => {}
        }
        let steps =
            inputs.iter().zip(&seen[1..]).map(|(text, &seen)| (log.input(&text.0), seen, line));
        let steps: Vec<_> = steps.collect();
        log.push(seen[0], line, &steps).map_err(|error| on_line(line, error))
    }
}

impl<'de> Deserialize<'de> for Record<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_map(Record::default())
    }
}

impl<'de> Visitor<'de> for Record<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"an object with "inputs""#)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        fn fill<T>(field: &mut Option<T>, value: Option<T>) -> bool {
            std::mem::replace(field, value).is_some()
        }
        while let Some(Text(key)) = map.next_key()? {
            let is_repeated = match key.trim().to_ascii_lowercase().as_str() {
                "inputs" | "input" => fill(&mut self.inputs, map.next_value()?),
                "outputs" | "output" => fill(&mut self.outputs, map.next_value()?),
                "accept" | "accepted" => fill(&mut self.accept, map.next_value()?),
                _ => map.next_value::<IgnoredAny>().map(|_| false)?,
            };
            if is_repeated {
                return Err(Error::custom(format!("{} is given twice", cite(&key))));
            }
        }
        Ok(self)
    }
}

/// A string, or a number or truth value as it prints.
struct Text<'a>(Cow<'a, str>);

impl<'de> Deserialize<'de> for Text<'de> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(TextVisitor)
    }
}

struct TextVisitor;

macro_rules! as_printed {
    ($($method:ident: $value:ty),*) => {$(
        fn $method<E>(self, value: $value) -> Result<Text<'de>, E> {
            Ok(Text(value.to_string().into()))
        }
    )*};
}

impl<'de> Visitor<'de> for TextVisitor {
    type Value = Text<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a symbol, which is a string or a number")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Text<'de>, E> {
        Ok(Text(text.into()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Text<'de>, E> {
        match text.contains('\0') {
            true => Err(E::custom("a symbol holds a NUL character, which no model file can")),
            false => Ok(Text(text.to_owned().into())),
        }
    }

    as_printed!(visit_bool: bool, visit_u64: u64, visit_i64: i64, visit_f64: f64);
}
