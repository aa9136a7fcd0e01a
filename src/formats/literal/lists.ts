import { checkGridSize } from '../../engine/grid';
import { CLOSE, COMMA, LINE_END, OPEN, ROOT, SEMICOLON, SPACE, STRING, WORD, type Tokens } from './tokens';

/** The elements of a list. Element `i` is the tokens from `firsts[i]` up to `ends[i]`. */
export interface Elements {
  firsts: number[];
  ends: number[];
  hasCommas: boolean;
  hasSemicolons: boolean;
}

const MOST_AFFIX_LENGTH = 100;
const MOST_PARTS = 12;
const OPERATOR = /^(?:new|for|in|if|as|not|await|return|[*/+=<>|&?-]+)$/;
const LIST_MAKER =
  /(?:^|[.:\s])(?:\w*(?:[Aa]rray|[Ll]ist|[Vv]ector)Of|of|array|asarray|list|asList|List|Array|Vector|vector|Seq|vec|c|rbind|tuple|tensor|[Mm]atrix|from)(?:<.*>)?$/;
/** What may stand before each kind of bracket, for it to be a list still. */
const PREFIXES: Record<string, (prefix: string) => boolean> = {
  '[': (prefix) => /^(?:[&@#]|&mut|\w+!|const|<\w+>)$/.test(prefix),
  '{': (prefix) => /^(?:new\b[^=:]*|(?:\[[\w.]*\])+[\w.]+|[\w:]+<.*>|\(\w+\s*\[\d*\]\)|[&.]+)$/.test(prefix),
  '(': (prefix) =>
    /^['@#]$/.test(prefix) || (!/[=([]|\w:(?!:)/.test(prefix.replaceAll('::', '.')) && LIST_MAKER.test(prefix)),
};
const SUFFIX =
  /^(?:as const|(?:\.(?:to_vec|into|toList|tolist|toArray|to_string|to_owned|toCharArray|chars|collect)(?:\(\))?|\.split\((?:''|"")\))*)$/;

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
    const isAbutting =
      isSpaced && kinds[token] === OPEN && kinds[token - 1] === CLOSE && kinds[firsts.at(-1)!] === OPEN;
    const endsRow = gaps[token] & LINE_END && isNumber(tokens, token) && isNumber(tokens, token - 1);
    if (token === open + 1 || gaps[token] & breaks || endsRow || (isAbutting && tokens.textOf(token) !== '{'))
      firsts.push(token);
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
  const first = open + 1;
  if (tokens.kinds[first] === CLOSE) return false;
  const second = tokens.next(first);
  const isKey = (token: number): boolean =>
    tokens.kinds[token] === WORD &&
    /[:=]/.test(
      tokens
        .textOf(token)
        .replaceAll('::', '')
        .replace(/^:\w+$/, token === first ? '' : ':'),
    );
  if (
    isKey(first) ||
    (!(tokens.gaps[second] & COMMA) &&
      /^[:=]/.test(tokens.text[tokens.starts[second]] ?? '') &&
      isKey(second) &&
      !/^:\w/.test(tokens.textOf(first)))
  ) {
    return true;
  }
  const last = tokens.closers[open] - 1;
  const endsStatement = ((tokens.gaps[last] | tokens.gaps[last + 1]) & SEMICOLON) !== 0;
  if (tokens.textOf(open) === '{') return (tokens.gaps[last + 1] & SEMICOLON) !== 0;
  return endsStatement && tokens.syntax.repeats === true && !isRepetition(tokens, open);
}

/** Whether parentheses make a list, as in `(1, 2)` and `listOf(1, 2)`, or only hold the arguments of a call. */
export function isCall(tokens: Tokens, open: number): boolean {
  if (tokens.textOf(open) !== '(' || open - 1 === ROOT || tokens.gaps[open] !== 0) return false;
  const callee = tokens.textOf(open - 1);
  return (
    tokens.kinds[open - 1] === CLOSE ||
    (tokens.kinds[open - 1] === WORD && /[\w>!]$/.test(callee) && !LIST_MAKER.test(callee.replace(/.*=/, '')))
  );
}

/** The token of a kind that an element is about, as the brackets in `vec![1, 2]` or the string in `"ab".into()`. */
function coreOf(tokens: Tokens, first: number, end: number, kind: number): number | undefined {
  if (tokens.next(first) === end) return tokens.kinds[first] === kind ? first : undefined;
  const { text, starts, ends } = tokens;
  for (let token = first, parts = 0; token < end && parts < MOST_PARTS; token = tokens.next(token), parts++) {
    if (tokens.kinds[token] !== kind) continue;
    const after = tokens.spanOf(token).end;
    if (starts[token] - starts[first] > MOST_AFFIX_LENGTH || ends[end - 1] - after > MOST_AFFIX_LENGTH) continue;
    const prefix = text.slice(starts[first], starts[token]).trim();
    const isPrefix =
      kind === OPEN ? PREFIXES[text[starts[token]]] : (letters: string) => /^(?:[buUL]|u8|\.\.\.|\*)$/.test(letters);
    if ((prefix === '' || isPrefix(prefix)) && SUFFIX.test(text.slice(after, ends[end - 1]).trim())) return token;
  }
  return undefined;
}

/** The opening bracket of the list that an element is, if it is one. */
export function listIn(tokens: Tokens, first: number, end: number): number | undefined {
  const open = coreOf(tokens, first, end, OPEN);
  if (open === undefined) return undefined;
  // `np.array([1, 2], dtype=int)` and C++'s `{{1, 2}}` wrap the list that is meant.
  const isWrapper = tokens.textOf(open) === '(' && open > first;
  if (isWrapper && !isNotList(tokens, open)) {
    const { firsts, ends } = elementsOf(tokens, open);
    const isAlone = firsts.slice(1).every((token) => /^\w+=/.test(tokens.textOf(token)));
    const inner = firsts.length > 0 && isAlone ? listIn(tokens, firsts[0], ends[0]) : undefined;
    if (inner !== undefined) return inner;
  }
  const isDoubled = tokens.text.startsWith('{{', tokens.starts[open]) && tokens.next(open + 1) === tokens.closers[open];
  if (isDoubled && tokens.kinds[open + 2] !== OPEN) return open + 1;
  return isNotList(tokens, open) ? undefined : open;
}

/** The string that an element is, if it is one. `list("ab")` and `[..."ab"]` count. */
export function stringIn(tokens: Tokens, first: number, end: number): number | undefined {
  const direct = coreOf(tokens, first, end, STRING);
  if (direct !== undefined || end - first > MOST_PARTS) return direct;
  const open = coreOf(tokens, first, end, OPEN);
  const isSplit =
    open !== undefined &&
    /^(?:list|Array\.from|String::from|\.\.\.|\*)$/.test(tokens.textOf(open > first ? first : open + 1));
  return isSplit ? coreOf(tokens, open + 1, tokens.closers[open], STRING) : undefined;
}
