import { DecodeError } from '../decode-error';
import { dedent } from '../literal/embedded';
import { isPlainlyGrid } from '../literal/row-strings';
import { isSourceCode } from '../literal/syntax';
import { lineAround, linesOf, type Line } from '../text/lines';
import { readText } from '../text/read-text';
import { NO_GRID } from '../text/rows';
import type { DecodeOptions, ReadGrid } from '../types';
import { COMMENT_MARGIN, isComment } from './comments';

/** A line that opens or closes a fenced block, a block comment, a here-document, or a long string of Lua or YAML. */
const FENCE = /^\s*(?:```|~~~|\/\*|\*\/)|<<[-~<]?["']?[A-Z]|^\s*[A-Z]{3,};?\s*$|(?:\[=*\[|: [|>]-?)\s*$|^\s*\]=*\]/;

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
    // Any one word would pass for a row of characters.
    return passage
      .read((piece) => readText(piece, '', options))
      .filter((grid) => grid.height > 1 || grid.format !== 'chars');
  } catch (error) {
    if (error instanceof DecodeError && error.reason === NO_GRID) return [];
    throw error;
  }
}
