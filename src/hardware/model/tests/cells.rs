//! A circuit with every kind of cell, on random bits, with stalls and resets.

use std::sync::Arc;

use fastrand::Rng;

use super::run_among;
use crate::hardware::emit::Sources;
use crate::hardware::family::Fabric;
use crate::hardware::model::{Model, PinsIn, PinsOut};
use crate::hardware::netlist::{
    BeatSequence, Bus, Cell, Line, Module, Netlist, Range, Rhythm, Slot, Table, Window, count_bits,
    mask,
};
use crate::hardware::schedule::{Circuit, Pace};
use crate::math::field::Fp;
use crate::{Core, Interface, Request, Target, TransformSpec};

/// Whole bytes, so that AXI4-Stream pads nothing.
const WORD: u32 = 56;
const INPUTS: usize = 4;
const BEATS: usize = 3;
/// By then every word of every memory has been written.
const WARM_CLOCKS: usize = 300;
const CLOCKS: usize = 600;

fn slots(count: usize) -> Arc<[Slot]> {
    vec![Slot::of(Range::up_to(mask(WORD))); count].into()
}

fn beat_sequences() -> impl Iterator<Item = BeatSequence> {
    let shapes = [
        (1, 2),
        (1, 5),
        (2, 2),
        (3, 2),
        (4, 3),
        (5, 3),
        (6, 4),
        (3, 1),
    ];
    let with_leads =
        |(span, rounds)| (0..=rounds).map(move |led| BeatSequence { span, rounds, led });
    shapes.into_iter().flat_map(with_leads)
}

/// Adds cells that read the inputs, and shows each one's result.
struct Sampler {
    netlist: Netlist,
    random: Rng,
    shown: Vec<Bus>,
}

impl Sampler {
    fn bits(&mut self, width: u32) -> Bus {
        let all: Bus = (0..INPUTS).map(|word| self.netlist.input(word)).collect();
        all.slice(self.random.u32(..=all.width() - width), width)
    }

    fn show(&mut self, cell: Cell, operands: &[u32], width: u32) -> Bus {
        let operands: Vec<Bus> = operands.iter().map(|&width| self.bits(width)).collect();
        self.show_on(cell, operands, width)
    }

    fn show_on(&mut self, cell: Cell, operands: Vec<Bus>, width: u32) -> Bus {
        let range = Range::up_to(mask(width));
        let bus = self.netlist.push_claimed("", cell, operands, width, range);
        self.shown.push(bus.clone());
        bus
    }

    fn logic(&mut self) {
        let [a, b] = [(); 2].map(|()| self.random.u32(1..20));
        let width = a.max(b) + 1;
        for invert in [false, true] {
            for chain in [0, self.random.u32(..=width), width] {
                self.show(Cell::Add { invert, chain }, &[a, b], width);
            }
        }
        self.show(Cell::Not, &[a], a);
        self.show(Cell::Gate, &[a, 1], a);
        let (options, inverted) = (self.random.usize(2..=4), self.random.u64(..16));
        self.show(Cell::Select { inverted }, &[2, a, a, a, a][..=options], a);

        let inputs = [self.random.u32(1..4), self.random.u32(1..4)];
        let entries = (0..1 << (inputs[0] + inputs[1])).map(|_| self.random.u64(..1 << b));
        let table = Table::new(entries.collect(), b, None);
        self.show(Cell::Table(table.into()), &inputs, b);

        for count in 1..=3 {
            let windows = (0..count).map(|index| Window {
                start: index * (5 << a),
                addend: self.random.i128(-8 << a..8 << a),
            });
            let cell = Cell::Reduce {
                windows: windows.collect(),
                chain: self.random.u32(..=a + 3),
                signed: false,
            };
            self.show(cell, &[a + 4], a + 3);
        }
    }

    fn arithmetic(&mut self) {
        let (field, k) = (self.netlist.field, self.netlist.field.bits());
        let pair = vec![self.bits(k), self.bits(k)];
        for subtract in [self.random.bool(), true, false] {
            self.show(Cell::Modular { subtract }, &[k, k], k);
            self.show_on(Cell::Modular { subtract }, pair.clone(), k);
        }
        self.show(Cell::Shoup, &[k, k, k], k);
        let factor = self.random.u64(2..field.p() - 1);
        let product = self.netlist.scaled(&pair[0], factor);
        self.shown.push(product);

        let [a, b] = [(); 2].map(|()| self.random.u32(2..19));
        for (offset_binary, c) in [false, true]
            .into_iter()
            .flat_map(|x| [(x, 0), (x, 5), (x, a + b)])
        {
            let width = (a + b).max(c + 1) + self.random.u32(..2);
            self.show(Cell::MultiplyAdd { offset_binary }, &[a, b, c], width);
        }
    }

