/** JSON: numbers, lists of them and lists of equal lists, at any depth. Python's NaN and null stand for NaN. */
import { DEEPEST, tally, type Variable, variablesOf } from './variable.js';

export const JSON_TEXT = /^\s*(?:\{\s*"|\[\s*\{|\[\s*\[[^\]]*,)/;

const isNumber = (value: unknown): boolean => typeof value === 'number' || value === null;

export function jsonVariables(text: string, file: string): Variable[] {
  const count = tally(file);
  function visit(value: unknown, path: string, depth: number): Variable[] {
    const rows = Array.isArray(value) ? value : [value];
    const width = Array.isArray(rows[0]) ? rows[0].length : undefined;
    const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === width && row.every(isNumber);
    if (rows.every(width === undefined ? isNumber : isRow)) {
      count(rows.length * (width ?? 1));
      const values = Float64Array.from(rows.flat(), (entry) => entry ?? Number.NaN);
      return variablesOf({ path, shape: [rows.length, width ?? 1], values }, file);
    }
    if (typeof value !== 'object' || depth > DEEPEST) return [];
    return Object.entries(value as object).flatMap(([key, item]) =>
      visit(item, path ? `${path}/${key}` : key, depth + 1),
    );
  }
  return visit(JSON.parse(text.replace(/-?\b(?:NaN|Infinity)\b/g, 'null')), '', 0);
}
