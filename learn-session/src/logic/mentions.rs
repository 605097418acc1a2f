//! Whether the symbols that a formula names fit a model that accepts and rejects.

use super::FormulaError;
use super::syntax::{Mentions, Role, label_text};

/// How many of a model's labels an error lists.
const LABELS_SHOWN: usize = 12;

/// Points at the first output, or the first symbol in one of the `strict` roles that is no label.
pub(super) fn check<'a>(
    source: &str,
    mentions: &Mentions,
    labels: impl IntoIterator<Item = &'a str>,
    strict: &[Role],
) -> Result<(), FormulaError> {
    let known: indexmap::IndexSet<&str> = labels.into_iter().collect();
    for ((role, name), &offset) in mentions {
        let cause = match role {
            Role::Output => "only a Mealy or Moore machine has outputs".into(),
            _ if strict.contains(role) && !known.contains(name.as_str()) => {
                format!("unknown label `{:.60}`: {}", label_text(name), choice(&known))
            }
            _ => continue,
        };
        return Err(FormulaError::at(source, offset, cause));
    }
    Ok(())
}

fn choice(known: &indexmap::IndexSet<&str>) -> String {
    let shown: Vec<_> = known.iter().take(LABELS_SHOWN).map(|label| label_text(label)).collect();
    match known.len() {
        0 => "there are no labels".to_owned(),
        1..=LABELS_SHOWN => format!("the labels are {}", shown.join(", ")),
        all => format!("the labels are {} and {} more", shown.join(", "), all - LABELS_SHOWN),
    }
}
