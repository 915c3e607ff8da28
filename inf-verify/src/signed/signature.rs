//! Judges the signatures on a catalog or a binary.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use der::DateTime;

use super::message::{MOST_SIGNATURES, Message};
use super::signer_info::SignerInfo;
use super::timestamp::Timestamp;
use crate::base::digest::Algorithm;
use crate::base::error::Fault;
use crate::base::oid;
use crate::pki::certificate::{Certificate, CertificateCache};
use crate::pki::chain::{self, Chain, Policy, Purpose, Search};

/// One signature, checked as far as that is possible without trusting anyone.
#[derive(Debug, Default)]
pub(crate) struct Signature {
    /// Why it does not hold, even if MD5 is allowed.
    pub(crate) fault: Option<Fault>,
    pub(crate) uses_md5: bool,
    pub(crate) signer: Option<Arc<Certificate>>,
    pub(crate) carried: Vec<Arc<Certificate>>,
    pub(crate) hash: Option<Algorithm>,
    pub(crate) program_name: Option<String>,
    pub(crate) timestamp: Option<Result<Timestamp, Fault>>,
}

impl Signature {
    pub(crate) fn broken(fault: Fault) -> Self {
        Self { fault: Some(fault), ..Self::default() }
    }

    /// Every signature in `message`, nested ones too, each with what `read` makes of the message
    /// that it signs. The caller must bind that to the file: anyone can nest any signature.
    pub(crate) fn all_in<T>(
        message: &Message<'_>,
        cache: &CertificateCache,
        read: &impl Fn(&Message<'_>) -> T,
        found: &mut Vec<(Self, T)>,
    ) -> Result<(), Fault> {
        let carried = message.certificates(cache)?;
        for info in &message.signers {
            if found.len() >= MOST_SIGNATURES {
                return Err(Fault::Invalid(format!(
                    "there are more than {MOST_SIGNATURES} signatures"
                )));
            }
            let info = SignerInfo::read(info)?;
            found.push((Self::judge(message, &info, &carried, cache), read(message)));
            for (kind, value) in info.unsigned_attributes() {
                if kind == oid::NESTED_SIGNATURE {
                    Self::all_in(&Message::nested(value, Some(message))?, cache, read, found)?;
                }
            }
        }
        Ok(())
    }

    fn judge(
        message: &Message<'_>,
        info: &SignerInfo,
        carried: &[Arc<Certificate>],
        cache: &CertificateCache,
    ) -> Self {
        let Some(signer) = info.certificate(carried) else {
            return Self::broken(Fault::invalid(
                "the signer's certificate is missing or malformed",
            ));
        };
        let timestamp = Timestamp::of(info, carried, cache);
        let hash = info.hash().ok();
        let outcome = info
            .check(signer, Some(message.content_type), message.signed_content())
            .and_then(|()| chain::check_carried(signer, carried))
            .and_then(|()| match &timestamp {
                Some(Err(Fault::Invalid(why))) => {
                    Err(Fault::Invalid(format!("its timestamp is wrong: {why}")))
                }
                _ => Ok(()),
            });
        Self {
            fault: outcome.err(),
            uses_md5: hash == Some(Algorithm::Md5),
            signer: Some(signer.clone()),
            carried: carried.to_vec(),
            hash,
            program_name: info.program_name(),
            timestamp,
        }
    }

    /// Why it does not hold for this user.
    pub(crate) fn fault_under(&self, policy: Policy<'_>) -> Option<Fault> {
        let md5 = || Fault::Unsupported("it uses MD5, which can be forged".to_owned());
        self.fault.clone().or_else(|| (self.uses_md5 && !policy.allows_md5).then(md5))
    }

    /// The time that its timestamp claims.
    pub(crate) fn claimed_time(&self) -> Option<DateTime> {
        Some(self.timestamp.as_ref()?.as_ref().ok()?.at)
    }

    /// When a trusted authority saw the signature.
    pub(crate) fn stamped_at(&self, policy: Policy<'_>) -> Result<DateTime, String> {
        match &self.timestamp {
            None => Err("there is no timestamp".to_owned()),
            Some(Err(fault)) => Err(format!("the timestamp cannot be checked: {fault}")),
            Some(Ok(stamp)) => match stamp.check_trust(policy) {
                Ok(()) => Ok(stamp.at),
                Err(why) => Err(format!("the timestamp does not count: {why}")),
            },
        }
    }

    /// The signer's chain to an anchor. It must have been valid when a trusted authority stamped the
    /// signature, or else be valid now.
    pub(crate) fn trusted_chain(&self, policy: Policy<'_>) -> Result<Chain, String> {
        /// A signature that was made just now must pass on a machine whose clock is a little slow.
        const CLOCK_ERROR: Duration = Duration::from_secs(600);
        let (None, Some(signer)) = (self.fault_under(policy), &self.signer) else {
            return Err("the signature does not hold".to_owned());
        };
        let now =
            DateTime::try_from(SystemTime::now()).or(Err("this machine's clock is not set"))?;
        if let Some(at) = self.claimed_time()
            && at.unix_duration() > now.unix_duration() + CLOCK_ERROR
        {
            return Err(format!("its timestamp, {at}, is in the future"));
        }
        let stamped = match signer.lists_usage(oid::LIFETIME_SIGNING) {
            true => Err("the signer's signatures expire with its certificate".to_owned()),
            false => self.stamped_at(policy),
        };
        let at = *stamped.as_ref().unwrap_or(&now);
        let search = Search { policy, carried: &self.carried, purpose: Purpose::Code, at };
        search.run(signer).map_err(|why| match stamped {
            Ok(_) => why,
            Err(unstamped) => format!("{why}; {unstamped}"),
        })
    }
}
