//! The signal type of the model.

use rust_hdl_core::ast::VerilogLiteral;
use rust_hdl_core::prelude::{Synth, TypeDescriptor, TypeKind, VCDValue};

/// The number on a net. rust-hdl fixes widths at compile time, so one wide type serves all nets, and each
/// cell cuts its result to its own width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Word(pub(super) u128);

impl Synth for Word {
    const BITS: usize = 128;

    fn descriptor() -> TypeDescriptor {
        TypeDescriptor {
            name: "Word".to_owned(),
            kind: TypeKind::Bits(Self::BITS),
        }
    }

    fn vcd(self) -> VCDValue {
        VCDValue::String(self.0.to_string())
    }

    fn verilog(self) -> VerilogLiteral {
        self.0.into()
    }
}
