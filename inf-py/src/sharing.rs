//! The lists of an install whose sections other installs share, whatever their items are.

use std::any::Any;

use inf_model::{Install, List};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::{RawValue, to_raw_value};

/// A section in JSON, and the list that it gave when it was first read.
pub(crate) struct StoredSection<'a> {
    pub(crate) json: &'a RawValue,
    pub(crate) read: Option<Box<dyn Any>>,
}

pub(crate) trait SharedList: Send + Sync {
    /// Where each section lies in memory, which is the same in every list that shares it.
    fn addresses(&self) -> Vec<usize>;
    fn section_json(&self, index: usize) -> Box<RawValue>;
    fn take(&mut self) -> Box<dyn SharedList>;
    fn push(&mut self, section: &mut StoredSection<'_>) -> serde_json::Result<()>;
}

impl<T: Serialize + DeserializeOwned + Send + Sync + 'static> SharedList for List<T> {
    fn addresses(&self) -> Vec<usize> {
        self.parts().map(|part| part.as_ptr().addr()).collect()
    }

    fn section_json(&self, index: usize) -> Box<RawValue> {
        let items = self.parts().nth(index).unwrap_or_default();
        to_raw_value(items).expect("the model has only text keys")
    }

    fn take(&mut self) -> Box<dyn SharedList> {
        Box::new(std::mem::take(self))
    }

    fn push(&mut self, section: &mut StoredSection<'_>) -> serde_json::Result<()> {
        if let Some(list) = section.read.as_ref().and_then(|read| read.downcast_ref()) {
            self.append(list);
            return Ok(());
        }
        let list: Self = serde_json::from_str(section.json.get())?;
        self.append(&list);
        section.read = Some(Box::new(list));
        Ok(())
    }
}

/// A shared list that was taken out of its install. Python reads it a section at a time.
#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Sections(pub(crate) Box<dyn SharedList>);

#[pymethods]
impl Sections {
    fn addresses(&self) -> Vec<usize> {
        self.0.addresses()
    }

    fn section(&self, index: usize) -> Vec<u8> {
        self.0.section_json(index).get().into()
    }
}

/// Each list, with its path in the install's JSON. One that is left out here only loses its
/// sharing: it is written out with its install.
pub(crate) fn shared_lists(install: &mut Install) -> Vec<(String, &mut dyn SharedList)> {
    let mut lists: Vec<(String, &mut dyn SharedList)> = vec![
        ("registry".into(), &mut install.registry),
        ("files".into(), &mut install.files),
        ("deleted_files".into(), &mut install.deleted_files),
        ("renamed_files".into(), &mut install.renamed_files),
        ("properties".into(), &mut install.properties),
        ("power_settings".into(), &mut install.power_settings),
        ("ini_changes".into(), &mut install.ini_changes),
        ("dlls".into(), &mut install.dlls),
    ];
    for (index, service) in install.services.iter_mut().enumerate() {
        lists.push((format!("services/{index}/registry"), &mut service.registry));
        if let Some(log) = &mut service.event_log {
            lists.push((format!("services/{index}/event_log/registry"), &mut log.registry));
        }
    }
    for (index, interface) in install.interfaces.iter_mut().enumerate() {
        lists.push((format!("interfaces/{index}/registry"), &mut interface.registry));
        lists.push((format!("interfaces/{index}/properties"), &mut interface.properties));
    }
    lists
}

/// Empties the install's shared lists, and returns those that held something.
pub(crate) fn take_lists(install: &mut Install) -> Vec<(String, Sections)> {
    let lists = shared_lists(install).into_iter().filter(|(_, list)| !list.addresses().is_empty());
    lists.map(|(path, list)| (path, Sections(list.take()))).collect()
}
