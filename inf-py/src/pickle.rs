//! A package in a pickle of format 2: JSON that holds each shared section once, in a zlib stream.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use inf_model::Package;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::convert::json;
use crate::sharing::{Sections, StoredSection, shared_lists, take_lists};

#[derive(Serialize, Deserialize)]
struct Packed<S> {
    /// The package, with its shared lists emptied.
    package: Package,
    /// For each install, the path of each shared list, and its sections as places in `sections`.
    lists: Vec<BTreeMap<String, Vec<usize>>>,
    sections: Vec<S>,
}

pub(crate) fn pack(package: &Package) -> io::Result<Vec<u8>> {
    let mut packed = Packed { package: package.clone(), lists: Vec::new(), sections: Vec::new() };
    let mut places = HashMap::new();
    for install in &mut packed.package.installs {
        let lists = take_lists(install).into_iter().map(|(path, Sections(list))| {
            let place = |(index, address)| {
                *places.entry(address).or_insert_with(|| {
                    packed.sections.push(list.section_json(index));
                    packed.sections.len() - 1
                })
            };
            (path, list.addresses().into_iter().enumerate().map(place).collect())
        });
        packed.lists.push(lists.collect());
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(&json(&packed))?;
    encoder.finish()
}

pub(crate) fn unpack(data: &[u8]) -> io::Result<Package> {
    let mut text = String::new();
    ZlibDecoder::new(data).read_to_string(&mut text)?;
    let Packed::<&RawValue> { mut package, lists, sections } = serde_json::from_str(&text)?;
    let mut sections: Vec<_> =
        sections.into_iter().map(|json| StoredSection { json, read: None }).collect();
    for (install, mut stored) in package.installs.iter_mut().zip(lists) {
        for (path, list) in shared_lists(install) {
            for place in stored.remove(&path).unwrap_or_default() {
                let missing = || io::Error::other(format!("it has no section {place}"));
                list.push(sections.get_mut(place).ok_or_else(missing)?)?;
            }
        }
        if let Some(path) = stored.keys().next() {
            return Err(io::Error::other(format!("its list `{path}` is of a later release")));
        }
    }
    Ok(package)
}
