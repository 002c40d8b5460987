import fc from 'fast-check';

const PIECES = [
  ...'\n\r\t ,;|&"#%{}$()[]=/^.-+eE019x',
  '\\\\',
  'NaN',
  't=',
  '1e999',
  '\\begin{tabular}{c}',
  '\\multicolumn{9}{c}',
];

/** Random bytes, or one of the samples with a few stretches replaced. */
export function damaged(samples) {
  const insert = fc.oneof(fc.constantFrom('', ...PIECES), fc.constantFrom(...PIECES), fc.uint8Array({ maxLength: 3 }));
  const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(6), insert), { minLength: 1, maxLength: 4 });
  const edited = fc.tuple(fc.constantFrom(...samples), edits).map(([sample, list]) =>
    list.reduce((bytes, [place, length, piece]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + length)]);
    }, Buffer.from(sample)),
  );
  return fc.oneof({ arbitrary: edited, weight: 9 }, { arbitrary: fc.uint8Array({ maxLength: 200 }), weight: 1 });
}
