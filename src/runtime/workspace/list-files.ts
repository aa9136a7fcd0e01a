import { extensionOf, GRID_EXTENSIONS } from '../../formats/format-list';
import type { Excluder } from './excludes';
import { reasonOf } from './reason';
import type { SkippedFile } from './results';

export type EntryKind = 'file' | 'folder' | 'linked folder';

/** A tree of folders. Paths go from its root, with `/`; the root is the empty path. */
export interface FolderTree {
  list(path: string): Promise<[name: string, kind: EntryKind][]>;
  excludes: Excluder;
}

export interface Listing<File> {
  files: File[];
  skipped: SkippedFile<File>[];
}

export function isGridFile(path: string): boolean {
  return GRID_EXTENSIONS.includes(extensionOf(path));
}

/** The files under `start` that may hold a grid, in one order on every system. An excluded folder is not entered. */
export async function listFiles(tree: FolderTree, start = '', signal?: AbortSignal): Promise<Listing<string>> {
  signal?.throwIfAborted();
  let entries: [string, EntryKind][];
  try {
    entries = await tree.list(start);
  } catch (error) {
    return { files: [], skipped: [{ file: start, reason: reasonOf(error) }] };
  }
  const names = new Set(entries.map(([name]) => name));
  // Folders are listed side by side, because each request to a remote file system takes a round trip.
  const parts = entries
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(async ([name, kind]): Promise<Listing<string>> => {
      const path = start === '' ? name : `${start}/${name}`;
      if ((kind === 'file' && !isGridFile(name)) || tree.excludes(path, names)) return { files: [], skipped: [] };
      if (kind === 'file') return { files: [path], skipped: [] };
      if (kind === 'folder') return listFiles(tree, path, signal);
      // A link can lead back to its own parent, or far outside.
      return { files: [], skipped: [{ file: path, reason: 'links to folders are not followed' }] };
    });
  return mergeListings(await Promise.all(parts), (path) => path);
}

/** Those of `paths` that a walk from the root would come to: they exist, and no folder on the way is excluded. */
export async function reachable(tree: FolderTree, paths: string[]): Promise<string[]> {
  const folders = new Map<string, Promise<Set<string>>>();
  const namesIn = (folder: string): Promise<Set<string>> => {
    if (!folders.has(folder)) {
      const entries = tree.list(folder).catch(() => []);
      folders.set(
        folder,
        entries.then((all) => new Set(all.flatMap(([name, kind]) => (kind === 'linked folder' ? [] : name)))),
      );
    }
    return folders.get(folder)!;
  };

  async function isReached(path: string): Promise<boolean> {
    const names = path === '' ? [] : path.split('/');
    const steps = names.map((_, depth) => names.slice(0, depth + 1).join('/'));
    // Most changes in a busy workspace are under an excluded folder, and are settled with no reading.
    if (steps.some((step) => tree.excludes(step, new Set()))) return false;
    for (const [depth, step] of steps.entries()) {
      const siblings = await namesIn(steps[depth - 1] ?? '');
      if (!siblings.has(names[depth]) || tree.excludes(step, siblings)) return false;
    }
    return true;
  }

  const reached = await Promise.all(paths.map(isReached));
  return paths.filter((_, position) => reached[position]);
}

/** Joins listings, with each file once. */
export function mergeListings<File>(listings: Listing<File>[], identify: (file: File) => string): Listing<File> {
  const files = new Map(listings.flatMap((listing) => listing.files).map((file) => [identify(file), file]));
  return { files: [...files.values()], skipped: listings.flatMap((listing) => listing.skipped) };
}

export function mapListing<File>({ files, skipped }: Listing<string>, fileAt: (path: string) => File): Listing<File> {
  return { files: files.map(fileAt), skipped: skipped.map(({ file, reason }) => ({ file: fileAt(file), reason })) };
}
