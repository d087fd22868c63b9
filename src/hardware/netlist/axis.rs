//! The AXI4-Stream adapter: a skid buffer after the datapath, whose room is the datapath's clock enable.

use super::{
    Bus, Composite, Definition, Hierarchy, MAX_WIDTH, Module, Netlist, Range, Rhythm, Slot, Wire,
    mask,
};

/// The outputs of a datapath that pass the skid buffer together.
const PAYLOAD: [&str; 3] = ["out_data", "out_last", "out_new_taps"];
/// The datapath's flags that say that it can take a beat.
const READY: [&str; 2] = ["in_ready", "taps_ready"];
/// The skid buffer's own such flag, and its next value.
const HAS_ROOM: &str = "has_room";
const WILL_BE_READY: &str = "will_be_ready";

impl Hierarchy<'_> {
    /// Puts the adapter around the top module. `beats` are those of a block, if the stream has blocks.
    pub(crate) fn add_axis_adapter(&mut self, beats: Option<usize>) {
        let inner = self.top();
        self.stalling = (self.modules.len(), self.composites.len());
        match inner {
            Definition::Composite(index) => self.composites[index].name = "datapath".to_owned(),
            Definition::Module(index) => self.modules[index].to_mut().name = "datapath".to_owned(),
        }
        let mut top = Composite::default();
        let datapath = self.place(&mut top, "datapath", inner);
        let mut offered = vec![];
        for pin in self.input_pins(inner) {
            let words = top.input(&pin.name, pin.widths);
            if pin.name == "in_valid" {
                offered.clone_from(&words);
            }
            top.connect(datapath, &pin.name, words);
        }

        let payload = PAYLOAD.map(|port| top.read(datapath, port));
        let definition = self.add_module(skid_buffer(&payload.concat()));
        let skid = self.place(&mut top, "skid", definition);
        top.connect(skid, "in_valid", top.read(datapath, "out_valid"));
        top.connect(skid, "in_data", payload.concat());
        let out_ready = top.input("out_ready", vec![1]);
        top.connect(skid, "out_ready", out_ready);
        top.output("out_valid", top.read(skid, "out_valid"));
        let mut leaving = top.read(skid, "out_data").into_iter();
        for (port, words) in PAYLOAD.iter().zip(&payload) {
            top.output(port, leaving.by_ref().take(words.len()).collect());
        }
        let has_room = top.read(skid, HAS_ROOM);
        top.instances[datapath].enable = has_room.first().cloned();

        let ready = READY.map(|port| top.read(datapath, port));
        let has_ready = ready.each_ref().map(|words| !words.is_empty());
        if beats.is_none() && has_ready == [false; 2] {
            top.output("in_ready", has_room);
        } else {
            let definition = self.add_module(handshake(has_ready, beats));
            let handshake = self.place(&mut top, "handshake", definition);
            top.connect(handshake, "has_room", has_room.clone());
            for (port, words) in READY.iter().zip(ready) {
                top.connect(handshake, &format!("core_{port}"), words);
                match top.read(handshake, &format!("port_{port}")) {
                    own if own.is_empty() && *port == "in_ready" => {
                        top.output(port, has_room.clone())
                    }
                    own => top.output(port, own),
                }
            }
            if beats.is_some() {
                let last = top.input("in_last", vec![1]);
                top.connect(handshake, "is_offered", offered);
                top.connect(handshake, "is_marked_last", last);
                top.output("tlast_error", top.read(handshake, "tlast_error"));
            }
        }
        self.add_composite(top);
    }

    /// Retimes the register that drives the datapath's enable, so that each module can have a copy of its own:
    /// the enables then carry what that register is about to take. Only the Verilog is written from the result.
    pub(crate) fn advance_enable(&mut self) -> Option<()> {
        let instances = &mut self.composites.last_mut()?.instances;
        let enable = instances
            .iter_mut()
            .find_map(|instance| instance.enable.as_mut())?;
        enable.port = WILL_BE_READY.into();
        let skid = enable.instance?;
        let Definition::Module(module) = instances[skid].definition else {
            return None;
        };
        let netlist = &mut self.modules[module].to_mut().netlist;
        let next = netlist
            .net(netlist.outputs.last()?.nets().next()?.1)
            .operands[0]
            .clone();
        netlist.side_output(WILL_BE_READY, &[next]);
        instances[skid].outputs = netlist.output_pins();
        Some(())
    }
}

