//! Which installs are asked for, and what Windows would choose at install time.

use crate::base::invalid_value::InvalidValue;
use crate::base::text::{strip_prefix, strip_suffix};

/// Which installs to work out, and the names that Windows would choose at install time.
///
/// By default that is every install, on a machine with `C:\Windows`, with `<device>` and
/// `<driver>` in the keys. See [`Package::states`](crate::Package::states).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct StateOptions {
    pub(crate) install: Option<String>,
    pub(crate) id: Option<String>,
    pub(super) windows_folder: Option<String>,
    pub(super) store_folder: Option<String>,
    pub(super) device: Option<String>,
    pub(super) driver: Option<String>,
}

impl StateOptions {
    /// Keeps to one install section. Its decoration, such as `.NTamd64`, may be left out.
    #[must_use]
    pub fn install(self, section: &str) -> Self {
        Self { install: Some(section.to_owned()), ..self }
    }

    /// Keeps to the install that each package has for a device with this hardware or compatible ID.
    #[must_use]
    pub fn id(self, id: &str) -> Self {
        Self { id: Some(id.to_owned()), ..self }
    }

    /// Sets the Windows folder, such as `D:\Windows`. The other standard folders go on its drive.
    ///
    /// # Errors
    /// It is not a folder on a drive.
    pub fn windows_folder(self, folder: &str) -> Result<Self, InvalidValue> {
        match names(folder).as_deref() {
            Some(names @ [drive, _, ..]) if matches!(drive.as_bytes(), [letter, b':'] if letter.is_ascii_alphabetic()) => {
                Ok(Self { windows_folder: Some(names.join("\\")), ..self })
            }
            _ => Err(InvalidValue::new(folder, r"a Windows folder such as C:\Windows")),
        }
    }

    /// Sets the package's folder in the driver store, which `%13%` stands for. It is a name such as
    /// `acme.inf_amd64_0123456789abcdef`, or a path that ends in `FileRepository` and that name.
    ///
    /// # Errors
    /// It is neither.
    pub fn store_folder(self, folder: &str) -> Result<Self, InvalidValue> {
        match names(&folder.replace('/', "\\")).as_deref().map(|it| after(it, "FileRepository")) {
            Some(&[name]) => Ok(Self { store_folder: Some(name.to_owned()), ..self }),
            _ => Err(InvalidValue::new(folder, "a folder in the driver store's FileRepository")),
        }
    }

    /// Names `<device>`: an instance ID such as `ROOT\ACME\0000`, or its full key under `Enum`.
    ///
    /// # Errors
    /// It does not have the three parts of an instance ID.
    pub fn device_key(self, key: &str) -> Result<Self, InvalidValue> {
        match names(key).as_deref().map(|it| if it.len() > 3 { after(it, "Enum") } else { it }) {
            Some(id @ [_, _, _]) => Ok(Self { device: Some(id.join("\\")), ..self }),
            _ => Err(InvalidValue::new(key, r"a device's instance ID such as ROOT\ACME\0000")),
        }
    }

    /// Names `<driver>`: a number such as `0003`, which goes under the package's class. It may
    /// also be `{class GUID}\0003`, as a device's `Driver` value is, or that full key.
    ///
    /// # Errors
    /// It has none of these forms.
    pub fn driver_key(self, key: &str) -> Result<Self, InvalidValue> {
        let is_number = |name: &str| name.len() == 4 && name.bytes().all(|it| it.is_ascii_digit());
        let is_class =
            |name| strip_prefix(name, "{").and_then(|it| strip_suffix(it, "}")).is_some();
        let driver = match names(key).as_deref().map(|it| after(it, "Class")) {
            Some(&[number]) if is_number(number) => number.to_owned(),
            Some(&[class, number]) if is_class(class) && is_number(number) => {
                format!(r"{class}\{number}")
            }
            _ => return Err(InvalidValue::new(key, r"a driver key such as 0003 or {GUID}\0003")),
        };
        Ok(Self { driver: Some(driver), ..self })
    }
}

/// The names in a path, unless it has a control character.
fn names(path: &str) -> Option<Vec<&str>> {
    let names = path.split('\\').filter(|name| !name.is_empty());
    (!path.contains(char::is_control)).then(|| names.collect())
}

/// What follows `parent`, or all of `names` if it is not among them.
fn after<'n, 't>(names: &'n [&'t str], parent: &str) -> &'n [&'t str] {
    let place = names.iter().position(|name| name.eq_ignore_ascii_case(parent));
    &names[place.map_or(0, |place| place + 1)..]
}
