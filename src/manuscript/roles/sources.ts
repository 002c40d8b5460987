/** Tells the table's own method from those that it quotes. */
import type { Reader } from './options.js';

const OWN = /\b(?:present(?:ed)?|propos(?:ed|to)|ours?|this (?:work|paper|study|method|scheme)|current|new)\b/i;
const EXACT = /^(?:exact|analytic)/i;

export const isCitation = (label: string): boolean => /\[.*\]|\bref\b|\bet al\b|\((?:19|20)\d\d\)/i.test(label);

const folded = (label = ''): string => label.toLowerCase().replace(/[ .:]/g, '');

/** The `source` of each label: undefined for the own method. `labels` holds '' for what has none. */
export function sourcesOf(spellings: readonly string[], reader: Reader): (string | undefined)[] {
  const first = new Map(spellings.toReversed().map((label) => [folded(label), label]));
  const labels = spellings.map((label) => first.get(folded(label)) as string);
  const names = [...new Set(labels)];
  const stated = names.filter((name) => name !== '' && folded(name) === folded(reader.own));
  const marked = names.filter((name) => OWN.test(name));
  const uncited = names.filter((name) => !isCitation(name) && !EXACT.test(name));
  const own = [stated, marked, uncited].find((some) => (some === stated ? some.length > 0 : some.length === 1)) ?? [];
  const quoted = names.filter((name) => name !== '' && !own.includes(name));
  if (quoted.length > 0) {
    const list = quoted.map((name) => `"${name}"`).join(', ');
    reader.notices.push(`Taken as other methods, and so not recomputed: ${list}. --own LABEL names the table's own.`);
  }
  return labels.map((label) => (quoted.includes(label) ? label : undefined));
}

export function isOwnLabel(label: string, own: string): boolean {
  return folded(label) === folded(own);
}
