//! Lists of cities, jobs or items, which solutions count from 1.

use gantry_framework::Permutation;

/// A genome's genes as a solution's numbers.
pub(crate) fn from_one<'a>(genes: impl IntoIterator<Item = &'a u32>) -> Vec<usize> {
    genes.into_iter().map(|&gene| gene as usize + 1).collect()
}

/// The inverse of [`from_one`], for a list that has no faults.
pub(crate) fn as_permutation(numbers: &[usize]) -> Permutation {
    let mut genome = Permutation::identity(numbers.len());
    genome.iter_mut().zip(numbers).for_each(|(gene, &number)| *gene = number as u32 - 1);
    genome
}

/// The faults of a list that may name each of `1..=count` once, and must if it is to be `complete`.
pub(crate) fn faults(listed: &[usize], count: usize, noun: &str, complete: bool) -> Vec<String> {
    let mut faults = Vec::new();
    let mut times = vec![0_usize; count];
    for &number in listed {
        match number.checked_sub(1).and_then(|index| times.get_mut(index)) {
            Some(times) => *times += 1,
            None => faults.push(format!("there is no {noun} {number}; they are numbered 1 to {count}")),
        }
    }
    for (number, times) in (1..).zip(times) {
        if times > 1 {
            faults.push(format!("{noun} {number} appears {times} times"));
        } else if times == 0 && complete {
            faults.push(format!("{noun} {number} is missing"));
        }
    }
    faults
}

/// The numbers in aligned rows that fit a terminal.
pub(crate) fn in_rows(numbers: &[usize]) -> String {
    let width = numbers.iter().max().map_or(1, |most| most.to_string().len());
    let row = |row: &[usize]| row.iter().map(|number| format!("{number:width$}")).collect::<Vec<_>>().join(" ");
    numbers.chunks(80 / (width + 1)).map(row).collect::<Vec<_>>().join("\n")
}

/// A spreadsheet's rows under their header.
pub(crate) fn sheet<const COLUMNS: usize>(
    header: [&str; COLUMNS],
    rows: impl IntoIterator<Item = [impl ToString; COLUMNS]>,
) -> Vec<Vec<String>> {
    let cells = rows.into_iter().map(|row| row.iter().map(ToString::to_string).collect());
    std::iter::once(header.map(str::to_owned).to_vec()).chain(cells).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_fault_is_named() {
        let expected = [
            "there is no job 0; they are numbered 1 to 3",
            "there is no job 4; they are numbered 1 to 3",
            "job 2 appears 2 times",
            "job 3 is missing",
        ];
        assert_eq!(faults(&[0, 2, 1, 2, 4], 3, "job", true), expected);
        assert_eq!(faults(&[0, 2, 1, 2, 4], 3, "job", false), expected[..3]);
        assert!(faults(&[2, 3, 1], 3, "job", true).is_empty());
    }
}
