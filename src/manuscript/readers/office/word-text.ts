/** The text of a Word paragraph as it reads with all changes accepted, with its scripts and equations. */
import { childOf, type Element, elementsIn, outermost, rawText } from '../markup.js';
import { fraction, fromSymbolFont, lowered, raised } from '../notation.js';

/** Stands for a formula that MathType or the old equation editor stored as a picture. */
export const EMBEDDED = '(object)';

export const settingOf = (element: Element | undefined, ...path: string[]): string | undefined =>
  childOf(element, ...path)?.attributes.val;

/** The run properties of each character style. */
export type Styles = ReadonlyMap<string, Element | undefined>;

function runText(run: Element, styles: Styles): string {
  const own = elementsIn(run).findLast(({ name }) => name === 'rPr');
  const property = (name: string): Element | undefined =>
    childOf(own, name) ?? childOf(styles.get(settingOf(own, 'rStyle') ?? ''), name);
  const hidden = property('vanish');
  if (hidden && !/^(?:0|false)$/.test(hidden.attributes.val)) return '';
  const written = elementsIn(run)
    .map((child) => wordText(child, styles))
    .join('');
  const text =
    property('rFonts')?.attributes.ascii === 'Symbol'
      ? fromSymbolFont(written)
      : written.replace(/[\uf020-\uf0ff]/g, fromSymbolFont);
  const align = property('vertAlign')?.attributes.val;
  // In half points. Word itself lowers a run that holds an object.
  const lift = text === EMBEDDED ? 0 : Number(property('position')?.attributes.val);
  if (text === '') return '';
  return align === 'superscript' || lift >= 5
    ? raised(text)
    : align === 'subscript' || lift <= -4
      ? lowered(text)
      : text;
}

export function wordText(element: Element | undefined, styles: Styles): string {
  if (!element || /Pr$|^(?:del|moveFrom|instrText|drawing|pict|Fallback)$/.test(element.name)) return '';
  const part = (name: string): string => wordText(childOf(element, name), styles);
  const parts = (name?: string): string[] =>
    elementsIn(element).flatMap((child) => (name && child.name !== name ? [] : [wordText(child, styles)]));
  switch (element.name) {
    case 't':
      return rawText(element);
    case 'r':
      return runText(element, styles);
    case 'sym':
      return String.fromCharCode(Number.parseInt(element.attributes.char, 16));
    case 'noBreakHyphen':
      return '-';
    case 'tab':
      return '\t';
    case 'br':
    case 'cr':
      return ' ';
    case 'object':
      return EMBEDDED;
    case 'p':
    case 'mr':
      return `${parts().join(element.name === 'p' ? '' : ' ')} `;
    case 'sSup':
    case 'sSub':
    case 'sSubSup':
      return part('e') + (part('sub') && lowered(part('sub'))) + (part('sup') && raised(part('sup')));
    case 'f':
      return fraction(part('num'), part('den'));
    case 'rad':
      return `sqrt(${part('e')})`;
    case 'nary':
      return `${settingOf(element, 'naryPr', 'chr') ?? '∫'}${lowered(part('sub'))}${raised(part('sup'))} ${part('e')}`;
    case 'func':
      return ` ${part('fName')} ${part('e')}`;
    case 'd':
      return (
        (settingOf(element, 'dPr', 'begChr') ?? '(') +
        parts('e').join(settingOf(element, 'dPr', 'sepChr') ?? '|') +
        (settingOf(element, 'dPr', 'endChr') ?? ')')
      );
    default:
      return parts().join('');
  }
}

/** The text boxes that a paragraph anchors. Each is stored twice, for old programs and for new. */
export function textBoxesIn(paragraph: Element): Element[] {
  return outermost(paragraph, 'txbxContent', 'Fallback', 'del').filter(({ name }) => name === 'txbxContent');
}
