//! Paths from a signer's certificate to a trusted one (RFC 5280, section 6).

use std::sync::Arc;

use der::DateTime;

use super::certificate::Certificate;
use crate::base::digest::Algorithm;
use crate::base::error::Fault;
use crate::base::oid;

/// Certificates that name each other can form very many paths.
const MOST_LINK_CHECKS: usize = 64;
const LONGEST_CHAIN: usize = 10;

/// Certificates from the signer's upwards.
pub(crate) type Chain = Vec<Arc<Certificate>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Code,
    Timestamps,
}

impl Purpose {
    fn words(self) -> &'static str {
        if self == Self::Code { "signing code" } else { "timestamps" }
    }

    /// Whether one usage that serves the purpose is allowed by every certificate of `chain`.
    fn is_served_by(self, chain: &[Arc<Certificate>]) -> bool {
        let allow = |usage| {
            // An authority may allow any usage, but a signer must name the one that it is for.
            chain.iter().enumerate().all(|(place, certificate)| {
                certificate.extensions.usages.is_none()
                    || certificate.lists_usage(usage)
                    || place > 0 && certificate.lists_usage(oid::ANY_USAGE)
            })
        };
        match self {
            Self::Code => {
                allow(oid::CODE_SIGNING)
                    || [oid::WHQL, oid::WINDOWS_COMPONENT]
                        .into_iter()
                        .any(|usage| chain[0].lists_usage(usage) && allow(usage))
            }
            // Otherwise anyone with an unrestricted certificate could date a signature back.
            Self::Timestamps => {
                chain[0].lists_usage(oid::TIME_STAMPING) && allow(oid::TIME_STAMPING)
            }
        }
    }
}

/// A certificate that chains may end in, with the limits that its bundle sets.
#[derive(Clone, Debug)]
pub(crate) struct Anchor {
    pub(crate) certificate: Arc<Certificate>,
    pub(crate) barred_purposes: Vec<Purpose>,
    /// What was signed before this time stays trusted, as in Windows.
    pub(crate) disallowed_from: Option<DateTime>,
}

impl Anchor {
    pub(crate) fn new(certificate: Arc<Certificate>) -> Self {
        Self { certificate, barred_purposes: Vec::new(), disallowed_from: None }
    }

    fn check(&self, purpose: Purpose, at: DateTime) -> Result<(), String> {
        let name = self.certificate.name();
        match self.disallowed_from {
            _ if self.barred_purposes.contains(&purpose) => {
                Err(format!("its bundle marks `{name}` as not for {}", purpose.words()))
            }
            Some(from) if at >= from => Err(format!("its bundle disallows `{name}` from {from}")),
            _ => Ok(()),
        }
    }
}

/// What the user accepts.
#[derive(Clone, Copy)]
pub(crate) struct Policy<'a> {
    /// Without any, chains are not checked.
    pub(crate) anchors: &'a [Anchor],
    pub(crate) allows_md5: bool,
}

impl Policy<'_> {
    pub(crate) fn checks_chains(self) -> bool {
        !self.anchors.is_empty()
    }

    pub(crate) fn with_md5(self) -> Self {
        Self { allows_md5: true, ..self }
    }
}

/// One search for a chain.
pub(crate) struct Search<'a> {
    pub(crate) policy: Policy<'a>,
    /// The certificates that came with the signature.
    pub(crate) carried: &'a [Arc<Certificate>],
    pub(crate) purpose: Purpose,
    pub(crate) at: DateTime,
}

impl Search<'_> {
    /// A chain that ends in an anchor and passes every check, or why there is none.
    pub(crate) fn run(&self, signer: &Arc<Certificate>) -> Result<Chain, String> {
        let mut chain = vec![signer.clone()];
        self.check_last(&chain)?;
        if signer.extensions.may_sign_data == Some(false) {
            return Err(format!("the key of `{}` is not for signatures", signer.name()));
        }
        self.as_anchor(signer)
            .unwrap_or_else(|| self.extend(&mut chain, &mut { MOST_LINK_CHECKS }))?;
        Ok(chain)
    }

    /// Whether the chain may end in `certificate`. `None` if it is no anchor.
    fn as_anchor(&self, certificate: &Certificate) -> Option<Result<(), String>> {
        let anchors = self.policy.anchors.iter();
        let same = anchors.filter(|it| it.certificate.signed_part == certificate.signed_part);
        same.map(|anchor| anchor.check(self.purpose, self.at)).reduce(Result::or)
    }

    /// Tries each issuer of the last certificate, anchors first, and keeps the first reason.
    fn extend(&self, chain: &mut Chain, budget: &mut usize) -> Result<(), String> {
        let child = chain[chain.len() - 1].clone();
        let mut reason = None;
        for parent in self.policy.anchors.iter().map(|it| &it.certificate).chain(self.carried) {
            if !child.points_to(parent)
                || chain.iter().any(|used| used.signed_part == parent.signed_part)
            {
                continue;
            }
            if *budget == 0 || chain.len() == LONGEST_CHAIN {
                return Err("the certificates form too many or too long chains".to_owned());
            }
            *budget -= 1;
            chain.push(parent.clone());
            let as_anchor = self.as_anchor(parent);
            let outcome = check_link(&child, parent, self.policy)
                .and_then(|()| check_authority(chain, as_anchor.is_some(), self.policy))
                .and_then(|()| self.check_last(chain))
                .and_then(|()| as_anchor.unwrap_or_else(|| self.extend(chain, budget)));
            match outcome {
                Ok(()) => return Ok(()),
                Err(why) => reason.get_or_insert(why),
            };
            chain.pop();
        }
        Err(reason.unwrap_or_else(|| {
            format!("`{}` is not among the trusted certificates", child.issuer.short)
        }))
    }

    /// The checks for a certificate in any place.
    fn check_last(&self, chain: &[Arc<Certificate>]) -> Result<(), String> {
        let certificate = &chain[chain.len() - 1];
        let (name, from, to) = (certificate.name(), certificate.not_before, certificate.not_after);
        if let Some(extension) = &certificate.extensions.not_understood {
            Err(format!("`{name}` has extension {extension}, which cannot be checked"))
        } else if !self.purpose.is_served_by(chain) {
            Err(format!("`{name}` is not for {}", self.purpose.words()))
        } else if !(from..=to).contains(&self.at) {
            Err(format!("`{name}` is valid from {from} to {to}, not at {}", self.at))
        } else {
            Ok(())
        }
    }
}

