//! The bytes choose a strategy and two languages, and every verdict on them must be the oracle's.
#![no_main]

#[path = "../../tests/suite/support/oracle.rs"]
mod oracle;
#[path = "../../tests/suite/support/trees.rs"]
mod trees;

use libfuzzer_sys::fuzz_target;
use oracle::Tree;

/// The oracle takes exponential time over the operand of a repetition, a reversal or a concatenation.
fn suits_the_oracle(tree: &mut Tree) -> bool {
    let is_costly =
        matches!(tree, Tree::Star(_) | Tree::Plus(_) | Tree::Power(..) | Tree::Reverse(_) | Tree::Concat(..));
    tree.operands()
        .into_iter()
        .all(|operand| suits_the_oracle(operand) && (!is_costly || operand.table().rows.len() <= 12))
}

fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter();
    let mut choose = |bound: usize| bytes.next().map_or(0, |&byte| usize::from(byte) % bound);
    let checker = regeq::fuzzing::paced(trees::checker(), choose(256));
    let (mut left, mut right) = trees::pair(1 + choose(10), &mut choose);
    if suits_the_oracle(&mut left) && suits_the_oracle(&mut right) {
        trees::assert_agrees(&checker, &left, &right);
    }
});
