//! The bytes choose two patterns, and the `regex` crate judges every verdict on them.
#![no_main]

#[path = "../../tests/suite/support/rewrites.rs"]
mod rewrites;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    rewrites::assert_agrees_with_the_crate(&rewrites::pair(&mut |bound| {
        bytes.next().map_or(0, |&byte| usize::from(byte) % bound)
    }));
});
