import { useLinkedItem } from '@lotwise/io/charts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Sidebar } from './sidebar/sidebar.js';
import { adjusted } from './state/adjust.js';
import { openFile, openPasted } from './state/files.js';
import { type OpenWork, work } from './state/work.js';
import { CataloguePage } from './views/catalogue-page.js';
import { ItemPage } from './views/item-page.js';
import { Masthead } from './views/masthead.js';
import { Opening } from './views/opening.js';

/** Takes files dropped, and cells pasted, anywhere but in a field. Returns whether a file is being dragged over. */
function useDropAndPaste(): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') void openFile(event.dataTransfer.files[0]);
    }
    function onPaste({ target, clipboardData }: ClipboardEvent) {
      const text = clipboardData?.getData('text/plain') ?? '';
      const isInField = target instanceof Element && target.matches('textarea, input:not([type=range], [type=file])');
      if (!isInField && /\S[\t\n]+\S/.test(text.replaceAll('\r', ''))) void openPasted(text);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, options);
    addEventListener('paste', onPaste, options);
    return () => listening.abort();
  }, []);
  return isDragging;
}

function Workspace({ current }: { current: OpenWork }) {
  const { reading, changes, edits } = current;
  const index = useLinkedItem(reading.items.length);
  const edit = edits[index ?? -1];
  const item = useMemo(
    () => (index === undefined ? undefined : adjusted(reading.items[index], changes, edit)),
    [reading, index, changes, edit?.changes, edit?.demand],
  );
  const isCatalogue = reading.items.length > 1;
  return (
    <div class="workspace">
      <Sidebar work={current} index={index} />
      <main class="stack">
        {isCatalogue && item && <a href="#items">← All items</a>}
        {item && index !== undefined && <ItemPage key={index} item={item} index={index} lots={edit?.lots} />}
        {isCatalogue && <CataloguePage work={current} isHidden={item !== undefined} />}
      </main>
    </div>
  );
}

export function App() {
  const isDragging = useDropAndPaste();
  return (
    <div class={isDragging ? 'page dragging' : 'page'}>
      <Masthead />
      <Opening />
      {work.value && <Workspace key={work.value.options} current={work.value} />}
    </div>
  );
}
