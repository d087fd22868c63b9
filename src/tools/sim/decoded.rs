//! Adds the lanes of a core's data ports to a waveform, whichever simulator wrote it, and a GTKWave save file.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;

use crate::files::folder;
use crate::files::manifest::{Kind, Manifest, Port, PortLayout};
use crate::{Error, Interface, Result};

/// The scope of the decoded lanes.
const SCOPE: &str = "lanes";
/// The first line of a save file. GTKWave writes another when the user saves, and such a file is left alone.
const MARK: &str = "[*] Written by ffht sim";
/// GTKWave's flags for a trace: a comment, and a number in binary, unsigned decimal or signed decimal.
const COMMENT: &str = "@200";
const BINARY: &str = "@28";
const UNSIGNED: &str = "@24";
const SIGNED: &str = "@420";
/// The signals that lead the save file, where the core has them.
const CONTROL: [&str; 12] = [
    "clk",
    "aclk",
    "rst",
    "aresetn",
    "in_valid",
    "in_ready",
    "s_axis_tvalid",
    "s_axis_tready",
    "out_valid",
    "out_last",
    "m_axis_tvalid",
    "m_axis_tready",
];

/// A `$var` of the waveform's header.
struct TracedSignal {
    scopes: Vec<String>,
    name: String,
    code: String,
    /// `[2:0]`, as GTKWave ends a vector's name.
    range: String,
}

/// A word of a data port, as a signal of its own.
struct DecodedWord {
    name: String,
    code: String,
    /// Its bits as last written.
    shown: String,
}

struct DecodedPort {
    title: &'static str,
    /// That of the whole port in the waveform.
    code: String,
    layout: PortLayout,
    words: Vec<DecodedWord>,
}

/// Copies the waveform at `source` to `path`, and puts the save file beside it.
pub(super) fn save(source: &Path, path: &Path, manifest: &Manifest) -> Result<()> {
    let failed = |cause| Error::file("read", source, &cause);
    let mut lines = BufReader::new(File::open(source).map_err(failed)?).lines();
    let mut header = String::new();
    for line in lines.by_ref() {
        let line = line.map_err(failed)?;
        header.extend([&line, "\n"]);
        if line.contains("$enddefinitions") {
            break;
        }
    }
    let signals = signals(&header);
    let mut ports = ports(&signals, manifest);
    let clock = core_port(&signals, "clk").or(core_port(&signals, "aclk"));
    let (mut now, mut rising_edges) = (0, Vec::new());
    folder::replace_file(path, |file| {
        let mut file = BufWriter::new(file);
        let (declarations, end) =
            header.split_at(header.find("$enddefinitions").unwrap_or(header.len()));
        writeln!(file, "{declarations}$scope module {SCOPE} $end")?;
        for port in &ports {
            let bits = port.layout.word_bits;
            for DecodedWord { name, code, .. } in &port.words {
                writeln!(file, "$var wire {bits} {code} {name} [{}:0] $end", bits - 1)?;
            }
        }
        write!(file, "$upscope $end\n{end}")?;
        for line in lines {
            let line = line?;
            writeln!(file, "{line}")?;
            if let Some(time) = line.strip_prefix('#') {
                now = time.parse().unwrap_or(now);
            } else if let Some((bits, code)) = change(&line) {
                if bits == "1"
                    && rising_edges.len() < 2
                    && clock.is_some_and(|clock| clock.code == code)
                {
                    rising_edges.push(now);
                }
                let mut changed = ports.iter_mut().filter(|port| port.code == code);
                changed.try_for_each(|port| port.decode(bits, &mut file))?;
            }
        }
        file.flush()
    })?;
    let beside = path.with_extension("gtkw");
    let is_ours = |text: Vec<u8>| text.starts_with(MARK.as_bytes());
    if path.is_file()
        && (!beside.exists() || beside.is_file() && std::fs::read(&beside).is_ok_and(is_ours))
    {
        let period = match rising_edges[..] {
            [first, second] => u64::abs_diff(first, second),
            _ => now,
        };
        folder::write_file(&beside, save_file(path, &signals, &ports, period))?;
    }
    Ok(())
}

