/** `1 cell`, `1,024 cells`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const MOST_QUOTED = 40;

/** A piece of the file, short and without control characters, for a note or a message. */
export function quoted(text: string): string {
  const short = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
  return `"${short.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim()}"`;
}
