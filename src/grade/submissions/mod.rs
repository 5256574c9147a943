//! Sorts files by student and question. Every file ends up as a submission or as a stray with a reason.

mod files;
mod names;
mod placement;
mod platforms;
mod sheet;
mod typed;

use std::path::{Path, PathBuf};

use hashbrown::HashMap;

use crate::error::{Error, Result};
use crate::formats::{Format, Loaded, Options, html};
use crate::input::{Text, decode, read_file};
use crate::text::join;
use files::{Content, Found};
use names::{Match, Matcher};
pub(super) use names::{name_key, natural_key};

const UNKNOWN_FORMAT: &str = "the file's extension names no format that regeq reads, such as .txt or .jff";

#[derive(Clone, Debug)]
pub(super) struct Submission {
    pub(super) path: String,
    pub(super) is_late: bool,
    /// The name that the student gave the file.
    name: String,
    upload: Option<u64>,
    content: Content,
}

#[derive(Debug, Default)]
pub(super) struct Student {
    pub(super) name: String,
    pub(super) platform_id: Option<String>,
    /// Other names and ids that a roster may know the student by.
    pub(super) aliases: Vec<String>,
    /// An archive of theirs that could not be opened, and may hold any answer.
    pub(super) broken: Option<Submission>,
    /// The candidates for each question. Later questions may be left off.
    pub(super) answers: Vec<Vec<Submission>>,
}

/// A file that was not graded.
#[derive(Clone, Debug)]
pub(crate) struct Stray {
    pub(crate) file: String,
    pub(crate) student: Option<String>,
    pub(crate) reason: String,
}

#[derive(Default)]
pub(super) struct Class {
    pub(super) students: Vec<Student>,
    pub(super) strays: Vec<Stray>,
    pub(super) warnings: Vec<String>,
    places: HashMap<(String, Option<String>), usize>,
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    Path::new(name)
        .extension()
        .is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

fn may_hold_answer(name: &str) -> bool {
    Format::of_path(Path::new(name)).is_some()
        || has_extension(name, &["html", "htm"])
        || Path::new(name).extension().is_none()
}

/// A name without its extensions: `q1.jff.txt` is `q1`, but `q1.2` is itself.
fn stem(name: &str) -> &str {
    let is_extension = |(_, extension): &(&str, &str)| {
        (2..=6).contains(&extension.len()) && extension.chars().all(char::is_alphabetic)
    };
    name.rsplit_once('.')
        .filter(is_extension)
        .map_or(name, |(first, _)| if Format::of_path(Path::new(first)).is_some() { stem(first) } else { first })
}

impl Submission {
    pub(super) fn text(&self) -> Result<Text> {
        if !may_hold_answer(&self.name) && !matches!(self.content, Content::Unreadable(_)) {
            return Err(Error::new(UNKNOWN_FORMAT));
        }
        let text = decode(self.content.bytes()?)?;
        if self.name == "link.html" {
            return Err(Error::new("a link was handed in, not an answer"));
        }
        Ok(if has_extension(&self.name, &["html", "htm"]) {
            Text { content: html::visible_text(&text.content), ..text }
        } else {
            text
        })
    }

    fn is_typed(&self) -> bool {
        has_extension(&self.name, &["txt", "md", "re", "html", "htm"])
    }

    pub(super) fn read(&self, options: &Options) -> Result<Loaded> {
        let mut text = self.text()?;
        if self.is_typed() {
            text.content = typed::bare(&text.content);
        }
        Format::of_path(Path::new(&self.name)).unwrap_or(Format::Text).read(text, options)
    }

