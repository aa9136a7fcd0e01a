import { DecodeError, locate, placed, positionAt } from './decode-error';
import { extensionOf } from './format-list';
import { readCodeAround } from './inspect/code';
import { distance, nearest } from './inspect/nearest';
import { readParagraph } from './inspect/paragraph';
import { readSelection } from './inspect/selection';
import { isSourceCode } from './literal/syntax';
import { tokenize } from './literal/tokens';
import { spanOf } from './text/lines';
import { findMarkdownTables, readMarkdownTable } from './text/markdown';
import { headerRuleOf } from './text/plain';
import { markedFormatOf, readText } from './text/read-text';
import type { DecodeOptions, FoundMatrix, ReadGrid, TextSpan } from './types';

/** These cannot be read as a whole, but may have a matrix in them. */
const MARKUP_EXTENSIONS = ['.html', '.htm', '.xml', '.svg', '.md'];

/**
 * The grid of a selection, or the one around a cursor (a selection of no length), in a text of any language. The file
 * name tells the language. Places are offsets into the whole text. Throws a `DecodeError` with a line and a column;
 * it has an offset too when there is a matrix, and it has a fault.
 */
export function findMatrix(text: string, selection: TextSpan, fileName = '', options: DecodeOptions = {}): FoundMatrix {
  const [start, end] = [selection.start, selection.end]
    .map((offset) => Math.max(0, Math.min(offset, text.length)))
    .sort((a, b) => a - b);
  const extension = extensionOf(fileName);
  let grid: ReadGrid | undefined;
  try {
    grid = readSelection(text, { start, end }, extension, options) ?? readAround(text, start, extension, options);
  } catch (error) {
    throw locate(placed(error, start), undefined, text);
  }
  if (!grid) {
    throw new DecodeError('there is no matrix here; put the cursor inside one, or select it', positionAt(text, start));
  }
  const span = grid.span ?? { start: 0, end: text.length };
  // Compressed cells have no places of their own.
  const unwritten = (): Uint32Array => new Uint32Array(grid.cells.length).fill(span.start);
  return {
    ...grid,
    name: grid.name || 'Matrix',
    span,
    places: grid.places ?? { starts: unwritten(), ends: unwritten() },
  };
}

function readAround(text: string, cursor: number, extension: string, options: DecodeOptions): ReadGrid | undefined {
  const isMarked = !MARKUP_EXTENSIONS.includes(extension) && markedFormatOf(text, extension);
  if (isMarked || extension === '.csv' || extension === '.tsv')
    return nearest(readText(text, extension, options), cursor);
  for (const table of findMarkdownTables(text)) {
    const isHere = distance(spanOf(table.rows), cursor) === 0 && /^\s*[|\w]/.test(table.rows[0].text);
    if (isHere) return readMarkdownTable(text, table, headerRuleOf(options.format));
  }
  const tokens = tokenize(text, extension, isSourceCode(extension));
  const inCode = tokens && readCodeAround(tokens, cursor, (passage) => readText(passage, '', options));
  return inCode ?? nearest(readParagraph(text, cursor, extension, options), cursor);
}
