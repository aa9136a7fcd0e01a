import { commonest, MOST_SAMPLED_ROWS } from './rows';
import { wordsIn } from './words';

const MOST_EXAMINED = 200;

interface Row {
  text: string;
}

function mayBeCaption({ text }: Row): boolean {
  return /^\s*(?:;|\/\/).*[\p{L}\p{N}]/u.test(text.slice(0, MOST_EXAMINED)) || wordsIn(text).length > 0;
}

/** Tells lines such as `; 12`, `Level 3` or `Author: …` from the rows of a map, by symbols that the map does not use. */
function captionTest(block: Row[]): (line: Row, isBetweenRows?: boolean) => boolean {
  const drawn: Row[] = [];
  for (let y = 0; y < block.length && drawn.length < MOST_SAMPLED_ROWS; y++) {
    if (!mayBeCaption(block[y])) drawn.push(block[y]);
  }
  const symbols = new Set(drawn.flatMap(({ text }) => [...text.slice(0, MOST_EXAMINED)]));
  const width = commonest(drawn.map(({ text }) => text.length));
  return (line, isBetweenRows = false) => {
    if (drawn.length === 0 || !mayBeCaption(line)) return false;
    const text = line.text.trim().slice(0, MOST_EXAMINED);
    const strangers = new Set([...text].filter((symbol) => symbol !== ' ' && !symbols.has(symbol)));
    const startsStrangely = strangers.has(text[0]);
    // A row may spell a word, but then it has the border of the others, or their width and no spaces.
    if (line.text.length === width) return startsStrangely && strangers.size >= 2 && /[ :]/.test(text);
    if (startsStrangely && /^[;/]/.test(text)) return true;
    return strangers.size >= 2 && (startsStrangely || !isBetweenRows);
  };
}

/** Parts a map from the captions above and below it. */
export function withoutCaptions<Line extends Row>(block: Line[]): { rows: Line[]; captions: Line[] } {
  const isCaption = captionTest(block);
  const first = block.findIndex((line) => !isCaption(line));
  const end = block.findLastIndex((line) => !isCaption(line)) + 1;
  return { rows: block.slice(first, end), captions: [...block.slice(0, first), ...block.slice(end)] };
}

/** Cuts maps that follow each other with a title between them, and no blank line. */
export function splitAtCaptions<Line extends Row>(block: Line[]): Line[][] {
  const isCaption = captionTest(block);
  const marks = block.map((line) => isCaption(line, true));
  const [firstRow, lastRow] = [marks.indexOf(false), marks.lastIndexOf(false)];
  const cuts = [...block.keys()].filter(
    (y) => y === 0 || (marks[y] && !marks[y - 1] && y > firstRow + 1 && y < lastRow),
  );
  return cuts.map((from, at) => block.slice(from, cuts[at + 1]));
}
