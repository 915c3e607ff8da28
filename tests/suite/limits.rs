//! Each limit stops its kind of excess, and allocations stay flat. `scripts/checks/hostile.py` runs the
//! same kinds at full size under a memory cap.

use inf_core::Document;
use inf_model::{Error, Inf, Limit, Options, Resolver};

use crate::support::*;

fn limit_passed(body: &str, options: Options) -> Option<Limit> {
    let libraries = (0..3).map(|n| named(&format!("{n}.inf"), "")).collect::<Vec<_>>();
    let inf = Inf::from_bytes_with("a.inf", format!("{HEADER}{body}"), &options);
    match inf.and_then(|inf| Resolver::default().include_source(libraries).resolve(&inf)) {
        Ok(_) => None,
        Err(error @ Error::Limit { cause, .. }) => {
            assert!(
                error.to_string().starts_with(&format!("a.inf: exceeds the {} limit", cause.limit))
            );
            Some(cause.limit)
        }
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn each_limit_allows_its_value_and_no_more() {
    let long_strings = format!(
        "[DefaultInstall]\nAddReg=R\n[R]\n{}[Strings]\nL={}",
        "HKLM,%L%\n".repeat(100),
        "x".repeat(4000)
    );
    let shared =
        format!("[DefaultInstall]\nAddReg={}\n[R]\n{}", "R,".repeat(100), "HKLM,A\n".repeat(100));
    for (limit, body, too_low, enough) in [
        (Limit::FileSize, "[A]", HEADER.len() as u64 + 2, HEADER.len() as u64 + 3),
        (Limit::NeedsDepth, "[DefaultInstall]\nNeeds=A\n[A]\nNeeds=B\n[B]", 1, 2),
        (Limit::IncludedFiles, "[DefaultInstall]\nInclude=0.inf,1.inf,2.inf,0.inf", 2, 3),
        (Limit::Diagnostics, "[DefaultInstall]\nAddReg=A,B,C", 2, 3),
        (Limit::ExpandedSize, &long_strings, 400_000, 500_000),
        // The list counts 10,000 times, and a few items go to the lines around it.
        (Limit::Items, &shared, 10_000, 10_020),
    ] {
        assert_eq!(limit_passed(body, Options::new().limit(limit, too_low)), Some(limit));
        assert_eq!(limit_passed(body, Options::new().limit(limit, enough)), None, "{limit}");
    }
}

#[test]
fn needs_that_double_are_stopped_by_depth_or_by_size() {
    let doubling = |levels: usize| {
        (0..levels).fold("[DefaultInstall]\nNeeds=L0\n".to_owned(), |body, n| {
            format!("{body}[L{n}]\nNeeds=L{0},L{0}\n", n + 1)
        })
    };
    assert_eq!(limit_passed(&doubling(40), Options::new()), Some(Limit::NeedsDepth));
    assert_eq!(
        limit_passed(&doubling(30), Options::new().limit(Limit::ExpandedSize, 1 << 20)),
        Some(Limit::ExpandedSize)
    );
    assert_eq!(
        limit_passed(&doubling(300), Options::new().limit(Limit::NeedsDepth, u64::MAX)),
        Some(Limit::NeedsDepth)
    );
}

#[test]
fn parsing_allocates_for_its_tables_and_not_for_lines() {
    let count = |lines: usize| {
        let text =
            HEADER.to_owned() + &"[S]\nKey = \"quoted\", plain \\\n more ; comment\n".repeat(lines);
        allocation_counter::measure(|| drop(Document::parse(text.as_bytes()).unwrap())).count_total
    };
    let (few, many) = (count(1_000), count(100_000));
    assert!(few <= 16 && many <= few + 3, "{few} allocations, then {many}");
}

#[test]
fn results_can_cross_threads() {
    fn is_portable<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let package = std::thread::spawn(|| is_portable(resolve("[DefaultInstall]"))).join().unwrap();
    assert_eq!(package.installs.len(), 1);
}
