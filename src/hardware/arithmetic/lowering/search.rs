//! A hill climb over programs and the choices in lowering them, for the least area by the cost model.
//!
//! Effort is counted in cells built and never in seconds, so the result is the same everywhere.

use super::choices::{Choices, KNOBS};
use super::lower::Lowering;
use super::tasks::Tasks;
use crate::algorithms::program::Program;
use crate::hardware::arithmetic::Style;
use crate::hardware::arithmetic::tuned::{Memo, Tuned};
use crate::hardware::netlist::{Bus, Netlist};
use crate::hardware::schedule::Scheduler;

/// Scheduling a cell takes about as long as building one, and so does solving over this many arcs.
const ARCS_PER_CELL: usize = 50;
/// Proving and writing a cell of the winner takes about as long as building this many.
const FINISH_EFFORT: i64 = 20;
/// In a netlist of more cells than this, each takes about twice as long to build.
const LARGE_NETLIST: usize = 4000;
/// A change that adds more than this to the logic's score, some four LUTs, is not expected to save as much in registers.
const REGISTER_HOPE: u64 = 4 * 76;

/// What a pipeline stage costs for each bit of a block, in 64ths of a LUT, where flip-flops take no LUT.
const STAGE_BIT_PRICE: u64 = 12;

/// Which sites a move changes together.
#[derive(Clone, Copy)]
enum Reach {
    All,
    Layer,
    Site,
}

/// The rounds of the search, as (programs that go on, reach of the moves, percent of the effort).
const ROUNDS: [(usize, Reach, i64); 3] = [
    (6, Reach::All, 25),
    (2, Reach::Layer, 25),
    (1, Reach::Site, 50),
];

#[derive(Clone, Copy)]
struct Score {
    logic: u64,
    total: u64,
}

impl Score {
    const WORST: Self = Self {
        logic: u64::MAX / 2,
        total: u64::MAX,
    };
}

struct Entrant<'a> {
    index: usize,
    program: &'a Program,
    tasks: Tasks,
    choices: Choices,
    score: Score,
}

struct Search<'a> {
    style: &'a Style,
    memo: Memo,
    /// The effort that the search may have in all.
    budget: i64,
    /// What has been handed out of it, less what has been spent.
    effort: i64,
}

/// The index of the best of `programs`, and its netlist.
pub(super) fn search(programs: &[&Program], style: &Style) -> Option<(usize, Netlist)> {
    let mut search = Search {
        style,
        memo: Memo::default(),
        budget: style.effort,
        effort: 0,
    };
    let mut contenders = search.enter(programs);
    for (count, reach, percent) in ROUNDS {
        contenders.sort_by_key(|contender| contender.score.total);
        contenders.truncate(count);
        let share = search.budget * percent / 100 / contenders.len().max(1) as i64;
        for contender in &mut contenders {
            // What one contender leaves over goes to the next.
            search.effort += share;
            while search.effort > 0 && search.improve(contender, reach) {}
        }
    }
    let mut best = contenders.pop()?;
    let netlist = search.lower(best.program, &best.tasks, &mut best.choices);
    Some((best.index, netlist))
}

