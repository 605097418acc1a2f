//! What a user states about a system: its labels, their parameters, and its constants.

use learn_core::format::cite;
use learn_core::{Error, Result};

/// The most parameters that a label may take.
pub(crate) const MAX_ARITY: usize = 64;

/// The type of a value, if it has one. Values of different types are never compared.
pub(crate) type Type = Option<String>;

/// Whether a value of one type may stand where the other is wanted.
pub(crate) fn fits(one: Option<&str>, other: Option<&str>) -> bool {
    one.is_none() || other.is_none() || one == other
}

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_name_char)
}

/// A label with the types of its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) name: String,
    pub(crate) types: Vec<Type>,
}

/// A value with a fixed meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constant {
    pub(crate) text: String,
    pub(crate) of_type: Type,
}

/// All that the learner and the testing oracles know of a system in advance.
///
/// Types are optional. They save queries, because a value is then sent only where its type belongs.
///
/// ```
/// use learn_register::Interface;
///
/// let interface = Interface::new()
///     .typed_input("login", ["user", "password"])?
///     .typed_output("welcome", ["user"])
///     .input("logout", 1)?
///     .constant("0")?;
/// assert_eq!(Vec::from_iter(interface.inputs()), [("login", 2), ("logout", 1)]);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interface {
    pub(crate) inputs: Vec<Action>,
    /// One label may be here with several arities.
    pub(crate) outputs: Vec<Action>,
    pub(crate) constants: Vec<Constant>,
}

impl Interface {
    /// An interface with no labels.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an input whose parameters take any value.
    pub fn input(mut self, label: &str, arity: usize) -> Result<Self> {
        self.add_input(label, vec![None; arity.min(MAX_ARITY + 1)])?;
        Ok(self)
    }

    /// Adds an input with a type for each parameter.
    pub fn typed_input<'t>(
        mut self,
        label: &str,
        types: impl IntoIterator<Item = &'t str>,
    ) -> Result<Self> {
        self.add_input(label, types.into_iter().map(|name| Some(name.to_owned())).collect())?;
        Ok(self)
    }

    /// Gives the values of an output their types. Outputs need not be stated otherwise.
    pub fn typed_output<'t>(
        mut self,
        label: &str,
        types: impl IntoIterator<Item = &'t str>,
    ) -> Self {
        let types: Vec<_> = types.into_iter().map(|name| Some(name.to_owned())).collect();
        let output = self.add_output(label, types.len());
        self.outputs[output].types = types;
        self
    }

    /// Adds a value with a fixed meaning, which any parameter may take.
    pub fn constant(mut self, value: &str) -> Result<Self> {
        self.add_constant(value, None)?;
        Ok(self)
    }

    /// The same with only these inputs, in this order. It is an error to name another.
    #[doc(hidden)]
    pub fn restricted<'l>(&self, labels: impl IntoIterator<Item = &'l str>) -> Result<Self> {
        let action = |label| Ok(self.inputs[self.known_input(label)?].clone());
        Ok(Self { inputs: labels.into_iter().map(action).collect::<Result<_>>()?, ..self.clone() })
    }

    /// The labels of the inputs, with their arities.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.inputs.iter().map(|action| (action.name.as_str(), action.types.len()))
    }

    /// The values with a fixed meaning.
    pub fn constants(&self) -> impl ExactSizeIterator<Item = &str> {
        self.constants.iter().map(|constant| constant.text.as_str())
    }

    pub(crate) fn find_input(&self, label: &str) -> Option<usize> {
        self.inputs.iter().position(|action| action.name == label)
    }

    pub(crate) fn known_input(&self, label: &str) -> Result<usize> {
        let unknown = || Error::Invalid(format!("there is no input {}", cite(label)));
        self.find_input(label).ok_or_else(unknown)
    }

    pub(crate) fn find_constant(&self, text: &str) -> Option<usize> {
        self.constants.iter().position(|constant| constant.text == text)
    }

    pub(crate) fn add_input(&mut self, label: &str, types: Vec<Type>) -> Result<usize> {
        let arity = types.len();
        let cause = match self.find_input(label) {
            Some(input) if self.inputs[input].types.len() == arity => return Ok(input),
            Some(input) => {
                format!("has two arities, {} and {arity}", self.inputs[input].types.len())
            }
            None if !is_name(label) => "is not a run of letters, digits, `_`, `.` or `-`".into(),
            None if arity > MAX_ARITY => format!("has over {MAX_ARITY} parameters"),
            None => {
                self.inputs.push(Action { name: label.to_owned(), types });
                return Ok(self.inputs.len() - 1);
            }
        };
        Err(Error::Invalid(format!("the input {} {cause}", cite(label))))
    }

    pub(crate) fn add_output(&mut self, label: &str, arity: usize) -> usize {
        let is_it = |action: &Action| action.name == label && action.types.len() == arity;
        self.outputs.iter().position(is_it).unwrap_or_else(|| {
            self.outputs.push(Action { name: label.to_owned(), types: vec![None; arity] });
            self.outputs.len() - 1
        })
    }

    /// A constant that is stated with two types has none.
    pub(crate) fn add_constant(&mut self, text: &str, of_type: Type) -> Result<usize> {
        if let Some(known) = self.find_constant(text) {
            self.constants[known].of_type.take_if(|own| Some(&*own) != of_type.as_ref());
            return Ok(known);
        }
        if !is_name(text) {
            let cause = "is not a run of letters, digits, `_`, `.` or `-`";
            return Err(Error::Invalid(format!("the constant {} {cause}", cite(text))));
        }
        self.constants.push(Constant { text: text.to_owned(), of_type });
        Ok(self.constants.len() - 1)
    }

    pub(crate) fn forget_types(&mut self) {
        self.inputs.iter_mut().chain(&mut self.outputs).for_each(|action| action.types.fill(None));
        self.constants.iter_mut().for_each(|constant| constant.of_type = None);
    }
}
