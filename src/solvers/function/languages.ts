/** From FILE:NAME to the interpreter and the driver that can call it. */
import { existsSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, extname, join, resolve } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { InputError, within } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { packagePath } from '../../support/package.js';
import { WINDOWS } from '../process-group.js';
import { javascriptSignature, octaveSignature } from './signatures.js';
import { type Call, jsonRequest, octaveRequest, type Reply, type Signature, type Values } from './wire.js';

export interface Launch {
  /** FILE:NAME */
  readonly target: string;
  readonly program: string;
  readonly words: readonly string[];
  /** How to choose another interpreter. */
  readonly advice: string;
  written(message: Call | Values): string;
  signatureOf(greeting: Reply): Signature;
}

const MOST_MEGABYTES = 10;
const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function onPath(...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.find((name) => folders.some((each) => isFile(join(each, WINDOWS ? `${name}.exe` : name)))) ?? names[0];
}

/** PYTHON; else the active virtual environment; else one beside the file or in the working folder; else the PATH. */
export function pythonFor(file: string): string {
  const { PYTHON, VIRTUAL_ENV } = process.env;
  const nearby = [dirname(resolve(file)), resolve()].flatMap((folder) => [join(folder, '.venv'), join(folder, 'venv')]);
  const programs = [...(VIRTUAL_ENV ? [VIRTUAL_ENV] : []), ...nearby].map((folder) =>
    join(folder, WINDOWS ? 'Scripts/python.exe' : 'bin/python'),
  );
  return PYTHON || (programs.find(isFile) ?? (WINDOWS ? onPath('python', 'py') : onPath('python3', 'python')));
}

export function launchOf(target: string): Launch {
  const [, file, name] = /^(.*?)(?:::?([\p{L}\w$.]+))?$/su.exec(target) as string[];
  if (!isFile(file))
    throw new InputError(`${file}: no such file. Name a function as FILE:NAME, as in solver.py:solve.`);
  const driven = (driver: string, callee = name): string[] => [
    packagePath('drivers', driver),
    file,
    ...(callee ? [callee] : []),
  ];
  const ending = extname(file).toLowerCase();
  if (ending === '.py') {
    const program = pythonFor(file);
    const advice = `It was run by ${program}; set PYTHON to choose another.`;
    const signatureOf = ({ parameters = [] }: Reply): Signature => ({ parameters });
    return { target, program, words: driven('call_python.py'), advice, written: jsonRequest, signatureOf };
  }
  if (/^\.[cm]?[jt]s$/.test(ending)) {
    const advice = ending.endsWith('ts') ? 'Compile TypeScript first, or use a Node that strips types.' : '';
    const signatureOf = ({ source = '' }: Reply): Signature => javascriptSignature(source);
    const words = driven('call-javascript.mjs');
    return { target, program: process.execPath, words, advice, written: jsonRequest, signatureOf };
  }
  if (ending !== '.m')
    throw new InputError(`${file}: --function takes .py, .js, .mjs, .cjs and .m files. Use --solver for a program.`);
  const text = decodeText(readBytes(file, MOST_MEGABYTES));
  const signature = within(file, () => octaveSignature(text, basename(file, extname(file)), name));
  const program = process.env.OCTAVE || onPath('octave-cli', 'octave');
  return {
    target,
    program,
    words: ['--quiet', '--no-history', ...driven('call_octave.m', signature.callee)],
    advice: `It was run by ${program}; set OCTAVE to choose another GNU Octave.`,
    written: octaveRequest,
    signatureOf: () => signature,
  };
}
