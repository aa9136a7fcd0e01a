import * as vscode from 'vscode';
import { latestOnly } from '../../runtime/latest-only';
import type { IndexState, SetFilter } from '../../runtime/session-types';
import { formatCount, formatNumber } from '../../text/wording';
import { showError } from '../notify';
import type { GridPanel } from '../panel/grid-panel';
import { showTitleButtons, type TitleButton } from '../title-buttons';
import { splitColors } from '../typed-colors';
import { SHAPE_NAMES, setItem, shapeButton, type SetItem } from './set-items';
import { targetPanel } from './target-panel';

/** The panel's own list has them all. */
const MOST_LISTED = 300;

const ORDERS: { words: string; filter: SetFilter }[] = [
  { words: 'most regions first', filter: { sortBy: 'count', descending: true } },
  { words: 'largest region first', filter: { sortBy: 'largest', descending: true } },
  { words: 'fewest colours first', filter: { sortBy: 'size', descending: false } },
];

export async function browseColorSets(): Promise<void> {
  const panel = await targetPanel();
  const colors = panel && (await pickSet(panel));
  if (colors) await panel.show({ query: { colors } });
}

async function pickSet(panel: GridPanel): Promise<string[] | undefined> {
  const { session } = panel;
  const pick = vscode.window.createQuickPick<SetItem>();
  pick.placeholder = 'Type colours to see the sets that have them';
  let order = 0;

  const list = latestOnly(async () => {
    const { state } = session;
    if (!state) return;
    pick.busy = state.phase === 'building';
    const filter = { ...ORDERS[order].filter, containing: splitColors(pick.value) };
    try {
      const { total, items } = await session.ask('sets', filter, { offset: 0, limit: MOST_LISTED });
      pick.items = items.map((set) => ({ ...setItem(set), alwaysShow: true }));
      pick.title = `${SHAPE_NAMES[panel.shape]}: ${describeList(total, ORDERS[order].words, state)}`;
    } catch (error) {
      void showError(error);
    }
  });
  const sortButton = (): TitleButton => ({
    iconPath: new vscode.ThemeIcon('sort-precedence'),
    tooltip: `Sort: ${ORDERS[(order + 1) % ORDERS.length].words}`,
    press: () => (order = (order + 1) % ORDERS.length),
  });

  showTitleButtons(pick, () => [sortButton(), shapeButton(panel)], list);
  const subscriptions = [
    pick,
    pick.onDidChangeValue(list),
    session.onDidChange(({ phase }) => (phase === 'building' && pick.busy) || list()),
    panel.onDidDispose(() => pick.hide()),
  ];
  try {
    return await new Promise((resolve) => {
      pick.onDidAccept(() => pick.selectedItems.length > 0 && resolve(pick.selectedItems[0].colors));
      pick.onDidHide(() => resolve(undefined));
      list();
      pick.show();
    });
  } finally {
    vscode.Disposable.from(...subscriptions).dispose();
  }
}

function describeList(total: number, order: string, { phase, index }: IndexState): string {
  if (index.maxSetSize === 0) return phase === 'building' ? 'indexing…' : 'there is no index of colour sets';
  const cut = total > MOST_LISTED ? `${formatNumber(MOST_LISTED)} of ` : '';
  const bound = index.complete ? '' : ` of up to ${formatCount(index.maxSetSize, 'colour')}`;
  return `${cut}${formatCount(total, 'colour set')}${bound}, ${order}`;
}
