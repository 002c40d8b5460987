import type { Row } from '../manuscript/fixture.js';

/** What tells a row from the others: its label and its values of the table's keys. */
export function headingOf(row: Omit<Row, 'printed'>, keys: readonly string[] = []): string {
  const values = keys.flatMap((key) => {
    const path = key.split('.');
    const value = path.reduce<unknown>((part, name) => (part as Record<string, unknown> | undefined)?.[name], row);
    const name = key === 'points' || key === 'cells' ? 'N' : path.at(-1);
    return value === undefined ? [] : [`${name} = ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`];
  });
  return [row.label ?? row.source ?? [], values].flat().join(', ');
}
