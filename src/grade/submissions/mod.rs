//! Sorts files by student and question. Every file ends up as a submission or as a stray with a reason.

mod files;
mod names;
mod platforms;
mod sheet;

use std::path::{Path, PathBuf};

use hashbrown::HashMap;

use crate::error::{Error, Result};
use crate::formats::{Format, Loaded, Options, html};
use crate::text::{Text, decode, join, read_file};
use files::{Content, Found};
use names::{Match, Matcher};
pub(super) use names::{name_key, natural_key};

const UNKNOWN_FORMAT: &str = "the file's extension names no format that regeq reads";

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

    pub(super) fn read(&self, options: &Options) -> Result<Loaded> {
        Format::of_path(Path::new(&self.name)).unwrap_or(Format::Text).read(self.text()?, options)
    }

    fn typed(&self, place: &str, answer: String) -> Submission {
        Submission {
            path: format!("{} ({place})", self.path),
            name: "typed.txt".to_owned(),
            content: Content::Bytes(answer.into_bytes()),
            ..self.clone()
        }
    }
}

impl Class {
    pub(super) fn gather(paths: &[PathBuf], ids: &[&str], only_student: Option<&str>) -> Result<Class> {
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
                None => found.extend(files::find(path)?),
            }
        }
        if let ([Found { content: Content::Unreadable(cause), parts }], [path]) = (found.as_slice(), paths)
            && only_student.is_none()
            && parts.join("/") == path.to_string_lossy()
        {
            return Err(Error::new(cause).in_file(path.display()));
        }
        // The folders that all the files share say nothing about whose they are.
        let is_shared = |depth: &usize| {
            found.iter().all(|file| file.parts.len() > depth + 1 && file.parts[*depth] == found[0].parts[*depth])
        };
        let shared = (0..found.first().map_or(0, |first| first.parts.len())).take_while(is_shared).count();
        only_student.inspect(|name| _ = class.student(name, None));
        for file in found {
            class.add_file(file, shared, &matcher, ids, only_student);
        }
        class.settle();
        Ok(class)
    }

    fn student(&mut self, name: &str, platform_id: Option<&str>) -> usize {
        *self.places.entry((name.to_lowercase(), platform_id.map(str::to_owned))).or_insert_with(|| {
            self.students.push(Student {
                name: name.to_owned(),
                platform_id: platform_id.map(str::to_owned),
                answers: Vec::new(),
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
        for (name, row, answers) in sheet.rows {
            let student = self.student(&name, None);
            answers
                .into_iter()
                .for_each(|(question, answer)| self.add(student, question, whole.typed(&format!("row {row}"), answer)));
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

    fn add_file(&mut self, file: Found, shared: usize, matcher: &Matcher, ids: &[&str], only_student: Option<&str>) {
        let path = file.parts.join("/");
        let download = file.parts.iter().enumerate().find_map(|(at, part)| Some((at, platforms::recognise(part)?)));
        // The student's own names: folders first, the file last.
        let own: Vec<&str> = match &download {
            Some((at, download)) => [download.original.as_str()]
                .into_iter()
                .chain(file.parts[at + 1..].iter().map(String::as_str))
                .collect(),
            None => file.parts[shared..].iter().map(String::as_str).collect(),
        };
        let download = download.as_ref().map(|(_, download)| download);
        let (name, upload) = (own[own.len() - 1], download.and_then(|download| download.upload));
        let unmarked = if upload.is_some() { platforms::without_resubmission_mark(stem(name)) } else { stem(name) };
        let in_name = match (matcher.find(stem(name)), matcher.find(unmarked)) {
            (Match::One(one, _), Match::One(other, _)) if one != other => Match::Several(vec![one, other]),
            (Match::None, found) | (found, _) => found,
        };
        let folders = if download.is_some() || own.len() > 1 { &own[..own.len() - 1] } else { &[][..] };
        let is_question = |folder: &&str| matches!(matcher.find(stem(folder)), Match::One(_, span) if span.len() == stem(folder).len());
        let beside_id = match &in_name {
            Match::One(_, span) => format!("{}{}", &stem(name)[..span.start], &stem(name)[span.end..]),
            _ => stem(name).to_owned(),
        };
        let beside_id = Some(beside_id.trim_matches(|c: char| !c.is_alphanumeric())).filter(|rest| !rest.is_empty());
        let container = file.parts[..shared].iter().rev().find(|part| !matches!(part.as_str(), "" | "." | ".."));
        let folder = folders
            .iter()
            .find(|folder| !is_question(folder))
            .map(|folder| if has_extension(folder, &["zip"]) { stem(folder) } else { folder });
        let owner = only_student
            .or(download.map(|download| download.student.as_str()))
            .or(folder)
            .or(beside_id)
            .or(container.map(|part| stem(part)))
            .unwrap_or("student");
        let platform_id = download.filter(|_| only_student.is_none()).map(|download| download.id.as_str());

        let submission = Submission {
            path,
            is_late: download.is_some_and(|download| download.is_late),
            name: name.to_owned(),
            upload,
            content: file.content,
        };
        let outer = file.parts[..shared].last().map(String::as_str);
        let in_folder = || {
            folders
                .iter()
                .rev()
                .copied()
                .chain(outer)
                .find(is_question)
                .map_or(Match::None, |folder| matcher.find(stem(folder)))
        };
        let is_known = only_student.is_some() || download.is_some() || folder.is_some();
        let answers = match if let Match::None = in_name { in_folder() } else { in_name } {
            Match::One(question, _) => Ok(vec![(question, submission.clone())]),
            Match::Several(questions) => {
                Err(format!("its name could mean {}", join(questions.iter().map(|&at| ids[at]), " or ")))
            }
            Match::None => by_content(&submission, matcher, ids, is_known),
        };
        match answers {
            Ok(answers) => {
                let student = self.student(owner, platform_id);
                answers.into_iter().for_each(|(question, answer)| self.add(student, question, answer));
            }
            Err(reason) => {
                let student = is_known.then(|| self.student(owner, platform_id)).map(|_| owner.to_owned());
                self.strays.push(Stray { file: submission.path, student, reason });
            }
        }
    }

    /// Drops the candidates that certainly do not count, and tells namesakes apart.
    fn settle(&mut self) {
        let mut namesakes: HashMap<String, usize> = HashMap::new();
        self.students.iter().for_each(|student| *namesakes.entry(student.name.to_lowercase()).or_default() += 1);
        for student in &mut self.students {
            if let Some(id) = student.platform_id.as_ref().filter(|_| namesakes[&student.name.to_lowercase()] > 1) {
                student.name = format!("{}_{id}", student.name);
            }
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

/// The answers in a file whose name does not say which question it is for.
fn by_content(
    submission: &Submission,
    matcher: &Matcher,
    ids: &[&str],
    is_students: bool,
) -> Result<Vec<(usize, Submission)>, String> {
    let is_typed = has_extension(&submission.name, &["txt", "md", "re", "html", "htm"]);
    let text = submission.text().ok().filter(|_| is_typed);
    let labelled = text.map(|text| sheet::labelled_answers(&text.content, matcher)).unwrap_or_default();
    match &submission.content {
        _ if !labelled.is_empty() => Ok(labelled
            .into_iter()
            .map(|(question, answer)| (question, submission.typed(ids[question], answer)))
            .collect()),
        _ if ids.len() == 1 && (is_students || may_hold_answer(&submission.name)) => Ok(vec![(0, submission.clone())]),
        Content::Unreadable(cause) => Err(cause.clone()),
        _ if ids.len() == 1 => Err(UNKNOWN_FORMAT.to_owned()),
        _ => Err("its name matches no question".to_owned()),
    }
}
