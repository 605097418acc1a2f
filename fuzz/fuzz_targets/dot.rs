#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| autolearn_fuzz::check_model(bytes));
