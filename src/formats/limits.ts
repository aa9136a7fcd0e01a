import { MAX_CELLS } from '../engine/grid';
import { formatNumber } from '../text/wording';
import { DecodeError } from './decode-error';
import { MAX_COLORS, MAX_NESTING } from './types';

export function checkColorCount(count: number): void {
  if (count > MAX_COLORS)
    throw new DecodeError(`the grid has too many colours; the limit is ${formatNumber(MAX_COLORS)}`);
}

export function nestedTooDeep(offset?: number): DecodeError {
  return new DecodeError(`the nesting is too deep; the limit is ${MAX_NESTING} levels`, { offset });
}

export function tooManyCells(offset: number): DecodeError {
  return new DecodeError(`the grid is too large; the limit is ${formatNumber(MAX_CELLS)} cells`, { offset });
}
