import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real files by other people, with their right answers. Not part of the project: tests skip when it is absent. */
export const CORPUS = process.env.COLOR_SETS_CORPUS ?? fileURLToPath(new URL('../../shared/corpus', import.meta.url));
export const hasCorpus = existsSync(join(CORPUS, 'EXPECTED.tsv'));

/** The rows of EXPECTED.tsv. A count that was not computed is undefined. */
export function expectedRows() {
  if (!hasCorpus) return [];
  const lines = readFileSync(join(CORPUS, 'EXPECTED.tsv'), 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => {
    const [file, ...fields] = line.split('\t');
    const [width, height, colors, locations, fingerprints, squares, squareFingerprints] = fields.map((field) =>
      field === '-' ? undefined : Number(field),
    );
    const path = join(CORPUS, file);
    return { file, path, width, height, colors, locations, fingerprints, squares, squareFingerprints };
  });
}
