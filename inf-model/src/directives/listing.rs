/// Makes `Install` and the routes from one list, so that they cannot disagree.
macro_rules! list_directives {
    ($($(#[$meta:meta])* $field:ident: $type:ty $(= $directives:path)?,)*) => {
        /// What one install section does, with its companions and the sections that it needs.
        ///
        /// Lists are in the order that Windows applies them.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct Install {
            /// The section's name, decoration included.
            pub section: String,
            /// What makes Windows run it.
            pub kind: InstallKind,
            /// The section's header, or the line that names it if it does not exist.
            pub origin: Origin,
            $($(#[$meta])* #[cfg_attr(feature = "serde", serde(default))] pub $field: $type,)*
        }

        impl Install {
            pub(crate) fn new(section: String, kind: InstallKind, origin: Origin) -> Self {
                Self { section, kind, origin, $($field: Default::default()),* }
            }
        }

        fn routes() -> Vec<declaration::Route<Install>> {
            let mut routes = Vec::new();
            $($(routes.extend($directives.iter().map(|directive| {
                directive.route(|install: &mut Install| &mut install.$field)
            }));)?)*
            routes
        }
    };
}

pub(super) use list_directives;
