import { checkGridSize } from '../../engine/grid';
import { CLOSE, COMMA, LINE_END, OPEN, SEMICOLON, SPACE, WORD, type Tokens } from './tokens';

/** The elements of a list. Element `i` is the tokens from `firsts[i]` up to `ends[i]`. */
export interface Elements {
  firsts: number[];
  ends: number[];
  hasCommas: boolean;
  hasSemicolons: boolean;
}

const OPERATOR = /^(?:new|for|in|if|as|not|await|return|[*/+=<>|&?-]+)$/;

export function elementsOf(tokens: Tokens, open: number): Elements {
  const { gaps, kinds, syntax } = tokens;
  const close = tokens.closers[open];
  let seen = gaps[close] & COMMA;
  for (let token = open + 1; token < close; token = tokens.next(token)) if (token > open + 1) seen |= gaps[token];
  const hasCommas = (seen & COMMA) !== 0;
  const hasSemicolons = (seen & SEMICOLON) !== 0;
  if (hasSemicolons && !hasCommas && isRepetition(tokens, open)) return repetition(tokens, open);

  // numpy's print, MATLAB and Lisp part elements by white space alone.
  const isSpaced = (!hasCommas || hasSemicolons) && !hasOperator(tokens, open);
  const breaks = COMMA | SEMICOLON | (isSpaced ? SPACE | LINE_END : syntax.linesAreRows ? LINE_END : 0);
  const firsts: number[] = [];
  for (let token = open + 1; token < close; token = tokens.next(token)) {
    // `[1 2][3 4]` is two lists, but Go's `[]int{1, 2}` and C's `(int[]){1, 2}` are one.
    const followsList = isSpaced && kinds[token - 1] === CLOSE && kinds[firsts.at(-1)!] === OPEN;
    const isAbutting = followsList && kinds[token] === OPEN && tokens.textOf(token) !== '{';
    const endsRow = gaps[token] & LINE_END && isNumber(tokens, token) && isNumber(tokens, token - 1);
    if (token === open + 1 || gaps[token] & breaks || endsRow || isAbutting) firsts.push(token);
  }
  return { firsts, ends: [...firsts.slice(1), close], hasCommas, hasSemicolons };
}

export function isNumber(tokens: Tokens, token: number): boolean {
  return tokens.kinds[token] === WORD && /^[+-]?\.?\d/.test(tokens.textOf(token));
}

function hasOperator(tokens: Tokens, open: number): boolean {
  for (let token = open + 1; token < tokens.closers[open]; token = tokens.next(token)) {
    const isShortWord = tokens.kinds[token] === WORD && tokens.ends[token] - tokens.starts[token] <= 6;
    if (isShortWord && OPERATOR.test(tokens.textOf(token))) return true;
  }
  return false;
}

/** Rust's `[value; count]`. */
function isRepetition(tokens: Tokens, open: number): boolean {
  const last = tokens.closers[open] - 1;
  const isRust = tokens.syntax.repeats || tokens.textOf(open - 1).endsWith('!');
  return (
    isRust && (tokens.gaps[last] & SEMICOLON) !== 0 && /^[1-9]\d*$/.test(tokens.textOf(last)) && !isType(tokens, open)
  );
}

/** `[[u8; 3]; 2]` is written like a repetition. */
function isType(tokens: Tokens, open: number): boolean {
  let token = open;
  while (tokens.kinds[token] === OPEN) token++;
  return /^(?:[iuf](?:\d+|size)|bool|char|&str|_|[A-Z]\w*)$/.test(tokens.textOf(token));
}

function repetition(tokens: Tokens, open: number): Elements {
  const last = tokens.closers[open] - 1;
  const length = Number(tokens.textOf(last));
  checkGridSize(length, 1);
  const [firsts, ends] = [open + 1, last].map((token) => Array<number>(length).fill(token));
  return { firsts, ends, hasCommas: true, hasSemicolons: false };
}

/** Whether brackets hold keys, statements or a type, and so no cells. */
export function isNotList(tokens: Tokens, open: number): boolean {
  const close = tokens.closers[open];
  if (close === open + 1) return false;
  if (startsWithKey(tokens, open + 1)) return true;
  if (tokens.textOf(open) === '{') return (tokens.gaps[close] & SEMICOLON) !== 0;
  const hasLength = ((tokens.gaps[close - 1] | tokens.gaps[close]) & SEMICOLON) !== 0;
  return hasLength && tokens.syntax.repeats === true && !isRepetition(tokens, open);
}

/** `a:`, `"a":` or `a =`, but not the path `A::b` or Ruby's symbol `:a`. */
function startsWithKey(tokens: Tokens, first: number): boolean {
  const wordAt = (token: number): string =>
    tokens.kinds[token] === WORD ? tokens.textOf(token).replaceAll('::', '') : '';
  if (/^:\w+$/.test(wordAt(first))) return false;
  const second = tokens.next(first);
  return /[:=]/.test(wordAt(first)) || (!(tokens.gaps[second] & COMMA) && /^[:=]/.test(wordAt(second)));
}