fn skid_buffer(words: &[Wire]) -> Module {
    let slot = |wire: &Wire| Slot {
        width: wire.width,
        range: Range::up_to(mask(wire.width)),
    };
    let mut netlist = Netlist::sequential(
        "A skid buffer. has_room is a register, so a stall reaches it a cycle late, and the beat that comes meanwhile waits in the spare.",
        &Vec::from_iter(words.iter().map(slot)),
    );
    let n = &mut netlist;
    let (arrives, inputs, out_ready) =
        (n.input_valid(), n.input_words(), n.flag_input("out_ready"));
    let [ready, is_offered, has_spare] =
        ["ready", "is_offered", "has_spare"].map(|name| n.flag(name));
    let is_stalled = n.unless(&is_offered, &out_ready);
    let is_stalled = n.named("is_stalled", is_stalled);
    let (moves, taken) = (n.not(&is_stalled), n.all([&arrives, &ready]));
    let (moves, offers) = (
        n.named("moves", moves),
        n.any([&has_spare, &taken, &is_stalled]),
    );
    // During a stall, ready is the inverse of has_spare. Without it, the datapath's next enable has only four inputs.
    let is_waiting = n.any([&has_spare, &arrives]);
    let fills = n.all([&is_waiting, &is_stalled]);
    let fills = n.named("fills", fills);
    let has_room = n.not(&fills);
    n.update(&is_offered, &offers);
    n.update(&has_spare, &fills);
    n.update(&ready, &has_room);

    let widest = words.iter().map(|wire| wire.width).fold(1, u32::max);
    for group in inputs.chunks((MAX_WIDTH / widest) as usize) {
        let arriving: Bus = group.iter().cloned().collect();
        let [spare, offer] =
            ["spare", "offer"].map(|name| n.register(name, arriving.width(), None));
        let next = n.choose(&has_spare, &spare, &arriving);
        n.drive(&spare, &arriving, &ready);
        n.drive(&offer, &next, &moves);
        group.iter().fold(0, |low, word| {
            n.outputs.push(offer.slice(low, word.width()));
            low + word.width()
        });
    }
    n.valid = is_offered;
    n.side_output(HAS_ROOM, &[ready]);
    Module::new("skid", netlist, Rhythm::steady(1, 1))
}

fn handshake(has_ready: [bool; 2], beats: Option<usize>) -> Module {
    let mut netlist = Netlist::sequential(
        "A beat is taken when the datapath is ready for it and the skid buffer has room.",
        &[],
    );
    let n = &mut netlist;
    let has_room = n.flag_input("has_room");
    let mut ready = [has_room.clone(), has_room.clone()];
    for (side, port) in READY
        .iter()
        .enumerate()
        .filter(|&(side, _)| has_ready[side])
    {
        let own = n.flag_input(&format!("core_{port}"));
        ready[side] = n.all([&has_room, &own]);
        n.side_output(&format!("port_{port}"), &ready[side..=side]);
    }
    if let Some(beats) = beats {
        let (is_offered, is_marked) = (n.flag_input("is_offered"), n.flag_input("is_marked_last"));
        n.section("tlast must be on the last beat of each block, and on no other.");
        let taken = n.all([&is_offered, &ready[0]]);
        let taken = n.named("taken", taken);
        let (_, is_last) = n.counter("beat", beats, &taken);
        let is_unmarked = n.not(&is_marked);
        let is_misplaced = n.choose(&is_last, &is_unmarked, &is_marked);
        let (error, fails) = (n.flag("error"), n.all([&taken, &is_misplaced]));
        let next = n.any([&error, &fails]);
        n.update(&error, &next);
        n.side_output("tlast_error", &[error]);
    }
    Module::new("handshake", netlist, Rhythm::steady(1, 0))
}
