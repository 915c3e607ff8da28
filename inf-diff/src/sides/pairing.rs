//! Finds which old package is which new one, whatever their folders and files are called.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::{HashMap, HashSet};

use super::clues::{Clue, quick_hash};
use super::summary::Summary;
use crate::facts::digest::{Digest, digest};
use crate::pairs::Pairs;

/// A clue that would give more candidate pairs than this is too common to be of use.
const MOST_CANDIDATES: usize = 10_000;

/// An old and a new package, or one that has no counterpart.
pub(crate) struct Pair {
    pub(crate) indexes: [Option<usize>; 2],
    /// Whether both are made of the same bytes, so that there is nothing to compare.
    pub(crate) is_identical: bool,
}

/// The pairs, in the order of their paths. Swapping the sides gives the same pairs.
/// `is_named` says that the user named one file, which is then compared with a lone other one.
pub(crate) fn pair(sides: [&[Summary]; 2], is_named: bool) -> Vec<Pair> {
    let (paths, contents) = (sides.map(relative_paths), sides.map(contents));
    let paths = paths.each_ref().map(|paths| Vec::from_iter(paths.iter().map(String::as_str)));
    let mut pairs = Pairs::new(sides[0].len(), sides[1].len());
    if is_named && matches!(sides, [[_], [_]]) {
        pairs.offer(0, 0);
    }
    // A named MSI package comes with the INF files that it carries.
    let msis = sides.map(|side| Vec::from_iter((0..side.len()).filter(|&it| side[it].is_msi)));
    if is_named && let [&[old], &[new]] = msis.each_ref().map(Vec::as_slice) {
        pairs.offer(old, new);
    }
    pair_equal(&mut pairs, |side, index| Some((contents[side][index]?, paths[side][index])));
    pair_equal(&mut pairs, |side, index| contents[side][index]);

    let score = |(a, b): (usize, usize)| {
        let both = [paths[0][a], paths[1][b]];
        let score = likeness([&sides[0][a], &sides[1][b]], both)?;
        Some((Reverse(score), both[0].min(both[1]), both[0].max(both[1]), a + b, (a, b)))
    };
    let mut scored: Vec<_> =
        candidates(sides, &paths, &pairs).into_iter().filter_map(score).collect();
    scored.sort_unstable();
    scored.into_iter().for_each(|(.., (a, b))| pairs.offer(a, b));

    let mut pairs = pairs.with_singles();
    pairs.sort_by_key(|&[a, b]| b.map(|b| paths[1][b]).or(a.map(|a| paths[0][a])));
    let pair = |indexes: [Option<usize>; 2]| {
        let [old, new] = [0, 1].map(|side| contents[side][indexes[side]?]);
        Pair { indexes, is_identical: old.is_some() && old == new }
    };
    pairs.into_iter().map(pair).collect()
}

/// Strips the folder that all the paths share, so that it does not matter where a side is kept.
fn relative_paths(summaries: &[Summary]) -> Vec<String> {
    let first = summaries.first().map_or("", |summary| &summary.path);
    let mut folders = first.rmatch_indices(['/', '\\']).map(|(end, _)| &first[..=end]);
    let root = folders.find(|folder| summaries.iter().all(|it| it.path.starts_with(folder)));
    summaries.iter().map(|it| it.path[root.map_or(0, str::len)..].replace('\\', "/")).collect()
}

/// A digest of everything that each package is made from.
fn contents(summaries: &[Summary]) -> Vec<Option<Digest>> {
    let texts: HashMap<_, _> = summaries.iter().map(|it| (&it.path, it.text)).collect();
    let content = |summary: &Summary| {
        // An included file outside the side is known only by its path.
        let included = |path| texts.get(path).copied().unwrap_or(Some(digest(path)));
        let included: Vec<_> =
            summary.included_paths.iter().map(included).collect::<Option<_>>()?;
        Some(digest((summary.text?, summary.surroundings?, included)))
    };
    summaries.iter().map(content).collect()
}

