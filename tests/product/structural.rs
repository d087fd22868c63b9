//! The names Si(k): in a structural core's modules, in a tuned core's comments, and in the waveform.

use std::collections::BTreeMap;

use ffht::blocks::{
    Butterfly, ConstantMultiplier, LayerBlock, LayerWire, ModularAdder, ModularSubtractor,
};
use ffht::{Core, Request, TransformSpec};
use rust_hdl_core::prelude::{Bits, Block, Clock, bits, simulate};

use crate::factors::{Factorisation, paper};
use crate::support::{Run, Sandbox};

/// Each signal of a waveform, by its path below the core. One with an X has no value.
type Snapshot = BTreeMap<String, Option<u128>>;

/// The signals as they stand at each falling edge of the clock.
fn snapshots(waveform: &str) -> Vec<Snapshot> {
    let (header, changes) = waveform.split_once("$enddefinitions").unwrap();
    let (mut scopes, mut paths) = (Vec::new(), BTreeMap::<&str, Vec<String>>::new());
    for line in header.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["$scope", _, name, ..] => scopes.push(name),
            ["$upscope", ..] => drop(scopes.pop()),
            ["$var", _, _, code, name, ..] => {
                let top = scopes
                    .iter()
                    .rposition(|&scope| scope == "core")
                    .map_or(0, |top| top + 1);
                paths
                    .entry(code)
                    .or_default()
                    .push([&scopes[top..], &[name]].concat().join("."));
            }
            _ => {}
        }
    }
    let (mut all, mut now, mut clock) = (Vec::new(), Snapshot::new(), None);
    for line in changes
        .lines()
        .skip(1)
        .chain(["#"])
        .filter(|line| !line.is_empty())
    {
        if line.starts_with('#') {
            let level = now.get("clk").copied().flatten();
            all.extend((clock == Some(1) && level == Some(0)).then(|| now.clone()));
            clock = level;
            continue;
        }
        let (value, code) = line
            .strip_prefix('b')
            .map_or_else(|| line.split_at(1), |line| line.split_once(' ').unwrap());
        for path in paths.get(code).into_iter().flatten() {
            now.insert(path.clone(), u128::from_str_radix(value, 2).ok());
        }
    }
    all
}

/// Runs the blocks through the core in `core`, and gives its waveform.
fn traced(sandbox: &Sandbox, simulator: &str, blocks: &[Vec<u64>]) -> Vec<Snapshot> {
    let line = |block: &Vec<u64>| Vec::from_iter(block.iter().map(u64::to_string)).join(",") + "\n";
    sandbox.write("blocks.csv", String::from_iter(blocks.iter().map(line)));
    sandbox
        .run(&format!(
            "sim core --simulator {simulator} --input blocks.csv --vcd wave.vcd"
        ))
        .ok();
    snapshots(&sandbox.read("wave.vcd"))
}

/// How wide GTKWave draws each of a waveform's `cycles`. At a zoom of z, 200 pixels hold 2^-z units of time.
fn pixels_per_cycle(save_file: &str, waveform: &str, cycles: usize) -> f64 {
    let last_number = |text: &str, mark: char| -> f64 {
        let line = text.lines().rev().find_map(|line| line.strip_prefix(mark));
        line.unwrap().split(' ').next().unwrap().parse().unwrap()
    };
    200.0 * last_number(save_file, '*').exp2() * last_number(waveform, '#') / cycles as f64
}

/// Each impulse, which settles a linear map, and then random blocks.
fn blocks(case: &Factorisation) -> Vec<Vec<u64>> {
    let mut random = fastrand::Rng::with_seed(case.p);
    let impulse = |at| Vec::from_iter((0..case.n).map(|i| u64::from(i == at)));
    let noise = |_| Vec::from_iter((0..case.n).map(|_| random.u64(..case.p)));
    (0..case.n).map(impulse).chain((0..8).map(noise)).collect()
}

