// Runs the manual: the lines of its sh blocks, its js blocks, and its links.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND } from '../support/command.js';
import { scratchFolder } from '../support/files.js';

const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block);

/** A folder like a user's project, with the package installed and the manual's examples at hand. */
function project() {
  const cwd = scratchFolder();
  const bin = join(cwd, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(resolve('.'), join(cwd, 'node_modules', 'wavecheck'));
  symlinkSync(COMMAND, join(bin, 'wavecheck'));
  cpSync('docs', join(cwd, 'docs'), { recursive: true });
  const path = [bin, ...(process.env.PYTHON ? [dirname(process.env.PYTHON)] : []), process.env.PATH];
  return { cwd, encoding: 'utf8' as const, env: { ...process.env, PATH: path.join(delimiter) } };
}

/** The exit code of `timeout` for a command that was still running. */
const STILL_RUNNING = 124;

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const place = project();
  const lines = blocks(text, 'sh').flatMap((block) => block.replaceAll('\\\n', ' ').trim().split('\n'));

  // The package's own scripts are what .ci/run is made of.
  for (const line of lines.filter((other) => !/^(npm |node scripts\/|\.ci\/|#|$)/.test(other))) {
    it(line, () => {
      const comment = / # (.*)/.exec(line)?.[1] ?? '';
      const long = /\bminutes?\b/.test(comment);
      const { status, stderr } = spawnSync('timeout', [long ? '3' : '200', 'bash', '-c', line], place);
      expect(status, stderr).toBe(long ? STILL_RUNNING : Number(/exits (\d)/.exec(comment)?.[1] ?? 0));
    });
  }

  for (const [i, program] of blocks(text, 'js').entries()) {
    it(`runs program ${i + 1}`, () => {
      writeFileSync(join(place.cwd, 'example.mjs'), program);
      const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], place);
      expect(status, stderr).toBe(0);
    });
  }

  it('links to files that exist', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => join(dirname(page), target));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
