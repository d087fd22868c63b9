//! A core's modules, and the instances and wires of those that hold others.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::cell_views::Library;
use super::datapath::body;
use super::enables::Stalling;
use super::templates::render_named;
use super::wiring::{Concatenation, WirePart};
use crate::error::Result;
use crate::files::manifest::Manifest;
use crate::hardware::netlist::{Composite, Definition, FlatCircuit, Hierarchy, Pin, Wire};
use crate::hardware::schedule::Circuit;

#[derive(Serialize)]
pub(super) struct Structure {
    /// The body of the top module, and the ports that this body knows.
    top: ModuleView,
    /// The others, from the top down.
    modules: Vec<ModuleView>,
    library: Library,
    enable_port: &'static str,
    /// Whether the datapath can refuse a beat.
    waits: bool,
    /// Whether it has a branch for each prime.
    is_assembly: bool,
}

#[derive(Serialize)]
struct ModuleView {
    name: String,
    /// What each of its steps computes.
    formulas: Vec<String>,
    /// For a pipeline: its latency, and the beats after which its control repeats.
    timing: Option<[usize; 2]>,
    stalls: bool,
    inputs: Vec<WireView>,
    outputs: Vec<WireView>,
    body: String,
}

#[derive(Serialize)]
struct WireView {
    name: String,
    /// None for a single flag.
    bits: Option<u32>,
}

#[derive(Serialize)]
struct PortConnection {
    port: String,
    to: Concatenation,
}

#[derive(Serialize)]
struct InstanceView {
    name: String,
    module: String,
    formulas: Vec<String>,
    /// The wires that it is the first to use.
    wires: Vec<WireView>,
    enable: Option<Concatenation>,
    inputs: Vec<PortConnection>,
    outputs: Vec<PortConnection>,
}

#[derive(Serialize)]
struct CompositeView<'a> {
    core: &'a str,
    enable_port: &'a str,
    instances: Vec<InstanceView>,
    assignments: Vec<PortConnection>,
    unread: Concatenation,
}

impl WireView {
    fn new(name: &str, pin: &Pin) -> Self {
        let is_flag = pin.widths == [1] && !pin.name.ends_with("_data");
        Self {
            name: name.to_owned(),
            bits: (!is_flag).then(|| pin.bits()),
        }
    }
}

fn formulas(hierarchy: &Hierarchy, definition: Definition) -> Vec<String> {
    match definition {
        Definition::Composite(index) => (hierarchy.composites[index]
            .meaning
            .lines()
            .map(str::to_owned))
        .collect(),
        Definition::Module(index) => {
            let groups = hierarchy.modules[index].netlist.groups.iter();
            let steps = groups.filter(|group| group.is_step);
            (steps
                .flat_map(|group| group.meaning.lines())
                .map(str::to_owned))
            .collect()
        }
    }
}

impl Structure {
    pub(super) fn new(circuit: &Circuit, manifest: &Manifest) -> Result<Self> {
        let mut hierarchy = circuit.hierarchy(manifest.interface);
        FlatCircuit::new(&hierarchy)?;
        let is_ahead =
            super::hints::fabric(manifest).is_fast() && hierarchy.advance_enable().is_some();
        let enable_port = if is_ahead { "next_enable" } else { "enable" };
        let mut library = Library::default();
        let mut view = |definition: Definition| {
            let stalls = hierarchy.stalls(definition);
            let stalling = match (stalls, is_ahead) {
                (false, _) => Stalling::Never,
                (true, false) => Stalling::AtOnce,
                (true, true) => Stalling::Registered,
            };
            let (body, timing) = match definition {
                Definition::Composite(index) => {
                    let composite = &hierarchy.composites[index];
                    let view = Nets::new(composite).view(&hierarchy, &manifest.name, enable_port);
                    (render_named("composite.v", &view)?, None)
                }
                Definition::Module(index) => {
                    let module = &hierarchy.modules[index];
                    let timing =
                        (module.depth > 0).then(|| [module.latency(), module.rhythm.period]);
                    (
                        body(&module.netlist, manifest, stalling, &mut library)?,
                        timing,
                    )
                }
            };
            let wires = |pins: Vec<Pin>| {
                pins.iter()
                    .map(|pin| WireView::new(&pin.name, pin))
                    .collect()
            };
            Ok(ModuleView {
                name: hierarchy.name(definition).to_owned(),
                formulas: formulas(&hierarchy, definition),
                timing,
                stalls,
                inputs: wires(hierarchy.input_pins(definition)),
                outputs: wires(hierarchy.output_pins(definition)),
                body,
            })
        };
        let composites = (0..hierarchy.composites.len())
            .rev()
            .map(Definition::Composite);
        let others = composites.chain((0..hierarchy.modules.len()).map(Definition::Module));
        let top = view(hierarchy.top())?;
        let modules = (others.filter(|&other| other != hierarchy.top()).map(view))
            .collect::<Result<Vec<_>>>()?;
        let datapath = modules.iter().find(|module| module.stalls).unwrap_or(&top);
        Ok(Self {
            waits: datapath.outputs.iter().any(|port| port.name == "in_ready"),
            is_assembly: circuit.assembly.is_some(),
            top,
            modules,
            library,
            enable_port,
        })
    }
}

/// A port that drives wires: the instance that has it, or none for the composite's own, and its name.
type DrivingPort<'a> = (Option<usize>, &'a str);

