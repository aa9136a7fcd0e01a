import * as vscode from 'vscode';
import { openPanel } from '../panel/panels';
import { readFile } from '../read-file';

/** The walkthrough's links pass an `id`. */
const SAMPLES = [
  { id: 'image', label: 'Pixel art', description: 'lighthouse.png' },
  { id: 'map', label: 'Tile map', description: 'island.tmj' },
  { id: 'mask', label: 'Label mask', description: 'street-mask.png' },
  { id: 'tiles', label: 'Tile sheet with stray pixels', description: 'tile-sheet.png' },
  { id: 'fixture', label: 'Test with matrix fixtures', description: 'flood-fill.test.ts' },
  { id: 'rectangles', label: "The paper's example for rectangles", description: 'paper-rectangles.txt' },
  { id: 'squares', label: "The paper's example for squares", description: 'paper-squares.txt' },
];

export async function openSample(extensionUri: vscode.Uri, id: unknown): Promise<void> {
  const sample =
    SAMPLES.find((sample) => sample.id === id) ??
    (await vscode.window.showQuickPick(SAMPLES, { placeHolder: 'Choose a sample', matchOnDescription: true }));
  if (!sample) return;
  const uri = vscode.Uri.joinPath(extensionUri, 'media', 'samples', sample.description);
  if (sample.id === 'fixture') return openCopy(uri);
  // The walkthrough goes on to a quick pick, which would close when the panel took the focus.
  await openPanel(uri, { shape: sample.id === 'squares' ? 'square' : undefined, preserveFocus: sample.id === id });
}

/** The test is there to be edited, so it opens untitled, with the cursor in its first matrix. */
async function openCopy(uri: vscode.Uri): Promise<void> {
  const content = new TextDecoder().decode(await readFile(uri));
  const document = await vscode.workspace.openTextDocument({ content, language: 'typescript' });
  const cursor = document.positionAt(content.search(/(?<=\[)\d/));
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor) });
}
