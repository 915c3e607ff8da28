//! The enums in results, each with the names that it has in JSON.

macro_rules! statuses {
    ($($(#[$meta:meta])* $type:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$doc])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)*
        }

        impl $type {
            /// The name, as in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    )*};
}

statuses! {
    /// The one verdict on a package. Only `ok` is a pass.
    #[derive(Default, PartialOrd, Ord)]
    PackageStatus {
        /// Every file is as it was signed, and the signer is trusted if that was checked.
        Ok = "ok",
        /// The files differ from those that were signed only in their line ends.
        LineEndsChanged = "line_ends_changed",
        /// A file is not one that was signed.
        Changed = "changed",
        /// A file is missing or cannot be read.
        Incomplete = "incomplete",
        /// There is no catalog, or it has no signature.
        Unsigned = "unsigned",
        /// A catalog cannot be read or its signature does not hold, or Windows cannot use a file.
        Invalid = "invalid",
        /// The signature holds, but no valid chain leads to a trusted certificate.
        Untrusted = "untrusted",
        /// A block list names a file.
        Blocked = "blocked",
        /// Nothing is known to be wrong, but a signature or a file cannot be judged.
        #[default]
        NotChecked = "not_checked",
    }

    /// Whether a file is in its catalog. That means little unless the catalog's signature holds.
    FileStatus {
        /// The catalog lists its hash.
        Ok = "ok",
        /// The catalog lists the same text with other line ends. Windows refuses it.
        LineEndsChanged = "line_ends_changed",
        /// The catalog does not list its hash.
        NotInCatalog = "not_in_catalog",
        /// The package lacks the file, or it cannot be read.
        Missing = "missing",
        /// The INF names no catalog, or the package lacks it.
        NoCatalog = "no_catalog",
        /// The catalog cannot be read.
        BadCatalog = "bad_catalog",
        /// It is a driver outside any package, so its own signatures stand in for a catalog's.
        Loose = "loose",
    }

    /// What spoils a file even if its catalog lists it.
    Flaw {
        /// It is there, but cannot be read. Its status is `missing`.
        Unreadable = "unreadable",
        /// It is an INF that Windows refuses to open.
        Refused = "refused",
        /// A service loads it as a driver, but it is no PE file.
        NotABinary = "not_a_binary",
        /// Another file with other contents has the same name on Windows, and may replace it. For an
        /// INF, this also covers the name of its catalog.
        NameCollision = "name_collision",
    }

    /// Whether the kernel loads a driver.
    #[derive(PartialOrd, Ord)]
    Loads {
        /// It does not, with Windows' usual settings.
        No = "no",
        /// That depends on something that the package does not show, such as Secure Boot.
        Depends = "depends",
        /// It does.
        Yes = "yes",
    }

    /// Why a catalog does not list a file's hash.
    MismatchCause {
        /// Only its line ends were converted.
        LineEnds = "line_ends",
        /// A byte-order mark was added or removed. Its line ends may have been converted too.
        Bom = "bom",
        /// The same text was signed in another encoding.
        Encoding = "encoding",
        /// The catalog lists other contents under its name.
        Changed = "changed",
        /// The catalog names its files, and not this one.
        Unlisted = "unlisted",
    }

    /// Whether a signature fits what it signs. It says nothing about who made it.
    SignatureStatus {
        /// The key in the signer's certificate signed exactly this.
        Valid = "valid",
        /// The content, the signature, its timestamp or a certificate was changed.
        Invalid = "invalid",
        /// There is no signature.
        Unsigned = "unsigned",
        /// It uses an algorithm that is unknown, or too weak to prove anything.
        Unsupported = "unsupported",
    }

    /// What a signer's certificate claims to be.
    SignerKind {
        /// Microsoft, for a driver that passed the hardware tests.
        Whql = "whql",
        /// Microsoft, for a driver that its vendor submitted without test results.
        Attestation = "attestation",
        /// Microsoft, for a part of Windows.
        Inbox = "inbox",
        /// Anyone else whose certificate was issued by another.
        Vendor = "vendor",
        /// A signer that issued its own certificate, as for test signing.
        SelfSigned = "self_signed",
    }

    /// What a rule of a block list went by.
    MatchedBy {
        /// The hash of the file, or its Authenticode hash.
        Hash = "hash",
        /// The names and the version in its version resource.
        Name = "name",
        /// A certificate of its own signature or of its catalog's, and perhaps its name too.
        Signer = "signer",
    }
}
