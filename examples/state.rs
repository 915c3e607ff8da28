//! Prints what the registry holds once a device is installed. Run it from the repository root.

use inf_model::{Arch, Inf, Resolver, StateOptions, Target};

fn main() -> Result<(), inf_model::Error> {
    let inf = Inf::open("examples/store/disk/acmedisk.inf")?;
    let package = Resolver::new(Target::new(Arch::Arm64)).resolve(&inf)?;
    for state in package.states(&StateOptions::default().id(r"PCI\VEN_AC3E&DEV_2000")) {
        for change in state.changes() {
            println!("{} {:?} {:?} {}", change.key(), change.name, change.value, change.origin);
        }
    }
    Ok(())
}
