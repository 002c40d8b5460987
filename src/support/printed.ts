/** A number as a paper prints it. Its last digit is its precision. */
export interface Printed {
  readonly value: number;
  /** One unit of the last digit. */
  readonly unit: number;
  /** Significant digits. */
  readonly digits: number;
}

/** Digits may be grouped by spaces. */
export function parsePrinted(text: string): Printed | undefined {
  const compact = text.replaceAll(' ', '');
  const match = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(compact);
  const value = Number(compact);
  if (!match || !Number.isFinite(value)) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  return {
    value,
    unit: Number(`1e${Number(exponent) - fraction.length}`),
    digits: (whole + fraction).replace(/^0+/, '').length,
  };
}
