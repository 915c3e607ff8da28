//! Packages as flat rows, for spreadsheets and data frames.

use crate::base::macros::choice;
use crate::read::omitted::Omitted;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use crate::state::options::StateOptions;
use crate::views::cell::{Cell, CellKind};
use crate::views::columns::{Column, FILES, MODELS, PACKAGES, REGISTRY, SERVICES};
use crate::views::states;

choice! {
    /// A flat view of a [`Package`]. The first column of each is the package's `path`, and each has
    /// the `arch` that it was resolved for.
    ///
    /// ```
    /// use inf_model::{Inf, Resolver, Table};
    ///
    /// let inf = Inf::from_bytes("a.inf", "[DefaultInstall]\nAddReg = R\n[R]\nHKLM,Software,N,,v")?;
    /// let package = Resolver::default().resolve(&inf)?;
    /// let row = Table::Registry.rows(&package).next().unwrap();
    /// let data = Table::Registry.columns().iter().position(|&name| name == "data").unwrap();
    /// assert_eq!(row[data].to_string(), "v");
    /// # Ok::<(), inf_model::Error>(())
    /// ```
    Table {
        /// One row for the package.
        Packages = "packages",
        /// One row for each of [`Package::services`].
        Services = "services",
        /// One row for each of [`Package::registry`].
        Registry = "registry",
        /// One row for each of [`Package::files`].
        Files = "files",
        /// One row for each of [`Package::models`].
        Models = "models",
        /// One row for each change in each of [`Package::states`], with the default options.
        State = "state",
    }
}

type Heading = (&'static str, CellKind);

fn headings<T>(columns: &[Column<T>]) -> Vec<Heading> {
    let own = columns.iter().map(|column| (column.0, column.1));
    [("path", CellKind::Text)].into_iter().chain(own).chain([("arch", CellKind::Text)]).collect()
}

fn rows<'a, T>(
    package: &'a Package,
    columns: &'a [Column<T>],
    items: impl Iterator<Item = &'a T> + 'a,
) -> Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a> {
    Box::new(items.map(move |item| {
        let (path, arch) = (Some(package.path.as_str()), Some(package.target.arch.name()));
        let own = columns.iter().map(|column| column.2(item));
        [path.into()].into_iter().chain(own).chain([arch.into()]).collect()
    }))
}

impl Table {
    /// The column names. Later releases may add some, so find a column by its name.
    pub fn columns(self) -> Vec<&'static str> {
        self.headings().into_iter().map(|(name, _)| name).collect()
    }

    /// What each of the [`columns`](Self::columns) holds.
    pub fn column_types(self) -> Vec<CellKind> {
        self.headings().into_iter().map(|(_, kind)| kind).collect()
    }

    /// A faster `resolver` that skips the lines which this table does not show. Its packages give
    /// the same rows in this table, but may lack other lists and the diagnostics about them.
    #[must_use]
    pub fn narrow(self, mut resolver: Resolver) -> Resolver {
        resolver.omitted = Omitted {
            registry: !matches!(self, Self::Registry | Self::State),
            // A service's `binary_source` comes from the files.
            files: matches!(self, Self::Registry | Self::Models | Self::State),
            models: !matches!(self, Self::Models | Self::Packages | Self::State),
        };
        resolver
    }

    fn headings(self) -> Vec<Heading> {
        match self {
            Self::Packages => headings(PACKAGES),
            Self::Services => headings(SERVICES),
            Self::Registry => headings(REGISTRY),
            Self::Files => headings(FILES),
            Self::Models => headings(MODELS),
            Self::State => states::headings(),
        }
    }

    /// The package's rows, each with one cell for each column.
    pub fn rows<'a>(self, package: &'a Package) -> impl Iterator<Item = Vec<Cell<'a>>> {
        match self {
            Self::Packages => rows(package, PACKAGES, [package].into_iter()),
            Self::Services => rows(package, SERVICES, package.services()),
            Self::Registry => rows(package, REGISTRY, package.registry()),
            Self::Files => rows(package, FILES, package.files()),
            Self::Models => rows(package, MODELS, package.models.iter()),
            Self::State => Box::new(package.states(&StateOptions::default()).flat_map(|state| {
                let owned = |row: Vec<Cell<'_>>| row.into_iter().map(Cell::into_owned).collect();
                state.rows().map(owned).collect::<Vec<_>>()
            })),
        }
    }
}
