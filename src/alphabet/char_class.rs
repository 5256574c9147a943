//! Sets of characters, as ranges.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::budget::{Limit, Meter};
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

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|range| range.size_hint().0).sum()
    }

    pub(crate) fn contains(&self, c: char) -> bool {
        self.0.get(self.0.partition_point(|range| *range.end() < c)).is_some_and(|range| range.contains(&c))
    }
}

/// The groups of characters that lie in the same `sets`, and in at least one, ordered by their least members.
pub(super) fn character_groups(sets: &[CharClass], meter: &mut Meter) -> Result<Vec<CharClass>, Limit> {
    let ranges = sets.iter().flat_map(CharClass::ranges);
    let mut cuts: Vec<char> =
        ranges.flat_map(|range| [Some(*range.start()), char_after(*range.end())]).flatten().collect();
    cuts.sort_unstable();
    cuts.dedup();
    // The group of the characters from each cut to the next. Group 0 lies in no set.
    let mut groups = vec![0usize; cuts.len()];
    let mut group_count = 1;
    let mut split_into: HashMap<usize, usize> = HashMap::new();
    for set in sets {
        split_into.clear();
        for range in set.ranges() {
            let covered =
                cuts.partition_point(|cut| cut < range.start())..cuts.partition_point(|cut| cut <= range.end());
            meter.tick(covered.len())?;
            for group in &mut groups[covered] {
                let fresh = group_count + split_into.len();
                *group = *split_into.entry(*group).or_insert(fresh);
            }
        }
        group_count += split_into.len();
    }
    let mut places: HashMap<usize, usize> = HashMap::new();
    let mut members: Vec<Vec<RangeInclusive<char>>> = Vec::new();
    for (at, &group) in groups.iter().enumerate().filter(|&(_, &group)| group != 0) {
        let place = *places.entry(group).or_insert(members.len());
        members.resize(members.len().max(place + 1), Vec::new());
        let last = cuts.get(at + 1).and_then(|&next| (cuts[at]..next).next_back());
        members[place].push(cuts[at]..=last.unwrap_or(char::MAX));
    }
    Ok(members.into_iter().map(CharClass::new).collect())
}

fn char_after(c: char) -> Option<char> {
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
