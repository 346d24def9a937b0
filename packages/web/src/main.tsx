import '@lotwise/io/charts.css';
import './styles/page.css';
import './styles/forms.css';
import './styles/grid.css';
import './styles/graph.css';
import { render } from 'preact';
import { App } from './app.js';
import { keepPlanned, settledPlans } from './solving/planning.js';
import { cachePageParts, findServer } from './solving/server.js';
import { keepPrepared } from './state/prepared.js';
import { restoreForThisPage } from './state/storage.js';

render(<App />, document.getElementById('app') as HTMLElement);
keepPrepared();
void restoreForThisPage();
// Planning waits to hear of a server, since the planner may have chosen it.
void findServer().then(keepPlanned);
void settledPlans().then(cachePageParts);
