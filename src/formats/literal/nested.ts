import { DecodeError } from '../decode-error';
import type { ReadGrid } from '../types';
import { checkWrittenOut, computed } from './cell';
import { elementsOf, isNotList, isNumber, type Elements } from './lists';
import { readRows, type Intent, type Row } from './literal-rows';
import { COMMA, LINE_END, OPEN, ROOT, type Tokens } from './tokens';
import { listIn } from './wrappers';

const LITERAL_CELL = /^(?:[-+.(]*\d|b?["']|(?:true|false|null|none|nan)$|np\.\w+\(|\S$)/iu;
const PLAIN_CELL = new RegExp(String.raw`${LITERAL_CELL.source}|^[\w.:#-]+(?:\([\w.]*\))?$`, 'iu');

/** A list of lists. */
export function readNested(tokens: Tokens, open: number, outer: Elements, intent: Intent): ReadGrid | undefined {
  const { firsts, ends } = outer;
  if (!arePartedAsRows(tokens, open, outer)) return undefined;
  const lists = firsts.map((first, at) => listIn(tokens, first, ends[at]));
  const rows = lists.filter((list) => list !== undefined);
  const isMixed = rows.length < lists.length;
  // `["name", [1, 2], 3]` is a record. A matrix with a slip starts with a row, or is mostly rows.
  if (lists[0] === undefined && rows.length * 2 <= lists.length) {
    checkCommaBetweenRows(tokens, firsts[0], ends[0]);
    return undefined;
  }
  // A row that lacks its closing bracket swallows the next, and only seems deeper.
  const lostBracket = tokens.isUnclosed(open) && tokens.textOf(open) === '[' && !hasDepth(tokens, rows[0]);
  if (!lostBracket && areMostlyDeep(tokens, rows)) return undefined;
  if (isMixed && (open === ROOT || tokens.textOf(open) === '(')) return undefined;
  if (!isMeantAsMatrix(tokens, rows, lists.length, intent)) return undefined;
  for (const list of [open, ...rows]) if (tokens.isUnclosed(list)) throw tokens.unclosedError(list);

  const rowAt = (y: number): Row => {
    checkWrittenOut(tokens, firsts[y], ends[y]);
    const list = lists[y] ?? refuseRow(tokens, firsts[y], ends[y]);
    const elements = elementsOf(tokens, list);
    return { elements, from: 0, to: elements.firsts.length, offset: tokens.starts[list] };
  };
  return readRows(tokens, firsts.length, rowAt, 'Read as nested arrays, one a row.');
}

function arePartedAsRows(tokens: Tokens, open: number, { firsts, ends, hasCommas }: Elements): boolean {
  // With no brackets around them, each row needs its own line or a comma.
  if (open === ROOT) return firsts.slice(1).every((first) => tokens.gaps[first] & (LINE_END | COMMA));
  if (hasCommas || firsts.length === 1 || tokens.textOf(open) === '[') return true;
  // Without commas, braces and parentheses hold statements and expressions, unless they hold only rows of numbers.
  return firsts.every((first, at) => tokens.next(first) === ends[at] && isNumber(tokens, first + 1));
}

/** Code is full of nested brackets. `[[name]]` and lists of calls are matrices only when the user points at them. */
function isMeantAsMatrix(tokens: Tokens, rows: number[], elementCount: number, intent: Intent): boolean {
  const filled = rows.find((row) => tokens.closers[row] > row + 1);
  if (filled === undefined) return false;
  if (intent !== 'browsing' && (rows.length === elementCount || tokens.textOf(rows[0]) !== '(')) return true;
  if (rows.length * 2 < elementCount) return false;
  const { firsts, ends } = elementsOf(tokens, filled);
  const sample = firsts
    .slice(0, 16)
    .map((first, at) => tokens.text.slice(tokens.starts[first], tokens.ends[ends[at] - 1]));
  const usualCell = rows.length > 1 ? PLAIN_CELL : LITERAL_CELL;
  return sample.filter((cell) => usualCell.test(cell.slice(0, 200))).length * 2 >= sample.length;
}

/** Whether this is an array of three or more dimensions, by its first rows. */
function areMostlyDeep(tokens: Tokens, rows: number[]): boolean {
  const sample = rows.slice(0, 8);
  return sample.filter((row) => hasDepth(tokens, row)).length * 2 >= sample.length;
}

/** Whether a row holds lists or rows of its own. A tuple in square brackets, such as a colour, is one cell. */
function hasDepth(tokens: Tokens, row: number): boolean {
  const { firsts, ends, hasSemicolons } = elementsOf(tokens, row);
  const isDeep = (first: number, at: number): boolean => {
    const list = listIn(tokens, first, ends[at]);
    return list !== undefined && !(list === first && tokens.textOf(list) === '(' && tokens.textOf(row) !== '(');
  };
  return hasSemicolons || firsts.some(isDeep);
}

function checkCommaBetweenRows(tokens: Tokens, first: number, end: number): void {
  const second = tokens.next(first);
  if (second < end && tokens.textOf(first) === '[' && tokens.textOf(second) === '[' && tokens.gaps[second] !== 0) {
    throw new DecodeError('a comma is missing between two rows', { offset: tokens.starts[second] });
  }
}

function refuseRow(tokens: Tokens, first: number, end: number): never {
  checkCommaBetweenRows(tokens, first, end);
  const offset = tokens.starts[first];
  if (end > first + 1 && tokens.kinds[first] === OPEN && !isNotList(tokens, first)) throw computed(offset);
  throw new DecodeError('this is not a row of cells in brackets, as the others are', { offset });
}
