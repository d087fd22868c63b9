//! `ffht transform`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::args::{TransformArgs, count};
use super::output::{Stdout, status};
use super::progress::reporting;
use super::reading::ReadArgs;
use crate::files::data::{Blocks, Format, ResultFile};
use crate::generator::design::software_transform;
use crate::math::transform::Function;
use crate::{Error, Result};

/// Results are held back until there are this many bytes, so a short file with a fault prints none.
const BATCH_BYTES: usize = 1 << 16;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 0,1,2,3 | ffht transform -p 7 -n 4
  ffht transform -p 2^31-1 -n 1024 samples.csv > spectrum.csv
  ffht transform -p 2^31-1 -n 1024 --inverse spectrum.csv
  ffht transform -p 2^31-1 -n 1024 --signal gaussian capture.cs16 -o spectrum.npy")]
pub(super) struct SoftwareArgs {
    /// Text, .npy, .mat, WAV, raw samples, SigMF, .coe, .mif, .mem or source code [default: standard input]
    file: Option<PathBuf>,
    /// Take values out of range modulo p, instead of refusing them
    #[arg(long)]
    pub(super) reduce: bool,
    /// Write the results to a .csv, .npy, .wav, .mem, .coe or raw file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Only read the input, and show what it holds
    #[arg(long, conflicts_with = "output")]
    check: bool,
    #[command(flatten)]
    pub(super) reading: ReadArgs,
    #[command(flatten)]
    pub(super) transform: TransformArgs,
    /// The lanes of the core whose scrambled order is meant [default: N up to 64, else 1]
    #[arg(long, value_name = "L", value_parser = count::<usize>, help_heading = "Transform")]
    lanes: Option<usize>,
}

impl SoftwareArgs {
    pub(super) fn function(&self) -> Result<Function> {
        let mut request = self.transform.request()?;
        request.lanes = self.lanes;
        if request.both_directions {
            return Err(Error::request("software goes one way at a time")
                .with_help("give --direction forward or inverse"));
        }
        Ok(Function::Transform(software_transform(&request)?))
    }

    pub(super) fn names_files(&self) -> bool {
        self.file.is_some() || self.output.is_some() || self.check
    }
}

pub(super) fn run(args: &SoftwareArgs) -> Result<()> {
    let is_typed = args.file.is_none() && std::io::stdin().is_terminal();
    let activity = || {
        format!(
            "reading and transforming blocks of N = {}",
            args.transform.length.unwrap_or_default()
        )
    };
    match is_typed {
        true => transform_all(args, is_typed),
        false => reporting(activity, || transform_all(args, is_typed)),
    }
}

fn transform_all(args: &SoftwareArgs, is_typed: bool) -> Result<()> {
    let function = args.function()?;
    if is_typed {
        status(format_args!(
            "Type {} values on each line, and end with Ctrl-D.",
            function.n()
        ));
    }
    let (input, output) = (args.file.as_deref(), args.output.as_deref());
    let output = output.filter(|&path| path != "-");
    let file = output
        .map(|path| ResultFile::create(path, &function, input))
        .transpose()?;
    let mut blocks = Blocks::open(input, &function, args.reduce, &args.reading.options())?;
    match file {
        Some(mut file) => {
            blocks.try_for_each(|block| file.push(&function.apply(&block?)))?;
            status(blocks.summary());
            status(file.finish(blocks.sample_rate())?);
        }
        None if args.check => {
            blocks.try_for_each(|block| block.map(drop))?;
            status(blocks.summary());
        }
        None => print(blocks, &function, is_typed)?,
    }
    Ok(())
}

fn print(mut blocks: Blocks, function: &Function, is_typed: bool) -> Result<()> {
    let (format, mut stdout, mut batch) =
        (Format::output(function), Stdout::default(), String::new());
    for block in &mut blocks {
        batch += &format.block(&function.apply(&block?));
        batch.push('\n');
        if is_typed || batch.len() >= BATCH_BYTES {
            stdout.write(&batch)?;
            batch.clear();
        }
        if stdout.is_closed() {
            return Ok(());
        }
    }
    status(blocks.summary());
    stdout.write(&batch)
}
