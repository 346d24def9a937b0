import { renderToString } from 'preact-render-to-string';
import { script, styles } from '#viewer';
import { modelOf } from '../charts/model-of.js';
import { rowOf } from '../charts/views/rows.js';
import type { Outcome } from '../write/outcome.js';
import { Report, type ReportData } from './report.js';

/** The browser itself then refuses any request. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** With no `<` in it, no name can end the script element. Twelve digits are more than is drawn, and a third smaller. */
function embedded(data: ReportData): string {
  const shortened = (_: string, value: unknown) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;
  return JSON.stringify(data, shortened).replaceAll('<', '\\u003c');
}

/** One HTML file that needs no network. Its first view is there without scripts, for previews and printing. */
export function writeReport(
  outcomes: readonly Outcome[],
  { title = 'Production plan' }: { title?: string } = {},
): string {
  const data = { title, items: outcomes.map(modelOf), rows: outcomes.map(rowOf) };
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
${renderToString(<title>{`${title} · lotwise`}</title>)}
<style>${styles}</style>
</head>
<body>
<div id="report">${renderToString(<Report {...data} />)}</div>
<script id="data" type="application/json">${embedded(data)}</script>
<script>${script}</script>
</body>
</html>
`;
}
