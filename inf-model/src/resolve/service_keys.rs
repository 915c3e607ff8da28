//! Makes the services of each install what its registry lines leave in their keys.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::base::list::List;
use crate::directives::Install;
use crate::directives::registry::change::{RegChange, apply};
use crate::directives::registry::op::{RegEffect, RegOp};
use crate::directives::registry::root::RegRoot;
use crate::directives::registry::value::RegValue;
use crate::directives::service::definition::{Service, ServiceOverride, ServiceVia};
use crate::directives::service::key_values::{
    IMAGE_PATH, KEY_VALUES, KeyValue, service_of_key, text,
};
use crate::read::hkr::RelativeTo;
use crate::resolve::binaries::link_binaries;
use crate::source::windows_path::with_known_folder;

/// A key holds a service once it has these values.
const REQUIRED: [&str; 3] = ["Type", "Start", IMAGE_PATH];
/// The memory that is charged each time an install uses a line, besides the line's data.
const LINE_COST: usize = 1024;

/// A line that may change one of the [`KEY_VALUES`] of a service.
struct KeyLine {
    /// The service's name in lower case.
    service: String,
    op: RegOp,
    change: RegChange,
    cost: usize,
}

/// The lines for one service, in order.
#[derive(Default)]
struct History<'l> {
    lines: Vec<&'l KeyLine>,
    /// The number of lines that come before `AddService` writes its entries.
    earlier: usize,
}

/// `charge` is told the bytes that the results take, and stops the work by returning false.
pub(super) fn settle_services(installs: &mut [Install], mut charge: impl FnMut(usize) -> bool) {
    // Installs share their sections, so each is searched once. It is known by its address.
    let mut sections = HashMap::default();
    for part in installs.iter().flat_map(Install::registry_lists).flat_map(List::parts) {
        let search = || part.iter().filter_map(KeyLine::new).collect::<Vec<_>>();
        sections.entry(part.as_ptr().addr()).or_insert_with(search);
    }
    sections.retain(|_, lines| !lines.is_empty());
    for install in installs.iter_mut().take_while(|_| !sections.is_empty()) {
        let lines_of = |list: &List<RegOp>| -> Vec<_> {
            let found = list.parts().filter_map(|part| sections.get(&part.as_ptr().addr()));
            found.flatten().take_while(|line| charge(line.cost)).collect()
        };
        let (added, others) = histories(install, lines_of);
        for (service, history) in install.services.iter_mut().zip(added) {
            history.settle(service);
        }
        install.registry_services = others.values().filter_map(History::new_service).collect();
        link_binaries(install);
    }
}

/// The history of each of the install's services, and those of the other keys by name.
fn histories<'l>(
    install: &Install,
    mut lines_of: impl FnMut(&List<RegOp>) -> Vec<&'l KeyLine>,
) -> (Vec<History<'l>>, BTreeMap<&'l str, History<'l>>) {
    let (mut added, mut others) = (Vec::<History<'_>>::new(), BTreeMap::<_, History<'_>>::new());
    let mut places = HashMap::<_, usize>::default();
    // Each AddService, with its own lines, comes after the other lines of the install.
    let services = install.services.iter().flat_map(|service| {
        let log = service.event_log.iter().map(|log| (None, &log.registry));
        [(Some(service), &service.registry)].into_iter().chain(log)
    });
    let interfaces = install.interfaces.iter().map(|interface| (None, &interface.registry));
    for (service, list) in [(None, &install.registry)].into_iter().chain(interfaces).chain(services)
    {
        if let Some(service) = service {
            let name = service.name.as_deref().unwrap_or_default().to_lowercase();
            let lines = others.remove(&*name).unwrap_or_default().lines;
            places.insert(name, added.len());
            added.push(History { earlier: lines.len(), lines });
        }
        for line in lines_of(list) {
            match places.get(&line.service) {
                Some(&place) => added[place].lines.push(line),
                None => others.entry(&*line.service).or_default().lines.push(line),
            }
        }
    }
    (added, others)
}

impl KeyLine {
    fn new(op: &RegOp) -> Option<Self> {
        let may_be_service = op.root == RegRoot::Hklm
            || (op.relative_to == Some(RelativeTo::Service) && op.is_directly_under_hkr());
        let may_be_field = || {
            op.name.as_deref().and_then(KeyValue::named).is_some()
                || op.effect() == Some(RegEffect::DeleteKey)
        };
        let change = (may_be_service && may_be_field()).then(|| RegChange::new(op, ""))??;
        // A path is copied to five fields.
        let cost = LINE_COST + 5 * change.value.as_ref().map_or(0, |it| it.to_string().len());
        Some(Self { service: service_of_key(change.key())?, op: op.clone(), change, cost })
    }

    fn may_change(&self, name: &str) -> bool {
        self.change.effect == RegEffect::DeleteKey
            || self.change.name.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name))
    }
}

impl<'l> History<'l> {
    /// What the lines make of a value, and the line that decides that, if any does.
    fn outcome(
        &self,
        name: &str,
        declared: Option<&RegValue>,
    ) -> Option<(Option<RegValue>, &'l KeyLine)> {
        let lines = &self.lines[if declared.is_some() { self.earlier } else { 0 }..];
        let lines: Vec<_> = lines.iter().filter(|line| line.may_change(name)).collect();
        let changes: Vec<_> = lines.iter().map(|line| line.change.clone()).collect();
        let (value, decider) = apply(&changes, declared.cloned());
        let line = lines.iter().rfind(|line| Some(&line.change) == decider)?;
        (value.is_some() || declared.is_some()).then_some((value, line))
    }

    fn settle(&self, service: &mut Service) {
        if self.lines.is_empty() {
            return;
        }
        let declared = KEY_VALUES.each_ref().map(|field| (field.get)(service));
        for (field, declared) in KEY_VALUES.iter().zip(declared) {
            let Some((value, line)) = self.outcome(field.name, declared.as_ref()) else { continue };
            (field.set)(service, value.as_ref());
            if field.name == IMAGE_PATH {
                set_binary(service, &line.op);
            }
            let (name, entry) = (field.name.to_owned(), field.entry.to_owned());
            let origin = line.op.origin.clone();
            service.overrides.push(ServiceOverride { name, entry, value, declared, origin });
        }
    }

    /// The service that the lines create by themselves, if they do.
    fn new_service(&self) -> Option<Service> {
        let [Some((Some(_), _)), Some((Some(_), _)), Some((Some(_), line))] =
            REQUIRED.map(|name| self.outcome(name, None))
        else {
            return None;
        };
        let name = line.change.key().rsplit('\\').next().map(str::to_owned);
        let mut service = Service::new(name, line.op.origin.clone());
        service.via = ServiceVia::Registry;
        self.settle(&mut service);
        Some(service)
    }
}

/// Brings the paths into line with an `image_path` that `op` has decided.
fn set_binary(service: &mut Service, op: &RegOp) {
    service.binary = service.image_path.as_ref().and(text(op.value.as_ref()));
    // A dirid that is only known at install time leaves the path unknown.
    service.image_path.take_if(|path| op.expanded().is_none() && path.contains('%'));
    service.binary_path = service.image_path.as_deref().map(with_known_folder);
    service.binary_source = None;
}
