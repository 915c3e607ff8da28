//! The folders that an archive's names spell out. Names that differ only in letter case are the
//! same name, as they are once Windows has unpacked them.

use std::io;
use std::path::{Component, Path};

use foldhash::HashMap;

use crate::bytes::budget::Budget;
use crate::spelling::fold_case;

/// The spelling and the content of each entry, by its folded name.
type Folder = HashMap<String, (String, Node)>;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Folder(usize),
    /// The index of a member.
    File(usize),
}

/// The first folder is the root.
pub(super) struct Tree(Vec<Folder>);

impl Tree {
    pub(super) fn new() -> Self {
        Self(vec![Folder::default()])
    }

    /// Gives the path of what already had the name, if anything did. A later file replaces an
    /// earlier one, and a folder replaces a file.
    pub(super) fn insert(
        &mut self,
        mut names: Vec<String>,
        member: usize,
        budget: &Budget,
    ) -> io::Result<Option<String>> {
        let file = names.pop().unwrap_or_else(|| "_".to_owned());
        let (mut folder, mut path, mut clash) = (0, String::new(), None);
        for name in names {
            folder = match self.0[folder].get(&fold_case(&name)) {
                Some((spelling, Node::Folder(inner))) => {
                    path += spelling;
                    *inner
                }
                _ => {
                    // A folder takes about as much memory as two files.
                    (0..2).try_for_each(|_| budget.charge_member(0))?;
                    path += &name;
                    let inner = self.0.len();
                    self.0.push(Folder::default());
                    if self.put(folder, name, Node::Folder(inner)) {
                        clash = Some(path.clone());
                    }
                    inner
                }
            };
            path.push('/');
        }
        if let Some((spelling, node)) = self.0[folder].get(&fold_case(&file)) {
            clash = Some(path + spelling);
            if matches!(node, Node::Folder(_)) {
                return Ok(clash);
            }
        }
        self.put(folder, file, Node::File(member));
        Ok(clash)
    }

    /// Tells whether the name was taken. It then keeps its first spelling.
    fn put(&mut self, folder: usize, name: String, node: Node) -> bool {
        let count = self.0[folder].len();
        self.0[folder].entry(fold_case(&name)).or_insert((name, node)).1 = node;
        self.0[folder].len() == count
    }

    /// The spelling must be exact, so that each file has one path.
    pub(super) fn find(&self, path: &Path) -> Option<Node> {
        let mut trail = vec![Node::Folder(0)];
        for component in path.components() {
            match (component, *trail.last()?) {
                (Component::CurDir, _) => {}
                (Component::ParentDir, Node::Folder(_)) => drop(trail.pop()),
                (Component::Normal(name), Node::Folder(folder)) => {
                    let (spelling, node) = self.0[folder].get(&fold_case(name.to_str()?))?;
                    trail.push((name == &**spelling).then_some(*node)?);
                }
                _ => return None,
            }
        }
        trail.pop()
    }

    pub(super) fn spelling(&self, folder: usize, folded: &str) -> Option<&str> {
        Some(&self.0[folder].get(folded)?.0)
    }

    pub(super) fn entries(&self, folder: usize) -> impl Iterator<Item = &(String, Node)> {
        self.0[folder].values()
    }
}
