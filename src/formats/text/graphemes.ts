// Intl.Segmenter takes time quadratic in the length of a line on Node 20.
const GRAPHEME =
  /\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}\u1160-\u11ff]|\u200d\p{Extended_Pictographic}?){0,64}/uy;
const FIRST_COMBINING = 0x300;

/** Where the character that starts at `at` ends, as a reader sees it: with its accents, skin tone or joined emoji. */
export function graphemeEnd(text: string, at: number): number {
  if (text.charCodeAt(at) < FIRST_COMBINING && !(text.charCodeAt(at + 1) >= FIRST_COMBINING)) return at + 1;
  GRAPHEME.lastIndex = at;
  return GRAPHEME.test(text) ? GRAPHEME.lastIndex : at + 1;
}

export function graphemeCount(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at = graphemeEnd(text, at)) count++;
  return count;
}
