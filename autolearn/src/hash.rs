//! A hash for stored files: FNV-1a, because the standard library's may change between releases.

use std::fmt;

pub(crate) struct StableHash(u64);

impl StableHash {
    pub(crate) fn of_bytes(bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut hash = Self(0xcbf2_9ce4_8422_2325);
        hash.mix(bytes);
        hash
    }

    pub(crate) fn of(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut hash = Self::of_bytes([]);
        texts.into_iter().for_each(|text| hash.add(text.as_ref()));
        hash
    }

    pub(crate) fn add(&mut self, text: &str) {
        // No text holds 0xff, so it keeps texts apart.
        self.mix(text.bytes().chain([0xff]));
    }

    pub(crate) fn digits(&self) -> String {
        format!("{:016x}", self.0)
    }

    fn mix(&mut self, bytes: impl IntoIterator<Item = u8>) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
}

impl fmt::Display for StableHash {
    /// The letter keeps a spreadsheet from reading it as a number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "m{}", self.digits())
    }
}
