//! The text of an answer typed into a course platform, which exports it as HTML.

/// The visible text, without the page's title and heading, and with superscripts as `^{…}`.
pub(crate) fn visible_text(html: &str) -> String {
    let mut text = String::new();
    let mut hidden_by: Option<String> = None;
    let mut list_number: Option<usize> = None;
    let mut rest = html;
    while let Some((before, after)) = rest.split_once('<') {
        let (tag, following) =
            after.split_once(if after.starts_with("!--") { "-->" } else { ">" }).unwrap_or((after, ""));
        let name = tag
            .split(|c: char| c.is_whitespace())
            .next()
            .unwrap_or_default()
            .trim_end_matches('/')
            .to_ascii_lowercase();
        if hidden_by.is_none() {
            text += &before.replace('\n', " ");
            match name.as_str() {
                "head" | "title" | "h1" | "script" | "style" => hidden_by = Some(format!("/{name}")),
                "sup" => text += "^{",
                "sub" => text += "_{",
                "/sup" | "/sub" => text += "}",
                "ol" | "/ol" => list_number = (name == "ol").then_some(1),
                "li" if list_number.is_some() => {
                    text += &format!("\n{}) ", list_number.unwrap_or_default());
                    list_number = list_number.map(|number| number + 1);
                }
                "/td" | "/th" => text += "\t",
                "br" | "/p" | "/div" | "/li" | "/tr" => text += "\n",
                _ => {}
            }
        }
        hidden_by.take_if(|closing| *closing == name);
        rest = following;
    }
    html_escape::decode_html_entities(&(text + rest)).trim().to_owned()
}
