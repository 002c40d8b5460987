/** Saved results, or literature tables, in each format of `wavecheck report`. */
import type { LiteratureTable } from '../audit/comparison/comparison-result.js';
import { InputError } from '../support/errors.js';
import { auditSummary } from './audit/terminal.js';
import { benchSummary } from './bench/terminal.js';
import { checkSummary } from './check/terminal.js';
import { literatureSheet } from './comparison/sheets.js';
import { bibtex } from './formats/bibtex.js';
import { csv } from './formats/csv.js';
import { latexDocument, latexTables } from './formats/latex.js';
import { markdown } from './formats/markdown.js';
import { fileStem, type Sheet } from './formats/sheet.js';
import { sheetSummary } from './formats/sheet-terminal.js';
import { manuscriptSummary } from './manuscript/terminal.js';
import type { Reportable } from './page.js';
import { markedPartial, sheetsOf } from './result-sheets.js';
import { runSummary } from './run/terminal.js';
import { verifyJunit } from './verify/junit.js';
import { verifySummary } from './verify/terminal.js';

/** What was asked for: the literature tables if there are any, and else the results. */
export interface Subject {
  results: readonly Reportable[];
  literature?: readonly LiteratureTable[];
  /** Whether single tables were picked out of an audit. */
  picked?: boolean;
}

export interface Rendered {
  label: string;
  name: string;
  content: string;
}

/** Each has an id of its own, for its file and its label. */
function sheetsFor({ results, literature, picked }: Subject): Sheet[] {
  const sheets = literature ? markedPartial(literature.map(literatureSheet), results) : results.flatMap(sheetsOf);
  const taken = new Set<string>();
  return sheets
    .filter(({ id }) => !(picked && id === 'audit'))
    .map((sheet) => {
      let id = fileStem(sheet.id);
      for (let n = 2; taken.has(id.toLowerCase()); n++) id = `${fileStem(sheet.id)}-${n}`;
      taken.add(id.toLowerCase());
      return { ...sheet, id };
    });
}

export function jsonOf({ results, literature }: Subject): object {
  if (literature) return { format: 1, kind: 'literature', tables: literature };
  return results.length === 1 ? results[0] : { format: 1, kind: 'report', results };
}

function summaryOf(result: Reportable): string {
  switch (result.kind) {
    case 'audit':
      return result.papers.length > 0 ? auditSummary(result) : manuscriptSummary(result);
    case 'verify':
      return verifySummary(result);
    case 'bench':
      return benchSummary(result);
    case 'check':
      return checkSummary(result);
    case 'run':
      return runSummary(result);
  }
}

export function terminalText(subject: Subject): string {
  const { results, literature, picked } = subject;
  return (literature || picked ? sheetsFor(subject).map(sheetSummary) : results.map(summaryOf)).join('\n\n');
}

export const FILES = {
  async html({ results, literature }: Subject): Promise<Rendered[]> {
    const { reportHtml } = await import('./page.js');
    return [{ label: 'Report', name: 'report.html', content: await reportHtml(results, { literature }) }];
  },
  latex(subject: Subject): Rendered[] {
    const sheets = sheetsFor(subject);
    return [
      { label: 'LaTeX document', name: 'report.tex', content: latexDocument(sheets, 'report') },
      { label: 'LaTeX tables', name: 'report-tables.tex', content: latexTables(sheets) },
      { label: 'BibTeX', name: 'report.bib', content: bibtex(sheets.flatMap(({ works }) => works)) },
    ];
  },
  markdown: (subject: Subject): Rendered[] => [
    { label: 'Markdown', name: 'report.md', content: markdown(sheetsFor(subject)) },
  ],
  junit({ results }: Subject): Rendered[] {
    const verifications = results.filter((result) => result.kind === 'verify');
    if (verifications.length === 0) throw new InputError('--format junit needs the result of a verification');
    return verifications.map((result, i) => ({
      label: 'JUnit',
      name: i === 0 ? 'report.xml' : `report-${i + 1}.xml`,
      content: verifyJunit(result),
    }));
  },
  csv: (subject: Subject): Rendered[] =>
    sheetsFor(subject).map((sheet) => ({ label: 'CSV', name: `${sheet.id}.csv`, content: csv(sheet) })),
};
