import type { ReadGrid } from '../types';
import { readFlat } from './flat';
import { elementsOf, isNotList } from './lists';
import type { Intent } from './literal-rows';
import { readNested } from './nested';
import { readRowStrings } from './row-strings';
import { ROOT, type Tokens } from './tokens';
import { isCall, stringIn } from './wrappers';

/**
 * Reads the brackets at `open` as a matrix. Gives undefined when they are something else, and throws when they are a
 * matrix with a fault.
 */
export function readMatrix(tokens: Tokens, open: number, intent: Intent): ReadGrid | undefined {
  if (isNotList(tokens, open) || isCall(tokens, open)) return undefined;
  const elements = elementsOf(tokens, open);
  const { firsts, ends } = elements;
  if (firsts.length === 0 || (firsts.length === 1 && (open === ROOT || tokens.textOf(open) === '('))) return undefined;

  const strings = firsts.map((first, at) => stringIn(tokens, first, ends[at]));
  const isRowStrings = !elements.hasSemicolons && strings.every((string) => string !== undefined);
  const grid =
    (isRowStrings && open !== ROOT
      ? readRowStrings(tokens, strings, intent !== 'browsing')
      : readNested(tokens, open, elements, intent)) ??
    (open === ROOT ? undefined : readFlat(tokens, open, elements, intent));
  if (grid && tokens.isUnclosed(open)) throw tokens.unclosedError(open);
  return grid && { ...grid, format: 'literal', span: tokens.spanOf(open) };
}
