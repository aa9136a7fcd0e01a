import type { TextSpan } from '../types';

export function distance({ start, end }: TextSpan, cursor: number): number {
  return Math.max(0, start - cursor, cursor - end);
}

/** Of candidates in the order of the text, the one nearest to a cursor. Those past it are not read. */
export function nearest<Found extends { span?: TextSpan }>(
  candidates: Iterable<Found>,
  cursor: number,
): Found | undefined {
  let best: Found | undefined;
  for (const candidate of candidates) {
    if (!candidate.span) return best ?? candidate;
    if (!best || distance(candidate.span, cursor) < distance(best.span!, cursor)) best = candidate;
    if (candidate.span.end >= cursor) break;
  }
  return best;
}
