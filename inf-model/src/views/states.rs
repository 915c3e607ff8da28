//! Chooses the installs whose state is wanted, and makes rows of it.

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::decoration::platform_suffixes;
use crate::base::text::strip_suffix;
use crate::directives::Install;
use crate::resolve::models::Model;
use crate::resolve::package::Package;
use crate::state::options::StateOptions;
use crate::state::result::State;
use crate::views::cell::{Cell, CellKind};
use crate::views::columns::CHANGES;
use crate::views::matching::Device;

impl Package {
    /// What the registry holds after each install that `options` asks for. A state is worked out
    /// when it is reached, so only one need be in memory.
    ///
    /// ```
    /// use inf_model::{Inf, RegValue, Registry, Resolver, StateOptions, inf_core::Caseless};
    ///
    /// let text = "[Version]\nSignature = $Chicago$\n\
    ///     [Manufacturer]\nA = M, NTamd64\n[M.NTamd64]\nWidget = I, ROOT\\ACME\n\
    ///     [I]\n[I.HW]\nAddReg = R\n[R]\nHKR,,UpperFilters,0x10008,acme";
    /// let package = Resolver::default().resolve(&Inf::from_bytes("a.inf", text)?)?;
    /// let options = StateOptions::default().id(r"ROOT\ACME").device_key(r"ROOT\ACME\0000")?;
    /// let state = package.states(&options).next().unwrap();
    ///
    /// let key = r"HKLM\SYSTEM\ControlSet001\Enum\ROOT\ACME\0000";
    /// let name = Caseless("UpperFilters".to_owned());
    /// let before = RegValue::MultiSz(vec!["other".into()]);
    /// let mut registry = Registry::from([(key.into(), [(name.clone(), before)].into())]);
    /// state.apply(&mut registry);
    /// assert_eq!(registry[key][&name].strings(), ["other", "acme"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn states<'p>(&'p self, options: &StateOptions) -> impl Iterator<Item = State> + use<'p> {
        let options = options.clone();
        let mut installs: Vec<_> = self.installs.iter().collect();
        if let Some(section) = &options.install {
            let is_exact = self.install(section).is_some();
            installs.retain(|it| Caseless(self.name_of(it, is_exact)) == Caseless(section));
        }
        let mut models = HashMap::<_, Vec<_>>::default();
        if let Some(id) = &options.id {
            let best = self.best_model(id, &installs);
            installs.retain(|it| best.is_some_and(|(model, _)| model.install == it.section));
            models.extend(best.map(|best| (&best.0.install, vec![best])));
        } else {
            for model in &self.models {
                models.entry(&model.install).or_default().extend(ids(model));
            }
        }
        installs.into_iter().map(move |install| {
            let models = models.get(&install.section).map_or(&[][..], Vec::as_slice);
            State::new(self, install, models, &options)
        })
    }

    fn name_of<'i>(&self, install: &'i Install, with_decoration: bool) -> &'i str {
        let decorations = platform_suffixes(self.target.arch);
        let bare = decorations.iter().find_map(|it| strip_suffix(&install.section, it));
        bare.filter(|_| !with_decoration).unwrap_or(&install.section)
    }

    /// The model that Windows would choose for `id` among those of `installs`, and its spelling of it.
    fn best_model(&self, id: &str, installs: &[&Install]) -> Option<(&Model, &str)> {
        let is_wanted = |section: &str| {
            installs.len() == self.installs.len() || installs.iter().any(|it| it.section == section)
        };
        let matches = Device::new([id]).matches(self).into_iter();
        let best = matches.filter(|it| is_wanted(&it.install)).min()?;
        let on_line = self.models.iter().filter(|model| model.origin.line() == best.line);
        on_line.flat_map(ids).find(|(_, id)| *id == best.matched_id)
    }
}

fn ids(model: &Model) -> impl Iterator<Item = (&Model, &str)> {
    model.hardware_id.iter().chain(&model.compatible_ids).map(move |id| (model, id.as_str()))
}

pub(super) fn headings() -> Vec<(&'static str, CellKind)> {
    let shared = ["path", "arch", "install"].map(|name| (name, CellKind::Text));
    shared.into_iter().chain(CHANGES.iter().map(|column| (column.0, column.1))).collect()
}

impl State {
    /// One row of [`Table::State`](crate::Table::State) for each of its changes.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Cell<'_>>> {
        self.changes().iter().map(|change| {
            let shared = [self.path.as_str(), self.arch.name(), &self.install];
            let own = CHANGES.iter().map(|column| column.2(change));
            shared.into_iter().map(|text| Some(text).into()).chain(own).collect()
        })
    }
}
