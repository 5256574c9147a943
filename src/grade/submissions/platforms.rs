//! The names that Canvas and Moodle give to downloaded submissions.

#[derive(Debug)]
pub(super) struct Download {
    pub(super) student: String,
    pub(super) id: String,
    /// Canvas gives the user's id; Moodle's number changes with the assignment.
    pub(super) is_user_id: bool,
    pub(super) is_late: bool,
    /// Canvas numbers its uploads in order.
    pub(super) upload: Option<u64>,
    /// The student's own name for the file; empty for a folder.
    pub(super) original: String,
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn recognise(name: &str) -> Option<Download> {
    moodle(name).or_else(|| canvas(name))
}

/// `Full Name_17_assignsubmission_file`, perhaps followed by `_` and the file's name.
fn moodle(name: &str) -> Option<Download> {
    let (owner, rest) = name.split_once("_assignsubmission_")?;
    let (student, id) = owner.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let student = if student == "Participant" { owner } else { student };
    let original = rest.split_once('_').map_or("", |(_, original)| original);
    Some(Download {
        student: student.to_owned(),
        id: id.to_owned(),
        is_user_id: false,
        is_late: false,
        upload: None,
        original: original.to_owned(),
    })
}

/// `doejane[_LATE]_17_203_q1.jff`, `doejane[_LATE]_17_text.html` or `[LATE_]anon_17_…`.
fn canvas(name: &str) -> Option<Download> {
    let mut fields: Vec<&str> = name.split('_').collect();
    // A name in several parts is told from a student's own underscores by the two long numbers after it.
    let is_long = |field: &&str| field.len() > 2 && is_number(field);
    let parts = fields
        .iter()
        .take_while(|field| field.chars().all(char::is_alphabetic) && !field.eq_ignore_ascii_case("late"))
        .count();
    let numbers = fields[parts..].iter().filter(|field| !field.eq_ignore_ascii_case("late"));
    if parts > 1 && numbers.take(2).copied().filter(is_long).count() == 2 {
        let length = fields[..parts].iter().map(|field| field.len() + 1).sum::<usize>() - 1;
        fields.splice(..parts, [&name[..length]]);
    }
    let late = fields.iter().take(2).position(|field| field.eq_ignore_ascii_case("late")).map(|at| fields.remove(at));
    let (student, id, upload, original) = match fields.as_slice() {
        [student, id, page @ ("text.html" | "link.html")] => (*student, *id, None, (*page).to_owned()),
        [student, id, upload, original @ ..] if is_number(upload) && !original.is_empty() => {
            (*student, *id, upload.parse().ok(), original.join("_"))
        }
        _ => return None,
    };
    let student = if student == "anon" || student.is_empty() { format!("anon_{id}") } else { student.to_owned() };
    (is_number(id) || student.starts_with("anon_")).then(|| Download {
        student,
        id: id.to_owned(),
        is_user_id: true,
        is_late: late.is_some(),
        upload,
        original,
    })
}

/// The stem of a file without the `-1` that Canvas adds to a resubmission.
pub(super) fn without_resubmission_mark(stem: &str) -> &str {
    stem.rsplit_once('-').filter(|(_, number)| is_number(number)).map_or(stem, |(first, _)| first)
}
