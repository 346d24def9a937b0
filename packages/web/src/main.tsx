import '@lotwise/io/charts.css';
import './styles/page.css';
import './styles/forms.css';
import './styles/graph.css';
import { render } from 'preact';
import { App } from './app.js';
import { findServer } from './solving/server.js';
import { restore } from './state/storage.js';

render(<App />, document.getElementById('app') as HTMLElement);
void restore();
void findServer();
