//! The instances of a stored study, read again from the copies in its log.

use std::sync::Arc;

use gantry_framework::__private::Folder;
use gantry_framework::{AnyReader, Instance, Plugin, Source, load};

use super::folder::Store;
use crate::common::hash::Hash;
use crate::common::panics;
use crate::study::plan::manifest::Manifest;

impl Store {
    /// The instance as the reader of `variant` gives it. `folder` is where that reader's own files are.
    pub fn read_instance(
        &self,
        folder: &Arc<Folder>,
        manifest: &Manifest,
        variant: usize,
        instance: usize,
    ) -> Result<Instance, String> {
        let (wanted, path) = (manifest.instance(instance), self.instance(manifest.instance(instance).text));
        panics::catch(|| {
            let (reader, _) = folder.track(|| load::<Plugin<dyn AnyReader>>(&manifest.variants[variant].reader));
            let reader = reader.map_err(|fault| fault.to_string())?;
            let text = std::fs::read_to_string(&path).ok().filter(|text| Hash::of(text) == wanted.text);
            let text = text.ok_or_else(|| format!("{} is missing or damaged", path.display()))?;
            let reading = reader.read_any(&Source::new(&text)).map_err(|fault| fault.to_string())?;
            let found = reading.instances.into_iter().find(|(label, _)| *label == wanted.label);
            Ok(found.ok_or("its file reads differently now")?.1)
        })?
    }
}