fn check_link(child: &Certificate, parent: &Certificate, policy: Policy<'_>) -> Result<(), String> {
    let (name, issuer) = (child.name(), parent.name());
    match child.check_issued_by(parent) {
        Ok(Algorithm::Md5) if !policy.allows_md5 => {
            Err(format!("`{name}` is signed with MD5, which can be forged"))
        }
        Ok(_) => Ok(()),
        Err(Fault::Invalid(_)) => Err(format!("`{name}` was not signed by the key of `{issuer}`")),
        Err(Fault::Unsupported(why)) => Err(format!("`{name}` cannot be checked: {why}")),
    }
}

/// Checks that the last certificate may issue those below it.
fn check_authority(
    chain: &[Arc<Certificate>],
    is_anchor: bool,
    policy: Policy<'_>,
) -> Result<(), String> {
    let [_signer, between @ .., authority] = chain else { return Ok(()) };
    let (name, extensions) = (authority.name(), &authority.extensions);
    let below = between.iter().filter(|certificate| !certificate.is_self_issued()).count();
    // The oldest roots were made before there were basic constraints.
    let is_old_root = is_anchor && authority.is_self_issued();
    // So was the authority of 1997 under which Microsoft signed drivers with MD5 until 2002.
    let is_of_md5_days = policy.allows_md5 && authority.not_before.year() < 1999;
    if !extensions.is_ca.unwrap_or(is_old_root || is_of_md5_days) {
        Err(format!("`{name}` is not a certificate authority"))
    } else if extensions.may_sign_certificates == Some(false) {
        Err(format!("the key of `{name}` is not for signing certificates"))
    } else if extensions.path_length.is_some_and(|most| below > most as usize) {
        Err(format!("the chain is longer than `{name}` allows"))
    } else {
        Ok(())
    }
}

/// Follows the certificates that came with a signature as far as they go. That proves nothing about
/// who made them, but it shows one that was changed after it was issued.
pub(crate) fn check_carried(
    signer: &Arc<Certificate>,
    carried: &[Arc<Certificate>],
) -> Result<(), Fault> {
    let mut child = signer;
    for _ in 0..LONGEST_CHAIN {
        // The signer's key identifier is not believed, since it may be what was changed.
        let is_signer = Arc::ptr_eq(child, signer) && !child.is_self_issued();
        let is_named = |parent: &&Arc<Certificate>| {
            child.points_to(parent) || is_signer && child.issuer == parent.subject
        };
        let (mut next, mut is_broken) = (None, false);
        for parent in carried.iter().filter(is_named).take(MOST_LINK_CHECKS / LONGEST_CHAIN) {
            match child.check_issued_by(parent) {
                Ok(_) => {
                    next = Some(parent);
                    break;
                }
                Err(fault) => is_broken |= matches!(fault, Fault::Invalid(_)),
            }
        }
        match next {
            Some(parent) if parent.key != child.key => child = parent,
            None if is_broken => {
                let (name, issuer) = (child.name(), &child.issuer.short);
                return Err(Fault::Invalid(format!(
                    "the certificate of `{name}` does not fit that of its issuer `{issuer}`"
                )));
            }
            _ => break,
        }
    }
    Ok(())
}

/// The signer's certificate and all that it leads to by name, whether or not the links hold.
pub(crate) fn lineage<'a>(
    signer: &Arc<Certificate>,
    others: impl Iterator<Item = &'a Arc<Certificate>> + Clone,
) -> Chain {
    let mut found = vec![signer.clone()];
    let mut done = 0;
    while let Some(child) = found.get(done).cloned() {
        for parent in others.clone().filter(|parent| child.issuer == parent.subject) {
            if !found.iter().any(|known| Arc::ptr_eq(known, parent)) {
                found.push(parent.clone());
            }
        }
        done += 1;
    }
    found
}