/// Every value of every layer, and every decoded lane, is what the equations give.
fn assert_layers_hold(case: &Factorisation, options: &str, simulator: &str) {
    let (sandbox, blocks) = (Sandbox::new(), blocks(case));
    sandbox.write("mine.txt", case.equations());
    sandbox
        .run(&format!(
            "generate {} {options} --cells plain -o core --name core",
            case.options()
        ))
        .ok();
    let clocks = traced(&sandbox, simulator, &blocks);
    let save_file = sandbox.read("wave.gtkw");
    let pixels = pixels_per_cycle(&save_file, &sandbox.read("wave.vcd"), clocks.len());
    assert!((25.0..80.0).contains(&pixels), "{pixels} in {simulator}");
    for flag in ["clk", "rst", "in_valid", "out_valid"] {
        assert!(
            save_file.contains(&format!("core.{flag}\n")),
            "{flag}: {save_file}"
        );
    }
    let last = case.factors.len();
    for layer in 0..=last {
        let (valid, prefix) = match layer {
            0 => ("in_valid".to_owned(), "lanes.v".to_owned()),
            _ if layer == last => ("out_valid".to_owned(), "lanes.V".to_owned()),
            _ => (format!("layer{layer}.out_valid"), format!("layer{layer}.s")),
        };
        // Until the first reset, registers hold anything.
        let after_reset = clocks
            .iter()
            .rposition(|now| now["rst"] == Some(1))
            .map_or(0, |last| last + 1);
        let beats: Vec<_> = clocks[after_reset..]
            .iter()
            .filter(|now| now[&valid] == Some(1))
            .collect();
        assert_eq!(beats.len(), blocks.len(), "{valid}");
        for (now, block) in beats.into_iter().zip(&blocks) {
            let values = match layer {
                0 => block.iter().map(|&word| [word, 0]).collect(),
                _ => case.values(block).swap_remove(layer - 1),
            };
            for (index, value) in values.into_iter().enumerate() {
                let name = format!("{prefix}{index}");
                let found = [
                    now[&name],
                    now.get(&format!("{name}_j")).copied().unwrap_or(Some(0)),
                ];
                assert_eq!(
                    found,
                    value.map(|word| Some(word.into())),
                    "{name} of {block:?}"
                );
                assert!(
                    save_file.contains(&format!("{name}[")),
                    "{name}: {save_file}"
                );
            }
        }
    }
}

#[test]
fn verilator_finds_every_value_of_the_paper_in_its_layer() {
    for case in paper() {
        assert_layers_hold(&case, "--algorithm paper", "verilator");
    }
}

#[test]
fn a_file_s_values_with_j_parts_are_in_their_layers_in_icarus_and_the_model() {
    let case = paper()
        .swap_remove(2)
        .with_random_layer(&mut fastrand::Rng::with_seed(1));
    for simulator in ["icarus", "model"] {
        assert_layers_hold(&case, "--decomposition mine.txt", simulator);
    }
}

/// `-4*S3(2) + 7` for these values.
fn related(relation: &str, case: &Factorisation, block: &[u64]) -> u128 {
    let (product, offset) = relation.split_once(" + ").unwrap_or((relation, "0"));
    let unsigned = product.trim_start_matches('-');
    let (factor, name) = unsigned.split_once('*').unwrap_or(("1", unsigned));
    let numbers = name
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|number| number.parse().ok());
    let (numbers, values): (Vec<usize>, _) = (numbers.collect(), case.values(block));
    let value = match name
        .trim_start_matches("Re ")
        .trim_start_matches("Im ")
        .as_bytes()[0]
    {
        b'v' => [block[numbers[0]], 0],
        b'S' => values[numbers[1] - 1][numbers[0]],
        _ => values[values.len() - 1][numbers[0]],
    };
    let product =
        factor.parse::<u64>().unwrap() * value[usize::from(name.starts_with("Im"))] % case.p;
    let signed = if !relation.starts_with('-') {
        product
    } else {
        case.p - product
    };
    ((signed + offset.parse::<u64>().unwrap()) % case.p).into()
}

#[test]
fn each_net_of_a_tuned_core_holds_what_its_comment_says() {
    for (case, target) in [(5, "ice40"), (5, "xilinx7"), (3, "ecp5")] {
        let (sandbox, case) = (Sandbox::new(), paper().swap_remove(case));
        sandbox
            .run(&format!(
                "generate {} --algorithm paper --target {target} -o core --name core",
                case.options()
            ))
            .ok();
        let (verilog, latency) = (
            sandbox.read("core/core.v"),
            sandbox.json("core/core.json")["latency"].as_u64(),
        );
        // With one block held at the input for long enough, every stage works on it.
        let (held, distinct) = (
            latency.unwrap() as usize + 1,
            blocks(&case).split_off(case.n),
        );
        let repeated: Vec<_> = distinct
            .iter()
            .flat_map(|block| vec![block.clone(); held])
            .collect();
        let clocks = traced(&sandbox, "icarus", &repeated);
        let beats: Vec<_> = clocks
            .iter()
            .filter(|now| now["in_valid"] == Some(1) && now["rst"] == Some(0))
            .collect();
        let mut stated = String::new();
        for line in verilog
            .lines()
            .filter(|line| line.contains(" (mod ") && line.starts_with("  wire"))
        {
            let net = line.split([' ', ';']).nth(4).unwrap();
            let relation = line
                .rsplit_once("= ")
                .unwrap()
                .1
                .split(" (mod")
                .next()
                .unwrap();
            for (block, now) in distinct
                .iter()
                .zip(beats.iter().skip(held - 1).step_by(held))
            {
                assert_eq!(
                    now[net].unwrap() % u128::from(case.p),
                    related(relation, &case, block),
                    "{line}"
                );
            }
            stated += relation;
        }
        for (layer, factor) in case.factors[..case.factors.len() - 1].iter().enumerate() {
            for (index, _) in factor.iter().enumerate().filter(|(_, row)| row.len() > 1) {
                let name = format!("S{index}({})", layer + 1);
                assert!(stated.contains(&name), "no net of {target} holds {name}");
            }
        }
    }
}

