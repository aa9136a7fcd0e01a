import type { Command } from 'commander';
import type { QueryMode } from '../../engine/types';
import type { FileMatches } from '../../runtime/workspace/results';
import { describeSearch } from '../../runtime/workspace/wording';
import { formatCount, formatRegion } from '../../text/wording';
import { addDecodeOptions, addIndexOptions, addJsonOption, addModeOption, wholeNumber } from '../options';
import { EXIT_NOTHING_FOUND, printJson, printLine } from '../output';
import { listPaths } from './local-files';
import { addExcludeOption, reportSkipped, runBatch, type BatchFlags } from './run-batch';

interface SearchFlags extends BatchFlags {
  mode: QueryMode;
  regions: number;
}

export function registerSearch(program: Command): void {
  const command = program
    .command('search')
    .description('find the files of a folder that have a set of colours')
    .argument('<folder>')
    .argument('<color...>', 'labels, such as ff8800, transparent, 7 or -1')
    .option('--regions <n>', 'also list the n largest regions of each grid', wholeNumber(0, 10_000), 0);
  addIndexOptions(addDecodeOptions(addJsonOption(addExcludeOption(addModeOption(command))))).action(runSearch);
}

async function runSearch(folder: string, colors: string[], flags: SearchFlags): Promise<void> {
  const searched: (FileMatches & { file: string })[] = [];
  const prints = ({ count }: FileMatches): boolean => count > 0 && !flags.json;
  const outcome = await runBatch({
    kind: 'search',
    query: { colors, mode: flags.mode, limit: flags.regions },
    paths: [folder],
    listing: await listPaths([folder], flags.exclude),
    flags,
    prints,
    onResult(file, matches) {
      searched.push({ ...matches, file: file.name });
      if (prints(matches)) printMatches(file.name, matches);
    },
  });
  const found = searched.filter(({ count }) => count > 0);
  if (found.length === 0) process.exitCode = EXIT_NOTHING_FOUND;
  const skipped = reportSkipped(outcome.skipped, flags);
  if (!flags.json) return printLine(describeSearch(searched));

  const files = found.map(({ file, count, complete, grids }) => ({
    file,
    count,
    complete,
    grids: grids.map((matches) => ({ ...matches, grid: matches.grid + 1 })),
  }));
  printJson({ searched: searched.length, complete: searched.every(({ complete }) => complete), files, skipped });
}

function printMatches(file: string, { count, complete, grids }: FileMatches): void {
  printLine(`${file}: ${complete ? '' : 'at least '}${formatCount(count, 'region')}`);
  for (const { gridName, count, regions } of grids) {
    if (gridName !== undefined) printLine(`  ${gridName}: ${formatCount(count, 'region')}`);
    for (const region of regions) printLine(`    ${formatRegion(region)}`);
  }
}
