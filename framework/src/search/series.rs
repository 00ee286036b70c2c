//! Numbers that plugins record during a run, thinned out so that a run of any length keeps a few.

const MOST_POINTS: u64 = 64;
const MOST_SERIES: usize = 64;
const LONGEST_NAME: usize = 200;

/// What a plugin recorded under one name. The report draws names such as `group/member` in one figure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// Its name.
    pub name: String,
    /// For each of at most 64 equal stretches of the run: the evaluations at its last value, and the mean of its
    /// values.
    pub points: Vec<(u64, f64)>,
}

#[derive(Default)]
pub(super) struct Recorder {
    tracks: Vec<Track>,
    groups: Vec<&'static str>,
}

struct Track {
    name: String,
    /// The evaluations in a stretch. It doubles as the run goes on.
    width: u64,
    stretches: Vec<Stretch>,
}

#[derive(Clone, Copy)]
struct Stretch {
    end: u64,
    mean: f64,
    count: f64,
}

impl Stretch {
    fn absorb(&mut self, later: Self) {
        let count = self.count + later.count;
        // Written so that neither a sum nor a difference can overflow, and a constant stays exact.
        let weight = later.count / count;
        let mean = self.mean + (later.mean * weight - self.mean * weight);
        *self = Self { end: later.end, mean: if mean.is_finite() { mean } else { later.mean }, count };
    }
}

impl Recorder {
    /// The error is worded to follow the plugin's name.
    pub fn record(&mut self, name: &str, evaluations: u64, value: f64) -> Result<(), String> {
        if !value.is_finite() {
            return Ok(());
        }
        let place = self.tracks.iter().position(|track| track.name == name).map_or_else(|| self.open(name), Ok)?;
        let Track { width, stretches, .. } = &mut self.tracks[place];
        let number = |stretch: &Stretch, width: u64| stretch.end / width;
        while evaluations / *width >= MOST_POINTS {
            *width *= 2;
            stretches.dedup_by(|later, earlier| {
                let is_one = number(later, *width) == number(earlier, *width);
                if is_one {
                    earlier.absorb(*later);
                }
                is_one
            });
        }
        let new = Stretch { end: evaluations, mean: value, count: 1.0 };
        match stretches.last_mut().filter(|last| number(last, *width) == number(&new, *width)) {
            Some(last) => last.absorb(new),
            None => stretches.push(new),
        }
        Ok(())
    }

    /// A name for a group of series that no earlier call gave: `name`, then `name 2`, and so on.
    pub fn new_group(&mut self, name: &'static str) -> String {
        self.groups.push(name);
        match self.groups.iter().filter(|group| **group == name).count() {
            1 => name.to_owned(),
            number => format!("{name} {number}"),
        }
    }

    fn open(&mut self, name: &str) -> Result<usize, String> {
        if name.trim().is_empty() || name.len() > LONGEST_NAME {
            return Err(format!("recorded a series whose name is blank or longer than {LONGEST_NAME} bytes"));
        } else if self.tracks.len() == MOST_SERIES {
            return Err(format!("recorded the series `{name}`, but a run may have only {MOST_SERIES}"));
        }
        self.tracks.push(Track {
            name: name.to_owned(),
            width: 1,
            stretches: Vec::with_capacity(MOST_POINTS as usize),
        });
        Ok(self.tracks.len() - 1)
    }

    pub fn series(&self) -> Vec<Series> {
        let points = |track: &Track| track.stretches.iter().map(|stretch| (stretch.end, stretch.mean)).collect();
        self.tracks.iter().map(|track| Series { name: track.name.clone(), points: points(track) }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recorded(values: impl IntoIterator<Item = (u64, f64)>) -> Vec<(u64, f64)> {
        let mut recorder = Recorder::default();
        values.into_iter().for_each(|(evaluations, value)| recorder.record("x", evaluations, value).unwrap());
        recorder.series().remove(0).points
    }

    #[test]
    fn a_long_series_keeps_the_mean_of_each_stretch() {
        let points = recorded((0..1024).map(|evaluations| (evaluations, evaluations as f64)));
        assert_eq!(points.len(), 64);
        for (&(end, mean), stretch) in points.iter().zip(0..) {
            assert!(end == 16 * stretch + 15 && (mean - (end as f64 - 7.5)).abs() < 1e-9, "{end} {mean}");
        }
    }

    #[test]
    fn extreme_values_stay_finite_and_undefined_ones_are_left_out() {
        let values = [(0, f64::MAX), (0, f64::MIN), (1, f64::NAN), (u64::MAX, f64::MAX), (u64::MAX, f64::MAX)];
        assert_eq!(recorded(values), [(0, 0.0), (u64::MAX, f64::MAX)]);
    }

    #[test]
    fn names_are_limited() {
        let mut recorder = Recorder::default();
        assert!(recorder.record(" ", 0, 0.0).is_err());
        assert_eq!((0..100).position(|number| recorder.record(&number.to_string(), 0, 0.0).is_err()), Some(64));
    }
}
