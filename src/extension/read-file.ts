import * as vscode from 'vscode';
import { DecodeError } from '../formats/decode-error';
import { MAX_FILE_BYTES } from '../formats/types';
import { messageOf } from '../runtime/errors';
import { formatBytes } from '../text/wording';

const REASONS = new Map([
  ['FileNotFound', 'the file does not exist'],
  ['NoPermissions', 'there is no permission to read the file'],
]);

export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** The bytes of a file on any file system. One past the size limit is refused before it is read. */
export async function readFile(uri: vscode.Uri): Promise<Uint8Array> {
  const refuse = (reason: string): never => {
    throw new DecodeError(reason, { file: fileNameOf(uri) });
  };
  const explain = (error: unknown): never =>
    refuse((error instanceof vscode.FileSystemError && REASONS.get(error.code)) || messageOf(error));

  const { type, size } = await vscode.workspace.fs.stat(uri).then(undefined, explain);
  if (type & vscode.FileType.Directory) refuse('this is a folder, not a file');
  if (size > MAX_FILE_BYTES) refuse(`the file is ${formatBytes(size)}; the limit is ${MAX_FILE_BYTES / 2 ** 20} MB`);
  return vscode.workspace.fs.readFile(uri).then(undefined, explain);
}
