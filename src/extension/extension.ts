import type * as vscode from 'vscode';
import { DiskCache } from '../runtime/disk-cache';
import { formatBytes, formatCount } from '../text/wording';
import { registerCommand, showInfo } from './notify';
import { runtimeConfig } from './settings';

export function activate(context: vscode.ExtensionContext): void {
  registerCommand(context, 'colorSets.clearCache', async () => {
    const { entries, bytes } = await new DiskCache(runtimeConfig(context).cache).clear();
    void showInfo(`Cleared the cache: ${formatCount(entries, 'entry', 'entries')}, ${formatBytes(bytes)}.`);
  });
}
