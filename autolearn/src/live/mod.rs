//! What a run on a real system needs around it: the way to the system, its inputs, and files that
//! are safe whatever becomes of the run.

mod input_list;
mod model_file;
mod paths;
#[cfg(feature = "store")]
mod store;
mod system;

pub use model_file::ModelFile;
pub use paths::check_distinct;
pub use system::LiveSystem;
