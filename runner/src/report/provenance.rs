//! Where the runs come from. The statistics never see it.

/// What a reader needs to repeat the study. Empty fields are left out of the report.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// The recipe with every default filled in.
    pub recipe: String,
    pub version: String,
    pub binary_hash: String,
    /// The hash of each build that made some of the runs, and how many.
    pub builds: Vec<(String, usize)>,
    /// The name and the hash of each file that a plugin read.
    pub files: Vec<(String, String)>,
    /// The same for the files that results from elsewhere were read from.
    pub inputs: Vec<(String, String)>,
    pub command: String,
    /// Those that made the runs.
    pub processors: Vec<String>,
    pub compilers: Vec<String>,
    pub expressions: Vec<Expression>,
    /// What was doubtful in the recipe, a sentence each.
    pub warnings: Vec<String>,
    /// What was doubtful or missing in `inputs`, in whole sentences.
    pub remarks: Vec<String>,
}

/// Arithmetic in the settings of some variants. Those and the instances go by their position in the dataset.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expression {
    pub key: String,
    pub text: String,
    pub variants: Vec<usize>,
    /// What it came to on each instance.
    pub values: Vec<Option<f64>>,
}

impl Expression {
    /// Each value, from the lowest, with the instances that gave it.
    pub fn by_value(&self) -> Vec<(f64, Vec<usize>)> {
        let mut all: Vec<_> = self.values.iter().enumerate().filter_map(|(at, value)| Some(((*value)?, at))).collect();
        all.sort_by(|one, other| one.0.total_cmp(&other.0));
        let equals = all.chunk_by(|one, other| one.0 == other.0);
        equals.map(|equal| (equal[0].0, equal.iter().map(|(_, at)| *at).collect())).collect()
    }
}
