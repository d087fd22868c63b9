//! The sequencer's ports, and the events at them.

use super::fault::{Decision, Fault, decidable};
use crate::hardware::netlist::{Bus, Cell, Netlist};

/// A flag at a port, which is `source` as it was `delay` cycles ago.
#[derive(Clone)]
pub(super) struct Pulse {
    pub(super) source: Bus,
    pub(super) delay: i64,
}

impl Pulse {
    fn at(netlist: &Netlist, port: &Bus) -> Self {
        let (mut source, mut delay) = (port.clone(), 0);
        while let Some((_, id, _)) = source.clone().nets().next()
            && let net = netlist.net(id)
            && net.width == 1
            && net.cell == (Cell::State { reset: Some(0) })
            && net.operands[1].fixed() == Some(1)
            && delay < netlist.nets.len() as i64
        {
            (source, delay) = (net.operands[0].clone(), delay + 1);
        }
        Self { source, delay }
    }
}

pub(super) struct SequencerPorts<'a> {
    pub(super) netlist: &'a Netlist,
    /// A beat of samples is taken, and `out_valid` passes it on.
    pub(super) sample: Pulse,
    /// The frames of a hop start on each copy of the transforms.
    pub(super) starts: Vec<Pulse>,
    /// A tap is taken. Without `--reload` this and the next stay low.
    pub(super) tap: Pulse,
    /// The frames of a set of taps start.
    pub(super) reload: Pulse,
    pub(super) is_taps: Bus,
    /// The two flags of each handshake at the core's ports: that of the samples, and that of the taps.
    pub(super) handshakes: [[Bus; 2]; 2],
}

/// The words of an output port. One that is missing has none.
pub(super) fn output_port<'a>(netlist: &'a Netlist, name: &str) -> &'a [Bus] {
    let mut rest = &netlist.outputs[..];
    for pin in netlist.word_outputs() {
        let (own, others) = rest.split_at(pin.widths.len());
        if pin.name == name {
            return own;
        }
        rest = others;
    }
    &[]
}

/// The port of each input word, and its place there.
pub(super) fn input_places(netlist: &Netlist) -> Vec<(String, usize)> {
    let pins = netlist.word_inputs().into_iter();
    pins.flat_map(|pin| (0..pin.widths.len()).map(move |word| (pin.name.clone(), word)))
        .collect()
}

impl<'a> SequencerPorts<'a> {
    pub(super) fn of(netlist: &'a Netlist) -> Decision<Self> {
        let flag =
            |name: &str| (output_port(netlist, name).first().cloned()).unwrap_or(Bus::bit(false));
        let input = |cell: Cell| {
            let id = netlist.nets.iter().position(|net| net.cell == cell);
            id.map(|id| Bus::of(id as u32, 0, 1))
        };
        let places = input_places(netlist);
        let taps_valid = (places.iter().position(|place| place.0 == "taps_valid"))
            .and_then(|word| input(Cell::Input { word }));
        let ready = match netlist.ready.width() {
            0 => Bus::bit(true),
            _ => netlist.ready.clone(),
        };
        let starts = output_port(netlist, "start");
        decidable(!starts.is_empty(), "the sequencer starts nothing")?;
        Ok(Self {
            netlist,
            sample: Pulse::at(netlist, &netlist.valid),
            starts: starts.iter().map(|bus| Pulse::at(netlist, bus)).collect(),
            tap: Pulse::at(netlist, &flag("tap_valid")),
            reload: Pulse::at(netlist, &flag("start_taps")),
            is_taps: flag("is_taps"),
            handshakes: [
                [
                    input(Cell::InputValid)
                        .ok_or(Fault::Undecided("the sequencer takes nothing"))?,
                    ready,
                ],
                [taps_valid.unwrap_or(Bus::bit(false)), flag("taps_ready")],
            ],
        })
    }
}
