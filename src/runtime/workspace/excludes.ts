import picomatch from 'picomatch';

/** Whether to pass over a file or folder, given its path from the root with `/` and the names beside it. */
export type Excluder = (path: string, siblings: ReadonlySet<string>) => boolean;

/** The three settings, as the user wrote them. Values of the wrong type are ignored, as VS Code ignores them. */
export interface ExcludeSettings {
  files?: unknown;
  search?: unknown;
  own?: unknown;
}

/** Matches paths from the root. As in VS Code, `*` also matches a leading dot, and `(`, `)` and a leading `!` are plain text. */
export function globMatcher(glob: string): (path: string) => boolean {
  const pattern = glob
    .trim()
    .replace(/^\.?\//, '')
    .replace(/\/$/, '');
  if (pattern === '') return () => false;
  const matches = picomatch(pattern.replace(/[()]/g, '\\$&'), {
    dot: true,
    nonegate: true,
    posix: true,
    windows: false,
  });
  return (path) => matches(path);
}

export function excluderOf({ files, search, own }: ExcludeSettings): Excluder {
  // As in VS Code's search, `false` in search.exclude takes back the same glob of files.exclude.
  const entries = Object.entries({ ...asObject(files), ...asObject(search) });
  for (const glob of Array.isArray(own) ? own : []) if (typeof glob === 'string') entries.push([glob, true]);

  const excluders = entries.flatMap(([glob, condition]): Excluder[] => {
    const matches = globMatcher(glob);
    if (condition === true) return [matches];
    const { when } = asObject(condition);
    if (typeof when !== 'string') return [];
    return [(path, siblings) => matches(path) && siblings.has(when.replace('$(basename)', () => stemOf(path)))];
  });
  return (path, siblings) => excluders.some((excludes) => excludes(path, siblings));
}

export function asObject(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
}
