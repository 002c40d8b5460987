// Measures the speed targets and prints a Markdown table: `node scripts/speed/compare.mjs [SECTION ...]`, after a build.
// A missed target is a result. The exit code is 1 only if a baseline disagrees with us or something cannot be run.
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { toolVersions } from './contenders.mjs';
import { NEED_BASELINES, rounded, SECTIONS } from './sections.mjs';

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function printResult({ work, measured, value, target: { most, least, unit } }) {
  const met = most === undefined ? value >= least : value <= most;
  const target = most === undefined ? `≥ ${least}` : `≤ ${most}`;
  printRow(work, measured, rounded(value) + unit, target + unit, met ? 'yes' : '**no**');
}

/** Returns whether `action` went through. */
async function attempt(name, action) {
  try {
    await action();
    return true;
  } catch (error) {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
    return false;
  }
}

const known = Object.keys(SECTIONS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Name any of ${known.join(', ')}, or none for all.`);
  process.exit(2);
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, load ${loadavg()[0].toFixed(1)}; Node ${process.version}.`,
);
if (names.some((name) => NEED_BASELINES.includes(name))) {
  const found = await attempt('The search for the tools', () => console.log(`${toolVersions()}.`));
  if (!found) {
    console.error('The baselines need a C compiler (CC) with FFTW 3, and a Python (PYTHON) with SciPy.');
    process.exit();
  }
}
console.log('\n| Work | Measured | Result | Target | Met |\n|---|---|--:|--:|---|');
for (const name of names) {
  await attempt(name, async () => {
    for await (const row of SECTIONS[name]()) printResult(row);
  });
}
