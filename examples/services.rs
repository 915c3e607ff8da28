//! Lists the services of a driver. Run it from the repository root.

use inf_model::{Arch, Inf, Resolver, ServiceFlags, Target};

fn main() -> Result<(), inf_model::Error> {
    let inf = Inf::open("examples/store/net/acmenet.inf")?;
    let package = Resolver::new(Target::new(Arch::Arm64)).resolve(&inf)?;
    for service in package.services() {
        let drives_device = service.flags.contains(ServiceFlags::ASSOCSERVICE);
        println!("{:?} {:?} {drives_device} {}", service.name, service.binary_path, service.origin);
    }
    Ok(())
}
