//! Works out the fields that JSON from an earlier release lacks.

use serde::{Deserialize, Deserializer};

use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::directives::service::definition::ServiceVia;
use crate::resolve::service_keys::settle_services;

pub(super) fn installs<'de, D: Deserializer<'de>>(json: D) -> Result<Vec<Install>, D::Error> {
    let mut installs = Vec::<Install>::deserialize(json)?;
    installs.iter_mut().for_each(add_typed_forms);
    // Settled services without overrides come out the same again.
    if installs.iter().flat_map(Install::all_services).all(|it| it.overrides.is_empty()) {
        settle_services(&mut installs, |_| true);
    }
    Ok(installs)
}

fn add_typed_forms(install: &mut Install) {
    for service in &mut install.services {
        if install.kind == InstallKind::Msi {
            service.via = ServiceVia::Msi;
        }
        if let Some(log) = &mut service.event_log {
            log.log_kind = log.log_type.parse().ok();
        }
        for trigger in &mut service.triggers {
            trigger.trigger_kind = trigger.trigger_type.map(Into::into);
            trigger
                .data_items
                .iter_mut()
                .for_each(|it| it.data_kind = it.data_type.map(Into::into));
        }
    }
    install.deleted_services.iter_mut().for_each(|it| it.log_kind = it.log_type.parse().ok());
    install.filters.iter_mut().for_each(|it| it.side = it.typed_position());
}
