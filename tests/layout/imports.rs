//! Reads which modules each source file of a crate names.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A module's path in its crate, such as `read::walk`. The root's is empty.
pub(crate) type Module = String;
pub(crate) type Sources = BTreeMap<Module, String>;
pub(crate) type Imports = BTreeMap<Module, BTreeSet<Module>>;

pub(crate) fn read_sources(folder: &Path, module: &str, sources: &mut Sources) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if path.is_dir() {
            read_sources(&path, &child(module, name), sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") && name != "main" {
            let own =
                if ["lib", "mod"].contains(&name) { module.into() } else { child(module, name) };
            sources.insert(own, std::fs::read_to_string(path).unwrap());
        }
    }
}

fn child(module: &str, name: &str) -> Module {
    if module.is_empty() { name.to_owned() } else { format!("{module}::{name}") }
}

fn parent(module: &str) -> Module {
    module.rsplit_once("::").map_or("", |(parent, _)| parent).to_owned()
}

pub(crate) fn imports(sources: &Sources) -> Imports {
    let of_file = |(file, text): (&Module, &String)| {
        let mut named = BTreeSet::new();
        for (scope, path) in paths(text.parse().unwrap(), file) {
            let is_local = ["crate", "super", "self"].contains(&&*path[0]) && path.len() > 1;
            if !is_local && !sources.contains_key(&child(&scope, &path[0])) {
                continue;
            }
            let mut target = path.iter().fold(scope, |module, name| match &**name {
                "crate" => Module::new(),
                "super" => parent(&module),
                "self" => module,
                name => child(&module, name),
            });
            while !sources.contains_key(&target) {
                target = parent(&target);
            }
            named.extend((target != *file).then_some(target));
        }
        (file.clone(), named)
    };
    sources.iter().map(of_file).collect()
}

/// Every path in the code, macros included, with the module that it is written in.
pub(crate) fn paths(code: TokenStream, scope: &str) -> Vec<(Module, Vec<String>)> {
    let tokens = Vec::from_iter(code);
    let (mut found, mut rest) = (Vec::new(), &tokens[..]);
    loop {
        rest = match rest {
            [] => return found,
            [TokenTree::Ident(word), TokenTree::Ident(name), body, rest @ ..] if word == "mod" => {
                if let TokenTree::Group(body) = body {
                    found.extend(paths(body.stream(), &child(scope, &name.to_string())));
                }
                rest
            }
            // Other crates expand an exported macro, so it can only use public paths.
            [TokenTree::Group(mark), _, _, _, _body, rest @ ..]
                if mark.to_string() == "[macro_export]" =>
            {
                rest
            }
            [TokenTree::Punct(dot), TokenTree::Ident(name), rest @ ..]
                if dot.as_char() == '.' && name != "crate" =>
            {
                rest
            }
            [TokenTree::Ident(_), ..] => {
                let (here, rest) = path_tree(rest);
                found.extend(here.into_iter().map(|path| (scope.to_owned(), path)));
                rest
            }
            [TokenTree::Group(group), rest @ ..] => {
                found.extend(paths(group.stream(), scope));
                rest
            }
            [_, rest @ ..] => rest,
        }
    }
}

/// The paths that `a::b` or `a::{b, c::d}` at the start stands for, and what follows it.
fn path_tree(tokens: &[TokenTree]) -> (Vec<Vec<String>>, &[TokenTree]) {
    match tokens {
        [TokenTree::Ident(name), TokenTree::Punct(a), TokenTree::Punct(b), rest @ ..]
            if [a.as_char(), b.as_char()] == [':', ':'] =>
        {
            let (mut tails, rest) = path_tree(rest);
            tails.iter_mut().for_each(|tail| tail.insert(0, name.to_string()));
            (tails, rest)
        }
        [TokenTree::Group(group), rest @ ..] if group.delimiter() == Delimiter::Brace => {
            (paths(group.stream(), "").into_iter().map(|(_, path)| path).collect(), rest)
        }
        [last, rest @ ..] => (vec![vec![last.to_string()]], rest),
        [] => (vec![Vec::new()], tokens),
    }
}

/// A chain of imports that leads back to its start.
pub(crate) fn circle(imports: &Imports) -> Option<Vec<&str>> {
    fn visit<'m>(
        module: &'m str,
        imports: &'m Imports,
        chain: &mut Vec<&'m str>,
        done: &mut BTreeSet<&'m str>,
    ) -> Option<Vec<&'m str>> {
        if let Some(start) = chain.iter().position(|earlier| *earlier == module) {
            return Some(chain[start..].to_vec());
        }
        if !done.insert(module) {
            return None;
        }
        chain.push(module);
        let found = imports[module].iter().find_map(|next| visit(next, imports, chain, done));
        chain.pop();
        found
    }
    let mut done = BTreeSet::new();
    imports.keys().find_map(|module| visit(module, imports, &mut Vec::new(), &mut done))
}
