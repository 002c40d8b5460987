/** Takes away what is printed around the text: line numbers, running heads and page numbers. */
import { runsOf } from '../../../support/collections.js';
import { isProse, phrasesOf } from './baselines.js';
import { extentOf, type Lettering, middleValue, overlapOf, type Panel } from './geometry.js';

/** Line numbers count up in a stack of their own, beside lines that are mostly not rows of numbers. */
export function withoutLineNumbers(panel: Panel): Panel {
  const phrases = phrasesOf(panel.words);
  const counters = phrases.flatMap((words) => (words.length === 1 && /^\d{1,4}$/.test(words[0].text) ? words : []));
  if (counters.length === 0) return panel;
  const prose = phrases.filter(isProse).map(extentOf);
  const usualSize = middleValue(panel.words.map(({ size }) => size));
  const stacks = runsOf(
    counters.sort((a, b) => a.left - b.left),
    (_, next, stack) => overlapOf(extentOf(stack), next) <= 0,
  );
  const isMargin = (stack: Lettering[]): boolean => {
    const steps = stack.sort((a, b) => a.y - b.y).map(({ text }, i) => Number(text) - Number(stack[i - 1]?.text));
    const regular = steps.filter((step) => step === 1 || step === 5).length;
    if (regular < 0.7 * (stack.length - 1)) return false;
    const extent = extentOf(stack);
    const among = panel.words.filter(
      (word) => word.y > stack[0].y && word.y < stack[stack.length - 1].y && !/^\d+$/.test(word.text),
    );
    const crossed = [...prose, ...panel.rules, ...among].some((other) => overlapOf(other, extent) > 0);
    if (stack[0].size < 0.7 * usualSize) return !crossed || stack.length > 4;
    const inRows = stack.filter((counter) =>
      phrases.some(([word]) => word !== counter && Math.abs(word.y - counter.y) < 0.5 && /^[-−]?\d/.test(word.text)),
    );
    return !crossed && stack.length > 2 && inRows.length < 0.6 * stack.length;
  };
  const numbers = new Set(stacks.filter(isMargin).flat());
  return { ...panel, words: panel.words.filter((word) => !numbers.has(word)) };
}

/** The first or last line of a page, if it stands clear of the others and is no row of a table. */
function outerLine({ words, rules }: Panel, side: 1 | -1): Lettering[] {
  const sorted = words.toSorted((a, b) => side * (a.y - b.y));
  const line = sorted.filter(({ y, size }) => Math.abs(y - sorted[0].y) < 0.5 * size);
  if (line.length === 0) return [];
  const [{ y, size }] = line;
  const clear = Math.abs((sorted[line.length]?.y ?? Infinity) - y) > 1.9 * size;
  const boxed = rules.some((rule) => side * (y - rule.y) > 0 && side * (y - rule.y) < 2 * size);
  const decimals = line.filter(({ text }) => /^[-−]?\d+[.,]\d+(?:$|[eE×])/.test(text)).length;
  const phrases = phrasesOf(line).length;
  const next = sorted.slice(line.length).filter((word) => Math.abs(word.y - sorted[line.length].y) < 0.5 * size);
  const headsNumbers = side > 0 && phrases > 1 && next.filter(({ text }) => /^\d/.test(text)).length === phrases;
  return clear && !boxed && !headsNumbers && decimals < 2 && phrases <= 3 ? line.sort((a, b) => a.left - b.left) : [];
}

/** A running head comes back at the same height with the same words; a page number needs no second page. */
export function withoutRunningHeads(panels: readonly Panel[]): Panel[] {
  const keyOf = (line: Lettering[]): string =>
    `${Math.round(line[0]?.y)} ${line.map(({ text }) => text.replace(/\d+/g, '')).join('')}`;
  const outer = panels.map((panel) => [outerLine(panel, 1), outerLine(panel, -1)]);
  const counts = new Map<string, number>();
  for (const key of outer.flat().map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return panels.map((panel, i) => {
    const heads = outer[i].filter((line) => {
      const text = line.map((word) => word.text).join(' ');
      if (line.length === 0 || /^tab/i.test(text)) return false;
      const numbered = new RegExp(`^${panel.page} \\D|\\D ${panel.page}$`).test(text) && phrasesOf(line).length > 1;
      return numbered || /^(?:page )?\d+(?: ?(?:of|\/) ?\d+)?$/i.test(text) || (counts.get(keyOf(line)) ?? 0) > 1;
    });
    return {
      ...panel,
      words: panel.words.filter((word) => !heads.some((line) => line.includes(word))),
      rules: panel.rules.filter((rule) => !heads.some(([{ y, size }]) => Math.abs(rule.y - y) < size)),
    };
  });
}
