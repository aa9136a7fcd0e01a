import * as vscode from 'vscode';
import type { NamedTileLimit } from '../../analysis/tile-limit';
import { CancelledError } from '../../runtime/errors';
import { isGridFile, reachable } from '../../runtime/workspace/list-files';
import { parseTileRules, TILE_RULES_SETTING, type TileRule } from '../../runtime/workspace/tile-rules';
import { asSentence } from '../../text/wording';
import { showError, showWarning } from '../notify';
import { readSetting } from '../settings';
import { watchChanges, type Changes } from './file-changes';
import { Task } from './task';
import { problem, problemsOf } from './tile-diagnostics';
import { listUris, pathFrom, treeOf, type WorkspaceFile } from './workspace-files';

const SETTINGS = [TILE_RULES_SETTING, 'colorSets.exclude', 'files.exclude', 'search.exclude'];
const MAX_ENTRIES = 20_000;

interface RuledFolder {
  root: vscode.Uri;
  rules: TileRule[];
}

/** Keeps the Problems view in step with the tile rules and the files. With no rules it watches and starts nothing. */
export class TileProblems implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection('colorSets.tiles');
  private readonly task: Task;
  private readonly subscriptions: vscode.Disposable;
  private folders: RuledFolder[] = [];
  private watcher?: vscode.Disposable;
  private reportedFaults = new Set<string>();
  /** Aborted when the rules change, which makes every check under way obsolete. */
  private current = new AbortController();

  constructor(context: vscode.ExtensionContext) {
    this.task = new Task(context);
    this.subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (SETTINGS.some((id) => event.affectsConfiguration(id))) this.restart();
      }),
    );
    this.restart();
  }

  /** The limits that the rules set for a file. */
  limitsOf(uri: vscode.Uri): NamedTileLimit[] {
    const folder = this.folderOf(uri);
    return folder?.rules.filter(({ matches }) => matches(pathFrom(folder.root, uri))).map(({ limit }) => limit) ?? [];
  }

  dispose(): void {
    this.stop();
    vscode.Disposable.from(this.subscriptions, this.problems).dispose();
  }

  private stop(): void {
    this.current.abort(new CancelledError());
    this.watcher?.dispose();
    this.task.dispose();
    this.problems.clear();
  }

  private restart(): void {
    this.stop();
    this.folders = this.readRules();
    if (this.folders.length === 0) return;
    const { signal } = (this.current = new AbortController());
    const first = this.check(
      this.folders.map(({ root }) => root),
      signal,
    ).catch(showError);
    this.watcher = watchChanges(async (changes) => {
      await first;
      await this.follow(changes, signal).catch(showError);
    });
  }

  private readRules(): RuledFolder[] {
    const parsed = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => ({
      root: uri,
      ...parseTileRules(readSetting('tileRules', uri)),
    }));
    const faults = new Set(parsed.flatMap((folder) => folder.faults));
    for (const fault of faults) if (!this.reportedFaults.has(fault)) void showWarning(asSentence(`ignoring ${fault}`));
    this.reportedFaults = faults;
    return parsed.filter(({ rules }) => rules.length > 0);
  }

  private folderOf(uri: vscode.Uri): RuledFolder | undefined {
    const root = vscode.workspace.getWorkspaceFolder(uri)?.uri.toString();
    return this.folders.find((folder) => folder.root.toString() === root);
  }

  private async follow(changes: Changes, signal: AbortSignal): Promise<void> {
    const changed: vscode.Uri[][] = [];
    for (const folder of this.folders) {
      const uris = changes.uris.filter((uri) => this.folderOf(uri) === folder);
      const paths = await reachable(
        treeOf(folder.root),
        uris.map((uri) => pathFrom(folder.root, uri)),
      );
      changed.push(paths.map((path) => vscode.Uri.joinPath(folder.root, path)));
    }
    const checked = await this.check(changed.flat(), signal);
    const gone: vscode.Uri[] = [];
    this.problems.forEach((uri) => void (changes.touch(uri) && !checked.has(uri.toString()) && gone.push(uri)));
    for (const uri of gone) this.problems.delete(uri);
  }

  /** Replaces the problems of the files, and of those in the folders. Returns the addresses of the files. */
  private async check(uris: vscode.Uri[], signal: AbortSignal): Promise<Set<string>> {
    const { files } = await listUris(uris, signal);
    const filesOfLimit = new Map<NamedTileLimit, WorkspaceFile[]>();
    const found = new Map<WorkspaceFile, vscode.Diagnostic[]>();
    for (const file of files.filter(({ name }) => isGridFile(name))) {
      for (const limit of this.limitsOf(file.uri)) {
        if (!filesOfLimit.has(limit)) filesOfLimit.set(limit, []);
        filesOfLimit.get(limit)!.push(file);
        found.set(file, []);
      }
    }

    for (const [limit, ruled] of filesOfLimit) {
      signal.throwIfAborted();
      const pending: Promise<unknown>[] = [];
      const { skipped } = await this.task.run({
        kind: 'tiles',
        query: { limit, maxEntries: MAX_ENTRIES },
        files: () => Promise.resolve({ files: ruled, skipped: [] }),
        onResult: (file, grids) =>
          pending.push(problemsOf(file.uri, grids, limit).then((problems) => found.get(file)!.push(...problems))),
      });
      await Promise.all(pending);
      for (const { file, reason } of skipped)
        found.set(file, [problem(asSentence(`its tiles were not checked: ${reason}`))]);
    }
    signal.throwIfAborted();
    for (const [{ uri }, problems] of found) this.problems.set(uri, problems.length > 0 ? problems : undefined);
    return new Set([...found.keys()].map(({ uri }) => uri.toString()));
  }
}
