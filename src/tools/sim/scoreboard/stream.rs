//! The scoreboard of a filter. A result depends on earlier samples, and the core chooses when new taps take effect.

use std::collections::VecDeque;

use super::{Outlet, Scoreboard};
use crate::math::transform::Convolution;
use crate::tools::sim::pins::{Block, Cargo};
use crate::{Error, Result};

/// A set of taps that results may still use.
struct LiveSet {
    filter: Convolution,
    /// The first sample that came after it. Results that depend on that one use no earlier set.
    from: u64,
    /// Whether the core may have been using it for the last result.
    is_possible: bool,
    /// The words of its next results.
    ahead: VecDeque<u64>,
}

/// All that a reset clears.
#[derive(Default)]
struct StreamHistory {
    /// Oldest first.
    sets: VecDeque<LiveSet>,
    /// The words of the samples from number `first` to just before number `samples`.
    window: VecDeque<u64>,
    first: u64,
    samples: u64,
    results: u64,
    /// For each announced block with results to come: the number of results up to its end, and what it is.
    labels: VecDeque<(u64, &'static str, Cargo)>,
}

pub(super) struct StreamScoreboard<'a> {
    filter: Convolution,
    outlet: Outlet<'a>,
    history: StreamHistory,
}

impl<'a> StreamScoreboard<'a> {
    pub(super) fn new(filter: Convolution, outlet: Outlet<'a>) -> Self {
        let mut scoreboard = Self {
            filter,
            outlet,
            history: StreamHistory::default(),
        };
        scoreboard.start();
        scoreboard
    }

    fn start(&mut self) {
        self.history = StreamHistory::default();
        if self.filter.reload_bits.is_none() {
            self.load(self.filter.clone(), 0);
        }
    }

    /// The next result by each live set. They are worked out in batches, which is much quicker.
    fn next_results(&mut self) -> Vec<Vec<u64>> {
        let (filter, history) = (&self.filter, &mut self.history);
        let channels = filter.channels as u64;
        let round = filter.newest_sample(history.results) / channels;
        let first = round.saturating_sub(filter.length() as u64) * channels;
        let unused = (first - history.first) as usize * filter.words();
        history.window.drain(..unused);
        history.first = first;
        let next = |set: &mut LiveSet| {
            if set.ahead.is_empty() {
                let known = history.results..filter.results_of(history.samples);
                let window = history.window.make_contiguous();
                set.ahead = set.filter.results(window, first, known).into();
            }
            set.ahead.drain(..filter.output_words()).collect()
        };
        history.sets.iter_mut().map(next).collect()
    }

    /// The core may change to a later set of taps early, but never back. If it has `out_new_taps`, it changes only where that is high.
    fn take_result(&mut self, words: &[Option<u64>], mark: Option<bool>) -> Result<()> {
        let label = self
            .history
            .labels
            .front()
            .filter(|_| !self.history.sets.is_empty());
        let &(_, purpose, cargo) =
            label.ok_or_else(|| Error::internal("a result belongs to no sample"))?;
        if cargo != Cargo::Filling {
            self.outlet.show(words)?;
            self.outlet.checked += 1;
        }
        let expected = self.next_results();
        let (history, outlet) = (&mut self.history, &self.outlet);
        let newest = self.filter.newest_sample(history.results);
        let least = (history.sets.iter().rposition(|set| set.from <= newest)).unwrap_or(0);
        let (mut follows_one, mut is_some_set_s) = (history.results == 0, false);
        for (index, set) in history.sets.iter_mut().enumerate() {
            let is_reached = match mark {
                Some(true) => follows_one,
                Some(false) => set.is_possible,
                None => follows_one || set.is_possible,
            };
            let agrees = index >= least && outlet.agrees(words, Some(&expected[index]));
            follows_one |= set.is_possible;
            is_some_set_s |= agrees;
            set.is_possible = is_reached && agrees;
        }
        history.results += 1;
        let Some(oldest) = history.sets.iter().position(|set| set.is_possible) else {
            let fault = match mark.filter(|_| is_some_set_s) {
                Some(true) => "the mark of new taps is misplaced".to_owned(),
                Some(false) => "the mark of new taps is missing".to_owned(),
                None => outlet.difference(words, Some(&expected[least])),
            };
            return Err(Error::mismatch(format!(
                "result {}: {fault}\n  results count from 1 after each reset, and its samples were: {purpose}",
                history.results
            )));
        };
        history.sets.drain(..oldest);
        (history.labels).pop_front_if(|label| label.0 == history.results);
        Ok(())
    }
}

impl Scoreboard for StreamScoreboard<'_> {
    fn begin(&mut self, block: Block) {
        let history = &mut self.history;
        let before = self.filter.results_of(history.samples);
        history.samples += (block.input.len() / self.filter.words()) as u64;
        history.window.extend(block.input);
        let end = self.filter.results_of(history.samples);
        (history.labels).extend((end > before).then_some((end, block.purpose, block.cargo)));
    }

    fn load(&mut self, filter: Convolution, from: u64) {
        self.history.sets.push_back(LiveSet {
            filter,
            from,
            is_possible: false,
            ahead: VecDeque::new(),
        });
    }

    fn take(&mut self, beat: &[Option<u64>], mark: Option<bool>) -> Result<()> {
        let mut lanes = beat.chunks(self.filter.output_words()).enumerate();
        lanes.try_for_each(|(lane, words)| {
            self.take_result(words, mark.map(|mark| mark && lane == 0))
        })
    }

    fn reset(&mut self) -> Result<()> {
        self.start();
        Ok(())
    }

    fn place(&self) -> Option<String> {
        let (number, (_, purpose, _)) = (self.history.results + 1, self.history.labels.front()?);
        Some(format!("result {number} ({purpose})"))
    }

    fn checked(&self) -> u64 {
        self.outlet.checked
    }
}
