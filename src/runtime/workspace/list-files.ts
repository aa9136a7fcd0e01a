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
  const listing: Listing<string> = { files: [], skipped: [] };

  async function visit(folder: string): Promise<void> {
    signal?.throwIfAborted();
    const entries = await tree.list(folder).catch((error: unknown) => {
      listing.skipped.push({ file: folder, reason: reasonOf(error) });
      return [];
    });
    const names = new Set(entries.map(([name]) => name));
    for (const [name, kind] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const path = folder === '' ? name : `${folder}/${name}`;
      if ((kind === 'file' && !isGridFile(name)) || tree.excludes(path, names)) continue;
      if (kind === 'file') listing.files.push(path);
      else if (kind === 'folder') await visit(path);
      // A link can lead back to its own parent, or far outside.
      else listing.skipped.push({ file: path, reason: 'links to folders are not followed' });
    }
  }

  await visit(start);
  return listing;
}

/** Whether a walk from the root would pass over `path`, or over a folder above it. */
export async function isExcluded(tree: FolderTree, path: string): Promise<boolean> {
  const parts = path.split('/');
  const paths = parts.map((_, depth) => parts.slice(0, depth + 1).join('/'));
  // Most changes in a busy workspace are under an excluded folder, and are settled with no reading.
  if (paths.some((each) => tree.excludes(each, new Set()))) return true;
  for (const [depth, each] of paths.entries()) {
    const entries = await tree.list(paths[depth - 1] ?? '').catch(() => []);
    if (tree.excludes(each, new Set(entries.map(([name]) => name)))) return true;
  }
  return false;
}

/** Joins listings, with each file once. */
export function mergeListings<File>(listings: Listing<File>[], identify: (file: File) => string): Listing<File> {
  const files = new Map(listings.flatMap((listing) => listing.files).map((file) => [identify(file), file]));
  return { files: [...files.values()], skipped: listings.flatMap((listing) => listing.skipped) };
}

export function mapListing<File>({ files, skipped }: Listing<string>, fileAt: (path: string) => File): Listing<File> {
  return { files: files.map(fileAt), skipped: skipped.map(({ file, reason }) => ({ file: fileAt(file), reason })) };
}
