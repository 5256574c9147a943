//! Sets of characters, as ranges.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::text::escape_char;

/// A set of characters, such as `[a-z0-9]`. Its cost does not depend on how many it holds.
///
/// ```
/// use regeq::{CharClass, Expr};
///
/// let digit = Expr::from(CharClass::new(['0'..='9']));
/// assert!(digit.plus().accepts("2024")?);
/// # Ok::<(), regeq::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharClass(Arc<[RangeInclusive<char>]>);

impl CharClass {
    /// The union of some ranges.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> CharClass {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_by_key(|range| *range.start());
        let mut merged: Vec<RangeInclusive<char>> = Vec::new();
        for range in ranges {
            match merged.last_mut() {
                Some(last) if char_after(*last.end()).is_none_or(|next| *range.start() <= next) => {
                    *last = *last.start()..=*last.end().max(range.end());
                }
                _ => merged.push(range),
            }
        }
        CharClass(merged.into())
    }

    /// Sorted, with gaps between them.
    pub(crate) fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.0
    }

    pub(crate) fn contains(&self, c: char) -> bool {
        self.0.get(self.0.partition_point(|range| *range.end() < c)).is_some_and(|range| range.contains(&c))
    }
}

pub(super) fn char_after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

impl fmt::Display for CharClass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let push = |c: char, out: &mut String| {
            if matches!(c, '[' | ']' | '-' | '^' | '\\') {
                out.push('\\');
            }
            escape_char(c, out);
        };
        let mut out = String::new();
        for range in self.ranges() {
            push(*range.start(), &mut out);
            if range.start() != range.end() {
                out.push('-');
                push(*range.end(), &mut out);
            }
        }
        write!(f, "[{out}]")
    }
}
