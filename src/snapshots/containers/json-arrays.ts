/** JSON: numbers, lists of them and lists of equal lists, at any depth, or an object on each line. Python's NaN and null stand for NaN. */
import { DEEPEST, tally, type Variable, variablesOf } from './variable.js';

export const JSON_TEXT = /^\s*(?:\{\s*"|\[\s*\{|\[\s*\[[^\]]*,)/;

const isNumber = (value: unknown): boolean => typeof value === 'number' || value === null;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** pandas writes a column as an object with the keys 0, 1, 2, or a table as a list of records. */
function inColumns(value: unknown): unknown {
  if (isRecord(value)) {
    const entries = Object.entries(value);
    const isColumn = entries.length > 1 && entries.every(([key, item], i) => key === String(i) && isNumber(item));
    return isColumn ? entries.map(([, item]) => item) : value;
  }
  const isTable =
    Array.isArray(value) &&
    value.length > 1 &&
    value.every(
      (row) => isRecord(row) && Object.values(row).every((item) => isNumber(item) || typeof item === 'string'),
    );
  return isTable ? Object.fromEntries(Object.keys(value[0]).map((key) => [key, value.map((row) => row[key])])) : value;
}

export function jsonVariables(text: string, file: string): Variable[] {
  const count = tally(file);
  function visit(given: unknown, path: string, depth: number): Variable[] {
    const value = inColumns(given);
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
  const plain = text.replace(/-?\b(?:NaN|Infinity)\b/g, 'null');
  const listed = plain.replace(/\}\s*\n\s*\{/g, '},{');
  return visit(JSON.parse(listed === plain ? plain : `[${listed}]`), '', 0);
}
