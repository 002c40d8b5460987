// A small typesetter, so that tests of the PDF reader need no TeX. Its one font has glyphs half an em wide.
import { placesOf, runsIn } from './renderers.js';

const SIGNS = { '∞': [128, 'infinity'], Δ: [129, 'Delta'], τ: [130, 'tau'], '−': [131, 'minus'] };
const SCRIPTS = { '': [1, 0], '^': [0.7, 0.38], _: [0.7, -0.15] };
const PAGE = { width: 840, height: 800, margin: 50 };

const widthOf = (text, size) =>
  runsIn(text).reduce((sum, [part, script]) => sum + 0.5 * part.length * size * SCRIPTS[script][0], 0);

/** The operators that show `text` from x, with its baseline y below the top of the page. */
export function lettering(text, x, y, size = 10) {
  let left = x;
  const shown = runsIn(text).map(([part, script]) => {
    const [scale, rise] = SCRIPTS[script];
    const codes = [...part].map((sign) => (SIGNS[sign]?.[0] ?? sign.charCodeAt(0)).toString(16).padStart(2, '0'));
    const operators = `BT /F ${scale * size} Tf ${left} ${PAGE.height - y + rise * size} Td <${codes.join('')}> Tj ET\n`;
    left += 0.5 * part.length * size * scale;
    return operators;
  });
  return shown.join('');
}

export const rule = (x, y, toX, toY = y) => `${x} ${PAGE.height - y} m ${toX} ${PAGE.height - toY} l S\n`;

/** From the operators of each page. `trailer` adds entries to the file's trailer. */
export function pdfFile(pages, trailer = '') {
  const differences = Object.values(SIGNS).map(([code, name]) => `${code} /${name}`);
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, i) => `${4 + 2 * i} 0 R`).join(' ')}] >>`,
    `<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /FirstChar 0 /LastChar 255 /Widths [${'500 '.repeat(256)}] /Encoding << /BaseEncoding /WinAnsiEncoding /Differences [${differences.join(' ')}] >> >>`,
    ...pages.flatMap((content, i) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${PAGE.width} ${PAGE.height}] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * i} 0 R >>`,
      `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = '%PDF-1.4\n';
  const entries = objects.map((object, i) => {
    const offset = String(file.length).padStart(10, '0');
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
    return `${offset} 00000 n \n`;
  });
  const table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${entries.join('')}`;
  return Buffer.from(
    `${file}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`,
    'latin1',
  );
}

/** `rules` is 'booktabs', 'grid' or 'none'; `align` runs from 0, flush left, to 1; `gap` and `pitch` are in ems. */
export function typesetTable(
  table,
  x,
  top,
  { size = 10, gap = 1.2, pitch = 1.3, align = 0.5, rules = 'booktabs' } = {},
) {
  const places = placesOf(table);
  const widths = places[0].map(
    (_, column) => Math.max(...places.map((row) => widthOf(row[column].text, size) / row[column].columns)) + gap * size,
  );
  const edges = [x, ...widths.map((_, i) => widths.slice(0, i + 1).reduce((sum, width) => sum + width, x))];
  const level = (row) => top + row * pitch * size;
  const headerRows = table.headerRows ?? 1;
  let content = '';
  for (const [row, cells] of places.entries()) {
    for (const [column, { text, columns, rows, down, across }] of cells.entries()) {
      if (down + across > 0) continue;
      const [left, right, bottom] = [edges[column], edges[column + columns], level(row + rows)];
      const room = right - left - gap * size - widthOf(text, size);
      const baseline = (level(row) + bottom) / 2 + 0.3 * size;
      content += lettering(text, left + (gap * size) / 2 + room * (columns > 1 ? 0.5 : align), baseline, size);
      if (rules === 'grid')
        content +=
          rule(left, bottom, right) + rule(left, level(row), left, bottom) + rule(right, level(row), right, bottom);
      if (rules === 'booktabs' && columns > 1 && row < headerRows)
        content += rule(left + 0.25 * size, bottom, right - 0.25 * size);
    }
  }
  if (rules !== 'none') for (const row of [0, headerRows, places.length]) content += rule(x, level(row), edges.at(-1));
  return { content, bottom: level(places.length) };
}

/** A page for each table. `look` is as for typesetTable, with `captionBelow`. */
export function pdf(tables, prose = '', look = {}) {
  const { margin } = PAGE;
  const pages = tables.map((table, i) => {
    const { content, bottom } = typesetTable(table, margin, 130, look);
    const caption = lettering(`Table ${i + 1}: ${table.caption}`, margin, look.captionBelow ? bottom + 20 : 120);
    return (i === 0 ? lettering(prose, margin, 70) : '') + caption + content;
  });
  return pdfFile(pages);
}
