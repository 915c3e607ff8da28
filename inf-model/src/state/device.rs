//! The keys of a device, its driver, its interfaces and its class, and an install's own lines.

use inf_core::Caseless;

use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::Install;
use crate::directives::driver_ver::DriverVer;
use crate::directives::install_kind::InstallKind;
use crate::directives::registry::op::{RegEffect, RegOp};
use crate::directives::registry::value::RegValue;
use crate::directives::service::codes::ServiceFlags;
use crate::read::hkr::{CONTROL_KEY, RelativeTo};
use crate::resolve::models::Model;
use crate::state::journal::{Journal, Key};
use crate::state::not_modelled::NotModelledKind::InstallTime;

const ENUM_KEY: &str = r"HKLM\SYSTEM\CurrentControlSet\Enum";

/// Windows keeps these HKR values of `.HW` on the device's own key, and the first three of a class
/// under its `Properties`.
const PROPERTIES: [&str; 6] = [
    "Security",
    "DeviceCharacteristics",
    "DeviceType",
    "UpperFilters",
    "LowerFilters",
    "FriendlyName",
];

/// The model lines that can lead to an install, each with the ID that would match.
pub(crate) type Models<'p> = [(&'p Model, &'p str)];

struct Keys {
    device: Key,
    parameters: Key,
    class: Key,
    driver: Key,
}

