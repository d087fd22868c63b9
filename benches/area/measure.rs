//! Runs `ffht compare --synth` on one core after another.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};
use std::sync::Mutex;

use serde::Deserialize;

use crate::common::{FFHT, Result};

/// One row of its JSON.
#[derive(Deserialize)]
pub struct Figures {
    pub algorithm: String,
    pub estimated_area: usize,
    pub area: usize,
    pub flip_flops: usize,
    pub dsps: usize,
    pub rams: usize,
    pub latency: usize,
    pub fmax_mhz: Option<f64>,
    tools: String,
}

impl Figures {
    pub fn estimate_error(&self) -> String {
        format!(
            "{:+.0}%",
            100.0 * (self.estimated_area as f64 / self.area as f64 - 1.0)
        )
    }

    pub fn clock(&self) -> String {
        self.fmax_mhz
            .map(|mhz| format!("{:.0}", mhz.floor()))
            .unwrap_or_default()
    }
}

fn measure(options: &str) -> Result<Figures> {
    let arguments = format!("compare --synth --format json {options}");
    let output = Command::new(FFHT)
        .args(arguments.split_whitespace())
        .stderr(Stdio::piped())
        .output()?;
    if !output.status.success() {
        return Err(format!(
            "ffht {arguments}: {}",
            String::from_utf8_lossy(&output.stderr).trim()
        )
        .into());
    }
    let [figures]: [Figures; 1] = serde_json::from_slice(&output.stdout)?;
    eprintln!("{options}: area {}", figures.area);
    Ok(figures)
}

/// The figures for each set of options, in order, with a job for each processor.
pub fn measure_all(cores: &[String]) -> Result<Vec<Figures>> {
    let mut results: Vec<Result<Figures>> =
        cores.iter().map(|_| Err("not measured".into())).collect();
    let queue = Mutex::new(cores.iter().zip(&mut results));
    let next = || queue.lock().ok()?.next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                std::iter::from_fn(next).for_each(|(options, result)| *result = measure(options))
            });
        }
    });
    results.into_iter().collect()
}

pub fn method(figures: &[Figures]) -> String {
    let tools: BTreeSet<&str> = figures
        .iter()
        .flat_map(|figures| figures.tools.split(", "))
        .collect();
    format!("Measured by {}.", Vec::from_iter(tools).join(", "))
}
