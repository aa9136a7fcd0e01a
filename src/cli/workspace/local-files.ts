import { readFileSync, statSync, type Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { DecodeError } from '../../formats/decode-error';
import { excluderOf, type Excluder } from '../../runtime/workspace/excludes';
import { listFiles, mapListing, mergeListings, type EntryKind, type Listing } from '../../runtime/workspace/list-files';
import type { BatchFile } from '../../runtime/workspace/types';
import { causeOf, nameOf, readInput, STANDARD_INPUT } from '../files';

export const ALWAYS_EXCLUDED = ['**/.git', '**/.hg', '**/.svn', '**/node_modules'];
/** Up to this size, a blocking read is over sooner than a trip through the thread pool. */
const SMALL_FILE_BYTES = 2 ** 20;

export interface LocalFile extends BatchFile {
  /** The user named it, so failing to read it is an error. A file met in a folder is only skipped. */
  named: boolean;
  /** From the folder that it was found in, with `/`. */
  path: string;
}

export function namedFile(path: string): LocalFile {
  return { name: nameOf(path), path, named: true, read: () => readInput(path) };
}

/** The files themselves, and the files in the folders. */
export async function listPaths(paths: string[], excluded: string[] = []): Promise<Listing<LocalFile>> {
  const excludes = excluderOf({ own: [...ALWAYS_EXCLUDED, ...excluded] });
  const listings: Listing<LocalFile>[] = [];
  for (const path of paths) {
    listings.push(
      (await isFolder(path)) ? await listFolder(path, excludes) : { files: [namedFile(path)], skipped: [] },
    );
  }
  return mergeListings(listings, ({ name }) => resolve(name));
}

export async function listFolder(root: string, excludes: Excluder): Promise<Listing<LocalFile>> {
  const listing = await listFiles({ list: (path) => listEntries(join(root, path)), excludes });
  return mapListing(listing, (path) => {
    const name = join(root, path);
    return { name, path, named: path === '', read: () => readListed(name) };
  });
}

export async function isFolder(path: string): Promise<boolean> {
  return path !== STANDARD_INPUT && (await stat(path).catch(() => undefined))?.isDirectory() === true;
}

async function listEntries(folder: string): Promise<[string, EntryKind][]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw new DecodeError(causeOf(error));
  });
  const kindOf = async (entry: Dirent): Promise<EntryKind> => {
    if (entry.isDirectory()) return 'folder';
    return entry.isSymbolicLink() && (await isFolder(join(folder, entry.name))) ? 'linked folder' : 'file';
  };
  return Promise.all(entries.map(async (entry): Promise<[string, EntryKind]> => [entry.name, await kindOf(entry)]));
}

function readListed(path: string): Uint8Array | Promise<Uint8Array> {
  try {
    const entry = statSync(path);
    // Reading a pipe would wait for ever.
    if (!entry.isFile()) throw new Error('it is not an ordinary file');
    return entry.size <= SMALL_FILE_BYTES ? readFileSync(path) : readInput(path);
  } catch (error) {
    throw new DecodeError(causeOf(error));
  }
}
