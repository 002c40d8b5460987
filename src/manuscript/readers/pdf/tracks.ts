/** The columns of a table, as the stretches of the page that their cells fill. */
import { isNone } from '../../../support/numerals.js';
import { type Cell, isNumeric, type Line } from './baselines.js';
import { type Extent, extentOf, middleOf, overlapOf, widthOf } from './geometry.js';

interface Track extends Extent {
  lines: Set<Line>;
}

/** The first and last column of a cell. */
export type Span = [number, number];

/**
 * Numbers found the columns, the narrowest first. A cell over two tracks makes them one column, unless some row has a
 * cell in each: then it spans them. Words only found a column where no number stands.
 */
export function tracksOf(body: readonly Line[]): Extent[] {
  const rank = (cell: Cell): number => (isNumeric(cell.text) ? 0 : isNone(cell.text) ? 2 : 1);
  const entries = body.flatMap((line) =>
    line.cells.map((cell) => ({ cell, line, rank: line.cells.length > 1 || line.numbers > 0 ? rank(cell) : 3 })),
  );
  let tracks: Track[] = [];
  for (const { cell, line, rank } of entries.sort((a, b) => a.rank - b.rank || widthOf(a.cell) - widthOf(b.cell))) {
    const met = tracks.filter((track) => overlapOf(track, cell) > 0);
    if (met.length === 0 && rank >= 2) {
      // A dash may be set flush left in a column of numbers that are flush right, and a label between two columns.
      const inside = cell.left > extentOf(tracks).left && cell.right < extentOf(tracks).right;
      const nearest = tracks[nearestTrack(tracks, cell)];
      if (inside && (rank === 3 || !nearest.lines.has(line))) continue;
    }
    if (met.length === 1 && !met[0].lines.has(line) && rank < 3) {
      Object.assign(met[0], extentOf([met[0], cell]));
      met[0].lines.add(line);
      continue;
    }
    const lines = [line, ...met.flatMap((track) => [...track.lines])];
    if (met.length > 0 && (rank === 3 || new Set(lines).size < lines.length)) continue;
    tracks = [
      ...tracks.filter((track) => !met.includes(track)),
      { ...extentOf([cell, ...met]), lines: new Set(lines) },
    ];
  }
  return tracks.sort((a, b) => a.left - b.left).map(({ left, right }) => ({ left, right }));
}

function nearestTrack(tracks: readonly Extent[], cell: Extent): number {
  const overlaps = tracks.map((track) => overlapOf(track, cell));
  return overlaps.indexOf(Math.max(...overlaps));
}

/** The columns that a cell stands over, or else the nearest. */
export function spanOf(tracks: readonly Extent[], cell: Extent): Span {
  const met = (track: Extent): boolean => overlapOf(track, cell) > 0;
  const nearest = nearestTrack(tracks, cell);
  return tracks.some(met) ? [tracks.findIndex(met), tracks.findLastIndex(met)] : [nearest, nearest];
}

/** The columns whose middles lie within an extent, such as that of a rule. */
export function spanWithin(tracks: readonly Extent[], { left, right }: Extent): Span | undefined {
  const within = (track: Extent): boolean => middleOf(track) > left && middleOf(track) < right;
  return tracks.some(within) ? [tracks.findIndex(within), tracks.findLastIndex(within)] : undefined;
}
