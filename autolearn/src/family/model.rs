//! A model of any kind, which hands each question to its family.

use std::any::{Any, type_name};
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use learn_core::format::{FileError, Saved, check_writable, lay_out_svg, save_svg, write_whole};
use learn_core::{Error, Result};

use super::{Answer, Bounds, Difference, Doubt, DynKind, Fact, Operation, Summary, Wanted};

/// A model of any [`Family`](super::Family). Cloning one copies nothing.
///
/// ```
/// use autolearn::{Bounds, Reading, Registry, Reply};
///
/// let text = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
/// let switch = Registry::standard().parse(text, &Reading::new())?.value;
/// assert_eq!(switch.kind().name(), "mealy");
/// let answer = switch.run("press press", Bounds::new())?;
/// assert_eq!(answer.reply, Reply::Outputs(vec!["click".into(), "clack".into()]));
/// # Ok::<(), autolearn::Error>(())
/// ```
#[derive(Clone)]
pub struct DynModel {
    kind: DynKind,
    value: Arc<dyn Any + Send + Sync>,
}

impl DynModel {
    /// Wraps the value in which a family keeps a model of this kind.
    pub fn new(kind: DynKind, value: impl Any + Send + Sync) -> Self {
        Self { kind, value: Arc::new(value) }
    }

    /// What it is.
    pub fn kind(&self) -> DynKind {
        self.kind
    }

    /// The family's own value. For machines and session automata that is an
    /// [`AnyModel`](learn_session::files::AnyModel).
    pub fn value<T: Any>(&self) -> Result<&T, FileError> {
        let (noun, wanted) = (self.kind.noun(), type_name::<T>());
        self.value.downcast_ref().ok_or_else(|| FileError::new(format!("{noun} is no {wanted}")))
    }

    /// Its size.
    pub fn summary(&self) -> Result<Summary> {
        self.kind.family().summary(self)
    }

    /// What only models of its family have.
    pub fn facts(&self) -> Result<Vec<Fact>> {
        self.kind.family().facts(self)
    }

    /// Why it looks unfinished, if it was learned by testing. A small system may really be so.
    pub fn doubts(&self) -> Result<Vec<Doubt>> {
        self.kind.family().doubts(self)
    }

    /// Runs a word: symbols or data letters apart by spaces.
    pub fn run(&self, word: &str, bounds: Bounds) -> Result<Answer> {
        self.kind.family().run(self, word, bounds)
    }

    /// A shortest word on which the two differ: none if they are equivalent.
    pub fn compare(&self, other: &Self, bounds: Bounds) -> Result<Option<Difference>> {
        self.check_like(other)?;
        self.kind.family().compare(self, other, bounds)
    }

    /// A shortest word for each last input and pair of outputs with which the two can first differ.
    pub fn diff(&self, other: &Self, bounds: Bounds) -> Result<Vec<Difference>> {
        self.check_like(other)?;
        self.kind.family().diff(self, other, bounds)
    }

    /// DOT that shows both models as one, with what only one has in colour. Its legend has `names`.
    pub fn draw_diff(&self, other: &Self, names: [&str; 2], bounds: Bounds) -> Result<String> {
        self.check_like(other)?;
        self.kind.family().draw_diff(self, other, names, bounds)
    }

    /// The minimal or canonical form.
    pub fn canonical(&self, bounds: Bounds) -> Result<Self> {
        self.kind.family().canonical(self, bounds)
    }

    /// A short text by which stored results know a canonical model.
    pub fn fingerprint(&self) -> Result<String> {
        self.kind.family().fingerprint(self)
    }

    /// The canonical model of its complement, or of a union or intersection.
    pub fn build(&self, how: Operation<'_>, bounds: Bounds) -> Result<Self> {
        if let Operation::Union(other) | Operation::Intersection(other) = how {
            self.check_like(other)?;
        }
        self.kind.family().build(self, how, bounds)
    }

    /// A shortest word that it accepts, rejects or lacks.
    pub fn find(&self, word: Wanted<'_>, bounds: Bounds) -> Result<Option<String>> {
        if let Wanted::MissingFrom(other) = word {
            self.check_like(other)?;
        }
        self.kind.family().find(self, word, bounds)
    }

    /// The highest probability of seeing an output within so many steps, with the inputs that reach it.
    pub fn reach(&self, output: &str, steps: usize) -> Result<crate::report::Report> {
        self.kind.family().reach(self, output, steps)
    }

    /// The model in the format that an extension names, such as `dot`, `json` or `svg`.
    pub fn write(&self, format: &str) -> Result<String, FileError> {
        match self.kind.check_format(format)? {
            PICTURE if !self.kind.family().formats(self.kind).contains(&PICTURE) => {
                Ok(String::from_utf8_lossy(&lay_out_svg(&self.write(DOT)?)?).into_owned())
            }
            format => self.kind.family().write(self, format),
        }
    }

    /// The model in its family's usual format.
    pub fn to_text(&self) -> Result<String, FileError> {
        self.write(self.kind.formats().first().copied().unwrap_or_default())
    }

    /// Writes a file, whole or not at all. Its extension picks the format.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Saved, FileError> {
        self.kind.format_of(path.as_ref())?;
        self.kind.family().save(self, path.as_ref())
    }

    pub(crate) fn save_as_written(&self, path: &Path) -> Result<Saved, FileError> {
        let text = |format| self.write(format).map_err(|error| error.in_file(path));
        match self.kind.format_of(path)? {
            PICTURE => {
                let dot = text(DOT)?;
                save_svg(path, &dot, || dot.clone())
            }
            format => write_whole(path, text(format)?).map(|()| Saved::new(path)),
        }
    }

    pub(crate) fn check_like(&self, other: &Self) -> Result<()> {
        if self.kind.is_like(other.kind) {
            return Ok(());
        }
        let (one, other) = (self.kind.noun(), other.kind.noun());
        Err(Error::Invalid(format!("one model is {one}, but the other is {other}")))
    }
}

impl fmt::Debug for DynModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynModel").field("kind", &self.kind).finish_non_exhaustive()
    }
}

const DOT: &str = "dot";
const PICTURE: &str = "svg";

impl DynKind {
    /// The extensions under which its models can be saved.
    pub fn formats(self) -> Vec<&'static str> {
        let texts = self.family().formats(self);
        let gets_picture = texts.contains(&DOT) && !texts.contains(&PICTURE);
        texts.iter().copied().chain(gets_picture.then_some(PICTURE)).collect()
    }

    /// Checks that a model could be saved here, and leaves nothing behind. Call it before long work.
    pub fn check_destination(self, path: impl AsRef<Path>) -> Result<(), FileError> {
        self.format_of(path.as_ref())?;
        check_writable(path)
    }

    fn format_of(self, path: &Path) -> Result<&'static str, FileError> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        self.check_format(&extension).map_err(|error| error.in_file(path))
    }

    fn check_format(self, extension: &str) -> Result<&'static str, FileError> {
        let formats = self.formats();
        let extension = if extension.eq_ignore_ascii_case("gv") { DOT } else { extension };
        formats.iter().copied().find(|known| known.eq_ignore_ascii_case(extension)).ok_or_else(
            || {
                let (noun, formats) = (self.noun(), formats.join(", ."));
                FileError::new(format!(
                    "the extension picks the format: for {noun}, use .{formats}"
                ))
            },
        )
    }
}
