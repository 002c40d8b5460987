import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { pythonFor } from '../../src/solvers/function/languages.js';
import { expectTheMethod, forced, opened, repeated, wave } from '../solvers/wrapped.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const failureOf = async (target) => (await opened(target)).run(wave).catch((thrown) => thrown);

describe('Python', () => {
  const forms = 'noisy nodes_by_frames history from_zero time_grid destructive own_grid generator by_time lists forced';
  it.each(forms.split(' '))('calls %s', async (name) => expectTheMethod(await opened(`forms.py:${name}`)));

  it('gives a source', async () => expectTheMethod(await opened('forms.py:forced'), forced));

  it('starts once, needs no NumPy, and reaches the package of the file', async () => {
    const folder = join(scratchFolder(), 'waves');
    mkdirSync(folder);
    writeFileSync(
      join(folder, '__init__.py'),
      `SPEED = 2\nopen(${JSON.stringify(join(folder, 'starts'))}, 'a').write('.')`,
    );
    const step = '[v - dt * SPEED * (r - l) / (2 * h) for l, v, r in zip(u[-1:] + u[:-1], u, u[1:] + u[:1])]';
    writeFileSync(join(folder, 'euler.py'), `from . import SPEED\ndef step(u, h, dt):\n    return ${step}\n`);
    const solver = await opened(join(folder, 'euler.py'));
    await expectTheMethod(solver);
    await expectTheMethod(solver, { ...wave, h: 0.25 });
    expect(readFileSync(join(folder, 'starts'), 'utf8')).toBe('.');
  });

  it('is taken from a virtual environment beside the file', () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, '.venv/bin'), { recursive: true });
    symlinkSync(process.execPath, join(folder, '.venv/bin/python'));
    vi.stubEnv('PYTHON', '');
    vi.stubEnv('VIRTUAL_ENV', '');
    expect(pythonFor(join(folder, 'solver.py'))).toBe(join(folder, '.venv/bin/python'));
    vi.unstubAllEnvs();
  });

  it('names itself when an import fails', async () => {
    const file = scratchFile('solver.py', 'import absent_package');
    await expect(opened(file)).rejects.toThrow(/run by .*python.*set PYTHON.*No module named 'absent_package'/s);
  });

  it('shows the traceback of a crash, and repeats it', async () => {
    const error = await failureOf('forms.py:fragile');
    expect(error.message).toMatch(/about to start.*forms.py", line \d+, in fragile.*IndexError/s);
    expect(repeated(error)).toMatch(/IndexError/);
  });

  it('reports a crash in C, and complex values', async () => {
    expect((await failureOf('forms.py:segfault')).message).toMatch(/SIGSEGV/);
    expect((await failureOf('forms.py:imaginary')).message).toMatch(/complex values/);
  });
});

describe('Octave', () => {
  it('calls a function on rows, with and without a source', async () => {
    const solver = await opened('by_rows.m');
    await expectTheMethod(solver);
    await expectTheMethod(solver, forced);
  });

  it('calls a function of a script, on columns', async () => expectTheMethod(await opened('script.m:cells')));

  it('shows the place of a crash, and repeats it', async () => {
    const error = await failureOf('script.m:fragile');
    expect(error.message).toMatch(/fragile, line 15.*out of bound/s);
    expect(repeated(error)).toMatch(/out of bound/);
  });
});
