import { syntaxOf } from '../literal/syntax';
import { isBlank, type Line } from '../text/lines';

/** What starts each line of a comment. `#` needs its space, or it would be a wall. */
export const COMMENT_MARGIN = /^[ \t]*(?:\/\/[/!]?|#(?= )|\*(?= )|--|%|;+)[ \t]*/;

/** Whether every line is a comment in the language of an extension. */
export function isComment(lines: Line[], extension: string): boolean {
  const { comment } = syntaxOf(extension);
  return lines.every((line) => {
    const mark = COMMENT_MARGIN.exec(line.text)?.[0].trim() ?? '';
    comment.lastIndex = 0;
    return isBlank(line) || mark === '*' || comment.test(`${mark} a`);
  });
}