#[test]
fn a_limit_on_stages_goes_before_a_register_for_each_layer() {
    let sandbox = Sandbox::new();
    for (stages, is_structural) in [(3, true), (2, false)] {
        let options = format!("-p 7 -n 8 --algorithm paper --cells plain --stages {stages}");
        let run = sandbox.run(&format!("generate {options} -o core --name core"));
        assert_eq!(
            run.stderr.contains("no module for each layer"),
            !is_structural,
            "{run:?}"
        );
        assert_eq!(
            sandbox.read("core/core.v").contains(" layer2 ("),
            is_structural
        );
        assert_eq!(sandbox.json("core/core.json")["latency"], stages);
    }
}

#[test]
fn the_example_s_layers_become_a_folder_that_sim_and_synth_open() {
    let sandbox = Sandbox::new();
    for (p, n, folder) in [("31", "16", "core"), ("7", "4", "small")] {
        Run::of(sandbox.example("layers").args([p, n, folder])).ok();
    }
    assert!(sandbox.read("core/ffht_p31_n16.v").contains(" layer3 ("));
    for simulator in ["model", "icarus"] {
        sandbox
            .run(&format!("sim core --simulator {simulator} --quick"))
            .ok();
    }
    sandbox.run("synth small --no-place").ok();
}

#[test]
fn a_composed_layer_is_a_rust_hdl_block() -> ffht::Result<()> {
    let mut layer = LayerBlock::<Bits<3>>::new(7, 2)?;
    let (a, product) = (
        LayerWire::input(0),
        layer.multiply(ConstantMultiplier::new(7, 3)?, 1)?,
    );
    let [sum, difference] = layer.butterfly(Butterfly::new(7)?, a, product)?;
    let longer = layer.add(ModularAdder::new(7)?, sum, a)?;
    let negated = layer.subtract(ModularSubtractor::new(7)?, LayerWire::ZERO, a)?;
    for wire in [sum, difference, longer, negated] {
        layer.output(wire)?;
    }
    layer.connect_all();
    layer.enable.next = true;
    (layer.inputs[0].next, layer.inputs[1].next) = (bits(2), bits(4));
    for clk in [false, true] {
        layer.clk.next = Clock { clk };
        assert!(simulate(&mut layer, 30));
    }
    assert_eq!(
        Vec::from_iter(layer.outputs.iter().map(|word| word.val().index())),
        [0, 4, 2, 5]
    );

    let sandbox = Sandbox::new();
    sandbox.write(
        "top.v",
        rust_hdl_core::module_defines::generate_verilog_unchecked(&layer),
    );
    let proof = "read_verilog top.v; prep -flatten -top top; sat -verify -seq 2 -prove-skip 1 -set enable 1 \
                 -set inputs$0 2 -set inputs$1 4 -prove outputs$1 4 -prove outputs$2 2 -prove outputs$3 5";
    sandbox.shell(&format!("yosys -q -p '{proof}'")).ok();

    let mut other = LayerBlock::<Bits<3>>::new(7, 4)?;
    let refused = |outcome: ffht::Result<LayerWire>| outcome.unwrap_err().to_string();
    assert!(refused(other.add(ModularAdder::new(7)?, a, sum)).contains("another layer"));
    assert!(refused(other.add(ModularAdder::new(5)?, a, a)).contains("modulo 5"));
    assert!(refused(other.multiply(ConstantMultiplier::new(7, 3)?, 4)).contains("no input 4"));
    other.output(a)?;
    other.output(a)?;
    let request = Request::transform(TransformSpec::new(7, 2));
    let refusal = |layers: &[LayerBlock<_>]| {
        Core::from_layers(&request, layers)
            .err()
            .unwrap()
            .to_string()
    };
    let layers = [layer, other];
    assert!(
        refusal(&layers[..1])
            .contains("layer 1 has 4 outputs, and the core's output port has 2 words")
    );
    assert!(refusal(&layers).contains("V0, v1: the right value is 1, and the file's is 3"));
    Ok(())
}
