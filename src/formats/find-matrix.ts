import { DecodeError, locate, placed, positionAt } from './decode-error';
import { extensionOf } from './format-list';
import { readStringRun, runContent, stringRun, type TextReader } from './literal/embedded';
import { plainStringReader } from './literal/read-literals';
import { findMatrices, pathTo, tryMatrix, type Finding } from './literal/search';
import { isSourceCode } from './literal/syntax';
import { OPEN, ROOT, STRING, tokenize, type Tokens } from './literal/tokens';
import { findMarkdownTables, readMarkdownTable } from './text/markdown';
import { lineAround, spanOf } from './text/lines';
import { headerRuleOf } from './text/plain';
import { markedFormatOf, readText } from './text/read-text';
import { readParagraph, readSelection } from './text/passages';
import type { DecodeOptions, FoundMatrix, ReadGrid, TextSpan } from './types';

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
  const read: TextReader = (passage) => readText(passage, '', options);
  let grid: ReadGrid | undefined;
  try {
    grid = readSelection(text, { start, end }, extension, options) ?? readAround(text, start, extension, options, read);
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

function readAround(
  text: string,
  cursor: number,
  extension: string,
  options: DecodeOptions,
  read: TextReader,
): ReadGrid | undefined {
  const isMarked = !['.html', '.htm', '.xml', '.svg', '.md'].includes(extension) && markedFormatOf(text, extension);
  if (isMarked || extension === '.csv' || extension === '.tsv')
    return nearest(readText(text, extension, options), cursor);
  for (const table of findMarkdownTables(text)) {
    if (distance(spanOf(table.rows), cursor) === 0 && /^\s*[|\w]/.test(table.rows[0].text))
      return readMarkdownTable(text, table, headerRuleOf(options.format));
  }
  return readInCode(text, cursor, extension, read) ?? nearest(readParagraph(text, cursor, extension, options), cursor);
}

function readInCode(text: string, cursor: number, extension: string, read: TextReader): ReadGrid | undefined {
  const tokens = tokenize(text, extension, isSourceCode(extension));
  if (!tokens) return undefined;
  const chain = enclosing(tokens, cursor);
  const nameOf = (depth: number): string =>
    chain
      .slice(1, depth + 1)
      .reduce(
        (path, token, at) => (tokens.textOf(chain[at]) === '[' ? path : pathTo(tokens, chain[at], token, 0, path)),
        '',
      );

  const innermost = chain.at(-1)!;
  if (tokens.kinds[innermost] === STRING) {
    const run = stringRun(tokens, innermost);
    if (/\S\s*\n\s*\S|^\s*\n.*\S|^\s*\[\s*\[/.test(runContent(tokens, run).text.slice(0, 2 ** 18))) {
      return { ...nearest(readStringRun(tokens, run, read), cursor)!, name: nameOf(chain.length - 1) };
    }
  }
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const finding = tokens.kinds[chain[depth]] === OPEN && tryMatrix(tokens, chain[depth], 'pointed', nameOf(depth));
    if (!finding) continue;
    // A row of strings or of tuples is a matrix by itself, but the user means the one that it is a row of.
    const outer = depth > 0 ? tryMatrix(tokens, chain[depth - 1], 'pointed', nameOf(depth - 1)) : undefined;
    const isRowOfOuter =
      outer?.grid ?? (outer && tokens.textOf(chain[depth]) === '[' && !holdsLists(tokens, chain[depth]));
    return gridOf(outer && isRowOfOuter ? outer : finding);
  }

  // The cursor may be on the declaration, which can end its line.
  const line = lineAround(text, cursor);
  const end = /[=([{]\s*$/.test(line.text.slice(-40))
    ? lineAround(text, Math.min(line.end + 2, text.length)).end
    : line.end;
  const beside = nearest(findMatrices(tokens, { start: line.start, end }, plainStringReader(tokens, read)), cursor);
  return beside && gridOf(beside);
}

function holdsLists(tokens: Tokens, open: number): boolean {
  return tokens.text.slice(tokens.ends[open], tokens.spanOf(open).end).includes('[');
}

/** The brackets around a cursor or touching it, outermost first, and last the string that it is in. */
function enclosing(tokens: Tokens, cursor: number): number[] {
  const chain = [ROOT];
  for (let token = ROOT + 1; token < tokens.closers[chain.at(-1)!] && tokens.starts[token] <= cursor;) {
    const kind = tokens.kinds[token];
    const isAround = (kind === OPEN || kind === STRING) && tokens.spanOf(token).end >= cursor;
    if (isAround) chain.push(token);
    if (isAround && kind === STRING) break;
    token = isAround ? token + 1 : tokens.next(token);
  }
  return chain;
}

function gridOf({ grid, fault, name }: Finding): ReadGrid {
  if (fault) throw fault;
  return { ...grid, name };
}

function distance({ start, end }: TextSpan, cursor: number): number {
  return Math.max(0, start - cursor, cursor - end);
}

function nearest<Found extends { span?: TextSpan }>(candidates: Iterable<Found>, cursor: number): Found | undefined {
  let best: Found | undefined;
  for (const candidate of candidates) {
    if (!candidate.span) return best ?? candidate;
    if (!best || distance(candidate.span, cursor) < distance(best.span!, cursor)) best = candidate;
    if (candidate.span.end >= cursor) break;
  }
  return best;
}
