//! Packages as flat rows, for spreadsheets and data frames.

use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::read::omitted::Omitted;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use crate::views::cell::{Cell, CellKind};
use crate::views::columns::{
    Column, FILES, MODELS, MORE_REGISTRY, MORE_SERVICES, ORIGIN, PACKAGES, REGISTRY, SERVICES,
};

choice! {
    /// A flat view of a [`Package`]. The first column of each is the package's `path`, and the last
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
    }
}

/// A table's columns before those of the origin, and after them.
type Layout<T> = [&'static [Column<T>]; 2];
type Heading = (&'static str, CellKind);

fn headings<T>([before, after]: Layout<T>, origin: &[Column<Origin>]) -> Vec<Heading> {
    fn of<T>(columns: &[Column<T>]) -> impl Iterator<Item = Heading> {
        columns.iter().map(|column| (column.0, column.1))
    }
    let own = of(before).chain(of(origin)).chain(of(after));
    [("path", CellKind::Text)].into_iter().chain(own).chain([("arch", CellKind::Text)]).collect()
}

fn row<'a, T>(
    package: &'a Package,
    [before, after]: Layout<T>,
    item: &'a T,
    origin: Option<&'a Origin>,
) -> Vec<Cell<'a>> {
    let mut cells = Vec::with_capacity(before.len() + ORIGIN.len() + after.len() + 3);
    cells.push(Some(package.path.as_str()).into());
    cells.extend(before.iter().map(|column| column.2(item)));
    cells
        .extend(origin.into_iter().flat_map(|origin| ORIGIN.iter().map(|column| column.2(origin))));
    cells.extend(after.iter().map(|column| column.2(item)));
    cells.push(Some(package.target.arch.name()).into());
    cells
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
            registry: self != Self::Registry,
            // A service's `binary_source` comes from the files.
            files: matches!(self, Self::Registry | Self::Models),
            models: !matches!(self, Self::Models | Self::Packages),
        };
        resolver
    }

    fn headings(self) -> Vec<Heading> {
        match self {
            Self::Packages => headings([PACKAGES, &[]], &[]),
            Self::Services => headings([SERVICES, MORE_SERVICES], ORIGIN),
            Self::Registry => headings([REGISTRY, MORE_REGISTRY], ORIGIN),
            Self::Files => headings([FILES, &[]], ORIGIN),
            Self::Models => headings([MODELS, &[]], ORIGIN),
        }
    }

    /// The package's rows, each with one cell for each column.
    pub fn rows<'a>(self, package: &'a Package) -> impl Iterator<Item = Vec<Cell<'a>>> {
        let rows: Box<dyn Iterator<Item = _>> = match self {
            Self::Packages => Box::new([row(package, [PACKAGES, &[]], package, None)].into_iter()),
            Self::Services => Box::new(
                package
                    .services()
                    .map(|it| row(package, [SERVICES, MORE_SERVICES], it, Some(&it.origin))),
            ),
            Self::Registry => Box::new(
                package
                    .registry()
                    .map(|it| row(package, [REGISTRY, MORE_REGISTRY], it, Some(&it.origin))),
            ),
            Self::Files => {
                Box::new(package.files().map(|it| row(package, [FILES, &[]], it, Some(&it.origin))))
            }
            Self::Models => Box::new(
                package.models.iter().map(|it| row(package, [MODELS, &[]], it, Some(&it.origin))),
            ),
        };
        rows
    }
}
