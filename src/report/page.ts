/** Any list of results as one HTML page that needs no other file and no network. */
import { createHash } from 'node:crypto';
import type { AuditResult } from '../audit/audit-result.js';
import type { LiteratureTable } from '../audit/comparison/comparison-result.js';
import type { BenchResult } from '../bench/bench-result.js';
import type { CheckResult } from '../check/check-result.js';
import type { AnyRunResult } from '../simulation/any-case.js';
import type { Environment } from '../support/result-header.js';
import type { VerifyResult } from '../verify/verify-result.js';
import { SCRIPT } from './formats/html/script.js';
import { Anchors, type Section } from './formats/html/section.js';
import { STYLE } from './formats/html/style.js';
import { html, Markup } from './formats/markup.js';

export type Reportable = AuditResult | VerifyResult | BenchResult | CheckResult | AnyRunResult;

/** Each kind is loaded when it is needed, since charts and mathematics are slow to import. */
async function sectionOf(result: Reportable, anchors: Anchors): Promise<Section> {
  switch (result.kind) {
    case 'audit':
      if (result.manuscripts) return (await import('./manuscript/html.js')).manuscriptSection(result, anchors);
      return (await import('./audit/html/section.js')).auditSection(result, anchors);
    case 'verify':
      return (await import('./verify/html.js')).verifySection(result, anchors);
    case 'bench':
      return (await import('./bench/html.js')).benchSection(result, anchors);
    case 'check':
      return (await import('./check/html.js')).checkSection(result, anchors);
    case 'run':
      return (await import('./run/html.js')).runSection(result, anchors);
  }
}

/** Even markup that slipped through could neither run nor fetch anything. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; " +
  `script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

function provenance({ version, node, platform, cpu }: Environment): string {
  return `Computed by wavecheck ${version} with Node ${node} on ${platform}, ${cpu}.`;
}

export interface PageOptions {
  /** The page then shows only these tables, which were gathered from the results. */
  literature?: readonly LiteratureTable[];
}

export async function reportHtml(results: readonly Reportable[], { literature }: PageOptions = {}): Promise<string> {
  const taken = new Set<string>();
  const sections: Section[] = [];
  for (const result of literature ? [] : results) sections.push(await sectionOf(result, new Anchors(taken)));
  if (literature || results.some((result) => result.kind === 'audit' && result.papers.length > 0)) {
    const { literatureSections } = await import('./comparison/html.js');
    sections.push(...literatureSections(results, new Anchors(taken), literature));
  }
  const links = sections.flatMap(({ links }) => links);
  const origins = new Set(results.map(({ environment }) => provenance(environment)));
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>wavecheck: ${[...new Set(sections.map(({ title }) => title))].join(', ')}</title>
<style>${new Markup(STYLE)}</style></head>
<body><header class="masthead"><a class="brand" href="#">wavecheck</a>
<nav aria-label="Contents">${links.length > 1 && links.map(({ id, label }) => html`<a href="#${id}">${label}</a>`)}</nav></header>
<main>${sections.map(({ body }) => html`<article>${body}</article>\n`)}</main>
<footer>${[...origins].map((origin) => html`<p>${origin}</p>`)}</footer>
<script>${new Markup(SCRIPT)}</script></body></html>
`.text;
}
