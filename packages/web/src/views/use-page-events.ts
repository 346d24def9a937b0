import { useEffect, useState } from 'preact/hooks';
import { tell } from '../state/messages.js';
import { openFiles, openPasted } from '../state/opening.js';
import { redo, undo } from '../state/work.js';

const isInField = ({ target }: Event): boolean =>
  target instanceof Element && target.matches('textarea, input:not([type=range], [type=file], [type=checkbox])');

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const isTaken = event.defaultPrevented || isInField(event) || document.activeElement?.closest('[role=grid]');
  if (isTaken || text.trim() === '') return;
  // A table has headings, over more than one line. Anything less was meant for a cell.
  if (/\p{L}/u.test(text) && /[\r\n]/.test(text.trim())) void openPasted(text);
  else
    tell({
      text: 'Nothing was pasted. Choose a cell first, or copy a whole table with its headings.',
      isFailure: true,
    });
}

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  const isCommand = (event.ctrlKey || event.metaKey) && (key === 'z' || key === 'y');
  if (!isCommand || isInField(event) || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

/** Takes files dropped, cells pasted, and the keys of undo, outside fields. Returns whether a file is being dragged over. */
export function usePageEvents(): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop' && event.dataTransfer.files.length > 0) void openFiles([...event.dataTransfer.files]);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, options);
    addEventListener('paste', onPaste, options);
    addEventListener('keydown', onKeyDown, options);
    return () => listening.abort();
  }, []);
  return isDragging;
}
