//! Measures the time and memory of whole commands against their targets, and rewrites the table in docs/measurements.md.

mod common;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use common::{FFHT, Result, Table, verdict};
use wait4::Wait4;

const RUNS: usize = 3;
const HEAD: [&str; 5] = ["`ffht …`", "seconds", "MB", "target", "verdict"];

#[derive(Parser)]
#[command(bin_name = "cargo bench --bench speed --")]
struct Args {
    /// Only the commands that contain this text
    filter: Option<String>,
    /// Print the figures, and leave the docs alone
    #[arg(long)]
    dry_run: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

#[derive(Clone, Copy)]
enum Goal {
    None,
    Seconds(u32),
    /// Seconds and megabytes.
    Within(u32, u32),
    /// Exit status 2 within a second.
    Refusal,
    /// Time and memory at most so many times those of another command.
    Growth(&'static str, f64),
    /// Memory at most a megabyte more than that of another command.
    SameMemory(&'static str),
}

const SHORT_STREAM: &str = "generate -p 2^31-1 -n 4096";
const MIDDLE_STREAM: &str = "generate -p 2^31-1 -n 16384";
const FEW_BLOCKS: &str = "transform -p 7 -n 8 100000-blocks.csv";

/// The 19-digit prime is the largest below 2^63 for which 61, 63 and 64 divide p + 1.
const CASES: [(&str, Goal); 22] = [
    ("generate -p 7 -n 8", Goal::Seconds(1)),
    ("generate -p 7 -n 48", Goal::Seconds(1)),
    ("generate -p 3 -n 26", Goal::Seconds(1)),
    ("generate -p 127 -n 64", Goal::Seconds(1)),
    ("generate -p 2^31-1 -n 64", Goal::Seconds(1)),
    ("generate -p 9223372036852654463 -n 61", Goal::Seconds(1)),
    ("generate -p 9223372036852654463 -n 63", Goal::Seconds(1)),
    ("generate -p 9223372036852654463 -n 64", Goal::Seconds(1)),
    ("generate -p 8191 -n 256 --lanes 256", Goal::Within(5, 500)),
    (
        "generate -p 2^31-1 -n 256 --lanes 256",
        Goal::Within(5, 500),
    ),
    ("generate -p 8191 -n 1024 --lanes 1024", Goal::None),
    (SHORT_STREAM, Goal::None),
    (MIDDLE_STREAM, Goal::Growth(SHORT_STREAM, 4.0 * 14.0 / 12.0)),
    ("generate -p 2^31-1 -n 65536", Goal::Within(5, 500)),
    (
        "generate -p 2^31-1 -n 2^16",
        Goal::Growth(MIDDLE_STREAM, 4.0 * 16.0 / 14.0),
    ),
    ("sim ffht_p7_n8 --exhaustive", Goal::Seconds(60)),
    ("transform -p 2^31-1 -n 2^20 long.csv", Goal::Seconds(1)),
    ("transform -p 2^61-1 -n 2^20 long.csv", Goal::Seconds(1)),
    (FEW_BLOCKS, Goal::None),
    (
        "transform -p 7 -n 8 1000000-blocks.csv",
        Goal::SameMemory(FEW_BLOCKS),
    ),
    ("transform -p 2^63-25 -n 4194301", Goal::Refusal),
    ("generate -p 2^61-1 -n 2^22", Goal::Refusal),
];

fn write_blocks(path: &Path, blocks: usize, n: usize, p: u64) -> Result<()> {
    let (mut file, mut random) = (
        BufWriter::new(File::create(path)?),
        fastrand::Rng::with_seed(1),
    );
    for index in 1..=blocks * n {
        write!(
            file,
            "{}{}",
            random.u64(..p),
            if index % n == 0 { '\n' } else { ',' }
        )?;
    }
    Ok(file.flush()?)
}

/// Each run starts with an empty cache.
fn run(folder: &Path, command: &str, status: i32) -> Result<Cost> {
    let (cache, log) = (tempfile::tempdir()?, folder.join("log"));
    let mut process = Command::new(FFHT);
    process
        .args(command.split(' '))
        .current_dir(folder)
        .env("FFHT_CACHE_DIR", cache.path());
    process
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(File::create(&log)?);
    let start = Instant::now();
    let ended = process.spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    if ended.status.code() != Some(status) {
        return Err(format!(
            "ffht {command}: {}: {}",
            ended.status,
            std::fs::read_to_string(log)?
        )
        .into());
    }
    Ok(Cost {
        seconds,
        megabytes: ended.rusage.maxrss as f64 / 1e6,
    })
}

fn median(folder: &Path, command: &str, status: i32) -> Result<Cost> {
    let mut costs = (0..RUNS)
        .map(|_| run(folder, command, status))
        .collect::<Result<Vec<_>>>()?;
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(costs[RUNS / 2])
}

fn row(folder: &Path, command: &str, goal: Goal) -> Result<Vec<String>> {
    let Cost { seconds, megabytes } = median(
        folder,
        command,
        if matches!(goal, Goal::Refusal) { 2 } else { 0 },
    )?;
    let (target, met) = match goal {
        Goal::None => (String::new(), None),
        Goal::Seconds(most) => (format!("{most} s"), Some(seconds < most.into())),
        Goal::Within(time, memory) => (
            format!("{time} s, {memory} MB"),
            Some(seconds < time.into() && megabytes < memory.into()),
        ),
        Goal::Refusal => ("refused in 1 s".to_owned(), Some(seconds < 1.0)),
        Goal::Growth(other, factor) => {
            let base = median(folder, other, 0)?;
            let (time, memory) = (seconds / base.seconds, megabytes / base.megabytes);
            (
                format!("N·log N: {factor:.1} times a quarter of N (is {time:.1} and {memory:.1})"),
                Some(time.max(memory) <= factor),
            )
        }
        Goal::SameMemory(other) => (
            "constant memory".to_owned(),
            Some(megabytes < median(folder, other, 0)?.megabytes + 1.0),
        ),
    };
    eprintln!("{command}: {seconds:.2} s");
    Ok(vec![
        format!("`{command}`"),
        format!("{seconds:.2}"),
        format!("{megabytes:.0}"),
        target,
        met.map(verdict).unwrap_or_default(),
    ])
}

fn machine() -> String {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let count = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "{count} cores of {}",
        model.map_or(std::env::consts::ARCH, |(_, name)| name)
    )
}

fn main() -> Result<()> {
    if !common::is_asked_for() {
        return Ok(());
    }
    let (args, scratch) = (Args::parse(), tempfile::tempdir()?);
    let folder = scratch.path();
    write_blocks(&folder.join("long.csv"), 1, 1 << 20, (1 << 31) - 1)?;
    for blocks in [100_000, 1_000_000] {
        write_blocks(&folder.join(format!("{blocks}-blocks.csv")), blocks, 8, 7)?;
    }
    run(folder, "generate -p 7 -n 8 -o ffht_p7_n8", 0)?;

    let cases = CASES
        .iter()
        .filter(|(command, _)| command.contains(args.filter.as_deref().unwrap_or("")));
    let rows = cases
        .map(|&(command, goal)| row(folder, command, goal))
        .collect::<Result<Vec<_>>>()?;
    if rows.is_empty() {
        return Err("no command contains that text".into());
    }
    let keys = CASES
        .iter()
        .map(|(command, _)| format!("`{command}`"))
        .collect();
    let method = format!("The median of {RUNS} runs on {}.", machine());
    Table {
        name: "speed",
        head: &HEAD,
        keys,
        method,
    }
    .publish(rows, args.dry_run)
}