    fn storage(&mut self) {
        let width = self.random.u32(1..50);
        self.show(Cell::Hold, &[width, 1], width);
        for shift in [0, self.random.u32(..width)] {
            self.show(Cell::Total { shift }, &[width, 1], width);
        }
        for clocks in [1, 2, self.random.usize(3..12)] {
            let delay = |line| Cell::Delay { clocks, line };
            self.show(delay(Line::Registers), &[width], width);
            self.show(delay(Line::Flags), &[1], 1);
            if clocks > 1 {
                self.show(delay(Line::Memory), &[width], width);
            }
        }

        let depth = self.random.usize(2..10);
        let mut address = || self.show(Cell::Count { size: depth }, &[1], count_bits(depth));
        let (reading, writing) = (address(), address());
        let words = (0..depth).map(|_| self.random.u64(..1 << width)).collect();
        self.show_on(Cell::Rom(Arc::new(words)), vec![reading.clone()], width);
        for closes_loop in [false, true] {
            let (memory, data, enable) =
                (self.netlist.new_memory(), self.bits(width), self.bits(1));
            if !closes_loop {
                self.netlist
                    .write(memory, data.clone(), enable.clone(), writing.clone());
            }
            let word = self.show_on(Cell::Read { memory, depth }, vec![reading.clone()], width);
            if closes_loop {
                let select = self.bits(1);
                let data = self.netlist.selected("", &select, vec![word, data], 1);
                self.netlist.write(memory, data, enable, writing.clone());
            }
        }
    }

    fn counters(&mut self) {
        for (modulus, laps) in [(8, 0), (6, 2), (5, 0), (self.random.u64(2..40), 2)] {
            let (first, width) = (
                self.random.u64(..modulus),
                count_bits(modulus as usize) + laps,
            );
            self.show(Cell::Accumulate { modulus, first }, &[1, width], width);
        }
    }
}

/// Two modules: the cells, and then one that inverts their results.
fn circuit(fabric: &Fabric, p: u64, seed: u64) -> Circuit {
    let mut sampler = Sampler {
        netlist: Netlist::new(Fp::new(p), slots(INPUTS)),
        random: Rng::with_seed(seed),
        shown: vec![],
    };
    sampler.netlist.begin_group("sample", "Every kind of cell.");
    for _ in 0..3 {
        sampler.logic();
        sampler.arithmetic();
        sampler.storage();
        sampler.counters();
    }
    for beat_sequence in beat_sequences() {
        sampler.show(
            Cell::BeatSequencer(beat_sequence),
            &[1],
            beat_sequence.position_bits() + 1,
        );
    }
    let (mut cells, all) = (sampler.netlist, Bus::from_iter(sampler.shown));
    let lows = (0..all.width()).step_by(WORD as usize);
    cells.outputs = lows.map(|low| all.slice(low, WORD).resized(WORD)).collect();
    cells.valid = cells.input_valid();

    let mut end = Netlist::new(cells.field, slots(cells.outputs.len()));
    end.begin_group("inverse", "Inverts every word.");
    for word in 0..cells.outputs.len() {
        let word = end.input(word);
        let inverse = end.add_sized("", Cell::Not, [word], WORD);
        end.outputs.push(inverse);
    }
    end.valid = end.input_valid();
    let beat = end.add("", Cell::Count { size: BEATS }, [end.valid.clone()]);
    end.last = end.gated("last", &end.valid.clone(), &beat.above(1));

    let modules = [("cells", cells), ("invert", end)];
    let modules = modules.map(|(name, netlist)| Module::new(name, netlist, Rhythm::steady(1, 0)));
    let pace = Pace {
        period: 5000,
        stages: None,
    };
    Circuit::pipelined(fabric, &modules, BEATS, pace)
}

/// The circuit's Verilog, under the manifest of some small core with its ports changed.
fn verilog(circuit: &Circuit, target: Target, interface: Interface) -> String {
    let core = Core::generate(&Request::transform(TransformSpec::new(7, 2))).unwrap();
    let mut manifest = core.manifest().clone();
    let function = manifest.function().unwrap();
    (manifest.target, manifest.interface) = (target, interface);
    (manifest.name, manifest.n, manifest.lanes) = ("dut".to_owned(), BEATS, 1);
    (manifest.input.word_bits, manifest.output.word_bits) = (WORD, WORD);
    manifest.input.words_per_element = INPUTS;
    manifest.output.words_per_element = circuit.modules[1].netlist.outputs.len();
    let sources = Sources {
        manifest: &manifest,
        circuit,
        proved: core.proved(),
        function: &function,
        command: String::new(),
    };
    sources.verilog().unwrap()
}

fn line(flags: [bool; 4], words: &[u64]) -> String {
    let flags = flags
        .iter()
        .fold(0, |bits, &flag| bits << 1 | u8::from(flag));
    let words = words.iter().rev().map(|word| format!("{word:014x}"));
    format!("{flags:x}{}\n", words.collect::<String>())
}

