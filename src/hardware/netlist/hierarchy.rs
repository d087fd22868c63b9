//! Modules within modules: the structure of a whole core, which the Verilog and the model both follow.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Module, Pin};

/// One word of a port.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wire {
    /// The instance that drives it, or none for an input of the composite itself.
    pub(crate) instance: Option<usize>,
    pub(crate) port: Arc<str>,
    pub(crate) word: usize,
    pub(crate) width: u32,
}

impl Wire {
    pub(crate) fn of(instance: Option<usize>, pin: &Pin) -> Vec<Self> {
        let port: Arc<str> = pin.name.as_str().into();
        let wire = |(word, &width)| Self {
            instance,
            port: port.clone(),
            word,
            width,
        };
        pin.widths.iter().enumerate().map(wire).collect()
    }
}

/// What an instance is a copy of, by its place in the hierarchy's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    Module(usize),
    Composite(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub(crate) name: String,
    pub(crate) definition: Definition,
    /// The words at each of its inputs.
    pub(crate) inputs: Vec<(String, Vec<Wire>)>,
    pub(crate) outputs: Vec<Pin>,
    /// All its registers stand still while this is low. Without one it stalls with the composite around it.
    pub(crate) enable: Option<Wire>,
}

/// A module that only holds instances and the wires between them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Composite {
    pub(crate) name: String,
    pub(crate) meaning: String,
    pub(crate) inputs: Vec<Pin>,
    pub(crate) instances: Vec<Instance>,
    pub(crate) outputs: Vec<(String, Vec<Wire>)>,
}

impl Composite {
    pub(crate) fn new(name: impl Into<String>, meaning: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            meaning: meaning.into(),
            ..Self::default()
        }
    }

    /// Adds an input port, and gives its words.
    pub(crate) fn input(&mut self, name: &str, widths: Vec<u32>) -> Vec<Wire> {
        let name = name.to_owned();
        let pin = Pin { name, widths };
        let wires = Wire::of(None, &pin);
        self.inputs.push(pin);
        wires
    }

    /// Adds an output port, unless it has no words.
    pub(crate) fn output(&mut self, name: &str, words: Vec<Wire>) {
        if !words.is_empty() {
            self.outputs.push((name.to_owned(), words));
        }
    }

    /// Connects an input of an instance, unless there are no words for it.
    pub(crate) fn connect(&mut self, instance: usize, port: &str, words: Vec<Wire>) {
        if !words.is_empty() {
            (self.instances[instance].inputs).push((port.to_owned(), words));
        }
    }

    /// The words of an instance's output, or none if it has no such port.
    pub(crate) fn read(&self, instance: usize, port: &str) -> Vec<Wire> {
        let pins = self.instances[instance].outputs.iter();
        (pins.filter(|pin| pin.name == port))
            .flat_map(|pin| Wire::of(Some(instance), pin))
            .collect()
    }
}

/// Every definition comes after those that it holds. The top is the last composite, or else the only module.
#[derive(Clone, Default)]
pub(crate) struct Hierarchy<'a> {
    pub(crate) modules: Vec<Cow<'a, Module>>,
    pub(crate) composites: Vec<Composite>,
    /// How many of the first modules, and of the first composites, have an enable.
    pub(super) stalling: (usize, usize),
}

impl<'a> Hierarchy<'a> {
    pub(crate) fn new(modules: &'a [Module], composites: &[Composite]) -> Self {
        Self {
            modules: modules.iter().map(Cow::Borrowed).collect(),
            composites: composites.to_vec(),
            stalling: (0, 0),
        }
    }

    pub(crate) fn top(&self) -> Definition {
        (self.composites.len().checked_sub(1)).map_or(Definition::Module(0), Definition::Composite)
    }

    pub(crate) fn name(&self, definition: Definition) -> &str {
        match definition {
            Definition::Module(index) => &self.modules[index].name,
            Definition::Composite(index) => &self.composites[index].name,
        }
    }

    /// Whether it has the port `enable`.
    pub(crate) fn stalls(&self, definition: Definition) -> bool {
        match definition {
            Definition::Module(index) => index < self.stalling.0,
            Definition::Composite(index) => index < self.stalling.1,
        }
    }

    pub(crate) fn input_pins(&self, definition: Definition) -> Vec<Pin> {
        match definition {
            Definition::Module(index) => self.modules[index].netlist.input_pins(),
            Definition::Composite(index) => self.composites[index].inputs.clone(),
        }
    }

    pub(crate) fn output_pins(&self, definition: Definition) -> Vec<Pin> {
        let pin = |(name, words): &(String, Vec<Wire>)| Pin {
            name: name.clone(),
            widths: words.iter().map(|wire| wire.width).collect(),
        };
        match definition {
            Definition::Module(index) => self.modules[index].netlist.output_pins(),
            Definition::Composite(index) => {
                self.composites[index].outputs.iter().map(pin).collect()
            }
        }
    }

    pub(crate) fn add_module(&mut self, module: Module) -> Definition {
        self.modules.push(Cow::Owned(module));
        Definition::Module(self.modules.len() - 1)
    }

    pub(crate) fn add_composite(&mut self, composite: Composite) -> Definition {
        self.composites.push(composite);
        Definition::Composite(self.composites.len() - 1)
    }

    /// Adds an instance to `parent`, with nothing connected yet.
    pub(crate) fn place(
        &self,
        parent: &mut Composite,
        name: &str,
        definition: Definition,
    ) -> usize {
        parent.instances.push(Instance {
            name: name.to_owned(),
            definition,
            inputs: vec![],
            outputs: self.output_pins(definition),
            enable: None,
        });
        parent.instances.len() - 1
    }

    /// Makes `chain` these modules in a row: all the words that one gives are those that the next takes.
    pub(crate) fn add_chain(
        &mut self,
        mut chain: Composite,
        modules: std::ops::Range<usize>,
    ) -> Definition {
        let (mut valid, mut words) = (chain.input("in_valid", vec![1]), vec![]);
        for pin in self.modules[modules.start].netlist.word_inputs() {
            words.extend(chain.input(&pin.name, pin.widths));
        }
        for index in modules {
            let module = &self.modules[index];
            let instance = self.place(&mut chain, &module.name, Definition::Module(index));
            chain.connect(instance, "in_valid", valid);
            let mut given = words.into_iter();
            for pin in module.netlist.word_inputs() {
                let own = given.by_ref().take(pin.widths.len()).collect();
                chain.connect(instance, &pin.name, own);
            }
            valid = chain.read(instance, "out_valid");
            let pins = module.netlist.word_outputs();
            words = (pins.iter().flat_map(|pin| chain.read(instance, &pin.name))).collect();
        }
        chain.output("in_ready", chain.read(0, "in_ready"));
        chain.output("out_valid", valid);
        chain.output(
            "out_last",
            chain.read(chain.instances.len() - 1, "out_last"),
        );
        chain.output("out_data", words);
        self.add_composite(chain)
    }
}
