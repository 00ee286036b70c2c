//! The table of best known objectives. Only reports use it.

use std::collections::HashMap;

use gantry_framework::{InputError, Source};

/// The value of each instance that has one. The header may follow a title, and may have further columns.
pub(super) fn read(source: &Source) -> Result<HashMap<String, f64>, InputError> {
    let header = source.lines().find_map(|(line, text)| Some((line, Header::find(text)?)));
    let (first_line, header) =
        header.ok_or_else(|| InputError::new("there is no header with the columns `instance` and `best_known`"))?;
    let table = source.text().splitn(first_line, '\n').last().unwrap_or_default();
    let mut values = HashMap::new();
    for row in rows(table, header.delimiter).skip(1) {
        let row = row.map_err(|cause| InputError::new(cause.to_string()))?;
        // The reader gives the place where it began to look, which is before any blank lines.
        let (start, lines_before) = row.position().map_or((0, 0), |at| (at.byte() as usize, at.line() as usize - 1));
        let line = first_line + lines_before + table.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        let fault = |message: String| InputError::at(line, message);
        if row.iter().skip(header.columns).any(|cell| !cell.is_empty()) {
            return Err(fault("this row has more cells than the header; write a number as 1234.5".into()));
        }
        if row.iter().any(|cell| cell.contains('\n')) && table[start..].matches('"').count() % 2 == 1 {
            return Err(fault("a quotation mark is never closed".into()));
        }
        let (name, cell) = (row.get(header.instance).unwrap_or_default(), row.get(header.value).unwrap_or_default());
        if name.is_empty() || cell.is_empty() || heading(cell) == "bestknown" {
            continue;
        }
        let value = number(cell, header.delimiter).map_err(fault)?;
        if let Some(other) = values.insert(name.to_owned(), value).filter(|&other| other != value) {
            return Err(fault(format!("`{name}` is given both {other} and {value}")));
        }
    }
    Ok(values)
}

struct Header {
    delimiter: u8,
    columns: usize,
    instance: usize,
    value: usize,
}

impl Header {
    fn find(line: &str) -> Option<Self> {
        b",;\t|".iter().find_map(|&delimiter| {
            let cells = rows(line, delimiter).next()?.ok()?;
            let column = |name| cells.iter().position(|cell| heading(cell) == name);
            Some(Self { delimiter, columns: cells.len(), instance: column("instance")?, value: column("bestknown")? })
        })
    }
}

fn heading(cell: &str) -> String {
    cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

fn rows(text: &str, delimiter: u8) -> csv::StringRecordsIntoIter<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    builder.from_reader(text.as_bytes()).into_records()
}

/// Semicolons go with decimal commas. The other mark is a decimal one too, unless it could group thousands.
fn number(cell: &str, delimiter: u8) -> Result<f64, String> {
    let foreign_mark = if delimiter == b';' { '.' } else { ',' };
    if let Some((whole, fraction)) = cell.trim_start_matches(['-', '+']).split_once(foreign_mark)
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && fraction.len() == 3
    {
        return Err(format!("`{cell}` could be a decimal or thousands; drop the mark, or add a 0 to the decimals"));
    }
    let value = cell.replace(',', ".").replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("expected a number such as 1234.5 or an empty cell under `best_known`, not `{cell}`"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spreadsheets_of_every_habit_give_the_same_values() {
        for text in [
            "instance,best_known\na,1.5\nb,20\nc,",
            "\u{feff}Best values\r\n\r\nSet;Best Known;INSTANCE\r\nx;1,5;a\r\n;;\r\n\"y;z\";20;b\r\n",
            "instance\tbest-known\n a \t 1.5\nb\t2e1\nb\t20\n",
        ] {
            assert_eq!(read(&Source::new(text)).unwrap(), HashMap::from([("a".into(), 1.5), ("b".into(), 20.0)]));
        }
    }

    #[test]
    fn doubtful_rows_are_refused_with_their_line() {
        for (row, cause) in [
            ("b,\"1,234\"", "thousands"),
            ("b,1,5", "more cells"),
            ("b,nan", "a number"),
            ("a,2", "both"),
            ("\"b,2\nc,3", "never closed"),
        ] {
            let fault = read(&Source::new(&format!("title\ninstance,best_known\na,1\n\n{row}\n"))).unwrap_err();
            assert!(fault.line == Some(5) && fault.message.contains(cause), "{fault}");
        }
        assert!(read(&Source::new("name,value\na,1")).unwrap_err().message.contains("no header"));
    }
}
