/** Tells the table's own method from those that it quotes. */
import { unknownName } from '../../support/suggest.js';
import type { Reader } from './options.js';

const OWN = /\b(?:present(?:ed)?|proposed|ours?|this (?:work|paper|study|method|scheme)|current|new)\b/i;
const CITATION = /\[.*\]|\bref\b|\bet al\b/i;

const folded = (label = ''): string => label.toLowerCase().replace(/[ .:]/g, '');

/** The `source` of each label: undefined for the own method. `labels` holds '' for what has none. */
export function sourcesOf(spellings: readonly string[], reader: Reader): (string | undefined)[] {
  const first = new Map(spellings.toReversed().map((label) => [folded(label), label]));
  const labels = spellings.map((label) => first.get(folded(label)) as string);
  const names = [...new Set(labels)];
  const stated = names.filter((name) => name !== '' && folded(name) === folded(reader.own));
  const marked = names.filter((name) => OWN.test(name));
  const alone = names.length === 1 && !CITATION.test(names[0]);
  const own = stated.length > 0 ? stated : alone ? names : marked.length === 1 ? marked : [];
  const quoted = names.filter((name) => name !== '' && !own.includes(name));
  if (quoted.length > 0) {
    const list = quoted.map((name) => `"${name}"`).join(', ');
    reader.notices.push(`Taken as other methods, and so not recomputed: ${list}. --own LABEL names the table's own.`);
  }
  return labels.map((label) => (quoted.includes(label) ? label : undefined));
}

export function checkOwnLabel(labels: readonly string[], { own }: Reader): void {
  const names = [...new Set(labels)].filter(Boolean);
  if (own !== undefined && !names.some((name) => folded(name) === folded(own))) {
    throw unknownName('label for --own:', own, names);
  }
}