fn signals(header: &str) -> Vec<TracedSignal> {
    let (mut scopes, mut signals) = (Vec::new(), Vec::new());
    for command in header
        .split_whitespace()
        .collect::<Vec<_>>()
        .split(|&word| word == "$end")
    {
        match *command {
            ["$scope", _, name] => scopes.push(name.to_owned()),
            ["$upscope"] => drop(scopes.pop()),
            ["$var", _, size, code, name, ref range @ ..] => signals.push(TracedSignal {
                scopes: scopes.clone(),
                name: name.to_owned(),
                code: code.to_owned(),
                range: match size.parse::<u32>() {
                    Ok(bits @ 2..) if range.is_empty() => format!("[{}:0]", bits - 1),
                    _ => range.concat(),
                },
            }),
            _ => {}
        }
    }
    signals
}

/// The core's own signal of this name: the driver around it and the modules within it may have one too.
/// In Verilog it is the driver's instance `core`, and in the model the top scope.
fn core_port<'a>(signals: &'a [TracedSignal], name: &str) -> Option<&'a TracedSignal> {
    let mut scopes = signals.iter().map(|signal| &signal.scopes);
    let instance = scopes.find(|scopes| scopes.last().is_some_and(|scope| scope == "core"));
    let depth = instance.map_or(1, Vec::len);
    (signals.iter()).find(|signal| signal.name == name && signal.scopes.len() == depth)
}

fn ports(signals: &[TracedSignal], manifest: &Manifest) -> Vec<DecodedPort> {
    let letters = match (manifest.kind, manifest.inverse) {
        (Kind::Transform, false) => ['v', 'V'],
        (Kind::Transform, true) => ['V', 'v'],
        _ => ['x', 'y'],
    };
    let names = match manifest.interface {
        Interface::Valid => ["in_data", "out_data"],
        Interface::Axis => ["s_axis_tdata", "m_axis_tdata"],
    };
    // A new code is longer than any that the simulator has given out.
    let longest = signals
        .iter()
        .map(|signal| signal.code.len())
        .max()
        .unwrap_or(0);
    let port = |side: usize, title, port: &Port, layout: PortLayout| {
        let word = |index: usize| {
            let (lane, word) = (
                index / port.words_per_element,
                index % port.words_per_element,
            );
            let ending = match (port.words_per_element, word) {
                (_, 0) => String::new(),
                (2, _)
                    if manifest.kind == Kind::Transform
                        || manifest.input.words_per_element == 2 =>
                {
                    "_j".to_owned()
                }
                _ => format!("_w{word}"),
            };
            DecodedWord {
                name: format!("{}{lane}{ending}", letters[side]),
                code: format!("{}{index:0longest$}", letters[side]),
                shown: String::new(),
            }
        };
        let (code, words) = (
            core_port(signals, names[side])?.code.clone(),
            (0..layout.words).map(word).collect(),
        );
        Some(DecodedPort {
            title,
            code,
            layout,
            words,
        })
    };
    let input = port(0, "Input", &manifest.input, manifest.input_layout());
    let output = port(1, "Output", &manifest.output, manifest.output_layout());
    input.into_iter().chain(output).collect()
}

/// The bits and the code of a line that changes a signal.
fn change(line: &str) -> Option<(&str, &str)> {
    match line.strip_prefix('b') {
        Some(vector) => vector.split_once(' '),
        None => line
            .split_at_checked(1)
            .filter(|(bit, _)| "01xz".contains(bit)),
    }
}

impl DecodedPort {
    fn decode(&mut self, bits: &str, file: &mut impl Write) -> io::Result<()> {
        // A waveform leaves out leading zeros, and all but one leading x or z.
        let bits = bits.as_bytes();
        let padding = bits
            .first()
            .copied()
            .filter(|&bit| bit != b'1')
            .unwrap_or(b'0');
        let bit = |place: usize| {
            char::from(
                bits.len()
                    .checked_sub(place + 1)
                    .map_or(padding, |place| bits[place]),
            )
        };
        let (width, stride) = (self.layout.word_bits as usize, self.layout.stride as usize);
        for (index, word) in self.words.iter_mut().enumerate() {
            let value: String = (index * stride..index * stride + width)
                .rev()
                .map(bit)
                .collect();
            if value != word.shown {
                writeln!(file, "b{value} {}", word.code)?;
                word.shown = value;
            }
        }
        Ok(())
    }
}