    /// One answer among several in this file.
    fn part(&self, place: &str, answer: Result<String, String>) -> Submission {
        let content = answer.map_or_else(Content::Unreadable, |answer| Content::Bytes(answer.into_bytes()));
        Submission {
            path: format!("{} ({place})", self.path),
            name: format!("{}.txt", stem(&self.name)),
            content,
            is_late: self.is_late,
            upload: self.upload,
        }
    }
}

impl Class {
    pub(super) fn gather(
        paths: &[PathBuf],
        ids: &[&str],
        only_student: Option<&str>,
        ours: &[PathBuf],
    ) -> Result<Class> {
        let matcher = Matcher::new(ids);
        let mut class = Class::default();
        let mut found: Vec<Found> = Vec::new();
        for path in paths {
            let text = (only_student.is_none() && has_extension(&path.to_string_lossy(), &["csv", "tsv"]))
                .then(|| read_file(path))
                .transpose()?;
            match text.filter(|text| !crate::formats::table::has_start(&text.content)) {
                Some(text) => {
                    class.add_sheet(path, &text, &matcher, ids).map_err(|error| error.in_file(path.display()))?
                }
                None => found.extend(files::find(path, ours)?),
            }
        }
        if let ([Found { content: Content::Unreadable(cause), parts }], [path]) = (found.as_slice(), paths)
            && only_student.is_none()
            && parts.join("/") == path.to_string_lossy()
        {
            return Err(Error::new(cause).in_file(path.display()));
        }
        let (leading, has_sections) = placement::leading_folders(&found, &matcher);
        if has_sections && only_student.is_none() {
            class
                .warnings
                .push("the outer folders were taken for sections, and the folders in them for students".to_owned());
        }
        if found.iter().any(|file| file.parts.last().is_some_and(|name| name == "submission_metadata.yml")) {
            let warning = "in an export from Gradescope, students are named by their submissions' numbers; \
                submission_metadata.yml says whose those are";
            class.warnings.push(warning.to_owned());
        }
        only_student.inspect(|name| _ = class.student(name, None));
        for file in found {
            class.add_file(file, leading, &matcher, ids, only_student);
        }
        class.settle(ids.len());
        class.warn_of_split_students();
        Ok(class)
    }

    fn student(&mut self, name: &str, platform_id: Option<&str>) -> usize {
        *self.places.entry((name.to_lowercase(), platform_id.map(str::to_owned))).or_insert_with(|| {
            self.students.push(Student {
                name: name.to_owned(),
                platform_id: platform_id.map(str::to_owned),
                ..Student::default()
            });
            self.students.len() - 1
        })
    }

    fn add(&mut self, student: usize, question: usize, submission: Submission) {
        let answers = &mut self.students[student].answers;
        answers.resize_with(answers.len().max(question + 1), Vec::new);
        answers[question].push(submission);
    }

    fn add_sheet(&mut self, path: &Path, text: &Text, matcher: &Matcher, ids: &[&str]) -> Result<()> {
        let sheet = sheet::read(&text.content, matcher, ids.len())?;
        let whole = Submission {
            path: path.display().to_string(),
            is_late: false,
            name: String::new(),
            upload: None,
            content: Content::Bytes(Vec::new()),
        };
        for row in sheet.rows {
            let student = self.student(&row.student, row.aliases.first().map(String::as_str));
            self.students[student].aliases = row.aliases;
            for (question, answer) in row.answers {
                self.add(student, question, whole.part(&format!("row {}, {}", row.number, ids[question]), answer));
            }
        }
        let unused = |heading: String| Stray {
            file: format!("{} (column {heading})", whole.path),
            student: None,
            reason: "its heading matches no question".to_owned(),
        };
        self.strays.extend(sheet.unused.into_iter().map(unused));
        self.warnings.extend(text.warning.clone());
        Ok(())
    }

    fn add_file(&mut self, file: Found, leading: usize, matcher: &Matcher, ids: &[&str], only_student: Option<&str>) {
        let placement = placement::place(&file.parts, leading, matcher);
        let download = placement.download.as_ref();
        let is_owned = placement.is_owned || only_student.is_some();
        let student = |class: &mut Class| match only_student {
            Some(name) => class.student(name, None),
            None => {
                let student = class.student(&placement.student, download.map(|download| download.id.as_str()));
                class.students[student].aliases =
                    Vec::from_iter(download.filter(|download| download.is_user_id).map(|download| download.id.clone()));
                student
            }
        };
        if placement.name.is_empty() {
            // An empty folder: a student who handed in nothing.
            is_owned.then(|| student(self));
            return;
        }
        let (is_late, upload) =
            (download.is_some_and(|download| download.is_late), download.and_then(|download| download.upload));
        let submission = Submission {
            path: file.parts.join("/"),
            is_late,
            name: placement.name.clone(),
            upload,
            content: file.content,
        };
        let text = submission.is_typed().then(|| submission.text().ok()).flatten();
        let is_named = matches!(placement.question, Match::One(..));
        let text = text.filter(|text| !(is_named && typed::labels_are_states(&text.content)));
        let labelled = text.map(|text| typed::labelled_answers(&text.content, matcher)).unwrap_or_default();
        let reason = match (&placement.question, &submission.content) {
            _ if !labelled.is_empty() => {
                let student = student(self);
                return labelled.into_iter().for_each(|(question, answer)| {
                    self.add(student, question, submission.part(ids[question], Ok(answer)))
                });
            }
            (Match::One(question, _), _) => {
                let student = student(self);
                return self.add(student, *question, submission);
            }
            (Match::None, _) if ids.len() == 1 && (is_owned || may_hold_answer(&submission.name)) => {
                let student = student(self);
                return self.add(student, 0, submission);
            }
            (Match::Several(questions), _) => {
                format!("its name could mean {}", join(questions.iter().map(|&at| ids[at]), " or "))
            }
            (_, Content::Unreadable(cause)) => cause.clone(),
            _ if ids.len() == 1 => UNKNOWN_FORMAT.to_owned(),
            _ if submission.is_typed() => format!("its name matches no question, and no line starts like {}:", ids[0]),
            _ => "its name matches no question".to_owned(),
        };
        let is_archive = has_extension(&submission.name, &["zip"]);
        let owner = (is_owned || is_archive).then(|| student(self));
        self.strays.push(Stray {
            file: submission.path.clone(),
            student: owner.map(|owner| self.students[owner].name.clone()),
            reason,
        });
        if let Some(owner) = owner.filter(|_| is_archive) {
            self.students[owner].broken = Some(submission);
        }
    }

