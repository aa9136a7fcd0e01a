import { readStringRun, runContent, stringRun, type TextReader } from '../literal/embedded';
import { plainStringReader } from '../literal/read-literals';
import { findMatrices, pathTo, tryMatrix, type Finding } from '../literal/search';
import { OPEN, ROOT, STRING, type Tokens } from '../literal/tokens';
import { lineAround } from '../text/lines';
import type { ReadGrid, TextSpan } from '../types';
import { nearest } from './nearest';

/** The multi-line string or the innermost matrix around a cursor, or else one on its line. */
export function readCodeAround(tokens: Tokens, cursor: number, read: TextReader): ReadGrid | undefined {
  const chain = enclosing(tokens, cursor);
  const innermost = chain[chain.length - 1];
  if (tokens.kinds[innermost] === STRING) {
    const run = stringRun(tokens, innermost);
    if (mayHoldGrid(runContent(tokens, run).text)) {
      return { ...nearest(readStringRun(tokens, run, read), cursor)!, name: nameOf(tokens, chain) };
    }
  }
  const finding =
    innermostMatrix(tokens, chain) ??
    nearest(findMatrices(tokens, surroundings(tokens, innermost, cursor), plainStringReader(tokens, read)), cursor);
  if (finding?.fault) throw finding.fault;
  // A bracket that is not closed yet swallows the matrices after it.
  const isSwallowed = finding && tokens.textOf(innermost) === '[' && tokens.isUnclosed(innermost);
  if (isSwallowed) throw tokens.unclosedError(innermost);
  return finding && { ...finding.grid, name: finding.name };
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

/** Several lines, a line under the opening quote, or a literal. */
function mayHoldGrid(content: string): boolean {
  return content.trimEnd().includes('\n') || /^\s*\[\s*\[/.test(content);
}

/** The keys and variables along a chain of brackets. */
function nameOf(tokens: Tokens, chain: number[]): string {
  let name = '';
  for (let depth = 1; depth < chain.length; depth++) {
    if (tokens.textOf(chain[depth - 1]) !== '[') name = pathTo(tokens, chain[depth - 1], chain[depth], 0, name);
  }
  return name;
}

function innermostMatrix(tokens: Tokens, chain: number[]): Finding | undefined {
  const matrixAt = (depth: number): Finding | undefined =>
    depth >= 0 && tokens.kinds[chain[depth]] === OPEN
      ? tryMatrix(tokens, chain[depth], 'pointed', nameOf(tokens, chain.slice(0, depth + 1)))
      : undefined;
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const inner = matrixAt(depth);
    if (!inner) continue;
    // A row of strings or of tuples is a matrix by itself, but the user means the one that it is a row of.
    const outer = matrixAt(depth - 1);
    const isFlatRow = /^\[[^[]*$/.test(tokens.text.slice(inner.span.start, inner.span.end));
    return outer && (outer.grid || isFlatRow) ? outer : inner;
  }
  return undefined;
}

/** Where to look when the cursor is in no matrix. */
function surroundings(tokens: Tokens, innermost: number, cursor: number): TextSpan {
  const { text } = tokens;
  // An array that is being typed, or a deeper one, must not give way to its neighbour. A type's `[]` may.
  const isArray = tokens.textOf(innermost) === '[' && !/[\w\]]/.test(text.charAt(tokens.starts[innermost] - 1));
  if (isArray) return tokens.spanOf(innermost);
  // The cursor may be on the declaration, which can end its line.
  const line = lineAround(text, cursor);
  const goesOn = /[=([{]\s*$/.test(line.text.slice(-40));
  return { start: line.start, end: goesOn ? lineAround(text, Math.min(line.end + 2, text.length)).end : line.end };
}
