//! The classes of letters that no label tells apart, numbered in the order of counterexamples.

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::char_class::character_groups;
use super::{Alphabet, CharClass, Formula, Label, Letter, Word, bdd};
use crate::budget::{Budget, Meter};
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
    /// The labels, if they are not all single letters of a known alphabet.
    wide_labels: Vec<Label>,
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

    /// Whether each class is one letter.
    pub(crate) fn is_letter_by_letter(&self) -> bool {
        self.wide_labels.is_empty()
    }

    /// For each class, a label that reads exactly its letters.
    pub(crate) fn class_labels(&self) -> Result<Vec<Label>> {
        if self.bit_variables.is_some() {
            return self
                .classes()
                .map(|class| Ok(Label::Bits(Formula::parse(&self.class_formula(class))?.into())))
                .collect();
        }
        let members = character_groups(&character_sets(&self.wide_labels), &mut Budget::default().meter())?;
        let label = |letter: &Letter| {
            let group = members.binary_search_by_key(&letter.as_char(), |group| Some(*group.ranges()[0].start())).ok();
            group
                .map(|at| &members[at])
                .filter(|group| group.len() > 1)
                .map_or(Label::Letter(letter.clone()), |group| Label::Chars(group.clone()))
        };
        Ok(self.letters.iter().map(label).collect())
    }

    /// The labels that hold the class, and the negations of those that it must be cut out of.
    fn class_formula(&self, class: ClassId) -> String {
        let (inside, outside): (Vec<&Label>, Vec<&Label>) =
            self.wide_labels.iter().partition(|label| self.classes_of(label).contains(&class));
        let overlaps = |label: &&Label| {
            inside
                .first()
                .is_none_or(|first| self.classes_of(first).iter().any(|shared| self.classes_of(label).contains(shared)))
        };
        let negations: Vec<String> = outside.into_iter().filter(overlaps).map(|label| format!("!({label})")).collect();
        match (inside.as_slice(), negations.is_empty()) {
            ([only], true) => only.to_string(),
            _ => join(inside.iter().map(|label| format!("({label})")).chain(negations), " & "),
        }
    }

    /// The number of letters in each class.
    pub(crate) fn class_sizes(&self, meter: &mut Meter) -> Result<Vec<BigUint>> {
        if self.bit_variables.is_some() {
            let formulas: Vec<&Formula> = self.wide_labels.iter().filter_map(Label::as_formula).collect();
            return Ok(bdd::regions(&formulas, true, meter)?.1.into_iter().map(|region| region.size).collect());
        }
        let size = |label: Label| {
            if let Label::Chars(class) = label { BigUint::from(class.len()) } else { BigUint::from(1u8) }
        };
        Ok(self.class_labels()?.into_iter().map(size).collect())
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
        if let Some(other) = labels.iter().find(|label| label.as_formula().is_none()) {
            let letter = quoted(&other.to_string());
            return Err(Error::new(format!(
                "bit assignments cannot be compared with ordinary letters such as {letter}"
            )));
        }
        let formulas: Vec<&Formula> = labels.iter().filter_map(Label::as_formula).collect();
        let (variables, regions) = bdd::regions(&formulas, false, meter)?;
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
        Ok(Partition { letters, by_label, bit_variables: Some(variables), chars: None, wide_labels: labels.to_vec() })
    }

    fn of_characters(labels: &[Label], meter: &mut Meter) -> Result<Partition> {
        let mut letters: Vec<Letter> = labels.iter().filter_map(Label::as_letter).cloned().collect();
        let mut chars = None;
        if labels.iter().any(|label| matches!(label, Label::Chars(_))) {
            let sets = character_sets(labels);
            letters
                .extend(character_groups(&sets, meter)?.iter().map(|group| Letter::from(*group.ranges()[0].start())));
            chars = Some(CharClass::new(sets.iter().flat_map(|set| set.ranges().iter().cloned())));
        }
        letters.sort_unstable();
        let partition = Partition::of_alphabet(labels, &Alphabet::from_iter(letters), meter)?;
        Ok(Partition { wide_labels: if chars.is_some() { labels.to_vec() } else { Vec::new() }, chars, ..partition })
    }
}

fn character_sets(labels: &[Label]) -> Vec<CharClass> {
    let set = |label: &Label| match label {
        Label::Chars(class) => Some(class.clone()),
        _ => label.as_letter()?.as_char().map(|c| CharClass::new([c..=c])),
    };
    labels.iter().filter_map(set).collect()
}
