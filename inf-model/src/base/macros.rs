//! The three kinds of named value in the model, each with one spelling for text and JSON.

/// Declares a bit set that keeps unknown bits.
macro_rules! flags {
    ($(#[doc = $about:literal])* $type:ident { $($(#[doc = $doc:literal])* $flag:ident = $bits:literal,)* }) => {
        bitflags::bitflags! {
            $(#[doc = $about])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct $type: u32 {
                $($(#[doc = $doc])* const $flag = $bits;)*
            }
        }

        impl $type {
            /// The names in lower case, as in JSON. Each unknown bit is written in hexadecimal.
            pub fn names(self) -> Vec<String> {
                $crate::base::names::flag_names(self)
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.names().join("|"))
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.names())
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let names = Vec::<String>::deserialize(deserializer)?;
                $crate::base::names::parse_flags(names).map_err(serde::de::Error::custom)
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::base::invalid_value::InvalidValue;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::base::names::parse_flags(text.split_terminator('|').map(str::trim))
            }
        }

        #[cfg(feature = "schema")]
        $crate::base::schema::schema_as!($type, |_| $crate::base::schema::of_flags(
            concat!($($about, "\n"),*),
            &[$((stringify!($flag), $bits, concat!($($doc),*))),*],
        ));
    };
}

/// Declares a numeric code that keeps unknown values.
macro_rules! code {
    ($(#[doc = $about:literal])* $type:ident { $($(#[doc = $doc:literal])* $variant:ident = $number:literal $name:literal,)* }) => {
        $(#[doc = $about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum $type {
            $($(#[doc = $doc])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)*
            /// A number without a name.
            #[cfg_attr(feature = "serde", serde(untagged))]
            Other(u32),
        }

        impl From<u32> for $type {
            fn from(number: u32) -> Self {
                match number {
                    $($number => Self::$variant,)*
                    other => Self::Other(other),
                }
            }
        }

        impl From<$type> for u32 {
            fn from(code: $type) -> u32 {
                match code {
                    $($type::$variant => $number,)*
                    $type::Other(number) => number,
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    $(Self::$variant => f.pad($name),)*
                    Self::Other(number) => number.fmt(f),
                }
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::base::json::name_or_number(deserializer)
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::base::invalid_value::InvalidValue;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let known = [$(($name, $number)),*].into_iter();
                $crate::base::names::parse_code(text, known).map(Self::from)
            }
        }

        #[cfg(feature = "schema")]
        $crate::base::schema::schema_as!($type, |_| $crate::base::schema::of_code(
            concat!($($about, "\n"),*),
            &[$(($name, $number, concat!($($doc),*))),*],
        ));
    };
}

/// Declares a choice between named alternatives.
macro_rules! choice {
    ($(#[doc = $about:literal])* $type:ident { $($(#[doc = $doc:literal])* $variant:ident = $name:literal,)* }) => {
        $(#[doc = $about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum $type {
            $($(#[doc = $doc])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)*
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

        impl std::str::FromStr for $type {
            type Err = $crate::base::invalid_value::InvalidValue;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::base::names::parse_choice(text, [$(($name, Self::$variant)),*].into_iter())
            }
        }
    };
}

pub(crate) use {choice, code, flags};
