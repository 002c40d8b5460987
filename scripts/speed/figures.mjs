// A row is { work, measured, value, spread, target }: a figure, what it comes from, its range, and its bound.
export const rounded = (value) => String(Number(value.toPrecision(3)));
export const atMost = (most, unit = '×') => ({ most, unit });
export const atLeast = (least) => ({ least, unit: '×' });

/** What each measurement gives in each round. The rounds take them in turn, so that a change of load touches all alike. */
export function interleaved(rounds, measurements) {
  const samples = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => samples.map((round) => round[i]));
}

/** The ratio of the least costs, since noise only adds, and its range over the rounds. One sample serves every round. */
export function ratio(first, second, unit, scale = 1) {
  const rounds = Array.from(
    { length: Math.max(first.length, second.length) },
    (_, i) => (first[i] ?? first[0]) / (second[i] ?? second[0]),
  );
  const [top, bottom] = [first, second].map((samples) => Math.min(...samples));
  return {
    measured: `${rounded(scale * top)} / ${rounded(scale * bottom)} ${unit}`,
    value: top / bottom,
    ...(rounds.length > 1 && { spread: [Math.min(...rounds), Math.max(...rounds)] }),
  };
}

export const HEADER = '| Work | Measured | Result | Spread | Target | Met |\n|---|---|--:|--:|--:|---|';

export function lineOf({ work, measured, value, spread, target: { most, least, unit } }) {
  const met = most === undefined ? value >= least : value <= most;
  const bound = most === undefined ? `≥ ${least}` : `≤ ${most}`;
  const range = spread?.map(rounded).join('–') ?? 'one run';
  return `| ${[work, measured, rounded(value) + unit, range, bound + unit, met ? 'yes' : '**no**'].join(' | ')} |`;
}

/** Sections are { machine, rows }. Those that were measured apart each name their machine and its load. */
export function tableOf(sections) {
  const all = Object.values(sections);
  const machines = [...new Set(all.map(({ machine }) => machine))];
  return [...machines, '', HEADER, ...all.flatMap(({ rows }) => rows.map(lineOf))].join('\n');
}
