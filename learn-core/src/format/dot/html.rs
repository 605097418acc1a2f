//! HTML labels, reduced to the plain label that says the same.

use super::escapes::is_one_of;

/// The text of an HTML label. `<br/>` and table rows end lines, and cells are set apart by ` | `,
/// or by a space beside a cell that holds only the slash of `input / output`.
pub(super) fn flatten(html: &str) -> String {
    let (mut lines, mut cells, mut rest) = (Vec::new(), vec![String::new()], html);
    loop {
        let (text, tag) = rest.split_once('<').unwrap_or((rest, ""));
        let cell = cells.last_mut().expect("a line has a cell");
        *cell += &text.replace('\\', r"\\").replace(['\n', '\t'], " ");
        let Some((tag, after)) = tag.split_once(if tag.starts_with("!--") { "-->" } else { ">" })
        else {
            lines.push(joined(&cells));
            lines.retain(|line| !line.is_empty());
            return lines.join("\n");
        };
        let name = tag.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        if is_one_of(name, &["br", "tr"]) {
            lines.push(joined(&std::mem::replace(&mut cells, vec![String::new()])));
        } else if is_one_of(name, &["td"]) {
            cells.push(String::new());
        }
        rest = after;
    }
}

fn joined(cells: &[String]) -> String {
    let (mut line, mut previous) = (String::new(), None);
    for cell in cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty()) {
        line += match previous.replace(cell) {
            None => "",
            Some(previous) if previous == "/" || cell == "/" => " ",
            Some(_) => " | ",
        };
        line += cell;
    }
    line
}
