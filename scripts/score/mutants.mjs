// Derives faulty solvers by rule. A line that ends in "@ labels" may be mutated; the labels say what that line
// implements, and so which causes are right: coefficients for its terms, or kinds of cause.

const LABELS = /\s*(?:#|\/\/|!|%) @ (.*)$/;
const anywhere = () => true;
const on =
  (...wanted) =>
  (labels) =>
    labels.some((label) => wanted.includes(label));
const inStage = on('stages');

/** An index, a slice, or the shift of a roll. Its signs and numbers are not those of the arithmetic. */
const INDEX = /\[[^\]]*\]|\b(?:w|x|values|times)\([^()]*\)|(?<=roll\(\w+, )-?\d/g;

/** For each kind of fault: where it applies, whether inside an index or outside, what it finds, and what it puts. */
const RULES = [
  ['sign', anywhere, 'outside', / [-+]=? /g, (sign) => sign.replace(/[-+]/, (each) => (each === '+' ? '-' : '+'))],
  ['sign', anywhere, 'outside', /(?<=[=(] ?|return )-(?=[\w(])/g, () => ''],
  ['sign', anywhere, 'outside', /(?<== )(?=1[ij] )/g, () => '-'],
  ['weight', anywhere, 'outside', /(?<![\w.]|[=,] (?=\d+[;,]))\d+(?![\d.])/g, (whole) => String(Number(whole) + 1)],
  ['weight', anywhere, 'outside', /0\.5/g, () => '0.25'],
  ['weight', anywhere, 'outside', / \/ 2\b|\b2 \* /g, () => ''],
  ['index', anywhere, 'inside', /(?<=[in] [-+] |roll\(\w+, -?)\d/g, (digit) => String(Number(digit) + 1)],
  ['index', anywhere, 'inside', /(?<=\bi) [-+] 1\b/g, () => ''],
  ['stage', inStage, 'outside', /(?<=\bk)[2-4]\b(?! =)/g, (digit) => String(digit - 1)],
  ['stage', inStage, 'outside', /(?<=rate\()(?:middle|v)(?=\))/g, () => 'u'],
  ['ends', on('seam', 'ends'), 'outside', /(?<=^\s*)[uw][[(].* = .*/g, () => ''],
  ['ends', on('seam', 'ends'), 'outside', /(?<=i = )1\b/g, () => '2'],
  ['ends', on('ends'), 'outside', /= (?:left|right)/g, () => '= 0'],
  ['ends', on('period'), 'outside', /\(n - 1\)/g, () => 'n'],
  ['ends', on('period'), 'outside', /\bn(?= \*)|(?<=\/ )N\b/g, (count) => `(${count} - 1)`],
  ['clock', on('clock'), 'outside', / < /g, () => ' <= '],
  ['clock', on('clock'), 'outside', /(?<=\/ (?:dt|tau|step)\)|nsteps)/g, () => ' - 1'],
  [
    'clock',
    on('clock'),
    'outside',
    /\b(?:lround|nint|round)\(/g,
    (call, file) => (/\.py$/.test(file) || call === 'nint(' ? 'int(' : 'floor('),
  ],
  ['clock', on('frames'), 'outside', /\.copy\(\)/g, () => ''],
];

/** Every mutant of a solver's text. */
export function mutantsOf(file, text) {
  const lines = text.split('\n');
  return lines.flatMap((line, row) => {
    const marked = LABELS.exec(line);
    if (!marked) return [];
    const [code, labels] = [line.slice(0, marked.index), marked[1].split(' ')];
    const indices = [...code.matchAll(INDEX)];
    const placeOf = (at) =>
      indices.some(({ 0: index, index: from }) => at >= from && at < from + index.length) ? 'inside' : 'outside';
    return RULES.flatMap(([rule, applies, place, pattern, replacement]) =>
      [...(applies(labels) ? code.matchAll(pattern) : [])]
        .filter(({ index }) => placeOf(index) === place || rule === 'ends')
        .map(({ 0: found, index }) => {
          const put = replacement(found, file);
          const changed = code.slice(0, index) + put + code.slice(index + found.length);
          const id = `${file}:${row + 1}:${index + 1}:${rule}${put === '' ? '-dropped' : ''}`;
          return { id, rule, labels, line: changed.trim(), text: lines.with(row, changed).join('\n') };
        }),
    );
  });
}

/** Whether a diagnosis names what the mutated line implements, and nothing else. */
export function isRight({ kind, coefficient }, labels) {
  if (labels.includes(kind)) return true;
  return coefficient?.split(',').every((name) => labels.includes(name)) ?? false;
}
