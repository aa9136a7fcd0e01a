import { buildIndex } from '../../engine/build-index';
import { INDEX_FORMAT_VERSION } from '../../engine/index-layout';
import { resolveColors, type LabelledColors } from '../../engine/labels';
import { unpackRegions } from '../../engine/regions';
import type { QueryMode } from '../../engine/types';
import { withDefaults } from '../index-options';
import { topicOf, type Job, type JobContext } from './job';
import type { FileMatches } from './results';

export interface SearchQuery {
  colors: string[];
  mode: QueryMode;
  /** How many regions to return for each grid. Counts ignore it. */
  limit: number;
}

export function searchJob(context: JobContext, { colors, mode, limit }: SearchQuery): Job<FileMatches> {
  const options = withDefaults(context.settings.index ?? {});
  // One scan is quicker than building an index, or loading one, and needs no budget.
  const needsIndex = mode === 'containing';
  const decisive = needsIndex ? options : options.shape;
  const topic = topicOf('search', INDEX_FORMAT_VERSION, [...new Set(colors)].sort(), mode, limit, decisive);

  function canMatch(palette: LabelledColors): boolean {
    const resolved = resolveColors(palette, colors);
    return mode === 'within' ? resolved.colors.length > 0 : resolved.unknown.length === 0;
  }

  return {
    async examine(file) {
      const known = file.recall<FileMatches>(topic);
      if (known) return { ...known, from: 'cache' };
      const matches: FileMatches = { count: 0, complete: true, grids: [], from: 'palette' };
      const isPassedOver = file.knownPalettes()?.some(canMatch) === false;
      for (const { grid, place } of isPassedOver ? [] : await file.decode()) {
        if (!canMatch(grid)) continue;
        const index = needsIndex
          ? (await context.indexOf(grid)).index
          : buildIndex(grid, { shape: options.shape, maxSetSize: 0 });
        const { count, complete, regions } = index.match(colors, { mode, limit });
        matches.from = 'cells';
        matches.count += count;
        matches.complete &&= complete;
        if (count > 0) matches.grids.push({ ...place, count, regions: unpackRegions(regions) });
      }
      file.remember(topic, matches);
      return matches;
    },
  };
}
