//! The Xilinx primitive that stands for a cell under `FFHT_PRIMITIVES`, as the values that its template needs.

use serde_json::{Value, json};

use super::wiring::Wiring;
use crate::hardware::family::Primitive;
use crate::hardware::netlist::{Bus, Cell, Net};

/// The primitive's module, and the values of its instance.
pub(super) fn view(primitive: &Primitive, net: &Net, wiring: &mut Wiring) -> (&'static str, Value) {
    let hexadecimal = |bits: u128| format!("{bits:x}");
    let (kind, mut view) = match (primitive, &net.cell) {
        (Primitive::Ternary(adder), _) => (
            "ternary_add",
            json!({
                "words": adder.words.each_ref().map(|word| wiring.parts(&word.0)),
                "flips": adder.words.each_ref().map(|word| hexadecimal(word.1)),
                "carry": adder.carry,
                "paired": hexadecimal(adder.paired),
                "chain": adder.chain.end,
            }),
        ),
        (Primitive::PreAdded(product), _) => (
            "pre_add",
            json!({
                "terms": product.terms.each_ref().map(|term| wiring.parts(term)),
                "factor": wiring.parts(&product.factor),
                "a": product.terms[0].width(),
                "b": product.factor.width(),
                "subtracts": product.subtracts,
            }),
        ),
        (Primitive::Paired, Cell::Select { inverted }) => select(&net.operands, *inverted, wiring),
        (Primitive::Paired, Cell::Gate) => {
            let [word, condition] = [0, 1].map(|operand| net.operands[operand].clone());
            select(
                &[condition, Bus::zeros(net.width), word.resized(net.width)],
                0,
                wiring,
            )
        }
        (Primitive::Paired | Primitive::Unmerged, _) => ("lut_table", json!({})),
    };
    view["kind"] = kind.into();
    (kind, view)
}

/// `buses` are the select bit and the two options.
fn select(buses: &[Bus], inverted: u64, wiring: &mut Wiring) -> (&'static str, Value) {
    let buses: Vec<_> = buses.iter().map(|bus| wiring.parts(bus)).collect();
    (
        "paired_select",
        json!({"buses": buses, "inverted": inverted & 0b11}),
    )
}
