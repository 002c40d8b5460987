// Exits 1 if a built-in table has an idle departure: one that improves no cell, as `audit --worth` would report.
//   node scripts/check-departures.mjs [PAPER-ID ...]
import { idleDepartures } from '../dist/audit/recompute/idle.js';
import { loadPaper, paperIds } from '../dist/literature/papers.js';

const ids = process.argv.length > 2 ? process.argv.slice(2) : paperIds();
const tables = ids.flatMap((paper) => loadPaper(paper).tables.map((fixture) => ({ paper, fixture })));
const idle = await idleDepartures(tables.map(({ fixture }) => fixture));
for (const { fixture, departure } of idle) {
  const { paper } = tables.find((table) => table.fixture === fixture);
  console.error(`${paper} ${fixture.table}: ${departure.name} = ${JSON.stringify(departure.value)} improves no cell.`);
}
const count = tables.flatMap(({ fixture }) => fixture.departures ?? []).length;
console.log(`${idle.length} of ${count} departures are idle.`);
if (idle.length > 0) process.exitCode = 1;