impl Search<'_> {
    /// Scores the programs as they are, least logic first, for as long as a part of the effort lasts.
    fn enter<'a>(&mut self, programs: &[&'a Program]) -> Vec<Entrant<'a>> {
        let fabric = &self.style.fabric;
        let lower = |(index, &program)| {
            let tasks = Tasks::new(program);
            let mut choices = Choices::new(tasks.nodes.len() + tasks.outputs.len());
            let netlist = self.lower(program, &tasks, &mut choices);
            let contender = Entrant {
                index,
                program,
                tasks,
                choices,
                score: Score::WORST,
            };
            (contender, netlist)
        };
        let mut lowered: Vec<_> = programs.iter().enumerate().map(lower).collect();
        lowered.sort_by_cached_key(|(_, netlist)| {
            fabric.score(fabric.logic_area(&fabric.with_guests_copied(netlist), 0))
        });
        let cells = lowered.first().map_or(0, |(_, netlist)| netlist.nets.len());
        self.budget = (self.budget - FINISH_EFFORT * cells as i64).max(0);
        if cells > LARGE_NETLIST {
            self.budget /= 2;
        }
        let mut contenders = vec![];
        for (mut contender, netlist) in lowered {
            let has_effort = -self.effort < self.budget / 2;
            if has_effort {
                contender.score = self.score(&netlist, Score::WORST).unwrap_or(Score::WORST);
            }
            if has_effort || contenders.is_empty() {
                contenders.push(contender);
            }
        }
        contenders
    }

    fn lower(&mut self, program: &Program, tasks: &Tasks, choices: &mut Choices) -> Netlist {
        let Style {
            fabric,
            pace,
            coding,
            ..
        } = self.style;
        let mut tuned = Tuned::new(
            fabric,
            pace.period,
            coding.netlist(program.field, program.inputs),
            &mut self.memo,
        );
        Lowering {
            tasks,
            choices,
            tuned: &mut tuned,
            has_groups: true,
            words: vec![],
        }
        .between_ports(*coding, program.inputs + program.steps.len());
        let netlist = tuned.netlist.pruned();
        self.effort -= netlist.nets.len() as i64;
        netlist
    }

    /// The netlist's score, if that is better than `best`.
    fn score(&mut self, netlist: &Netlist, best: Score) -> Option<Score> {
        let Style { fabric, pace, .. } = self.style;
        let netlist = &*fabric.with_guests_copied(netlist);
        let area = fabric.logic_area(netlist, 0);
        let overrun = if pace.stages.is_some() {
            0
        } else {
            fabric.overrun(&netlist.nets, pace.period)
        };
        let logic = fabric.score(area) + overrun;
        let mut total = logic;
        if fabric.registers_take_cells && logic <= best.logic + REGISTER_HOPE.max(best.logic / 32) {
            let schedule = Scheduler::new(fabric, netlist).schedule(*pace);
            self.effort -= (netlist.nets.len() + schedule.work / ARCS_PER_CELL) as i64;
            total = fabric.score(area + schedule.registers)
                + overrun
                + 64 * u64::from(schedule.latency);
        } else if fabric.registers_take_cells {
            return None;
        } else if logic < best.total && fabric.adds_three(netlist, netlist.field.bits()) {
            // Ternary adders make deep programs small, and those would pay in flip-flops instead.
            let latency = Scheduler::new(fabric, netlist).least_latency(*pace);
            let bits: u32 = netlist.outputs.iter().map(Bus::width).sum();
            total += STAGE_BIT_PRICE * u64::from(bits) * u64::from(latency);
        }
        (total < best.total).then_some(Score { logic, total })
    }

    /// Tries every option of every knob once, and says whether any helped.
    fn improve(&mut self, contender: &mut Entrant, reach: Reach) -> bool {
        let before = contender.score.total;
        for sites in site_sets(contender, reach) {
            for knob in 0..KNOBS {
                let offered = |choices: &Choices| {
                    sites
                        .iter()
                        .map(|&site| choices.offered[site][knob])
                        .max()
                        .unwrap_or(0)
                };
                for option in 0..offered(&contender.choices) {
                    let choices = &contender.choices;
                    let changes = |&site: &usize| {
                        choices.offered[site][knob] > option && choices.taken[site][knob] != option
                    };
                    if self.effort > 0 && sites.iter().any(changes) {
                        let mut choices = choices.clone();
                        sites
                            .iter()
                            .for_each(|&site| choices.taken[site][knob] = option);
                        let netlist = self.lower(contender.program, &contender.tasks, &mut choices);
                        if let Some(score) = self.score(&netlist, contender.score) {
                            (contender.choices, contender.score) = (choices, score);
                        }
                    }
                }
            }
        }
        contender.score.total < before
    }
}

fn site_sets(contender: &Entrant, reach: Reach) -> Vec<Vec<usize>> {
    let sites = 0..contender.choices.taken.len();
    match reach {
        Reach::All => vec![sites.collect()],
        Reach::Site => sites.rev().map(|site| vec![site]).collect(),
        Reach::Layer => {
            let layers = contender.program.layers();
            let layer_of = |&site: &usize| {
                contender
                    .tasks
                    .nodes
                    .get(site)
                    .map_or(usize::MAX, |node| layers[node.value])
            };
            let mut sites: Vec<usize> = sites.collect();
            sites.sort_by_key(layer_of);
            sites
                .chunk_by(|a, b| layer_of(a) == layer_of(b))
                .rev()
                .map(<[usize]>::to_vec)
                .collect()
        }
    }
}
