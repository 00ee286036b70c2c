use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{ConfigError, Folder, Moment, Scope, folder};

/// An operator's table that holds a schedule, with all that it takes to load it again during a run.
pub(crate) struct Blueprint {
    table: Value,
    scope: Scope,
    /// It remembers the files that the first load read.
    folder: Arc<Folder>,
}

impl Blueprint {
    /// `table` is the value that is being read.
    pub fn new(table: &Value) -> Self {
        Self { table: table.clone(), scope: Scope::current(Scope::without_notes), folder: folder::current() }
    }

    pub fn build<T: DeserializeOwned>(&self, moment: Moment) -> Result<T, ConfigError> {
        let mut scope = self.scope.clone();
        scope.moment = Some(moment);
        self.folder.track(|| scope.load(&self.table)).0
    }
}
