// A spreadsheet's keys and clipboard, passed on to the grid's editor.
import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { copied, isManyCells } from './clipboard.js';
import type { GridEditor } from './editor.js';
import { HEADING_ROW, moved } from './model.js';

/** Runs a change of the editor, and then draws the grid again. */
export type Apply = (change: () => unknown) => void;

function enter(editor: GridEditor, isBackwards: boolean): void {
  const { row, column } = editor.selection.active;
  const href = editor.activeCell?.href;
  if (row === HEADING_ROW) editor.table.columns[column].onSort?.();
  else if (href) location.hash = href;
  else editor.select({ row: Math.max(row + (isBackwards ? -1 : 1), 0), column });
}

/** What a key does, if it is one of the grid's. */
function actionOf(editor: GridEditor, event: KeyboardEvent, pageRows: number): (() => unknown) | undefined {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const { draft, selection } = editor;
  const { row, column } = selection.active;
  const isCommand = ctrlKey || metaKey;
  const isMove = !draft || (draft.original === undefined && key.startsWith('Arrow'));
  const next = isMove && !altKey && moved(shiftKey ? selection.far : selection.active, key, isCommand, pageRows);
  const isCharacter = key.length === 1 && !isCommand && !altKey;
  if (next) return () => editor.select(next, shiftKey);
  if (key === 'Enter') return () => enter(editor, shiftKey);
  if (draft && key === 'Escape') return () => editor.cancel();
  if (draft && key === 'Tab') return () => editor.select({ row, column: column + (shiftKey ? -1 : 1) });
  // Keys may come faster than the draft's own field is drawn.
  if (draft && isCharacter && event.target === event.currentTarget) return () => editor.type(draft.text + key);
  if (draft) return undefined;
  if (key === 'F2') return () => editor.begin();
  if (key === 'Delete' || key === 'Backspace') return () => editor.clear();
  if (isCommand && key === 'a') return () => editor.selectAll();
  return isCharacter && (editor.isLost || editor.activeCell?.target) ? () => editor.begin(key) : undefined;
}

/** Listens to the clipboard, and returns the handler of keys. */
export function useKeys(
  grid: RefObject<HTMLElement | null>,
  editor: GridEditor,
  apply: Apply,
  pageRows: number,
): (event: KeyboardEvent) => void {
  function onClipboard(event: ClipboardEvent): void {
    if (!grid.current?.contains(document.activeElement) || !event.clipboardData) return;
    const text = event.clipboardData.getData('text/plain');
    if (editor.draft && !(event.type === 'paste' && isManyCells(text))) return;
    event.preventDefault();
    if (event.type === 'paste') apply(() => editor.paste(text));
    else if (editor.table.rowCount > 0)
      event.clipboardData.setData('text/plain', copied(editor.table, editor.selection));
    if (event.type === 'cut') apply(() => editor.clear());
  }

  // Browsers send these to the text selection, which need not be in the element that has the focus.
  useLayoutEffect(() => {
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, onClipboard, { signal: listening.signal });
    }
    return () => listening.abort();
  });

  return (event) => {
    const action = actionOf(editor, event, pageRows);
    if (!action) return;
    event.preventDefault();
    apply(action);
  };
}
