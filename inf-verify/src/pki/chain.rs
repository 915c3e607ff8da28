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
    /// Whether one usage that serves the purpose is allowed by every certificate of `chain`.
    fn is_served_by(self, chain: &[Arc<Certificate>]) -> bool {
        let allow = |usage| {
            chain.iter().all(|certificate| {
                certificate.extensions.usages.is_none()
                    || certificate.lists_usage(usage)
                    || certificate.lists_usage(oid::ANY_USAGE)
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

/// One search for a chain.
pub(crate) struct Search<'a> {
    pub(crate) anchors: &'a [Arc<Certificate>],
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
        if !self.is_anchor(signer) {
            self.extend(&mut chain, &mut { MOST_LINK_CHECKS })?;
        }
        Ok(chain)
    }

    fn is_anchor(&self, certificate: &Certificate) -> bool {
        self.anchors.iter().any(|anchor| anchor.signed_part == certificate.signed_part)
    }

    /// Tries each issuer of the last certificate, anchors first, and keeps the first reason.
    fn extend(&self, chain: &mut Chain, budget: &mut usize) -> Result<(), String> {
        let child = chain[chain.len() - 1].clone();
        let mut reason = None;
        for parent in self.anchors.iter().chain(self.carried) {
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
            let is_anchor = self.is_anchor(parent);
            let outcome = check_link(&child, parent)
                .and_then(|()| check_authority(chain, is_anchor))
                .and_then(|()| self.check_last(chain))
                .and_then(|()| if is_anchor { Ok(()) } else { self.extend(chain, budget) });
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
            let purpose = if self.purpose == Purpose::Code { "signing code" } else { "timestamps" };
            Err(format!("`{name}` is not for {purpose}"))
        } else if !(from..=to).contains(&self.at) {
            Err(format!("`{name}` is valid from {from} to {to}, not at {}", self.at))
        } else {
            Ok(())
        }
    }
}

fn check_link(child: &Certificate, parent: &Certificate) -> Result<(), String> {
    let (name, issuer) = (child.name(), parent.name());
    match child.check_issued_by(parent) {
        Ok(Algorithm::Md5) => Err(format!("`{name}` is signed with MD5, which can be forged")),
        Ok(_) => Ok(()),
        Err(Fault::Invalid(_)) => Err(format!("`{name}` was not signed by the key of `{issuer}`")),
        Err(Fault::Unsupported(why)) => Err(format!("`{name}` cannot be checked: {why}")),
    }
}

/// Checks that the last certificate may issue those below it.
fn check_authority(chain: &[Arc<Certificate>], is_anchor: bool) -> Result<(), String> {
    let [_signer, between @ .., authority] = chain else { return Ok(()) };
    let (name, extensions) = (authority.name(), &authority.extensions);
    let below = between.iter().filter(|certificate| !certificate.is_self_issued()).count();
    // The oldest roots were made before there were basic constraints.
    let is_old_root = is_anchor && authority.is_self_issued();
    if !extensions.is_ca.unwrap_or(is_old_root) {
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
