//! A tour that changes by reversals, which can be tried without moving any city.

/// The `len` places from `start` on, round the end if need be.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: usize,
    pub len: usize,
}

/// A place below twice `size`, brought below `size`.
#[inline]
fn wrap(place: usize, size: usize) -> usize {
    place.min(place.wrapping_sub(size))
}

impl Span {
    /// Where reversing the span takes `place`.
    #[inline]
    fn mirror(self, place: usize, size: usize) -> usize {
        let offset = wrap(place + size - self.start, size);
        let mirrored = wrap((self.start + self.len).wrapping_sub(offset + 1), size);
        std::hint::select_unpredictable(offset < self.len, mirrored, place)
    }

    /// The pairs of places that reversing the span exchanges.
    #[inline]
    pub fn swaps(self, size: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.len / 2).map(move |step| (wrap(self.start + step, size), wrap(self.start + self.len - 1 - step, size)))
    }
}

pub(super) struct Ring {
    order: Vec<u32>,
    place_of: Vec<u32>,
    /// Reversals on trial. Each query passes through them, so trying one costs nothing however long it is.
    trial: Vec<Span>,
    /// The reversals made since [`Ring::forget`], as long as there is room.
    journal: Vec<Span>,
}

const JOURNAL: usize = 4096;
pub(super) const DEEPEST: usize = 50;

impl Ring {
    pub fn new(size: usize) -> Self {
        let (trial, journal) = (Vec::with_capacity(DEEPEST), Vec::with_capacity(JOURNAL));
        Self { order: vec![0; size], place_of: vec![0; size], trial, journal }
    }

    pub fn load(&mut self, order: &[u32]) {
        self.order.copy_from_slice(order);
        order.iter().zip(0..).for_each(|(&city, place)| self.place_of[city as usize] = place);
        self.forget();
    }

    /// The cities, without the reversals on trial.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    #[inline]
    pub fn place(&self, city: u32) -> usize {
        let size = self.order.len();
        self.trial.iter().fold(self.place_of[city as usize] as usize, |place, span| span.mirror(place, size))
    }

    /// The city after `city`, or the one before.
    #[inline]
    pub fn beside(&self, city: u32, forward: bool) -> u32 {
        let size = self.order.len();
        let place = wrap(self.place(city) + if forward { 1 } else { size - 1 }, size);
        self.order[self.trial.iter().rfold(place, |place, span| span.mirror(place, size))]
    }

    /// Tries edges a–c and b–d in place of a–b and c–d, where d follows c as b follows a.
    #[inline]
    pub fn exchange(&mut self, a: u32, b: u32, c: u32) {
        let size = self.order.len();
        let [a, b, c] = [a, b, c].map(|city| self.place(city));
        let (first, last) = if wrap(a + 1, size) == b { (b, c) } else { (c, b) };
        let len = wrap(last + size - first, size) + 1;
        // Reversing the rest instead gives the same tour.
        let rest = Span { start: wrap(last + 1, size), len: size - len };
        self.try_reversal(if len <= rest.len { Span { start: first, len } } else { rest });
    }

    #[inline]
    pub fn try_reversal(&mut self, span: Span) {
        self.trial.push(span);
    }

    #[inline]
    pub fn withdraw(&mut self) {
        self.trial.pop();
    }

    /// Makes the reversals on trial.
    pub fn commit(&mut self) {
        for index in 0..self.trial.len() {
            self.reverse(self.trial[index]);
        }
        self.journal.extend(self.trial.drain(..).take(JOURNAL - self.journal.len()));
    }

    fn reverse(&mut self, span: Span) {
        let (order, place_of) = (&mut self.order[..], &mut self.place_of[..]);
        for (one, other) in span.swaps(order.len()) {
            order.swap(one, other);
            place_of[order[one] as usize] = one as u32;
            place_of[order[other] as usize] = other as u32;
        }
    }

    pub fn forget(&mut self) {
        self.journal.clear();
    }

    /// Goes back to `saved`, which is the order at the last [`Ring::forget`].
    pub fn undo(&mut self, saved: &[u32]) {
        if self.journal.len() == JOURNAL {
            return self.load(saved);
        }
        while let Some(span) = self.journal.pop() {
            self.reverse(span);
        }
    }

    /// Brings `saved`, the order at the last [`Ring::forget`], up to date.
    pub fn save(&mut self, saved: &mut [u32]) {
        if self.journal.len() == JOURNAL {
            saved.copy_from_slice(&self.order);
        } else {
            let swaps = self.journal.iter().flat_map(|span| span.swaps(self.order.len()));
            swaps.for_each(|(one, other)| saved.swap(one, other));
        }
        self.forget();
    }
}
