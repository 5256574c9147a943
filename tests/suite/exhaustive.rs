//! Every pair of small expressions, with every operator.

use crate::support::oracle::Tree;
use crate::support::trees::{checker, expr};

/// The trees over two letters with exactly each number of nodes.
fn trees_up_to(largest: usize) -> Vec<Tree> {
    let mut by_size = vec![Vec::new(), vec![Tree::Empty, Tree::Epsilon, Tree::Any, Tree::Letter(0), Tree::Letter(1)]];
    for size in 2..=largest {
        let boxed = |size: usize| by_size[size].iter().cloned().map(Box::new);
        let unary =
            [Tree::Star, Tree::Plus, Tree::Optional, Tree::Complement, Tree::Reverse, |tree| Tree::Power(tree, 2)];
        let mut trees: Vec<Tree> = unary.iter().flat_map(|operator| boxed(size - 1).map(operator)).collect();
        for operator in [Tree::Union, Tree::Concat, Tree::Intersection, Tree::Difference] {
            for first in 1..size - 1 {
                trees.extend(
                    boxed(first)
                        .flat_map(|left| boxed(size - 1 - first).map(move |right| operator(left.clone(), right))),
                );
            }
        }
        by_size.push(trees);
    }
    by_size.concat()
}

#[test]
fn every_pair_of_up_to_three_nodes_gets_the_oracles_counterexample() {
    let languages: Vec<_> = trees_up_to(3).iter().map(|tree| (expr(tree), tree.table())).collect();
    assert_eq!(languages.len(), 315);
    let checker = checker();
    for (at, (left, a)) in languages.iter().enumerate() {
        for (right, b) in &languages[at..] {
            let word = checker.equivalent(left, right).unwrap().counterexample().map(|found| found.word().to_string());
            assert_eq!(word, a.product(b, |a, b| a != b).least_word(), "{left} = {right}");
        }
    }
}
