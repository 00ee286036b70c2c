//! What a column's heading says that it holds.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Heading {
    Name,
    Optimum,
    BestKnown,
    Lower,
    Upper,
    /// Both in one cell.
    Bounds,
    /// Perhaps only the best of one method.
    Best,
    /// The objective, with no word on how good it is.
    Objective,
    Remark,
    Other,
}

/// A heading is known only if it is made of these words alone, so that `best time` is no best value.
/// The first meaning that one of its words has is its own.
const WORDS: [(Heading, &str); 10] = [
    (Heading::Remark, "note notes remark remarks comment comments source ref reference references status"),
    (Heading::Lower, "lower lb"),
    (Heading::Upper, "upper ub"),
    (Heading::Bounds, "bounds"),
    (Heading::Optimum, "optimum optimal optima opt"),
    (Heading::BestKnown, "known bks bkv bk bs record primalbound"),
    (Heading::Best, "best"),
    (
        Heading::Objective,
        "value values val objective obj cost length distance makespan cmax profit fitness solution solutions sol \
         tour result z f",
    ),
    (Heading::Name, "instance instances inst name problem file path id benchmark dataset function"),
    (Heading::Other, "bound of the so far found current total"),
];

impl Heading {
    /// `objective` is what the problem calls its objective.
    pub fn read(cell: &str, objective: &str) -> Self {
        const LONGEST: usize = 100;
        let without_unit = cell.split(['(', '[']).next().filter(|_| cell.len() <= LONGEST).unwrap_or_default();
        let (letters, objective) = (squashed(without_unit).replace(char::is_numeric, ""), squashed(objective));
        let words = WORDS.iter().flat_map(|(meaning, words)| words.split(' ').map(move |word| (*meaning, word)));
        let words = words.chain([(Self::Objective, objective.as_str())]).filter(|(_, word)| !word.is_empty());
        let (mut rest, mut meanings) = (letters.as_str(), Vec::new());
        while !rest.is_empty() {
            let next = words.clone().filter(|(_, word)| rest.starts_with(word)).max_by_key(|(_, word)| word.len());
            let Some((meaning, word)) = next else { return Self::Other };
            meanings.push(meaning);
            rest = &rest[word.len()..];
        }
        match WORDS.iter().map(|(meaning, _)| *meaning).find(|meaning| meanings.contains(meaning)) {
            // `2-opt` is a method, and `#opt` counts the runs that reached the optimum.
            Some(Self::Optimum) if letters == "opt" && cell.starts_with(|c: char| c.is_ascii_digit()) => Self::Other,
            Some(Self::Optimum | Self::BestKnown | Self::Best) if cell.contains('#') => Self::Other,
            Some(Self::Lower) if meanings.contains(&Self::Upper) => Self::Bounds,
            Some(side @ (Self::Lower | Self::Upper | Self::Bounds | Self::Remark)) => side,
            // A `best bound` may be on either side, and an `optimum (%)` is a share.
            Some(meaning) if (!letters.contains("bound") || letters.contains("primal")) && !cell.contains('%') => {
                meaning
            }
            _ => Self::Other,
        }
    }

    pub fn is_value(self) -> bool {
        !matches!(self, Self::Name | Self::Remark | Self::Other)
    }
}

/// In lower case, with nothing but letters and digits.
pub(crate) fn squashed(cell: &str) -> String {
    cell.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Whether two words that one space parts belong to one heading.
pub(crate) fn is_phrase(first: &str, second: &str) -> bool {
    let among = |word: &str, words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    among(first, "instance problem file") && among(second, "name id")
        || among(first, "best known best-known optimal optimum lower upper objective solution tour")
            && among(second, "known bound value solution objective tour length cost makespan profit")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_known_by_their_words() {
        for (cells, meaning) in [
            ("Instance|File name|inst.id|# Name", Heading::Name),
            ("BKS|primal bound|inst.bks|Best known solution value|BestKnown2020|best-known (km)", Heading::BestKnown),
            ("Opt.|Optimal tour length|known optimum|f_opt", Heading::Optimum),
            ("UB|Upper bound|best known upper bound", Heading::Upper),
            ("LB|inst.opt.bound.lower", Heading::Lower),
            ("Bounds|LB-UB", Heading::Bounds),
            ("Cmax|Tardiness|z*", Heading::Objective),
            ("inst.bks.ref|Notes", Heading::Remark),
            ("Best time|opt gap|best bound|Optimal (%)|#Opt|2-opt|# best|n|2019|", Heading::Other),
        ] {
            cells.split('|').for_each(|cell| assert_eq!(Heading::read(cell, "tardiness"), meaning, "{cell}"));
        }
    }
}
