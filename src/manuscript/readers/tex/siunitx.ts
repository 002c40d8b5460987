/** The digits that siunitx prints for a number, under the options of its versions 2 and 3. */

export type NumberOptions = Readonly<Record<string, string>>;

export function numberOptions(source: string): NumberOptions {
  const pairs = [...source.matchAll(/([a-z-]+)\s*(?:=\s*(\{[^{}]*\}|[^,]*))?/g)];
  return Object.fromEntries(pairs.map(([, key, value = 'true']) => [key, value.replace(/[{}\s]/g, '')]));
}

/** `digits` without its last `count`, rounded half up; a negative count adds zeros. */
function shortened(digits: bigint, count: number): bigint {
  const unit = 10n ** BigInt(Math.abs(count));
  return count > 0 ? (digits + unit / 2n) / unit : digits * unit;
}

/** Text that is no plain number comes back as it is. */
export function printedNumber(input: string, options: NumberOptions): string {
  const match = /^([+-]?)(\d{0,40})(?:[.,](\d{0,40}))?(?:[ed]([+-]?\d{1,3}))?$/i.exec(input.replaceAll(' ', ''));
  if (!match || !/\d/.test(input) || options['parse-numbers'] === 'false') return input;
  const [, sign, whole, part = '', power] = match;
  if (whole + part === '') return `${sign}10^${power}`;
  const integer = (text: string | undefined, fallback: number): number =>
    /^-?\d{1,2}$/.test(text ?? '') ? Number(text) : fallback;
  let digits = BigInt(whole + part);
  const mode =
    options['table-omit-exponent'] === 'true' ? 'fixed' : (options['exponent-mode'] ?? options['scientific-notation']);
  const given = Number(power ?? 0);
  const leading = digits === 0n ? 0 : String(digits).length - 1 - part.length + given;
  const exponents: Record<string, number> = {
    true: leading,
    scientific: leading,
    engineering: 3 * Math.floor(leading / 3),
    fixed: integer(options['fixed-exponent'], 0),
  };
  const exponent = exponents[mode] ?? given;
  let decimals = part.length + exponent - given;

  const precision = integer(options['round-precision'], 2);
  const automatic = options['table-auto-round'] === 'true' ? /\.(\d+)/.exec(options['table-format'])?.[1] : undefined;
  let wanted = decimals;
  if (automatic) wanted = integer(automatic, decimals);
  else if (options['round-mode'] === 'places') wanted = precision;
  else if (options['round-mode'] === 'figures' && digits > 0n) wanted = precision - 1 - leading + exponent;
  if (options['round-pad'] === 'false') wanted = Math.min(wanted, decimals);
  digits = shortened(digits, decimals - wanted);
  // 9.996 to three figures is 10.0.
  if (options['round-mode'] === 'figures' && !automatic && String(digits).length > precision)
    [digits, wanted] = [digits / 10n, wanted - 1];
  decimals = Math.max(wanted, 0);
  const padded = String(shortened(digits, wanted - decimals)).padStart(decimals + 1, '0');
  const mantissa = decimals > 0 ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
  const dropped = options['drop-exponent'] === 'true' || options['table-omit-exponent'] === 'true';
  return `${sign === '-' ? '-' : ''}${mantissa}${exponent === 0 || dropped ? '' : `×10^${exponent}`}`;
}
