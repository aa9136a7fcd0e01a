import * as vscode from 'vscode';
import { extensionOf, GRID_EXTENSIONS } from '../formats/format-list';
import { plainText } from './plain-text';
import { fileNameOf } from './read-file';

/** Beyond this many, the rest are reached through the file dialog. */
const MOST_LISTED = 2000;

interface FileItem extends vscode.QuickPickItem {
  uri?: vscode.Uri;
}

/** The file of the active tab, be it text or a preview. */
function activeTabFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof vscode.TabInputTextDiff) return input.modified;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

/** The file that a menu passed to a command, or else the active editor's, or else one that the user picks. */
export async function chooseFile(argument?: unknown): Promise<vscode.Uri | undefined> {
  if (argument instanceof vscode.Uri) return argument;
  const active = activeTabFile();
  if (active && GRID_EXTENSIONS.includes(extensionOf(active.path))) return active;
  const item = await vscode.window.showQuickPick(listFiles(active), {
    placeHolder: 'Choose an image or a matrix',
    matchOnDescription: true,
  });
  if (!item) return undefined;
  return item.uri ?? (await vscode.window.showOpenDialog({ title: 'Choose an image or a matrix' }))?.[0];
}

/** A file of any name may hold a grid, so the active one is offered too. */
async function listFiles(active: vscode.Uri | undefined): Promise<FileItem[]> {
  const endings = GRID_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
  const globs = `**/*{${endings.join(',')}}`;
  const found = await vscode.workspace.findFiles(globs, '**/{node_modules,.git,.vscode}/**', MOST_LISTED);
  found.sort((a, b) => a.path.localeCompare(b.path));
  const uris = active ? [active, ...found] : found;
  const items = uris.map((uri) => ({
    uri,
    label: plainText(fileNameOf(uri)),
    description: plainText(vscode.workspace.asRelativePath(uri).slice(0, -fileNameOf(uri).length - 1)),
  }));
  return [...items, { label: '$(folder-opened) Browse…', alwaysShow: true }];
}
