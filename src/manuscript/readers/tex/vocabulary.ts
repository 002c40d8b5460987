/** What LaTeX's own commands and those of common packages print. */

function table(groups: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(groups).flatMap(([value, names]) => names.split(/\s+/).map((name) => [`\\${name}`, value])),
  );
}

const GREEK =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau
  upsilon phi chi psi omega`.split(/\s+/);
const LETTERS = GREEK.flatMap((name, i) => {
  const [small, capital] = [String.fromCharCode(0x3b1 + i), name[0].toUpperCase() + name.slice(1)];
  return [
    [small, `${name} var${name} up${name} text${name}`],
    [small.toUpperCase(), `${capital} var${capital} text${capital}`],
  ];
});

export const SYMBOLS = table({
  ...Object.fromEntries(LETTERS),
  Δ: 'Delta varDelta textDelta triangle bigtriangleup vartriangle',
  '×': 'times texttimes',
  '·': 'cdot textperiodcentered',
  '∞': 'infty',
  '||': '| Vert lVert rVert parallel',
  '|': 'vert lvert rvert mid textbar',
  '-': 'textendash textemdash textminus',
  '...': 'dots ldots cdots vdots',
  '≤': 'le leq leqslant',
  '≥': 'ge geq geqslant',
  '≈': 'approx simeq sim cong',
  '→': 'to rightarrow longrightarrow',
  '≠': 'ne neq',
  '±': 'pm textpm',
  '∂': 'partial',
  '∇': 'nabla',
  '∈': 'in',
  '∫': 'int',
  '∑': 'sum',
  '†': 'dagger dag textdagger',
  '‡': 'ddagger ddag',
  '*': 'ast star textasteriskcentered',
  "'": 'prime',
  '/': 'slash backslash',
  '<': 'langle textless',
  '>': 'rangle textgreater',
  '[': 'lbrack',
  ']': 'rbrack',
  '(': '{ lbrace',
  ')': '} rbrace',
  l: 'ell l',
  i: 'i',
  ' ': 'quad qquad , ; : enspace thinspace space newline linebreak par hfill hfil item and xspace',
});

/** Commands that print nothing, by the arguments that go with them. */
export const SILENT = table({
  '': `! / - @ ' \` ^ " ~ = . bf it rm em sf tt sc sl cal bfseries itshape mdseries rmfamily sffamily ttfamily scshape upshape
    normalfont boldmath unboldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering
    raggedright raggedleft arraybackslash displaystyle textstyle scriptstyle limits nolimits nonumber notag noindent relax
    protect strut mathstrut smallskip medskip bigskip newpage clearpage maketitle tableofcontents listoftables newblock
    hline endhead endfirsthead endfoot endlastfoot morecmidrules big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr
    unskip ignorespaces leavevmode expandafter begingroup endgroup bgroup egroup global long nobreak allowbreak
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathscr mathfrak mathnormal boldsymbol bm pmb bar overline tilde
    widetilde hat widehat vec dot underline uline uuline uwave ul smash mathclap llap rlap c u v H k r lowercase br mr ns ms
    DIFadd DIFaddFL DIFaddbegin DIFaddend DIFdelbegin DIFdelend DIFaddbeginFL DIFaddendFL DIFdelbeginFL DIFdelendFL`,
  o: 'toprule midrule bottomrule addlinespace hdashline footnotemark bigstrut nopagebreak pagebreak',
  d: 'hskip vskip kern mkern tabcolsep arraycolsep',
  som: `label hspace vspace phantom hphantom vphantom color cellcolor arrayrulecolor noalign cline hhline cdashline Xhline tnote
    footnote footnotetext tablefootnote thanks includegraphics index pagestyle thispagestyle bibliographystyle captionsetup
    author address affiliation email ead date tag todo deleted sout xout st DIFdel DIFdelFL textcolor colorbox rotatebox scalebox hyperref
    bibinfo bibfield graphicspath hypersetup linespread SetRow`,
  omoo: 'rowcolor raisebox',
  opm: 'cmidrule',
  somm: 'rule setlength addtolength resizebox fontsize fcolorbox Xcline',
  mmm: 'specialrule definecolor rowcolors',
  m: 'adjustbox',
  ooom: 'parbox',
});

/** Commands whose argument is text, even in a formula. */
export const TEXT_BOXES =
  /^\\(?:text(?:rm|bf|it|sf|tt|sc|sl|up|normal)?|emph|[mhf]box|(?:make|frame)box|makecell|thead|shortstack|centerline|added|hl)$/;

/** The arguments of environments, where they have some. */
export const ENVIRONMENT_ARGUMENTS = table({
  om: 'tabular longtable array subtable subfigure tblr longtblr talltblr NiceTabular supertabular xtabular tabu adjustbox multicols thebibliography spacing alignat',
  omom: 'tabular* tabularx tabulary xltabular wraptable wrapfigure',
  ooom: 'minipage',
});
