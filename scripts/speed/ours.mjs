// Our side of a comparison, in a process of its own like the baselines, and with the same output: `ours.mjs JOB-AS-JSON`.
import { prepareRun } from './runs.mjs';

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const job = JSON.parse(process.argv[2]);
let least = Number.POSITIVE_INFINITY;
for (let repeat = 1; repeat <= job.repeats; repeat++) {
  const { scheme, problem, options } = prepareRun(job);
  const stepper = scheme.create(problem, options);
  const [start, clock] = [cpuSeconds(), performance.now()];
  for (let count = 0; count < job.steps; count++) stepper.step();
  const u = stepper.values();
  // CPU time also counts the compiler's and the collector's threads, and elapsed time other programs.
  least = Math.min(least, cpuSeconds() - start, (performance.now() - clock) / 1e3);
  if (repeat < job.repeats) continue;
  for (const part of [Float64Array.of(least, stepper.solves()), u.slice()])
    process.stdout.write(Buffer.from(part.buffer));
}
