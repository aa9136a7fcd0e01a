import { unlessFaulty } from '../decode-error';
import { filledCount, unquoted, writtenFields, type Separator } from './fields';
import { commonest, MOST_SAMPLED_ROWS } from './rows';
import { COMMENT_MARK, HEX_COLOR_START, isAssignment, isMissingValue, isWordedComment, wordsIn } from './words';

const MOST_SAMPLED_CHARACTERS = 2 ** 18;

/** The first lines that are not comments by their look, or the first lines when all are. */
export function sampleRows(lines: { text: string }[]): string[] {
  const sample: string[] = [];
  for (let at = 0, size = 0; at < lines.length && sample.length < MOST_SAMPLED_ROWS; at++) {
    if (isWordedComment(lines[at].text)) continue;
    sample.push(lines[at].text);
    size += lines[at].text.length;
    if (size > MOST_SAMPLED_CHARACTERS && sample.length >= 4) break;
  }
  return sample.length > 0 ? joinQuoted(sample) : lines.slice(0, MOST_SAMPLED_ROWS).map((line) => line.text);
}

/** Puts a row back together where a quoted cell holds a line end. */
function joinQuoted(lines: string[]): string[] {
  const rows: string[] = [];
  const isOpen = (row = ''): boolean => /(?:^|[,;\t])"[\p{L}\p{N}][^"]*$/u.test(row) && row.split('"').length % 2 === 0;
  for (const line of lines) rows.push(isOpen(rows.at(-1)) && line.includes('"') ? `${rows.pop()}${line}` : line);
  return rows;
}

/** Undefined for a line that cannot be split by itself, such as one with an open quote. */
export function fieldsIfAny(line: string, separator: Separator): string[] | undefined {
  return line.includes('"') ? unlessFaulty(() => writtenFields(line, separator)) : writtenFields(line, separator);
}

/** Tells titles and comments from the rows of one table, by how they differ from its lower rows. */
export class Captions {
  private readonly width: number;
  private readonly cells: Set<string>;
  private readonly hasWords: boolean;
  private readonly isCapitalised: boolean;

  constructor(
    sample: string[],
    private readonly separator: Separator,
  ) {
    const lower = sample.slice(sample.length >> 1).map((line) => this.cellsOf(line));
    this.width = commonest(lower.map((cells) => cells.length).reverse());
    this.cells = new Set(lower.flat());
    this.hasWords = [...this.cells].some((cell) => /\p{L}{2}/u.test(cell) && !isMissingValue(cell));
    this.isCapitalised = [...this.cells].some((cell) => /^\p{Lu}\p{L}/u.test(cell) && !isMissingValue(cell));
  }

  isComment(line: string): boolean {
    const mark = COMMENT_MARK.exec(line)?.[0].trim();
    if (!mark || mark[0] === this.separator || HEX_COLOR_START.test(line)) return false;
    const cells = this.cellsOf(line);
    const isWorded = isWordedComment(line);
    if (cells.length !== this.width) return isWorded || !this.cells.has(cells[0]) || cells.length === 1;
    if (this.separator === ' ') return isWorded && !this.cells.has(cells[0]);
    return cells[0].startsWith(`${mark} `) && (isWorded || !this.cells.has(cells[0]));
  }

  /** Asked only of lines above the first row. */
  isTitle(line: string): boolean {
    if (isAssignment(line)) return true;
    const cells = this.cellsOf(line);
    const words = cells.filter((cell) => wordsIn(cell).length > 0 && !isMissingValue(cell) && !cell.startsWith('#'));
    if (words.length === 0 || words.some((word) => this.cells.has(word))) return false;
    const isPhrase = words.some((word) => /[ :]/.test(word));
    const standsOut = /^\p{Lu}/u.test(cells[0]) && !this.isCapitalised;
    if (cells.length !== this.width) return cells.length === 1 || !this.hasWords || isPhrase || standsOut;
    // As wide as the rows: `Example 1` above two columns, or a title that a spreadsheet has padded with separators.
    if (this.separator === ' ') return standsOut && !this.hasWords && words.length < cells.length;
    return this.width > 1 && filledCount(cells) === 1 && (!this.hasWords || isPhrase);
  }

  private cellsOf(line: string): string[] {
    return fieldsIfAny(line, this.separator)?.map(unquoted) ?? [line];
  }
}
