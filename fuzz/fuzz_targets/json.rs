#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus {
    // Anything else goes to the DOT reader, which has its own target.
    if !bytes.starts_with(b"{") {
        return Corpus::Reject;
    }
    autolearn_fuzz::check_model(bytes);
    Corpus::Keep
});
