//! The bytes choose two languages, and every verdict on them must be the oracle's.
#![no_main]

#[path = "../../tests/suite/support/oracle.rs"]
mod oracle;
#[path = "../../tests/suite/support/trees.rs"]
mod trees;

use libfuzzer_sys::fuzz_target;
use regeq::Effort;

fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let mut choose = |bound: usize| bytes.next().map_or(0, |&byte| usize::from(byte) % bound);
    let (left, right) = trees::pair(1 + choose(10), &mut choose);
    assert!(trees::assert_agrees(&trees::checker().effort(Effort::Shortest), &left, &right));
});
