import { Argument, type Command } from 'commander';

const KINDS = ['schemes', 'papers', 'cases', 'departures'] as const;

export function addList(program: Command): void {
  program
    .command('list')
    .description('show the built-in schemes, papers, cases or departures')
    .addArgument(new Argument('[what]', 'all of them unless given').choices(KINDS))
    .option('--json', 'print the list as JSON')
    .action(list);
}

async function list(what: (typeof KINDS)[number] | undefined, flags: { json?: boolean }): Promise<void> {
  const { LISTS } = await import('../literature/listing.js');
  const { listSummary } = await import('../report/list/terminal.js');
  const { resultHeader } = await import('../support/result-header.js');
  const { show } = await import('./output.js');
  const listing = Object.fromEntries((what ? [what] : KINDS).map((kind) => [kind, LISTS[kind]()]));
  show({ ...resultHeader('list'), ...listing }, flags, () => listSummary(listing));
}
