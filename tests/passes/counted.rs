//! A file system that counts the bytes that are read from it.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use inf_model::{FileInfo, FileSystem, FolderEntry, MemoryFiles, ReadSeek};

pub(crate) struct Counted<T>(pub(crate) T, pub(crate) Arc<AtomicUsize>);

impl FileSystem for Counted<MemoryFiles> {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        self.0.info(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        Ok(Box::new(Counted(self.0.open(path)?, self.1.clone())))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        self.0.list(folder)
    }
}

impl<T: Read> Read for Counted<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|count| _ = self.1.fetch_add(*count, Ordering::Relaxed))
    }
}

impl<T: Seek> Seek for Counted<T> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}
