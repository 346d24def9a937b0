// Runs inside a report, and takes over from the HTML that it was saved with.
import { render } from 'preact';
import { Report } from './report.js';

const root = document.getElementById('report');
const data = document.getElementById('data')?.textContent;
if (root && data) {
  root.replaceChildren();
  render(<Report {...JSON.parse(data)} />, root);
}