/// Groups the packages that are not yet paired by their keys. Each group lists old and new indexes.
fn group<K: Hash + Eq, I: IntoIterator<Item = K>>(
    pairs: &Pairs,
    keys: impl Fn(usize, usize) -> I,
) -> impl Iterator<Item = [Vec<usize>; 2]> {
    let mut groups: HashMap<K, [Vec<usize>; 2]> = HashMap::default();
    for side in 0..2 {
        for index in pairs.left(side) {
            for key in keys(side, index) {
                groups.entry(key).or_default()[side].push(index);
            }
        }
    }
    groups.into_values()
}

fn pair_equal<K: Hash + Eq>(pairs: &mut Pairs, key: impl Fn(usize, usize) -> Option<K>) {
    for [old, new] in group(pairs, key).collect::<Vec<_>>() {
        old.into_iter().zip(new).for_each(|(a, b)| pairs.offer(a, b));
    }
}

/// The pairs of unpaired packages that share their path or a telling clue.
fn candidates(
    sides: [&[Summary]; 2],
    paths: &[Vec<&str>; 2],
    pairs: &Pairs,
) -> HashSet<(usize, usize)> {
    let keys = |side: usize, index: usize| {
        let telling = sides[side][index].clues.iter().filter(|it| it.0 <= Clue::CopiedFile);
        telling.map(|it| it.1).chain([quick_hash(paths[side][index])])
    };
    // Packages that share one device tend to share hundreds, so equal groups are merged first.
    let groups: HashSet<_> = group(pairs, keys).collect();
    let groups = groups.iter().filter(|[old, new]| old.len() * new.len() <= MOST_CANDIDATES);
    groups
        .flat_map(|[old, new]| old.iter().flat_map(move |&a| new.iter().map(move |&b| (a, b))))
        .collect()
}

/// How alike two packages are, or `None` if they are not versions of one package.
fn likeness([old, new]: [&Summary; 2], paths: [&str; 2]) -> Option<usize> {
    let shares = shares(&old.clues, &new.clues);
    let has = |kind: Clue| shares[kind as usize] > 0;
    let is_same_path = paths[0].eq_ignore_ascii_case(paths[1]);
    let is_same_kind = old.extension_id == new.extension_id;
    let signs = [Clue::Catalog, Clue::Device, Clue::Service, Clue::CopiedFile];
    let signs = signs.into_iter().filter(|&kind| has(kind)).count();
    let is_pair = match has(Clue::FileName) {
        _ if old.is_unreadable || new.is_unreadable => is_same_path,
        true if is_same_path => true,
        true => signs > 0 || (has(Clue::Provider) && has(Clue::Class)),
        // One vendor's packages share catalogs and helper files, and rivals share devices.
        false if has(Clue::Device) => is_same_kind && (has(Clue::Provider) || signs > 1),
        false if old.is_msi && new.is_msi => has(Clue::Service),
        false => is_same_kind && has(Clue::Service) && has(Clue::Provider) && has(Clue::Class),
    };
    let weights = [
        (Clue::FileName, 6),
        (Clue::Architecture, 6),
        (Clue::Device, 5),
        (Clue::Service, 2),
        (Clue::Provider, 2),
        (Clue::Class, 2),
        (Clue::CopiedFile, 1),
        (Clue::Catalog, 1),
        (Clue::Version, 1),
    ];
    let score: usize = weights.iter().map(|&(kind, weight)| shares[kind as usize] * weight).sum();
    let is_same_text = old.text.is_some() && old.text == new.text;
    let folders = paths.map(|path| path.split('/').collect::<Vec<_>>());
    let shared_folders = folders[0].iter().filter(|it| folders[1].contains(it)).count();
    let place = 600 * usize::from(is_same_path && has(Clue::FileName)) + 10 * shared_folders.min(9);
    (is_pair || is_same_text).then_some(score + place)
}

/// For each kind of clue, the percentage of the values that both have, rounded up.
fn shares(old: &[(Clue, u64)], new: &[(Clue, u64)]) -> [usize; 9] {
    let (mut shared, mut all) = ([0usize; 9], [0; 9]);
    old.iter().chain(new).for_each(|(kind, _)| all[*kind as usize] += 1);
    for clue in old.iter().filter(|clue| new.binary_search(clue).is_ok()) {
        shared[clue.0 as usize] += 1;
    }
    std::array::from_fn(|kind| (200 * shared[kind]).div_ceil(all[kind].max(1)))
}