    /// `amy_q1.jff` and `amy_final_q2.txt` give two students, who are likely one.
    fn warn_of_split_students(&mut self) {
        for student in self.students.iter().filter(|student| student.platform_id.is_none()) {
            let name = student.name.to_lowercase();
            let starts = name.match_indices(|c: char| !c.is_alphanumeric()).map(|(at, _)| &name[..at]);
            let mut others =
                starts.filter_map(|start| Some(&self.students[*self.places.get(&(start.to_owned(), None))?]));
            let is_complement = |other: &&Student| {
                other.answers.iter().zip(&student.answers).all(|(theirs, own)| theirs.is_empty() || own.is_empty())
            };
            if let Some(other) = others.find(is_complement) {
                self.warnings
                    .push(format!("{} and {} were graded apart, but may be one student", other.name, student.name));
            }
        }
    }

    /// Drops the candidates that certainly do not count, and tells namesakes apart.
    fn settle(&mut self, question_count: usize) {
        let mut namesakes: HashMap<String, usize> = HashMap::new();
        self.students.iter().for_each(|student| *namesakes.entry(student.name.to_lowercase()).or_default() += 1);
        for student in &mut self.students {
            if let Some(id) = student.platform_id.as_ref().filter(|_| namesakes[&student.name.to_lowercase()] > 1) {
                student.name = format!("{}_{id}", student.name);
            }
            student.answers.resize_with(question_count, Vec::new);
            student
                .answers
                .iter_mut()
                .filter(|candidates| candidates.is_empty())
                .for_each(|candidates| candidates.extend(student.broken.clone()));
            for candidates in student.answers.iter_mut().filter(|candidates| candidates.len() > 1) {
                let all = std::mem::take(candidates);
                let is_readable = all.iter().any(|candidate| may_hold_answer(&candidate.name));
                let base =
                    |candidate: &Submission| platforms::without_resubmission_mark(stem(&candidate.name)).to_lowercase();
                let mut newest: HashMap<String, Option<u64>> = HashMap::new();
                for candidate in all.iter().filter(|candidate| may_hold_answer(&candidate.name)) {
                    let upload = newest.entry(base(candidate)).or_default();
                    *upload = candidate.upload.max(*upload);
                }
                for candidate in all {
                    let is_copy = |kept: &Submission| matches!((kept.content.bytes(), candidate.content.bytes()), (Ok(a), Ok(b)) if a == b);
                    let reason = if !may_hold_answer(&candidate.name) && (is_readable || !candidates.is_empty()) {
                        UNKNOWN_FORMAT
                    } else if newest.get(&base(&candidate)).is_some_and(|&upload| upload > candidate.upload) {
                        "it was handed in again later"
                    } else if candidates.first().is_some_and(is_copy) {
                        "it is a copy of another file"
                    } else {
                        candidates.push(candidate);
                        continue;
                    };
                    self.strays.push(Stray {
                        file: candidate.path,
                        student: Some(student.name.clone()),
                        reason: reason.to_owned(),
                    });
                }
            }
        }
    }
}
