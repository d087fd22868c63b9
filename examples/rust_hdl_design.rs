//! A rust-hdl design that holds two cores. It takes a block through the transform twice, which
//! multiplies it by N. With p = 7 and N = 8 that is 1, so every block comes back unchanged.
//!
//! `cargo run --example rust_hdl_design > top.v` simulates the design, then prints its Verilog.

use ffht::{Core, CoreBlock, Request, TransformSpec};
use rust_hdl_core::prelude::*;

/// Eight words of three bits.
const BITS: usize = 24;

#[derive(LogicBlock)]
struct RoundTrip {
    pub clk: Signal<In, Clock>,
    pub rst: Signal<In, Bit>,
    pub in_valid: Signal<In, Bit>,
    pub in_data: Signal<In, Bits<BITS>>,
    pub out_valid: Signal<Out, Bit>,
    pub out_data: Signal<Out, Bits<BITS>>,
    there: CoreBlock<BITS, BITS>,
    back: CoreBlock<BITS, BITS>,
}

impl RoundTrip {
    fn new(core: &Core) -> ffht::Result<Self> {
        Ok(Self {
            clk: Signal::default(),
            rst: Signal::default(),
            in_valid: Signal::default(),
            in_data: Signal::default(),
            out_valid: Signal::default(),
            out_data: Signal::default(),
            there: core.block()?,
            back: core.block()?,
        })
    }
}

impl Logic for RoundTrip {
    #[hdl_gen]
    fn update(&mut self) {
        self.there.clk.next = self.clk.val();
        self.there.rst.next = self.rst.val();
        self.there.in_valid.next = self.in_valid.val();
        self.there.in_data.next = self.in_data.val();

        self.back.clk.next = self.clk.val();
        self.back.rst.next = self.rst.val();
        self.back.in_valid.next = self.there.out_valid.val();
        self.back.in_data.next = self.there.out_data.val();

        self.out_valid.next = self.back.out_valid.val();
        self.out_data.next = self.back.out_data.val();
    }
}

fn tick(design: &mut RoundTrip) {
    for level in [false, true] {
        design.clk.next = level.into();
        assert!(simulate(design, 100), "the signals do not settle");
    }
}

fn main() -> ffht::Result<()> {
    let core = Core::generate(&Request::transform(TransformSpec::new(7, 8)))?;
    let mut design = RoundTrip::new(&core)?;
    design.connect_all();

    design.rst.next = true;
    tick(&mut design);
    design.rst.next = false;

    // An octal digit is a word, and the first word is the lowest.
    let block = bits(0o1065_4321);
    design.in_data.next = block;
    for clock in 0..2 * core.latency() {
        assert!(!design.out_valid.val());
        design.in_valid.next = clock == 0;
        tick(&mut design);
    }
    assert!(design.out_valid.val());
    assert_eq!(design.out_data.val(), block);
    eprintln!("the block came back after {} clocks", 2 * core.latency());

    print!("{}", generate_verilog(&design));
    Ok(())
}
