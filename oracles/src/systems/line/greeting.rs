//! What a system says before it is asked anything, as SMTP, FTP and POP3 servers do.

use std::time::Duration;

use super::fault::Fault;
use super::link::{Link, Patience};

/// The silence that ends a greeting of unknown length.
const QUIET: Duration = Duration::from_millis(200);

/// The lines to skip on each start or connection. They must all come within the reply timeout.
///
/// ```
/// use learn_core::Teacher;
/// use oracles::systems::{Greeting, LineProtocol};
///
/// # #[cfg(unix)] {
/// let echo = LineProtocol::new().greeting(Greeting::Lines(1)).exec("echo 220 ready; cat");
/// let mut teacher = Teacher::<_, String>::reactive_mealy(["ping"], echo);
/// assert_eq!(teacher.answer_batch(&[vec!["ping"]])?, [Some("ping".to_owned())]);
/// # }
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Greeting {
    /// The system waits for the first request.
    #[default]
    None,
    /// One line, and all that follow it within 0.2 s of each other. After a line such as
    /// `220-Welcome`, the greeting lasts at least until one such as `220 Ready`, as in SMTP and FTP.
    Any,
    /// Exactly this many lines, however slowly they come.
    Lines(usize),
}

impl Greeting {
    pub(super) fn skip(self, link: &mut Link, patience: &Patience) -> Result<(), Fault> {
        let mut is_continued = false;
        for skipped in 0.. {
            let goes_on = match self {
                Greeting::None => false,
                Greeting::Any => {
                    skipped == 0 || is_continued || link.hears_more(QUIET, patience)?
                }
                Greeting::Lines(lines) => skipped < lines,
            };
            if !goes_on {
                break;
            }
            patience.check(|| Fault::ShortGreeting(skipped))?;
            let line = link.read_line(patience).map_err(|fault| match fault {
                Fault::Silent => Fault::ShortGreeting(skipped),
                other => other,
            })?;
            if let Some((code, rest)) = line.split_at_checked(3)
                && code.iter().all(u8::is_ascii_digit)
            {
                is_continued = rest.starts_with(b"-");
            }
        }
        Ok(())
    }
}
