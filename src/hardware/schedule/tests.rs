//! One small netlist after each pass, against the files of `tests/golden`. `FFHT_BLESS=1` writes those again.

use std::sync::Arc;

use super::{Circuit, Pace};
use crate::hardware::family::Fabric;
use crate::hardware::netlist::{Cell, Module, Netlist, Range, Rhythm, Slot};
use crate::math::field::Fp;
use crate::options::Target;

fn assert_golden(pass: &str, netlist: &Netlist) {
    let file = format!("{}/tests/golden/{pass}.txt", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("FFHT_BLESS").is_some() {
        std::fs::write(&file, netlist.to_string()).unwrap();
    }
    assert_eq!(
        netlist.to_string(),
        std::fs::read_to_string(&file).unwrap(),
        "{file}"
    );
}

/// a + b plus the entries of two tables, beside a difference that nothing reads.
fn example() -> Netlist {
    let mut netlist = Netlist::new(Fp::new(31), [Slot::of(Range::up_to(30)); 2].into());
    netlist.begin_group("example", "A sum.");
    netlist.valid = netlist.input_valid();
    let [a, b] = [0, 1].map(|word| netlist.input(word));
    let adder = |invert| Cell::Add { invert, chain: 8 };
    let mut sum = netlist.add("sum", adder(false), [a.clone(), b.clone()]);
    netlist.add("difference", adder(true), [a, b]);
    let beat = netlist.add("beat", Cell::Count { size: 4 }, [netlist.valid.clone()]);
    for words in [vec![1, 5, 7, 2], vec![3, 0, 9, 4]] {
        let entry = netlist.add("table", Cell::Rom(Arc::new(words)), [beat.clone()]);
        sum = netlist.add("sum", adder(false), [sum, entry]);
    }
    netlist.outputs = vec![sum];
    netlist
}

#[test]
fn each_pass_gives_its_golden_file() {
    let built = example();
    assert_golden("1-built", &built);
    let pruned = built.pruned();
    assert_golden("2-pruned", &pruned);
    let joined = pruned.with_joined_tables(|_, _| 0);
    assert_golden("3-joined", &joined);
    let (module, pace) = (
        Module::new("example", joined, Rhythm::steady(4, 0)),
        Pace {
            period: 5000,
            stages: None,
        },
    );
    let circuit = Circuit::pipelined(&Fabric::new(Target::Ice40, false), &[module], 4, pace);
    assert_golden("4-retimed", &circuit.modules[0].netlist);
}
