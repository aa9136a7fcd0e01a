import { InputError } from '../../engine/input-error';
import { dedent, readStringRun, stringRun } from '../literal/embedded';
import { readLiterals, plainStringReader } from '../literal/read-literals';
import { isPlainlyGrid, readRowStrings } from '../literal/row-strings';
import { isSourceCode, syntaxOf } from '../literal/syntax';
import { COMMA, LINE_END, OPEN, ROOT, STRING, Tokens } from '../literal/tokens';
import type { DecodeOptions, ReadGrid, TextSpan } from '../types';
import { isBlank, lineAround, linesOf, type Line } from './lines';
import { MappedText } from './mapped-text';
import { readText } from './read-text';

/** What starts each line of a comment. `#` needs its space, or it would be a wall. */
const COMMENT_MARGIN = /^[ \t]*(?:\/\/[/!]?|#(?= )|\*(?= )|--|%|;+)[ \t]*/;
const FENCE = /^\s*(?:```|~~~|\/\*|\*\/)|<<[-~<]?["']?[A-Z]|^\s*[A-Z]{3,};?\s*$|(?:\[=*\[|: [|>]-?)\s*$|^\s*\]=*\]/;

/**
 * The grid that a selection holds by itself. Undefined for a word, or for a part of a literal that cuts its brackets:
 * such a selection only points at what is around it.
 */
export function readSelection(
  text: string,
  selection: TextSpan,
  extension: string,
  options: DecodeOptions,
): ReadGrid | undefined {
  const selected = text.slice(selection.start, selection.end).trim();
  const isOneLine = !/[\r\n]|\\n/.test(selected);
  if (selected === '' || (isOneLine && !/[\])}]\s*,?\s*\S*[[({]|\[\s*\[|;./.test(selected.slice(0, 2 ** 16))))
    return undefined;
  const firstLine = lineAround(text, selection.start);
  const margin = isSourceCode(extension) && isComment([firstLine], extension) ? COMMENT_MARGIN : '';
  // With its indentation, the first line stays in step with the others.
  const before = text.slice(firstLine.start, selection.start).replace(margin, '');
  const start = before.trim() === '' ? firstLine.start : selection.start;
  const lines = [...linesOf(text.slice(0, selection.end), start)];
  const passage = dedent(lines, isSourceCode(extension) && isComment(lines, extension) ? COMMENT_MARGIN : undefined);
  return passage.read((piece) => readSelected(piece, extension, options))[0];
}

function readSelected(text: string, extension: string, options: DecodeOptions): Iterable<ReadGrid> {
  const read = (passage: string): Iterable<ReadGrid> => readText(passage, '', options);
  if (!isSourceCode(extension) && !/^\s*["'`[{(]/.test(text)) return readText(text, extension, options);
  if (!/[[\]{}()"'`]/.test(text))
    return /\d\s*;\s*-?\d/.test(text) && isSourceCode(extension) ? readInBrackets(text, options) : read(text);

  const tokens = new Tokens(text, syntaxOf(extension));
  const top: number[] = [];
  for (let token = ROOT + 1; token < tokens.closers[ROOT]; token = tokens.next(token)) top.push(token);
  if (top.length > 0 && top.every((token) => tokens.kinds[token] === STRING || tokens.textOf(token) === '+')) {
    const isListed = top.slice(1).some((token) => tokens.gaps[token] & COMMA);
    if (!isListed && tokens.kinds[top[0]] === STRING) return readStringRun(tokens, stringRun(tokens, top[0]), read);
    const isOneALine = top.slice(1).every((token) => tokens.gaps[token] & LINE_END && tokens.kinds[token] === STRING);
    const grid = isOneALine ? readRowStrings(tokens, top, true) : undefined;
    return grid ? [grid] : read(text);
  }
  const hasCells = top.some((token) => tokens.kinds[token] === OPEN) && /\w\s*[,;\s]\s*\S/.test(text);
  if (tokens.imbalance && /,/.test(text)) return [];
  const literals = hasCells || !tokens.imbalance ? readLiterals(tokens, plainStringReader(tokens, read)) : [];
  return literals.length > 0 ? literals : read(text);
}

/** Rows of MATLAB, selected without their brackets. */
function readInBrackets(text: string, options: DecodeOptions): ReadGrid[] {
  const wrapped = new MappedText();
  wrapped.append('[', 0, 0);
  wrapped.append(text, 0);
  wrapped.append(']', text.length, 0);
  return wrapped.read((literal) => readText(literal, '.m', options));
}

function isComment(lines: Line[], extension: string): boolean {
  const { comment } = syntaxOf(extension);
  return lines.every((line) => {
    const mark = COMMENT_MARGIN.exec(line.text)?.[0].trim() ?? '';
    comment.lastIndex = 0;
    return isBlank(line) || mark === '*' || comment.test(`${mark} a`);
  });
}

/** The grids in the run of lines around a cursor: in a comment, a fenced block, a here-document or plain text. */
export function readParagraph(text: string, cursor: number, extension: string, options: DecodeOptions): ReadGrid[] {
  const here = lineAround(text, cursor);
  const isCode = isSourceCode(extension);
  const inComment = isCode && isComment([here], extension);
  const belongs = (line: Line): boolean => {
    const content = inComment ? line.text.replace(COMMENT_MARGIN, '') : line.text;
    const isFence = FENCE.test(line.text.slice(0, 200)) && (isCode || /^\s*[`~]/.test(line.text));
    return /\S/.test(content) && !isFence && (!inComment || isComment([line], extension));
  };
  if (!belongs(here)) return [];
  let first = here;
  while (first.start > 0) {
    const above = lineAround(text, first.start - (text.startsWith('\r\n', first.start - 2) ? 2 : 1));
    if (!belongs(above)) break;
    first = above;
  }
  const lines: Line[] = [];
  for (const line of linesOf(text, first.start)) {
    if (!belongs(line)) break;
    lines.push(line);
  }

  const passage = dedent(lines, inComment ? COMMENT_MARGIN : isCode || extension === '.md' ? undefined : /^/);
  // In source code, lines that are not plainly a grid are only code, and their faults are nobody's concern.
  const rows = passage.text.split('\n').filter(Boolean);
  const isLiteral = inComment && /\[\s*\[/.test(passage.text);
  if (isCode && !isLiteral && (/[[\]{}()=]/.test(passage.text) || !isPlainlyGrid(rows.slice(rows.length > 2 ? 1 : 0))))
    return [];
  try {
    return passage.read((piece) => readText(piece, '', options));
  } catch (error) {
    if (error instanceof InputError && error.message.startsWith('no grid')) return [];
    throw error;
  }
}
