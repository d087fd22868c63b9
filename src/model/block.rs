//! A core inside a user's own rust-hdl design.

use rust_hdl_core::prelude::{
    Bit, Bits, Clock, In, Logic, LogicBlock, Out, Signal, Verilog, Wrapper,
};
use rust_hdl_core::{block, probe};

use super::{Model, PinsIn};

/// A core with the `valid` interface, as a rust-hdl block. [`Core::block`](crate::Core::block) makes one.
///
/// It simulates cycle by cycle, and its Verilog is the generated core. `IN` and `OUT` are the widths
/// of the data ports.
#[derive(LogicBlock)]
pub struct CoreBlock<const IN: usize, const OUT: usize> {
    /// Everything happens on the rising edge.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active high. Hold it for one clock before the first block.
    pub rst: Signal<In, Bit>,
    /// Takes `in_data` on this clock.
    pub in_valid: Signal<In, Bit>,
    /// One beat, with its first word in the lowest bits.
    pub in_data: Signal<In, Bits<IN>>,
    /// `out_data` holds a beat.
    pub out_valid: Signal<Out, Bit>,
    /// That beat is its block's last.
    pub out_last: Signal<Out, Bit>,
    /// One beat, with its first word in the lowest bits.
    pub out_data: Signal<Out, Bits<OUT>>,
    _model: Model,
    _word_bits: [usize; 2],
    _verilog: Wrapper,
}

impl<const IN: usize, const OUT: usize> CoreBlock<IN, OUT> {
    /// `word_bits` is for the input, then the output.
    pub(crate) fn new(
        model: Model,
        word_bits: [usize; 2],
        instance: String,
        modules: String,
    ) -> Self {
        Self {
            clk: Signal::default(),
            rst: Signal::default(),
            in_valid: Signal::default(),
            in_data: Signal::default(),
            out_valid: Signal::default(),
            out_last: Signal::default(),
            out_data: Signal::default(),
            _model: model,
            _word_bits: word_bits,
            _verilog: Wrapper {
                code: instance,
                cores: modules,
            },
        }
    }
}

impl<const IN: usize, const OUT: usize> Logic for CoreBlock<IN, OUT> {
    fn update(&mut self) {
        if !self.clk.pos_edge() {
            return;
        }
        let ([in_bits, out_bits], data) = (self._word_bits, self.in_data.val());
        let word = |low: usize| {
            (0..in_bits)
                .map(|bit| u64::from(data.get_bit(low + bit)) << bit)
                .sum()
        };
        let words = (0..IN).step_by(in_bits).map(word).collect();
        self._model.clock(&PinsIn {
            reset: self.rst.val(),
            valid: self.in_valid.val(),
            words,
            ..PinsIn::default()
        });
        let pins = self._model.outputs();
        let bit = |index: usize| pins.words[index / out_bits] >> (index % out_bits) & 1 == 1;
        self.out_data.next = (0..OUT).fold(Bits::default(), |data, index| {
            data.replace_bit(index, bit(index))
        });
        self.out_valid.next = pins.valid;
        self.out_last.next = pins.valid && pins.last;
    }

    fn connect(&mut self) {
        self.out_valid.connect();
        self.out_last.connect();
        self.out_data.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Wrapper(self._verilog.clone())
    }
}
