import { checkGridSize } from '../../engine/grid';
import { formatCount } from '../../text/wording';
import { DecodeError } from '../decode-error';
import { CellList } from '../text/cell-list';
import { checkRowLengths } from '../text/rows';
import type { ReadGrid } from '../types';
import { addCell, checkWrittenOut, computed, literalLabel } from './cell';
import { elementsOf, isCall, isNotList, isNumber, listIn, stringIn, type Elements } from './lists';
import { readRowStrings } from './row-strings';
import { COMMA, LINE_END, OPEN, ROOT, SEMICOLON, STRING, type Tokens } from './tokens';

/** How sure the caller is that some brackets are meant as a grid. */
export type Intent = 'browsing' | 'pointed' | 'alone';

const LITERAL_CELL = /^(?:[-+.(]*\d|b?["']|(?:true|false|null|none|nan)$|np\.\w+\(|\S$)/iu;
const PLAIN_CELL = new RegExp(String.raw`${LITERAL_CELL.source}|^[\w.:#-]+(?:\([\w.]*\))?$`, 'iu');

/** The cells of a row: the part of `elements` from `from` up to `to`. */
interface Row {
  elements: Elements;
  from: number;
  to: number;
  offset: number;
}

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

/** A list of lists. */
function readNested(
  tokens: Tokens,
  open: number,
  { firsts, ends, hasCommas }: Elements,
  intent: Intent,
): ReadGrid | undefined {
  // Without commas, braces and parentheses hold statements and expressions, unless they hold only rows of numbers.
  const isNumberRow = (first: number, at: number): boolean =>
    tokens.next(first) === ends[at] && isNumber(tokens, first + 1);
  if (tokens.textOf(open) !== '[' && open !== ROOT && !hasCommas && firsts.length > 1 && !firsts.every(isNumberRow))
    return undefined;
  const lists = firsts.map((first, at) => listIn(tokens, first, ends[at]));
  const found = lists.filter((list) => list !== undefined);
  const isMixed = found.length < lists.length;
  // `["name", [1, 2], 3]` is a record. A matrix with a slip starts with a row, or is nearly all rows.
  if (found.length === 0 || (isMixed && lists[0] === undefined && found.length * 2 <= lists.length)) {
    return checkCommaBetweenRows(tokens, firsts[0], ends[0]);
  }
  if (found.slice(0, 8).some((list) => hasDepth(tokens, list))) {
    if (tokens.isUnclosed(open) && (!isMixed || tokens.textOf(open) === '[') && !startsWithList(tokens, found[0]))
      throw tokens.unclosedError(open);
    if (found.filter((list) => hasDepth(tokens, list)).length * 2 >= found.length) return undefined;
  }
  if (isMixed && (open === ROOT || tokens.textOf(open) === '(')) return undefined;
  // With no brackets around them, lists are rows only when each has its line, or commas part them.
  if (open === ROOT && firsts.slice(1).some((first) => !(tokens.gaps[first] & (LINE_END | COMMA)))) return undefined;
  if (found.every((list) => tokens.closers[list] === list + 1)) return undefined;
  if (!isMeantAsMatrix(tokens, found, lists.length, intent)) return undefined;
  for (const list of [open, ...found]) if (tokens.isUnclosed(list)) throw tokens.unclosedError(list);

  const rowAt = (y: number): Row => {
    checkWrittenOut(tokens, firsts[y], ends[y]);
    const list = lists[y] ?? refuseRow(tokens, firsts[y], ends[y]);
    const elements = elementsOf(tokens, list);
    return { elements, from: 0, to: elements.firsts.length, offset: tokens.starts[list] };
  };
  return readRows(tokens, firsts.length, rowAt, 'Read as nested arrays, one a row.');
}

/** Code is full of nested brackets. `[[name]]` and lists of calls are matrices only when the user points at them. */
function isMeantAsMatrix(tokens: Tokens, rows: number[], elementCount: number, intent: Intent): boolean {
  if (intent !== 'browsing' && (rows.length === elementCount || tokens.textOf(rows[0]) !== '(')) return true;
  if (rows.length * 2 < elementCount) return false;
  const { firsts, ends } = elementsOf(
    tokens,
    rows.find((row) => tokens.closers[row] > row + 1)!,
  );
  const cellText = (at: number): string => tokens.text.slice(tokens.starts[firsts[at]], tokens.ends[ends[at] - 1]);
  const isPlain = rows.length > 1 ? PLAIN_CELL : LITERAL_CELL;
  const sample = firsts.slice(0, 16).map((_, at) => cellText(at));
  return sample.filter((cell) => isPlain.test(cell.slice(0, 200))).length * 2 >= sample.length;
}

function startsWithList(tokens: Tokens, open: number): boolean {
  const { firsts, ends } = elementsOf(tokens, open);
  return firsts.length > 0 && listIn(tokens, firsts[0], ends[0]) !== undefined;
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

function checkCommaBetweenRows(tokens: Tokens, first: number, end: number): undefined {
  const second = tokens.next(first);
  if (second < end && tokens.textOf(first) === '[' && tokens.textOf(second) === '[' && tokens.gaps[second] !== 0) {
    throw new DecodeError('a comma is missing between two rows', { offset: tokens.starts[second] });
  }
  return undefined;
}

function refuseRow(tokens: Tokens, first: number, end: number): never {
  checkCommaBetweenRows(tokens, first, end);
  const offset = tokens.starts[first];
  if (end > first + 1 && tokens.kinds[first] === OPEN && !isNotList(tokens, first)) throw computed(offset);
  throw new DecodeError('this is not a row of cells in brackets, as the others are', { offset });
}

/** One list, cut into rows by semicolons or by its lines. */
function readFlat(tokens: Tokens, open: number, elements: Elements, intent: Intent): ReadGrid | undefined {
  const { firsts, ends, hasCommas, hasSemicolons } = elements;
  const bracket = tokens.textOf(open);
  const isMatlab = bracket === '[' && (hasSemicolons || !hasCommas || tokens.syntax.linesAreRows === true);
  if (bracket === '(' || (!isMatlab && (hasSemicolons || !hasCommas))) return undefined;
  const isSimple = (first: number, at: number): boolean => ends[at] === first + 1 && tokens.kinds[first] !== OPEN;
  if (!hasSemicolons && !firsts.every(isSimple)) return undefined;
  const numbers = firsts.slice(0, 64).filter((first) => isNumber(tokens, first));
  const areNumbers = numbers.length * 2 > Math.min(firsts.length, 64);
  if (intent === 'browsing' && !areNumbers && !(hasSemicolons && tokens.kinds[firsts[0]] === STRING)) return undefined;

  const isContinued = (first: number): boolean =>
    isMatlab && (tokens.gaps[first] & (COMMA | SEMICOLON)) === COMMA && hasSemicolons;
  const rowStarts = [...firsts.keys()].filter(
    (at) => at === 0 || (tokens.gaps[firsts[at]] & (SEMICOLON | LINE_END) && !isContinued(firsts[at])),
  );
  const rowAt = (y: number): Row => {
    const from = rowStarts[y];
    return { elements, from, to: rowStarts[y + 1] ?? firsts.length, offset: tokens.starts[firsts[from]] };
  };
  if (isMatlab && rowStarts.length > 1 && (hasSemicolons || areNumbers))
    return readRows(tokens, rowStarts.length, rowAt, 'Read as a MATLAB matrix.');

  const width = rowAt(0).to;
  const evenRows = rowStarts.filter((from, y) => rowAt(y).to - from === width).length;
  // Uneven lines are only a long list, unless the user says that it is a grid: then they are a fault to report.
  const isDrawn = evenRows === rowStarts.length || intent === 'alone' || (intent === 'pointed' && areNumbers);
  if (rowStarts.length > 1 && width > 1 && isDrawn) {
    return readRows(
      tokens,
      rowStarts.length,
      rowAt,
      `Read as a flat array, with ${formatCount(width, 'cell')} on each line.`,
    );
  }
  if (intent !== 'alone') return undefined;
  return readRows(tokens, 1, () => ({ ...rowAt(0), to: firsts.length }), 'Read as a flat array: one row.');
}

function readRows(tokens: Tokens, height: number, rowAt: (y: number) => Row, note: string): ReadGrid {
  const width = rowAt(0).to - rowAt(0).from;
  checkGridSize(Math.max(1, width), height);
  const list = new CellList(literalLabel, Math.min(width * height, tokens.length));
  const lengths: number[] = [];
  const offsets: number[] = [];
  for (let y = 0; y < height; y++) {
    const { elements, from, to, offset } = rowAt(y);
    lengths.push(to - from);
    offsets.push(offset);
    for (let at = from; at < to; at++) {
      const [first, end] = [elements.firsts[at], elements.ends[at]];
      checkWrittenOut(tokens, first, end);
      if (tokens.textOf(first) === '[')
        throw new DecodeError('this cell is itself a list', { offset: tokens.starts[first] });
      if (at - from <= width) addCell(list, tokens, first, end);
    }
  }
  checkRowLengths(lengths, (y) => offsets[y]);
  return { ...list.finish(width), format: 'literal', notes: [note] };
}
