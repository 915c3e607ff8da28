//! `$ARCH$`, which a driver build fills in.

use std::borrow::Cow;

use inf_core::Document;

use crate::base::target::Arch;
use crate::base::text::strip_prefix;

const ARCH_TOKEN: &str = "$ARCH$";

pub(crate) fn arch_tokens(text: &str) -> impl Iterator<Item = usize> {
    memchr::memchr_iter(b'$', text.as_bytes())
        .filter(|&at| strip_prefix(&text[at..], ARCH_TOKEN).is_some())
}

/// The architectures that a template is taken to be built for: the three that Windows runs on
/// today, and an older one if the file has a section for it, such as `[Install.NTarm]`.
pub(crate) fn template_architectures(document: &Document<'_>) -> Vec<Arch> {
    let has_section = |arch: &Arch| {
        let mut parts = document.sections().flat_map(|section| section.name().split('.').skip(1));
        parts
            .any(|it| strip_prefix(it, "NT").is_some_and(|it| it.eq_ignore_ascii_case(arch.name())))
    };
    let older = [Arch::Arm, Arch::Ia64].into_iter().filter(has_section);
    [Arch::X86, Arch::Amd64, Arch::Arm64].into_iter().chain(older).collect()
}

pub(crate) fn stamp(text: Cow<'_, str>, arch: Arch) -> Cow<'_, str> {
    let (mut stamped, mut copied) = (String::new(), 0);
    for at in arch_tokens(&text) {
        if at >= copied {
            stamped.extend([&text[copied..at], arch.name()]);
            copied = at + ARCH_TOKEN.len();
        }
    }
    if copied == 0 { text } else { Cow::Owned(stamped + &text[copied..]) }
}
