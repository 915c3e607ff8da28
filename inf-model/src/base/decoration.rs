//! TargetOSVersion: `NT[arch][.major[.minor[.product[.suite[.build]]]]]`.

use crate::base::number;
use crate::base::target::{Arch, OsVersion, ProductType, Target};
use crate::base::text::strip_prefix;

/// The `VER_SUITE_*` bits that a decoration is documented to use.
const KNOWN_SUITES: u32 = 0x7ff;
const SERVER_2003: (u32, u32) = (5, 2);
const FIRST_BUILD_WITH_DECORATION: u32 = 14310;

/// The machines that a section is for. A number that the text leaves out is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Decoration {
    arch: Option<Arch>,
    major: u32,
    minor: u32,
    build: u32,
    product: u32,
    suite: u32,
    has_extra_parts: bool,
}

impl Decoration {
    pub(crate) fn parse(text: &str) -> Result<Self, &'static str> {
        let mut parts = text.split('.');
        let platform = parts.next().and_then(|first| strip_prefix(first, "NT"));
        let arch = match platform.ok_or("it does not start with NT")? {
            "" => None,
            name => Some(name.parse().or(Err("it names no known architecture"))?),
        };
        let mut numbers = [0; 5];
        for (number, part) in
            numbers.iter_mut().zip(parts.by_ref()).filter(|(_, part)| !part.is_empty())
        {
            *number = number::exact(part).ok_or("its version is not made of numbers")?;
        }
        let [major, minor, product, suite, build] = numbers;
        Ok(Self {
            arch,
            major,
            minor,
            build,
            product,
            suite,
            has_extra_parts: parts.next().is_some(),
        })
    }

    /// Why a decoration that can be read is unlikely to do what was meant.
    pub(crate) fn mistake(self) -> Option<&'static str> {
        if self.has_extra_parts {
            Some("it has more than five numbers")
        } else if self.product > 3 {
            Some("its third number is the product type, 1 to 3; a build number comes fifth")
        } else if self.suite & !KNOWN_SUITES != 0 {
            Some("its fourth number is the suite mask; a build number comes fifth")
        } else if self.build != 0
            && (self.major, self.minor, self.build) < (10, 0, FIRST_BUILD_WITH_DECORATION)
        {
            Some("build numbers only work from 10.0 build 14310 on")
        } else {
            None
        }
    }

    /// Whether it would have no [`mistake`](Self::mistake) without its build number.
    pub(crate) fn is_wrong_only_in_build(self) -> bool {
        self.mistake().is_some() && Self { build: 0, ..self }.mistake().is_none()
    }

    pub(crate) fn has_version(self) -> bool {
        (self.major, self.minor, self.build) != (0, 0, 0)
    }

    /// How closely the decoration fits `target`, if it fits at all. A greater result is a closer fit.
    pub(crate) fn fit(self, target: &Target) -> Option<impl Ord + use<>> {
        let OsVersion { major, minor, build } = target.os;
        let version = (self.major, self.minor, self.build);
        let build = build.unwrap_or(u32::MAX);
        let reads_builds = (major, minor, build) >= (10, 0, FIRST_BUILD_WITH_DECORATION);
        let fits = self.arch.map_or(takes_unnamed_platform(target), |arch| arch == target.arch)
            && (self.build == 0 || reads_builds)
            && version <= (major, minor, build)
            && (self.product == 0 || self.product_type() == Some(target.product_type))
            && self.suite & !target.suite_mask == 0;
        fits.then_some((version, self.product != 0, self.suite.count_ones(), self.arch.is_some()))
    }

    fn product_type(self) -> Option<ProductType> {
        ProductType::ALL.get((self.product as usize).checked_sub(1)?).copied()
    }

    /// The oldest machine that the decoration fits.
    pub(crate) fn oldest_target(self) -> Target {
        let arch = self.arch.unwrap_or(Arch::X86);
        let (major, minor) = match arch {
            _ if self.has_version() => (self.major, self.minor),
            Arch::X86 => (5, 0),
            _ => SERVER_2003,
        };
        Target::new(arch)
            .os(OsVersion::new(major, minor, Some(self.build)))
            .product_type(self.product_type().unwrap_or(ProductType::Workstation))
            .suite_mask(self.suite)
    }
}

/// Whether models that name no architecture apply. From Server 2003 SP1 on, they are for x86 alone.
pub(crate) fn takes_unnamed_platform(target: &Target) -> bool {
    target.arch == Arch::X86 || (target.os.major, target.os.minor) < SERVER_2003
}

/// The first of the candidates that fit `target` most closely.
pub(crate) fn closest<T>(
    candidates: impl Iterator<Item = (Decoration, T)>,
    target: &Target,
) -> Option<T> {
    let fitting = candidates.filter_map(|(decoration, item)| Some((decoration.fit(target)?, item)));
    fitting.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, item)| item)
}

/// Every platform ending of an install section's name, starting in the order of [`Arch`].
pub(crate) const PLATFORM_SUFFIXES: [&str; 7] =
    [".NTx86", ".NTamd64", ".NTarm", ".NTarm64", ".NTia64", ".NT", ""];

/// The endings of an install section's name that apply on `arch`, best first.
pub(crate) fn platform_suffixes(arch: Arch) -> [&'static str; 3] {
    [PLATFORM_SUFFIXES[arch as usize], ".NT", ""]
}