fn bench(interface: Interface, outputs: usize) -> String {
    let ports = match interface {
        Interface::Valid => {
            "assign {in_ready, error} = 2'b10;
            dut dut(.clk(clk), .rst(rst), .in_valid(in_valid), .in_data(in_data),
                .out_valid(out_valid), .out_last(out_last), .out_data(out_data));"
        }
        Interface::Axis => {
            "dut dut(clk, !rst, in_data, in_valid, in_ready, in_last,
                out_data, out_valid, out_ready, out_last, error);"
        }
    };
    let [input, output] = [INPUTS, outputs].map(|words| words * WORD as usize);
    format!(
        r#"module bench;
            reg clk = 0, rst, in_valid, in_last, out_ready;
            wire in_ready, out_valid, out_last, error;
            reg [{input}-1:0] in_data;
            wire [{output}-1:0] out_data;
            reg [{input}+3:0] steps [0:{CLOCKS}-1];
            integer i;
            {ports}
            initial begin
                $readmemh("steps.hex", steps);
                for (i = 0; i < {CLOCKS}; i = i + 1) begin
                    {{rst, in_valid, in_last, out_ready, in_data}} = steps[i];
                    #1 $display("%h", {{in_ready, out_valid, out_last, error, out_data}});
                    clk = 1;
                    #1 clk = 0;
                end
            end
        endmodule"#
    )
}

/// The cell whose result is this bit of the output.
fn cell_at(circuit: &Circuit, bit: u32) -> String {
    let netlist = &circuit.modules[0].netlist;
    let mut bus = netlist.outputs[(bit / WORD) as usize].slice(bit % WORD, 1);
    while let Some((_, net, run)) = bus.clone().nets().next() {
        match netlist.net(net) {
            net if matches!(net.cell, Cell::Register | Cell::Flag) => {
                bus = net.operands[0].slice(run.low, 1);
            }
            net => return format!("{:?} of {} bits", net.cell, net.width),
        }
    }
    "a constant".to_owned()
}

fn compare(target: Target, interface: Interface, p: u64, seed: u64) {
    let circuit = circuit(&Fabric::new(target, true), p, seed);
    let mut model = Model::new(&circuit, interface).unwrap();
    let (mut random, mut steps, mut expected) = (Rng::with_seed(seed), String::new(), vec![]);
    for clock in 0..CLOCKS {
        let pins = PinsIn {
            tap: None,
            // Valid flags that are plain data are X at first, so the counters need a second reset.
            reset: clock == 0 || clock == 40 || clock > WARM_CLOCKS && random.u8(..60) == 0,
            valid: random.bool(),
            last: random.u8(..3) == 0,
            ready: random.u8(..4) > 0,
            inverse: false,
            words: (0..INPUTS).map(|_| random.u64(..1 << WORD)).collect(),
        };
        steps += &line([pins.reset, pins.valid, pins.last, pins.ready], &pins.words);
        let PinsOut {
            ready,
            valid,
            last,
            error,
            words,
            ..
        } = model.clock(&pins).unwrap();
        expected.push(line([ready, valid, last, error], &words));
    }
    let files = [
        ("dut.v", &*verilog(&circuit, target, interface)),
        ("bench.v", &bench(interface, model.outputs().words.len())),
        ("steps.hex", &steps),
    ];
    let command =
        "verilator --lint-only -Wall dut.v >&2 && iverilog -o bench bench.v dut.v && vvp -n bench";
    let printed = run_among(&files, command);
    assert_eq!(printed.lines().count(), CLOCKS);
    let clocks = printed.lines().zip(expected).enumerate();
    for (clock, (printed, expected)) in clocks.skip(WARM_CLOCKS) {
        let place = format!("{target:?}, {interface:?}, clock {clock}");
        assert_eq!(printed[..1], expected[..1], "the flags, on {place}");
        let digits = printed.chars().rev().zip(expected.trim().chars().rev());
        for (low, (printed, expected)) in (0..).step_by(4).zip(digits) {
            let cells = || [low, low + 3].map(|bit| cell_at(&circuit, bit));
            assert_eq!(printed, expected, "{:?}, on {place}", cells());
        }
    }
}

#[test]
fn every_cell_is_its_verilog_on_every_clock() {
    compare(Target::Ice40, Interface::Axis, 8191, 1);
}

#[test]
#[ignore = "long run"]
fn so_it_is_on_every_target_with_either_interface() {
    let primes = [7, 8191, 129_023, (1 << 61) - 1, 31, (1 << 31) - 1];
    let targets = <Target as clap::ValueEnum>::value_variants().iter();
    let cores =
        targets.flat_map(|&target| [Interface::Valid, Interface::Axis].map(|x| (target, x)));
    for (seed, (target, interface)) in cores.enumerate() {
        compare(target, interface, primes[seed % primes.len()], seed as u64);
    }
}
