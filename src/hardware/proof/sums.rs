//! Proves modules with no control, whose outputs are sums of their inputs or of products of two.

use super::congruence::Congruences;
use super::{balance, failed, products, ranges, require};
use crate::error::Result;
use crate::hardware::arithmetic::tuned::Representative;
use crate::hardware::netlist::{Bus, Cell, Formula, Module, Netlist, mask};
use crate::math::field::Fp;

/// Two primes whose product exceeds twice any sum of digits. What holds modulo both holds for integers.
const WITNESSES: [u64; 2] = [(1 << 61) - 1, (1 << 62) - 57];
const WITNESSED_BITS: u32 = 120;

fn checked_logic(module: &Module, outputs: usize) -> Result<Netlist> {
    let logic = balance::unpipelined(module).map_err(failed)?;
    require(
        (logic.valid.nets()).all(|run| logic.net(run.1).cell == Cell::InputValid),
        "its valid flag does not follow the data",
    )?;
    require(
        logic.outputs.len() == outputs,
        "it has the wrong number of outputs",
    )?;
    ranges::checked(&logic).map_err(failed)
}

/// Each output that is no copy is its formula's residue. With `signed`, inputs are two's complement.
pub(crate) fn prove_residues(module: &Module, signed: bool, formulas: &[Formula]) -> Result<()> {
    let logic = checked_logic(module, formulas.len())?;
    let is_right = |(bus, formula): (&Bus, &Formula)| match *formula {
        Formula::Copy(word) => bus.nets().next().is_some_and(|(_, id, _)| {
            let net = logic.net(id);
            net.cell == Cell::Input { word } && *bus == Bus::of(id, 0, net.width)
        }),
        _ => ranges::is_representative(&logic, bus, Representative::residue(logic.field)),
    };
    require(
        logic.outputs.iter().zip(formulas).all(is_right),
        "an output is not always reduced",
    )?;
    congruent(logic, signed, formulas)
}

/// Proves that each output is, as an integer, its input words times their weights plus a constant, and gives those constants.
pub(super) fn integer_constants(module: &Module, sums: &[Vec<(usize, i128)>]) -> Result<Vec<i128>> {
    let logic = checked_logic(module, sums.len())?;
    let is_exact = |cell: &Cell| {
        matches!(
            cell,
            Cell::Input { .. } | Cell::InputValid | Cell::Add { .. } | Cell::Not
        )
    };
    require(
        (logic.nets.iter()).all(|net| is_exact(&net.cell) && net.width <= WITNESSED_BITS),
        "a sum of integers is reduced, or too wide",
    )?;
    // The constants are the outputs when every input is 0.
    let mut values: Vec<u128> = vec![];
    for net in &logic.nets {
        let value = |operand: usize| net.operands[operand].read(|source| values[source as usize]);
        let width = |operand: usize| net.operands[operand].width();
        let result = net
            .cell
            .compute(logic.field.p(), net.width, net.operands.len(), value, width);
        values.push(result.unwrap_or(0) & mask(net.width));
    }
    let constants = Vec::from_iter(
        logic
            .outputs
            .iter()
            .map(|bus| bus.read(|net| values[net as usize]) as i128),
    );
    let formulas = Vec::from_iter(
        sums.iter()
            .zip(&constants)
            .map(|(terms, &constant)| Formula::Sum(terms.clone(), constant)),
    );
    for p in WITNESSES {
        let mut logic = logic.clone();
        logic.field = Fp::new(p);
        congruent(logic, false, &formulas)?;
    }
    Ok(constants)
}

fn congruent(logic: Netlist, signed: bool, formulas: &[Formula]) -> Result<()> {
    let (field, inputs) = (logic.field, logic.inputs.len());
    let congruences = Congruences::new(logic.clone(), signed, &[]);
    for (word, (bus, formula)) in logic.outputs.iter().zip(formulas).enumerate() {
        match formula {
            Formula::Copy(_) => {}
            Formula::Products(terms) => {
                require(!signed, "its products are of signed words")?;
                products::prove(&logic, bus, terms).map_err(failed)?;
            }
            Formula::Sum(terms, constant) => {
                let mut weights = vec![0; inputs];
                for &(input, weight) in terms {
                    weights[input] = field.add(weights[input], field.reduce_signed(weight));
                }
                let affine = congruences.affine(bus, &[]).map_err(failed)?;
                if (affine.weights, affine.constant) != (weights, field.reduce_signed(*constant)) {
                    return Err(failed(format!("output word {word} is not its formula")));
                }
            }
        }
    }
    Ok(())
}
