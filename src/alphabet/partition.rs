//! The classes of letters that no label tells apart, numbered in the order of counterexamples.

use hashbrown::HashMap;

use super::char_class::char_after;
use super::{Alphabet, CharClass, Formula, Label, Letter, Word, bdd};
use crate::budget::Meter;
use crate::error::{Error, Result};
use crate::id::id_type;
use crate::text::{join, quoted};

id_type!(
    /// A class of a [`Partition`].
    ClassId
);

#[derive(Debug, Default)]
pub(crate) struct Partition {
    /// The least letter of each class.
    letters: Vec<Letter>,
    by_label: HashMap<Label, Vec<ClassId>>,
    /// The variables, if letters are bit assignments.
    bit_variables: Option<Vec<String>>,
    /// The union of the labels' character classes, if there are any.
    chars: Option<CharClass>,
}

impl Partition {
    /// Partitions the declared alphabet or, without one, the letters that the distinct `labels` read.
    pub(crate) fn new(labels: &[Label], declared: Option<&Alphabet>, meter: &mut Meter) -> Result<Partition> {
        if let Some(alphabet) = declared {
            Partition::of_alphabet(labels, alphabet, meter)
        } else if labels.iter().any(|label| matches!(label, Label::Bits(_))) {
            Partition::of_assignments(labels, meter)
        } else {
            Partition::of_characters(labels, meter)
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.letters.len()
    }

    pub(crate) fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.len()).map(ClassId::new)
    }

    /// The classes that make up one of the labels given to [`Partition::new`], in order.
    pub(crate) fn classes_of(&self, label: &Label) -> &[ClassId] {
        self.by_label.get(label).map_or(&[], Vec::as_slice)
    }

    /// The least letter of each class.
    pub(crate) fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The least word that runs through these classes.
    pub(crate) fn word(&self, classes: &[ClassId]) -> Word {
        classes.iter().map(|class| self.letters[class.index()].clone()).collect()
    }

    pub(crate) fn bit_variables(&self) -> Option<&[String]> {
        self.bit_variables.as_deref()
    }

    /// The whole alphabet, for a person to read.
    pub(crate) fn describe(&self) -> String {
        match (&self.bit_variables, &self.chars) {
            (Some(variables), _) => {
                format!("the assignments of {:#}", Alphabet::from_iter(variables.iter().map(String::as_str)))
            }
            (None, Some(chars)) => chars.to_string(),
            (None, None) => format!("{:#}", Alphabet::from_iter(self.letters.iter().cloned())),
        }
    }

    fn of_alphabet(labels: &[Label], alphabet: &Alphabet, meter: &mut Meter) -> Result<Partition> {
        let mut partition = Partition { letters: alphabet.letters().to_vec(), ..Partition::default() };
        for label in labels {
            let classes: Vec<ClassId> = match label {
                Label::Letter(letter) => vec![ClassId::new(alphabet.require(letter)?)],
                Label::Bits(_) => {
                    return Err(Error::new(
                        "the letters of an @NFA-bits automaton are bit assignments, so it takes no alphabet",
                    ));
                }
                _ => partition.classes().filter(|class| label.matches(&partition.letters[class.index()])).collect(),
            };
            meter.allocate(4 * classes.len())?;
            partition.by_label.insert(label.clone(), classes);
        }
        Ok(partition)
    }

    fn of_assignments(labels: &[Label], meter: &mut Meter) -> Result<Partition> {
        let formula_of = |label: &'_ Label| match label {
            Label::Bits(formula) => Ok(formula.clone()),
            _ => Err(Error::new(format!(
                "bit assignments cannot be compared with ordinary letters such as {}",
                quoted(&label.to_string())
            ))),
        };
        let formulas: Vec<_> = labels.iter().map(formula_of).collect::<Result<_>>()?;
        let formulas: Vec<&Formula> = formulas.iter().map(AsRef::as_ref).collect();
        let (variables, regions) = bdd::regions(&formulas, meter)?;
        let mut classes: Vec<Vec<ClassId>> = vec![Vec::new(); labels.len()];
        let mut letters = Vec::new();
        for region in regions {
            for &formula in &region.formulas {
                classes[formula].push(ClassId::new(letters.len()));
            }
            let literals = variables.iter().zip(region.least);
            let spelling = join(literals.map(|(name, value)| format!("{}{name}", if value { "" } else { "!" })), "&");
            meter.allocate(spelling.len())?;
            letters.push(Letter::from(if spelling.is_empty() { "true" } else { &spelling }));
        }
        let by_label = labels.iter().cloned().zip(classes).collect();
        Ok(Partition { letters, by_label, bit_variables: Some(variables), chars: None })
    }

    fn of_characters(labels: &[Label], meter: &mut Meter) -> Result<Partition> {
        let mut letters: Vec<Letter> = labels.iter().filter_map(Label::as_letter).cloned().collect();
        let mut sets: Vec<CharClass> = labels
            .iter()
            .filter_map(|label| if let Label::Chars(class) = label { Some(class.clone()) } else { None })
            .collect();
        let mut chars = None;
        if !sets.is_empty() {
            sets.extend(letters.iter().filter_map(Letter::as_char).map(|c| CharClass::new([c..=c])));
            letters.extend(least_characters(&sets, meter)?.into_iter().map(Letter::from));
            chars = Some(CharClass::new(sets.iter().flat_map(|set| set.ranges().iter().cloned())));
        }
        letters.sort_unstable();
        let partition = Partition::of_alphabet(labels, &Alphabet::from_iter(letters), meter)?;
        Ok(Partition { chars, ..partition })
    }
}

/// The least character of each group of characters that lie in the same `sets`, and in at least one.
fn least_characters(sets: &[CharClass], meter: &mut Meter) -> Result<Vec<char>> {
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
    let mut seen = hashbrown::HashSet::<usize>::from_iter([0]);
    Ok(cuts.into_iter().zip(groups).filter(|&(_, group)| seen.insert(group)).map(|(cut, _)| cut).collect())
}
