import type { Command } from 'commander';
import { describeIndex, formatBytes, formatCount } from '../text/wording';
import {
  addDecodeOptions,
  addIndexOptions,
  addJsonOption,
  HOW_TO_GO_FURTHER,
  indexOptionsOf,
  type SharedFlags,
} from './options';
import { printJson, printLine } from './output';
import { noteOtherGrids, withSession } from './with-session';
import { indexMany } from './workspace/index-many';
import { isFolder } from './workspace/local-files';
import { addExcludeOption, type BatchFlags } from './workspace/run-batch';

export function registerIndex(program: Command): void {
  const command = program
    .command('index')
    .description('index the colour sets of files or folders, and count them')
    .argument('<path...>', 'images, matrices or folders; - reads standard input');
  addIndexOptions(addDecodeOptions(addJsonOption(addExcludeOption(command)))).action(runIndex);
}

async function runIndex(paths: string[], flags: BatchFlags): Promise<void> {
  return paths.length > 1 || (await isFolder(paths[0])) ? indexMany(paths, flags) : indexOne(paths[0], flags);
}

function indexOne(path: string, flags: SharedFlags): Promise<void> {
  return withSession(path, flags, indexOptionsOf(flags), ({ info, state: { index, fromCache } }) => {
    const { width, height, colorCount: colors, notes } = info;
    noteOtherGrids(info, flags);
    if (flags.json) {
      const { locationCount: locations, fingerprintCount: fingerprints, byteLength: bytes, ...rest } = index;
      return printJson({ width, height, colors, locations, fingerprints, ...rest, bytes, fromCache, notes });
    }
    printLine(`${width}×${height}, ${formatCount(colors, 'colour')}.`);
    for (const note of notes) printLine(note);
    printLine(describeIndex(index));
    if (index.maxSetSize > 0) {
      printLine(`The index takes ${formatBytes(index.byteLength)}${fromCache ? ' and came from the cache' : ''}.`);
    }
    if (!index.complete) printLine(HOW_TO_GO_FURTHER);
  });
}
