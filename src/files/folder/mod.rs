//! Writes a generated folder: whole or not at all, and never over a user's work.

mod atomic;
mod cache;
mod find;
mod record;
mod replaced;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

pub(crate) use atomic::{copy_file, replace_file, spare_inputs, write_file};
pub(crate) use cache::cache_dir;
pub(crate) use find::{DEFAULT_FOLDER, StoredCore, argument};
pub(crate) use record::{is_as_generated, sha256};
pub(crate) use replaced::Replaced;

use crate::files::cleanup::{Scratch, uninterrupted};
use crate::{Error, Result};
use record::Records;

/// Writes the `files` (name, text) of the core `core`, one of which is its manifest, into `dir`.
///
/// Only an earlier core of the same name is replaced, and the result tells of it if it was another.
/// Unless `force` is set, a file in the way that is edited, foreign or another core's stops the whole write.
pub(crate) fn write(
    dir: &Path,
    core: &str,
    files: &[(String, String)],
    force: bool,
) -> Result<Option<Replaced>> {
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
            outcome => return outcome.map(|()| None).map_err(failed),
        }
    }
    if !dir.is_dir() {
        return Err(Error::request(format!("{} is not a folder", dir.display()))
            .with_help("give -o a folder, or a name that is not in use"));
    }
    // A second run waits for the first, where the file system can lock a folder.
    let _turn = File::open(dir).and_then(|folder| folder.lock().map(|()| folder));
    let records = Records::read(dir, manifest_name)?;
    let stale: Vec<String> = (records.own.keys())
        .filter(|name| contents.iter().all(|(new, _)| new != name) && dir.join(name).is_file())
        .cloned()
        .collect();
    let successors = contents.iter().map(|&(name, text)| (name, Some(text)));
    let touched = successors.chain(stale.iter().map(|name| (name.as_str(), None)));
    refuse_to_lose_work(dir, &records, touched, force)?;
    let replaced = Replaced::find(dir, core, files);
    // The name of the kept taps has their checksum, so a file that is there already holds them.
    let kept = replaced.iter().flat_map(|earlier| &earlier.taps);
    for (name, text) in kept.filter(|(name, _)| !dir.join(name).exists()) {
        contents.insert(0, (name, text));
    }
    update(dir, &contents, &stale).map_err(failed)?;
    Ok(replaced)
}

/// `touched` has each file that is to be replaced, with its new text, or removed.
fn refuse_to_lose_work<'a>(
    dir: &Path,
    records: &Records,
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
        if let Some(owner) = records.others.get(name) {
            at_risk.push(format!("{name} belongs to the core {owner}"));
            continue;
        }
        match records.own.get(name) {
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
