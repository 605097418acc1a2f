//! Values that the system chooses, such as identifiers, tokens and handles.
//!
//! Invariant: within a query, two values of the data word are equal exactly if the system's are.

use std::fmt::{self, Debug};

use learn_core::SystemError;
use rustc_hash::FxHashMap;

/// Maps the values of a data word to those that a system issued.
///
/// A data word fixes its values in advance, but a server picks its own. So `open(1)` is read as
/// "open something, and call the handle that comes back 1". Keep one of these in a
/// [`System`](learn_core::System), and [`clear`](Self::clear) it on each reset.
///
/// ```
/// use oracles::systems::Issued;
///
/// let mut handles = Issued::new(|value| format!("unknown-{value}"));
/// assert!(handles.issue(1, || Ok(Some("f3a9".to_owned())))?);
/// assert_eq!(handles.resolve(1), "f3a9");
/// assert_eq!(handles.resolve(2), "unknown-2");
/// // A server cannot be made to issue a value that the word has used before.
/// assert!(!handles.issue(2, || Ok(Some("77c0".to_owned())))?);
/// # Ok::<(), learn_core::SystemError>(())
/// ```
pub struct Issued<V> {
    values: FxHashMap<u32, V>,
    stand_in: Box<dyn Fn(u32) -> V + Send>,
}

impl<V: Debug> Debug for Issued<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Issued").field("values", &self.values).finish_non_exhaustive()
    }
}

impl<V: PartialEq + Debug> Issued<V> {
    /// An empty map. For a value that is used without having been issued, `stand_in` makes up one
    /// that is well-formed, differs for each number, and is never issued.
    pub fn new(stand_in: impl Fn(u32) -> V + Send + 'static) -> Self {
        Self { values: FxHashMap::default(), stand_in: Box::new(stand_in) }
    }

    /// Forgets all values, for a new query.
    pub fn clear(&mut self) {
        self.values.clear();
    }

    /// Has the system issue a value by `request`, which gives none if the system refuses, and lets
    /// `value` stand for it. Returns whether that happened.
    ///
    /// If the word has used `value` before, this is false and no request is made. It is an error
    /// if the system issues one value twice in a query, as no session automaton does.
    pub fn issue(
        &mut self,
        value: u32,
        request: impl FnOnce() -> Result<Option<V>, SystemError>,
    ) -> Result<bool, SystemError> {
        if self.values.contains_key(&value) {
            return Ok(false);
        }
        let Some(issued) = request()? else {
            self.resolve(value);
            return Ok(false);
        };
        if self.values.values().any(|known| *known == issued) {
            return Err(format!("the system issued {issued:?}, which is not fresh").into());
        }
        self.values.insert(value, issued);
        Ok(true)
    }

    /// What to send for `value`, or to compare a reply with: the issued value, or else a stand-in.
    pub fn resolve(&mut self, value: u32) -> &V {
        self.values.entry(value).or_insert_with(|| (self.stand_in)(value))
    }
}
