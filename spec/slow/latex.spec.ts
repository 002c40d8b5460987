// Needs pdflatex, bibtex and pdftotext.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';

const HOSTILE = String.raw`50% & #1 } { \input{nothing} $x^^5c ~ Dağ ε 波 [1] <b>`;

function compiled(args) {
  const { status, cwd } = wavecheck(['report', ...args, '--format', 'latex', '--out', '.']);
  expect(status).toBe(0);
  const tool = (program, ...flags) => execFileSync(program, flags, { cwd, encoding: 'utf8' });
  const typeset = () => tool('pdflatex', '-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape', 'report');
  typeset();
  tool('bibtex', 'report');
  typeset();
  expect(typeset()).not.toMatch(/undefined|multiply|Overfull|too large/);
  return tool('pdftotext', 'report.pdf', '-').replace(/\s+/g, ' ');
}

it('compiles every kind of result, with markup in titles, headings and citations as text', () => {
  const audit = JSON.parse(readFileSync('spec/stored/format-1/audit.json', 'utf8'));
  audit.tables[0].title = audit.tables[0].columns[0].label = audit.papers[0].title = HOSTILE;
  const others = ['verify', 'bench', 'check', 'run'].map(
    (kind) => `${process.cwd()}/spec/stored/format-1/${kind}.json`,
  );
  const text = compiled([scratchFile('audit.json', JSON.stringify(audit)), ...others]);
  // In the caption, the heading, a note on that column and the references.
  expect(text.split(String.raw`50% & #1 } { \input{nothing}`)).toHaveLength(5);
});

it('compiles a literature table with its references', () => {
  const text = compiled([`${process.cwd()}/spec/stored/format-1/audit.json`, '--literature', 'all']);
  expect(text).toContain('Alzubaidi (2006) [1]');
  expect(text).toContain('[1] H. M. Alzubaidi.');
});
