//! Writes a generated folder: whole or not at all, and never over a user's work.

mod atomic;
mod cache;
mod record;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

pub(crate) use atomic::{copy_file, write_file};
pub(crate) use cache::cache_dir;
pub(crate) use record::sha256;

use crate::cleanup::{Scratch, uninterrupted};
use crate::{Error, Result};
use record::Record;

/// Writes `files` (name, text), one of which is the manifest, into `dir`.
///
/// A folder holds one core, so the files of an earlier one go; the result names those that have no
/// successor. Unless `force` is set, an edited or foreign file in the way stops the whole write.
pub(crate) fn write(dir: &Path, files: &[(String, String)], force: bool) -> Result<Vec<String>> {
    if let Some((name, _)) = files.iter().find(|(name, _)| !record::is_plain_name(name)) {
        return Err(Error::internal(format!("{name:?} is not a file name")));
    }
    let (manifest_index, manifest) = record::recorded_manifest(files)?;
    let mut contents: Vec<(&str, &str)> = (files.iter())
        .map(|(name, text)| (name.as_str(), text.as_str()))
        .collect();
    // The manifest goes last, so that it never describes files that are not there yet.
    let (manifest_name, _) = contents.remove(manifest_index);
    contents.push((manifest_name, &manifest));

    let failed = |cause| Error::file("write", dir, &cause);
    if !dir.exists() {
        match create(dir, &contents) {
            // Another run made the folder in the meantime.
            Err(_) if dir.is_dir() => {}
            outcome => return outcome.map(|()| Vec::new()).map_err(failed),
        }
    }
    if !dir.is_dir() {
        return Err(Error::request(format!("{} is not a folder", dir.display()))
            .with_help("give -o a folder, or a name that is not in use"));
    }
    // Two runs take turns, where the file system can lock a folder.
    let _turn = File::open(dir).and_then(|folder| folder.lock().map(|()| folder));
    let record = record::read(dir)?;
    let stale: Vec<String> = (record.keys())
        .filter(|name| contents.iter().all(|(new, _)| new != name) && dir.join(name).is_file())
        .cloned()
        .collect();
    let successors = contents.iter().map(|&(name, text)| (name, Some(text)));
    let touched = successors.chain(stale.iter().map(|name| (name.as_str(), None)));
    refuse_to_lose_work(dir, &record, touched, force)?;
    update(dir, &contents, &stale).map_err(failed)?;
    Ok(stale)
}

/// `touched` has each file that is to be replaced, with its new text, or removed.
fn refuse_to_lose_work<'a>(
    dir: &Path,
    record: &Record,
    touched: impl Iterator<Item = (&'a str, Option<&'a str>)>,
    force: bool,
) -> Result<()> {
    let mut at_risk = Vec::new();
    for (name, successor) in touched {
        let path = dir.join(name);
        if path.exists() && !path.is_file() {
            return Err(Error::request(format!("{} is not a file", path.display()))
                .with_help("move it away, or choose another folder with -o"));
        }
        if force || !path.exists() {
            continue;
        }
        let bytes = fs::read(&path).map_err(|cause| Error::file("read", &path, &cause))?;
        let found = record::digest(name, &bytes);
        let unchanged = successor.is_some_and(|new| record::digest(name, new.as_bytes()) == found);
        match record.get(name) {
            _ if unchanged => {}
            Some(written) if *written == found => {}
            Some(_) => at_risk.push(format!("{name} was edited")),
            None => at_risk.push(format!("{name} is not on record as generated")),
        }
    }
    if at_risk.is_empty() {
        return Ok(());
    }
    let (dir, reasons) = (dir.display(), at_risk.join(", "));
    Err(
        Error::request(format!("nothing was written to {dir}: {reasons}"))
            .with_help("add --force to overwrite, or choose another folder with -o"),
    )
}

fn stage(scratch: &Scratch, contents: &[(&str, &str)]) -> io::Result<PathBuf> {
    let staged = scratch.path().join("new");
    fs::create_dir(&staged)?;
    for (name, text) in contents {
        fs::write(staged.join(name), text)?;
    }
    Ok(staged)
}

fn create(dir: &Path, contents: &[(&str, &str)]) -> io::Result<()> {
    let dir: PathBuf = std::path::absolute(dir)?.components().collect();
    let nearest = dir.ancestors().find(|ancestor| ancestor.exists());
    let scratch = Scratch::inside(nearest.unwrap_or(&dir))?;
    let staged = stage(&scratch, contents)?;
    uninterrupted(|| {
        fs::create_dir_all(dir.parent().unwrap_or(&dir))?;
        fs::rename(staged, &dir)
    })
}

fn update(dir: &Path, contents: &[(&str, &str)], stale: &[String]) -> io::Result<()> {
    let scratch = Scratch::inside(dir)?;
    let staged = stage(&scratch, contents)?;
    let retired = scratch.path().join("old");
    fs::create_dir(&retired)?;
    let names = || contents.iter().map(|&(name, _)| name);
    let outgoing = (names().chain(stale.iter().map(String::as_str)))
        .filter(|name| dir.join(name).exists())
        .map(|name| (dir.join(name), retired.join(name)));
    let incoming = names().map(|name| (staged.join(name), dir.join(name)));
    let moves: Vec<_> = outgoing.chain(incoming).collect();
    uninterrupted(|| move_all_or_none(&moves))
}

fn move_all_or_none(moves: &[(PathBuf, PathBuf)]) -> io::Result<()> {
    for (done, (from, to)) in moves.iter().enumerate() {
        if let Err(cause) = fs::rename(from, to) {
            for (from, to) in moves[..done].iter().rev() {
                let _ = fs::rename(to, from);
            }
            return Err(cause);
        }
    }
    Ok(())
}
