import { cellLabel } from '../../engine/labels';
import { numberLabel } from '../../engine/number-label';
import { DecodeError } from '../decode-error';
import { stringLabel, type CellList } from '../text/cell-list';
import { shortened } from '../text/rows';
import { isNumber } from './lists';
import { stringValue } from './strings';
import { OPEN, SECOND_COMMA, STRING, type Tokens } from './tokens';
import { stringIn } from './wrappers';

/** Put before a string's spelling, since no other cell can start with it. */
const STRING_MARK = '\n';
const NUMPY_SCALAR = /^(?:np|numpy)\.(?:u?int|float)\d+\((.*)\)$/;
const INTEGER_SUFFIX = /(?<=[\da-f])_?(?:[iu](?:8|16|32|64|128|size)|u?l{0,2}|lu|n)$/i;
const FLOAT_SUFFIX = /(?<=[\d.])_?(?:f32|f64|[fdm])$/i;

export function literalLabel(spelling: string): string {
  if (spelling.startsWith(STRING_MARK)) return stringLabel(stringValue(spelling.slice(1)));
  const value = NUMPY_SCALAR.exec(spelling)?.[1] ?? spelling;
  // Spacing is the writer's taste: `(1, 2)` and `(1,2)` are one value.
  const text = /["']/.test(value)
    ? value
    : value
        .replace(/\s+/g, ' ')
        .replace(/(?<=\W) | (?=\W)/g, '')
        .replaceAll(',', ', ');
  if (!/^[+-]?\.?\d/.test(text) || text.length > 2000) return cellLabel(text);
  const digits = text.replace(INTEGER_SUFFIX, '').replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  const bare = /^[+-]?0x/i.test(digits) ? digits : digits.replace(FLOAT_SUFFIX, '');
  return numberLabel(bare) ?? cellLabel(text);
}

/** Refuses an element that stands for cells or rows which are not written out. */
export function checkWrittenOut(tokens: Tokens, first: number, end: number): void {
  const offset = tokens.starts[first];
  if (tokens.gaps[first] & SECOND_COMMA) throw new DecodeError('a value is missing between two commas', { offset });
  const start = tokens.text[offset];
  if (start !== '.' && start !== '…' && start !== '*') return;
  const word = tokens.textOf(first);
  if ((word === '...' || word === '…') && end === first + 1) throw shortened(offset);
  if (/^(?:\.\.\.|\*)(?:\w|$)/.test(word) && (word.length > 1 || end > first + 1)) throw computed(offset);
}

export function computed(offset: number): DecodeError {
  return new DecodeError('this part of the matrix is computed; only cells that are written out can be read', {
    offset,
  });
}

/** Adds an element as a cell. An expression such as `Tile.Wall` is labelled by its text. */
export function addCell(list: CellList, tokens: Tokens, first: number, end: number): void {
  const { text, starts, ends, kinds } = tokens;
  const string = end === first + 1 ? (kinds[first] === STRING ? first : undefined) : stringIn(tokens, first, end);
  if (string === undefined && end > first + 1) checkOneValue(tokens, first, end);
  const spelling =
    string === undefined ? text.slice(starts[first], ends[end - 1]) : STRING_MARK + tokens.textOf(string);
  list.add(spelling, starts[first], ends[end - 1]);
}

function checkOneValue(tokens: Tokens, first: number, end: number): void {
  const isValue = (token: number): boolean => tokens.kinds[token] === STRING || isNumber(tokens, token);
  for (let token = first; token < end; token = tokens.next(token)) {
    const offset = tokens.starts[token];
    if (tokens.kinds[token] === OPEN && tokens.isUnclosed(token)) throw tokens.unclosedError(token);
    if (tokens.textOf(token) === 'for') throw computed(offset);
    if (token > first && isValue(token) && isValue(token - 1)) throw new DecodeError('a comma is missing', { offset });
  }
}