/// The Verilog nets of a composite, one for each port that drives something.
struct Nets<'a> {
    composite: &'a Composite,
    nets: FxHashMap<DrivingPort<'a>, (String, &'a Pin)>,
    read: FxHashSet<(DrivingPort<'a>, usize)>,
    /// The nets that are ports of the composite, or have been declared.
    declared: FxHashSet<DrivingPort<'a>>,
}

fn driver(wire: &Wire) -> DrivingPort<'_> {
    (wire.instance, &wire.port)
}

impl<'a> Nets<'a> {
    fn new(composite: &'a Composite) -> Self {
        let instances = &composite.instances;
        let ports =
            (instances.iter().flat_map(|instance| &instance.inputs)).chain(&composite.outputs);
        let enables = instances.iter().flat_map(|instance| &instance.enable);
        let wires = ports.flat_map(|(_, wires)| wires).chain(enables);
        let mut this = Self {
            composite,
            nets: FxHashMap::default(),
            read: wires.map(|wire| (driver(wire), wire.word)).collect(),
            declared: FxHashSet::default(),
        };
        for pin in &composite.inputs {
            this.nets.insert((None, &pin.name), (pin.name.clone(), pin));
            this.declared.insert((None, &pin.name));
        }
        for (index, instance) in instances.iter().enumerate() {
            for pin in &instance.outputs {
                let own = (Some(index), pin.name.as_str());
                let is_whole = |wires: &[Wire]| {
                    let words = (0..pin.widths.len()).map(|word| (own, word));
                    wires.iter().map(|wire| (driver(wire), wire.word)).eq(words)
                };
                let mut name = format!("{}_{}", instance.name, pin.name.trim_start_matches("out_"));
                if let Some((port, _)) = composite.outputs.iter().find(|(_, wires)| is_whole(wires))
                {
                    name.clone_from(port);
                    this.declared.insert(own);
                } else if !(0..pin.widths.len()).any(|word| this.read.contains(&(own, word))) {
                    name += "_unused";
                    this.read
                        .extend((0..pin.widths.len()).map(|word| (own, word)));
                }
                this.nets.insert(own, (name, pin));
            }
        }
        this
    }

    /// Neighbouring words of one net make one part.
    fn joined(&self, words: &[(DrivingPort, usize)]) -> Concatenation {
        let runs = words.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1);
        let part = |run: &[(DrivingPort, usize)]| {
            let (name, pin) = &self.nets[&run[0].0];
            let [low, end] =
                [0, run.len()].map(|more| pin.widths[..run[0].1 + more].iter().sum::<u32>());
            (low < end).then(|| WirePart::of(name, low, end - low, pin.bits()))
        };
        runs.rev().filter_map(part).collect()
    }

    fn wired(&self, wires: &[Wire]) -> Concatenation {
        self.joined(&Vec::from_iter(
            wires.iter().map(|wire| (driver(wire), wire.word)),
        ))
    }

    fn instance(&mut self, hierarchy: &Hierarchy, index: usize, enable_port: &str) -> InstanceView {
        let instance = &self.composite.instances[index];
        let outputs = (instance.outputs.iter()).map(|pin| (Some(index), pin.name.as_str()));
        let given = instance.inputs.iter().flat_map(|(_, wires)| wires);
        let used = given
            .chain(&instance.enable)
            .map(driver)
            .chain(outputs.clone());
        let new: Vec<DrivingPort> = used.filter(|&net| self.declared.insert(net)).collect();
        let whole = |name: &str| vec![WirePart::of(name, 0, 1, 1)];
        let stalls = hierarchy.stalls(instance.definition);
        InstanceView {
            name: instance.name.clone(),
            module: hierarchy.name(instance.definition).to_owned(),
            formulas: formulas(hierarchy, instance.definition),
            wires: (new
                .iter()
                .map(|net| WireView::new(&self.nets[net].0, self.nets[net].1)))
            .collect(),
            enable: match &instance.enable {
                Some(wire) => Some(self.wired(std::slice::from_ref(wire))),
                None => stalls.then(|| whole(enable_port)),
            },
            inputs: (instance.inputs.iter().map(|port| self.connection(port))).collect(),
            outputs: (outputs.map(|net| PortConnection {
                port: net.1.to_owned(),
                to: whole(&self.nets[&net].0),
            }))
            .collect(),
        }
    }

    fn connection(&self, (port, wires): &(String, Vec<Wire>)) -> PortConnection {
        PortConnection {
            port: port.clone(),
            to: self.wired(wires),
        }
    }

    fn view<'b>(
        mut self,
        hierarchy: &Hierarchy,
        core: &'b str,
        enable_port: &'b str,
    ) -> CompositeView<'b> {
        let instances = 0..self.composite.instances.len();
        let instances = instances
            .map(|index| self.instance(hierarchy, index, enable_port))
            .collect();
        let is_driven = |port: &String| self.nets.values().any(|(name, _)| name == port);
        let assigned = (self.composite.outputs.iter()).filter(|(port, _)| !is_driven(port));
        let words = (self.nets.iter())
            .flat_map(|(&net, (_, pin))| (0..pin.widths.len()).map(move |word| (net, word)));
        let mut unread = Vec::from_iter(words.filter(|word| !self.read.contains(word)));
        unread.sort_unstable();
        CompositeView {
            core,
            enable_port,
            instances,
            assignments: assigned.map(|port| self.connection(port)).collect(),
            unread: self.joined(&unread),
        }
    }
}
