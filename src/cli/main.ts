#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { Breakdown, InputError, RunError } from '../support/errors.js';
import { packageVersion } from '../support/package.js';
import { addAudit } from './audit.js';
import { addBench } from './bench.js';
import { addCheck } from './check.js';
import { EXIT } from './exit-codes.js';
import { addList } from './list.js';
import { addReport } from './report.js';
import { addRun } from './run.js';
import { addVerify } from './verify.js';

const program = new Command('wavecheck')
  .description('Audit, verify and benchmark numerical schemes for the RLW family of wave equations.')
  .version(packageVersion())
  .addHelpText('after', '\nExit codes: 0 all held, 1 a check failed, 2 bad input or usage, 3 the run itself broke.')
  .exitOverride();

// A command's file imports the library inside its action, so that --help starts fast.
for (const add of [addAudit, addVerify, addRun, addCheck, addBench, addReport, addList]) add(program);

// A reader such as `head` may leave early; the exit code should still be that of the work.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.held : EXIT.badInput;
  else {
    const expected = error instanceof InputError || error instanceof RunError || error instanceof Breakdown;
    console.error('wavecheck:', expected ? error.message : error);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.broke;
  }
}
