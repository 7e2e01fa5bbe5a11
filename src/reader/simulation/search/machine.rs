//! Numbers the states of a deterministic part, and works out each of its moves only once.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) type Id = u32;

pub(super) trait Part: Copy + Eq + Hash {
    type Input: Copy;
    type Output: Copy;
    /// How many inputs there are.
    const INPUTS: usize;

    fn index(input: Self::Input) -> usize;

    fn act(&mut self, input: Self::Input) -> Self::Output;
}

pub(super) struct Machine<P: Part> {
    states: Vec<P>,
    ids: FxHashMap<P, Id>,
    /// A row for each state.
    moves: Vec<Option<(Id, P::Output)>>,
}

impl<P: Part> Machine<P> {
    pub(super) fn new() -> Self {
        Machine { states: Vec::new(), ids: FxHashMap::default(), moves: Vec::new() }
    }

    pub(super) fn id(&mut self, state: P) -> Id {
        *self.ids.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.moves.resize(self.states.len() * P::INPUTS, None);
            self.states.len() as Id - 1
        })
    }

    pub(super) fn state(&self, id: Id) -> &P {
        &self.states[id as usize]
    }

    #[inline(always)]
    pub(super) fn feed(&mut self, id: &mut Id, input: P::Input) -> P::Output {
        let cell = *id as usize * P::INPUTS + P::index(input);
        let (next, output) = self.moves[cell].unwrap_or_else(|| self.work_out(*id, input, cell));
        *id = next;
        output
    }

    #[cold]
    fn work_out(&mut self, id: Id, input: P::Input, cell: usize) -> (Id, P::Output) {
        let mut state = *self.state(id);
        let output = state.act(input);
        let next = (self.id(state), output);
        *self.moves[cell].insert(next)
    }
}

/// A set of pairs of ids. The firsts are few but far apart, and the seconds are small.
#[derive(Default)]
pub(super) struct Pairs {
    /// For each first id, its row's number from 1, or 0.
    places: Vec<u32>,
    rows: Vec<[u64; 8]>,
}

impl Pairs {
    /// Whether the pair is new.
    #[inline(always)]
    pub(super) fn insert(&mut self, first: Id, second: Id) -> bool {
        if self.places.len() <= first as usize {
            self.places.resize(first as usize + 1, 0);
        }
        let place = &mut self.places[first as usize];
        if *place == 0 {
            self.rows.push([0; 8]);
            *place = self.rows.len() as u32;
        }
        let word = &mut self.rows[*place as usize - 1][second as usize / 64];
        let bit = 1 << (second % 64);
        std::mem::replace(word, *word | bit) & bit == 0
    }
}
