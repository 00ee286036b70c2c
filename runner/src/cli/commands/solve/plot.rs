//! The file that `--plot` names.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use gantry_framework::Instance;
use serde_json::Value;

use super::answer::{Answer, Standing};
use crate::cli::console;
use crate::common::error::{Error, Result};
use crate::common::panics;
use crate::common::text::file_stems;

/// In the path, it stands for the number of a trade-off, and each of those is drawn.
const POINT: &str = "{point}";

/// Where each instance's picture goes. Of several, each has its label after the stem: `plan-3.svg`.
pub(super) fn paths(plot: Option<&Path>, instances: &[(String, Instance)]) -> Vec<Option<PathBuf>> {
    let Some(plot) = plot.filter(|plot| instances.len() > 1 && !plot.is_dir()) else {
        return vec![plot.map(Path::to_owned); instances.len()];
    };
    let path_of = |label: String| {
        let mut name = plot.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{label}."));
        name.push(plot.extension().unwrap_or("svg".as_ref()));
        Some(plot.with_file_name(name))
    };
    file_stems(instances.iter().map(|(label, _)| label.as_str())).into_iter().map(path_of).collect()
}

/// Refuses a path that cannot be written or that is one of the `inputs`, and leaves it as it was.
pub(super) fn check(path: &Path, inputs: [Option<&Path>; 3]) -> Result<()> {
    let refuse = |cause: String| Error::input(format!("--plot: cannot write {}: {cause}", path.display()));
    let real = path.canonicalize().ok();
    if real.is_some() && inputs.into_iter().flatten().any(|input| input.canonicalize().ok() == real) {
        return Err(refuse("it is an input of this command".to_owned()));
    }
    try_to_write(path).map_err(|cause| refuse(cause.to_string()))?;
    if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        console::warn(&Error::input(format!("--plot: {} will hold SVG, whatever its name says", path.display())));
    }
    Ok(())
}

fn try_to_write(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        // Opening a pipe and closing it again would end its reader.
        Ok(found) if !found.is_file() && !found.is_dir() => Ok(()),
        Ok(_) => OpenOptions::new().append(true).open(path).map(drop),
        Err(_) => fs::File::create_new(path).map(drop).and_then(|()| fs::remove_file(path)),
    }
}

/// `None` unless `path` asks for a picture of every trade-off.
fn of_point(path: &Path, number: usize) -> Option<PathBuf> {
    path.to_str().filter(|path| path.contains(POINT)).map(|path| path.replace(POINT, &number.to_string()).into())
}

/// Draws the solution that `answer` shows, or each of its trade-offs.
pub(super) fn draw(path: &Path, Answer { instance, document, standing, .. }: &Answer) -> Result<()> {
    match standing {
        Standing::Among { front, .. } if of_point(path, 1).is_some() => (1..)
            .zip(&front.documents)
            .try_for_each(|(number, it)| of_point(path, number).map_or(Ok(()), |path| draw_one(&path, instance, it))),
        _ => draw_one(path, instance, document),
    }
}

fn draw_one(path: &Path, instance: &Instance, document: &Value) -> Result<()> {
    let fail = |cause: String| Error::failed(format!("--plot: cannot write {}: {cause}", path.display()));
    let picture = panics::catch(|| instance.picture(document))
        .map_err(|panic| fail(format!("the problem {panic}")))?
        .ok_or_else(|| fail(format!("{} has no picture of this instance", instance.problem())))?;
    fs::write(path, picture).map_err(|cause| fail(cause.to_string()))
}
