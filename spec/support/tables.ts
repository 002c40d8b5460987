import { printedTable } from '../../src/audit/rules/entries.js';
import { applyRules } from '../../src/audit/rules/index.js';

const KEYS = ['t', 'h', 'dt', 'cells', 'points'];

/** A fixture from lines of words: a header of keys and quantities, then the rows, with - for an empty place. */
export function tableOf(text, setup = {}, columnSettings = {}) {
  const [header, ...lines] = text
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(/\s+/));
  const keys = header.filter((name) => KEYS.includes(name));
  const ids = header.slice(keys.length);
  const settingsOf = (id) => (id === 'order' ? { of: ids[ids.indexOf(id) - 1], against: keys[0] } : {});
  return {
    format: 1,
    table: '1',
    title: 'A made-up table',
    setup,
    keys,
    columns: ids.map((id) => ({ id, quantity: id, ...settingsOf(id), ...columnSettings[id] })),
    rows: lines.map((words) => ({
      ...Object.fromEntries(keys.map((key, i) => [key, Number(words[i])])),
      printed: words.slice(keys.length).map((word) => (word === '-' ? null : word)),
    })),
  };
}

export const ruling = (fixture) => applyRules(printedTable('mine', fixture));

/** "error norms 2" for an error of the rule "norms" whose first cell is in row 2. */
export const findingsIn = (fixture) =>
  ruling(fixture).findings.map(({ severity, rule, cells }) => `${severity} ${rule} ${cells[0].row}`);
