/** Any text as ASCII LaTeX that prints it, with no package and in any font encoding. */

const GREEK = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  δ: 'delta',
  ε: 'varepsilon',
  ζ: 'zeta',
  η: 'eta',
  θ: 'theta',
  κ: 'kappa',
  λ: 'lambda',
  μ: 'mu',
  ν: 'nu',
  ξ: 'xi',
  π: 'pi',
  ρ: 'rho',
  σ: 'sigma',
  τ: 'tau',
  φ: 'varphi',
  χ: 'chi',
  ψ: 'psi',
  ω: 'omega',
  Γ: 'Gamma',
  Δ: 'Delta',
  Θ: 'Theta',
  Λ: 'Lambda',
  Π: 'Pi',
  Σ: 'Sigma',
  Φ: 'Phi',
  Ψ: 'Psi',
  Ω: 'Omega',
};

const SIGNS = {
  µ: 'mu',
  '∞': 'infty',
  '×': 'times',
  '·': 'cdot',
  '±': 'pm',
  '≤': 'leq',
  '≥': 'geq',
  '≠': 'neq',
  '≈': 'approx',
  '∫': 'int',
  '∂': 'partial',
  '√': 'surd',
  '→': 'rightarrow',
  '‖': '|',
  '′': 'prime',
  '~': 'sim',
};

const SPECIAL = new Map<string, string>([
  ...Object.entries({ ...GREEK, ...SIGNS }).map(([sign, name]): [string, string] => [sign, `$\\${name}$`]),
  ...[...'#%&_'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    // BibTeX counts braces even where they are escaped.
    '{': '\\textbraceleft{}',
    '}': '\\textbraceright{}',
    $: '\\$',
    '^': '\\textasciicircum{}',
    '<': '$<$',
    '>': '$>$',
    '|': '$|$',
    '`': '{`}',
    // After \\ or a rule, these would start an argument.
    '[': '{[}',
    ']': '{]}',
    '*': '{*}',
    '"': "''",
    '−': '$-$',
    '⁻': '$^{-}$',
    '–': '--',
    '—': '---',
    '‘': '{`}',
    '’': "'",
    '“': '{``}',
    '”': "''",
    '…': '\\ldots{}',
    ı: '{\\i}',
    ø: '{\\o}',
    Ø: '{\\O}',
    ł: '{\\l}',
    Ł: '{\\L}',
    ß: '{\\ss}',
    æ: '{\\ae}',
  }),
]);

/** LaTeX's accents, by combining character. */
const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327'].map((mark, i) => [
    mark,
    '`\'^~=u."rHvc'[i],
  ]),
);

function characterOf(character: string): string {
  const special = SPECIAL.get(character);
  if (special !== undefined) return special;
  if (/[ -~]/.test(character)) return character;
  const script = /[²³¹\u2070-\u207f\u1d2c-\u1d61]/.test(character) ? '^' : /[\u2080-\u209c]/.test(character) && '_';
  if (script && /^[\w+]$/.test(character.normalize('NFKD'))) return `$${script}{${character.normalize('NFKD')}}$`;
  const [letter, mark, ...more] = character.normalize('NFD');
  if (/[A-Za-z]/.test(letter) && ACCENTS.has(mark) && more.length === 0) return `{\\${ACCENTS.get(mark)}{${letter}}}`;
  // pdflatex stops at a character for which it has no font.
  return `{[}U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}{]}`;
}

export function latexText(text: string): string {
  const plain = text.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ');
  return [...plain].map(characterOf).join('');
}
