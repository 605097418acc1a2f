#![no_main]

// The format has no keyword, so a first transition leads the text to its reader.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (before, after) = bytes.split_at(bytes.len() / 8);
    autolearn_fuzz::check_model(&[before, b"\na,p->q\n", after].concat());
});
