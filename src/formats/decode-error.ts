import { InputError } from '../engine/input-error';

export interface FaultPlace {
  file?: string;
  /** From 0, in UTF-16 units. */
  offset?: number;
  /** From 1. */
  line?: number;
  /** From 1, in UTF-16 units. */
  column?: number;
}

/** Input that cannot be read. The message is `file: line 3: reason`, with the parts that are known. */
export class DecodeError extends InputError implements FaultPlace {
  readonly file?: string;
  readonly offset?: number;
  readonly line?: number;
  readonly column?: number;

  constructor(
    /** The cause alone, for a diagnostic that already shows the place. */
    readonly reason: string,
    { file, offset, line, column }: FaultPlace = {},
  ) {
    super([file, line && `line ${line}`, reason].filter(Boolean).join(': '));
    this.file = file;
    this.offset = offset;
    this.line = line;
    this.column = column;
  }
}

/** Adds the file to a reader's error, and the line and column of its offset. Other errors are our faults, and pass. */
export function locate(error: unknown, file: string | undefined, text?: string): unknown {
  if (!(error instanceof InputError)) return error;
  if (!(error instanceof DecodeError)) return new DecodeError(error.message, { file });
  const { reason, offset, line, column } = error;
  const position = text !== undefined && offset !== undefined ? positionAt(text, offset) : { line, column };
  return new DecodeError(reason, { file, offset, ...position });
}

/** Gives an offset to bad input that has none, such as a grid past the limits. */
export function placed<Thrown>(error: Thrown, offset: number): Thrown | DecodeError {
  if (!(error instanceof InputError)) return error;
  if (!(error instanceof DecodeError)) return new DecodeError(error.message, { offset });
  return error.offset === undefined ? new DecodeError(error.reason, { offset }) : error;
}

export function positionAt(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < offset; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
      line++;
      lineStart = at + 1;
    }
  }
  return { line, column: offset - lineStart + 1 };
}

export function damaged(format: string, cause: string): DecodeError {
  return new DecodeError(`the ${format} is damaged: ${cause}`);
}

export function truncated(format: string): DecodeError {
  return new DecodeError(`the ${format} is truncated: the file ends before its data does`);
}

export function unsupported(format: string, advice = 'save it as PNG'): DecodeError {
  return new DecodeError(`${format} is not supported; ${advice}`);
}

/** For a reading that is only a guess: bad input means that the guess was wrong. */
export function unlessFaulty<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Runs a format library, which throws plain errors on bad data. */
export function orDamaged<Result>(format: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(format, error instanceof Error ? error.message : String(error));
  }
}
