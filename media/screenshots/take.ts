// `npm run screenshots`: the README's pictures, taken in a real VS Code on our own samples.
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { VsCode } from '../../test/e2e/harness';
import { PanelPage } from '../../test/e2e/panel-page';

let vscode: VsCode;

beforeAll(async () => {
  vscode = await VsCode.launch({
    samples: true,
    viewport: { width: 1400, height: 870 },
    settings: {
      'breadcrumbs.enabled': false,
      'editor.occurrencesHighlight': 'off',
      'editor.stickyScroll.enabled': false,
    },
  });
  await vscode.execute('workbench.action.closeSidebar');
});
afterEach(() => vscode.reset());
afterAll(() => vscode?.close());

async function save(name: string) {
  await vscode.page.mouse.move(0, 0);
  await vscode.page
    .locator('.part.editor')
    .screenshot({ path: fileURLToPath(new URL(`${name}.png`, import.meta.url)) });
}

async function find(panel: PanelPage, colors: string[]) {
  await vscode.runCommand('Find Regions by Colour Set');
  await vscode.answer('Find Regions', colors.join(' '));
  await vscode.pick('Rectangles with exactly these colours');
  await expect.poll(async () => (await panel.chosen()).sort()).toEqual([...colors].sort());
  await expect.poll(() => panel.text('index-status')).toContain('colour sets in');
  await panel.settled();
}

test('panel.png shows the regions of the lighthouse picture', async () => {
  const panel = await PanelPage.open(vscode, 'lighthouse.png');
  await find(panel, ['#181532', '#6a3d7c', '#c8587e', '#f58f6b', '#ffcf7d', '#fff4d6']);
  await save('panel');
});

test('fixture.png shows a matrix in a test beside its panel', async () => {
  await vscode.openFile('flood-fill.test.ts');
  await vscode.rightClick(vscode.page.locator('.view-line').getByText('2', { exact: true }).first(), 'Inspect Matrix');
  await find(await new PanelPage(vscode).settled(), ['2', '4', '5']);
  await vscode.page.locator('.view-overlays [class*=TextEditorDecorationType]').nth(15).waitFor();
  await save('fixture');
});

test('tiles.png shows the tiles that break a limit', async () => {
  await vscode.page.setViewportSize({ width: 1280, height: 740 });
  await vscode.openFile('tile-sheet.png');
  await vscode.webview().locator('img').waitFor();
  await vscode.runCommand('Check Tile Limits');
  await vscode.pick('Game Boy Color');
  await vscode.tab('Tiles of').waitFor();
  await vscode.webview().locator('.close-up canvas').nth(2).waitFor();
  await save('tiles');
});