impl Journal<'_> {
    /// Everything but the services. Windows registers co-installers first, then the interfaces, and
    /// then installs the device.
    pub(super) fn add_install(&mut self, install: &Install, models: &Models<'_>) {
        let keys = self.keys();
        let (early, rest): (Vec<_>, Vec<_>) =
            install.registry.iter().partition(|op| op.is_of_co_installers());
        early.into_iter().for_each(|op| self.add_own_line(op, &keys));
        self.add_interfaces(install);
        let version = &self.package.version;
        match (install.kind, &version.class) {
            // An extension adds to the keys that the device's own driver has filled in.
            (InstallKind::Device, _) if !version.is_extension => {
                self.add_identity(install, &keys);
                self.add_model(install, models, &keys);
            }
            (InstallKind::Class, Some(name)) => {
                self.set_text(&keys.class, "Class", name, &install.origin);
            }
            _ => {}
        }
        rest.into_iter().for_each(|op| self.add_own_line(op, &keys));
        let function_drivers =
            install.services.iter().filter(|it| it.flags.contains(ServiceFlags::ASSOCSERVICE));
        for service in function_drivers.filter(|_| install.kind == InstallKind::Device) {
            let name = service.name.clone().map(RegValue::Sz);
            let effect = if name.is_some() { RegEffect::Set } else { RegEffect::DeleteValue };
            self.add(&keys.device, Some("Service"), effect, name, &service.origin);
        }
    }

    fn keys(&self) -> Keys {
        let named = |parent: &Key, name: Option<&str>, placeholder| Key {
            has_placeholder: parent.has_placeholder || name.is_none(),
            ..parent.join(name.unwrap_or(placeholder))
        };
        // An extension's own class is not that of its device.
        let version = &self.package.version;
        let own_class = version.class_guid.as_ref().filter(|_| !version.is_extension);
        let own_class = own_class.map(|guid| guid.to_lowercase());
        let given = self.options.driver.as_deref();
        let (driver_class, number) = match given.and_then(|it| it.split_once('\\')) {
            Some((class, number)) => (Some(class), Some(number)),
            None => (own_class.as_deref(), given),
        };
        let classes = Key::known(format!(r"{CONTROL_KEY}\Class"));
        let device =
            named(&Key::known(ENUM_KEY.into()), self.options.device.as_deref(), "<device>");
        Keys {
            parameters: device.join("Device Parameters"),
            device,
            class: named(&classes, own_class.as_deref(), "<class>"),
            driver: named(&named(&classes, driver_class, "<class>"), number, "<driver>"),
        }
    }

    fn add_own_line(&mut self, op: &RegOp, keys: &Keys) {
        let hkr = match op.relative_to {
            Some(RelativeTo::Software | RelativeTo::CoInstallers) => Some(&keys.driver),
            Some(RelativeTo::Hardware) => Some(&keys.parameters),
            Some(RelativeTo::Class) => Some(&keys.class),
            _ => None,
        };
        let Some(mut change) = self.change_of(op, hkr) else { return };
        if op.is_directly_under_hkr() && !change.effect.is_about_key() {
            let name = op.name.as_deref().unwrap_or_default();
            let is = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(name));
            let os = self.package.target.os;
            let is_after_7 = (os.major, os.minor) > (6, 1);
            let home = match op.relative_to {
                Some(RelativeTo::Hardware) if is(&PROPERTIES) => Some(keys.device.clone()),
                Some(RelativeTo::Class) if is(&PROPERTIES[..3]) => {
                    Some(keys.class.join("Properties"))
                }
                Some(RelativeTo::Class) if is_after_7 && is(&[""]) => {
                    change.name = Some("ClassDesc".to_owned());
                    None
                }
                Some(RelativeTo::Class) if is_after_7 && is(&["BootCritical"]) => {
                    return self.unverified(name, &op.origin);
                }
                Some(RelativeTo::Hardware | RelativeTo::Class) if is(&["Exclusive"]) => {
                    return self.unverified(name, &op.origin);
                }
                _ => None,
            };
            if let Some(home) = home {
                change.move_to(home.path);
                if let (true, Some(RegValue::Sz(text))) = (is(&["Security"]), &change.value) {
                    let security = Security::new(text.clone(), op.origin.clone());
                    let Some(binary) = self.descriptor(&security, &op.origin) else { return };
                    change.value = Some(binary);
                }
            }
        }
        self.changes.push(change);
    }

    fn add_interfaces(&mut self, install: &Install) {
        let device = self.options.device.as_deref();
        let (has_placeholder, device) = (device.is_none(), device.unwrap_or("<device>"));
        for interface in &install.interfaces {
            let Some(guid) = interface.class_guid.as_ref().map(|it| it.to_lowercase()) else {
                continue;
            };
            let link = device.replace('\\', "#");
            let path = format!(r"{CONTROL_KEY}\DeviceClasses\{guid}\##?#{link}#{guid}");
            let key = Key { path, has_placeholder };
            self.set_text(&key, "DeviceInstance", device, &interface.origin);
            let key = key.join(&format!("#{}", interface.reference.as_deref().unwrap_or_default()));
            self.add(&key, None, RegEffect::CreateKey, None, &interface.origin);
            self.add_lines(&interface.registry, Some(&key.join("Device Parameters")));
        }
    }

    /// The values that tie the device to its driver key, and that key to the package.
    fn add_identity(&mut self, install: &Install, Keys { device, driver, .. }: &Keys) {
        let (package, version) = (self.package, &self.package.version);
        let header = version.origin.as_ref().unwrap_or(&install.origin);
        if let Some(guid) = &version.class_guid {
            self.set_text(
                device,
                "ClassGUID",
                &guid.to_lowercase(),
                version.origin_of("ClassGuid").unwrap_or(header),
            );
        }
        let link = Key {
            has_placeholder: device.has_placeholder || driver.has_placeholder,
            ..device.clone()
        };
        let name = &driver.path[CONTROL_KEY.len() + r"\Class\".len()..];
        self.set_text(&link, "Driver", name, &install.origin);
        self.set_text(driver, "InfSection", &install.section, &install.origin);
        if let [name] = &package.published_names[..] {
            self.set_text(driver, "InfPath", name, header);
        }
        if let Some(provider) = &version.provider {
            self.set_text(
                driver,
                "ProviderName",
                provider,
                version.origin_of("Provider").unwrap_or(header),
            );
        }

        let own = install.driver_ver.as_ref();
        let origin = own.map(|it| &it.origin).or(version.origin_of("DriverVer")).unwrap_or(header);
        let order = own.map_or_else(|| version.order(), DriverVer::order);
        if let Some(file_time) = file_time(order.date) {
            let (year, month, day) = order.date;
            self.set_text(driver, "DriverDate", &format!("{month}-{day}-{year}"), origin);
            let data = RegValue::Binary(file_time.to_le_bytes().into());
            self.add(driver, Some("DriverDateData"), RegEffect::Set, Some(data), origin);
        }
        if order.numbers != [0; 4] {
            let numbers = order.numbers.map(|number| number.to_string());
            self.set_text(driver, "DriverVersion", &numbers.join("."), origin);
        }
    }

    /// The values that come from the model's line, where all of `models` agree on them.
    fn add_model<'m>(&mut self, install: &Install, models: &Models<'m>, keys: &Keys) {
        let Some(&(first, _)) = models.first() else { return };
        let mut add =
            |key, name, text: fn(&(&'m Model, &'m str)) -> Option<&'m str>, origin: &Origin| {
                let own = text(&models[0]);
                if models.iter().any(|it| text(it).map(Caseless) != own.map(Caseless)) {
                    let why = "it depends on the model, so give the device's ID";
                    self.note(InstallTime, name, why, &install.origin);
                } else if let Some(text) = own {
                    self.set_text(key, name, text, origin);
                }
            };
        add(&keys.device, "DeviceDesc", |it| it.0.description.as_deref(), &first.origin);
        add(&keys.device, "Mfg", |it| it.0.manufacturer.as_deref(), &first.origin);
        add(&keys.driver, "DriverDesc", |it| it.0.description.as_deref(), &first.origin);
        add(&keys.driver, "MatchingDeviceId", |it| Some(it.1), &first.origin);
    }
}

/// The start of a day, in tenths of a microsecond since 1601.
fn file_time((year, month, day): (u16, u8, u8)) -> Option<u64> {
    const JULIAN_DAY_OF_1601: i32 = 2_305_814;
    let date = time::Date::from_calendar_date(year.into(), month.try_into().ok()?, day).ok()?;
    let days = u64::try_from(date.to_julian_day() - JULIAN_DAY_OF_1601).ok()?;
    Some(days * 24 * 60 * 60 * 10_000_000)
}