/// (k, i) for a signal that holds Si(k): the port `layer2.s3` of a structural core, or the net `layer2_s3` of another.
fn layer_value(signal: &TracedSignal) -> Option<(usize, usize)> {
    let (layer, value) = match signal
        .scopes
        .last()
        .and_then(|scope| scope.strip_prefix("layer"))
    {
        Some(layer) => (layer, signal.name.strip_prefix('s')?),
        None => signal.name.strip_prefix("layer")?.split_once("_s")?,
    };
    Some((
        layer.parse().ok()?,
        value.strip_suffix("_j").unwrap_or(value).parse().ok()?,
    ))
}

/// The line that sets GTKWave's zoom, so that a cycle of `period` time units is wide enough for a word in decimal.
/// At a zoom of z it draws 2^-z units in 200 pixels. Without the line it shows only the first few units, before the reset.
fn zoom(period: u64, ports: &[DecodedPort]) -> String {
    let bits = ports.iter().map(|port| port.layout.word_bits).max();
    let pixels = 32.0 + 2.5 * f64::from(bits.unwrap_or(0));
    format!("*{:.3} -1", (pixels / 200.0 / period.max(1) as f64).log2())
}

/// The control signals, the input, each layer and the output, in decimal.
fn save_file(
    waveform: &Path,
    signals: &[TracedSignal],
    ports: &[DecodedPort],
    period: u64,
) -> String {
    let path = |signal: &TracedSignal| {
        format!(
            "{}.{}{}",
            signal.scopes.join("."),
            signal.name,
            signal.range
        )
    };
    let lanes = |port: &DecodedPort| {
        let path =
            |word: &DecodedWord| format!("{SCOPE}.{}[{}:0]", word.name, port.layout.word_bits - 1);
        let radix = if port.layout.signed { SIGNED } else { UNSIGNED };
        (
            port.title.to_owned(),
            radix,
            Vec::from_iter(port.words.iter().map(path)),
        )
    };
    let mut layers: BTreeMap<usize, BTreeMap<_, _>> = BTreeMap::new();
    // A structural core's top module has a wire for each port of a layer, which would show it twice.
    for signal in signals {
        if let Some((layer, index)) = layer_value(signal) {
            let key = (index, signal.name.ends_with("_j"));
            let shown = layers
                .entry(layer)
                .or_default()
                .entry(key)
                .or_insert(signal);
            *shown = if signal.name.starts_with('s') {
                signal
            } else {
                shown
            };
        }
    }
    let control = CONTROL.iter().filter_map(|name| core_port(signals, name));
    let mut sections = vec![(
        "Control".to_owned(),
        BINARY,
        Vec::from_iter(control.map(path)),
    )];
    sections.extend(ports.iter().take(1).map(lanes));
    for (layer, values) in layers {
        let is_exact = values.values().all(|signal| signal.name.starts_with('s'));
        let caution = if is_exact {
            ""
        } else {
            " (see each net's comment)"
        };
        sections.push((
            format!("Layer {layer}{caution}"),
            UNSIGNED,
            values.into_values().map(path).collect(),
        ));
    }
    sections.extend(ports.iter().skip(1).map(lanes));

    let name = waveform
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .replace(['"', '\n', '\r'], "_");
    let mut lines = vec![
        MARK.to_owned(),
        format!("[dumpfile] \"{name}\""),
        "[timestart] 0".to_owned(),
        zoom(period, ports),
    ];
    for (title, radix, traces) in sections {
        lines.extend(
            [COMMENT.to_owned(), format!("-{title}"), radix.to_owned()]
                .into_iter()
                .chain(traces),
        );
    }
    lines.join("\n") + "\n"
}
