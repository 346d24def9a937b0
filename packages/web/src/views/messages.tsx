import { Dialog } from '../controls/dialog.js';
import { isSettled } from '../solving/planning.js';
import { message, question, tell } from '../state/messages.js';
import { arriving } from '../state/opening.js';
import { fitting, isPrepared, prepared } from '../state/prepared.js';
import { saveProject, saving } from '../state/saving.js';
import { isUnstored } from '../state/storage.js';
import { undo, work } from '../state/work.js';

function waitingFor(): string | undefined {
  if (saving.value > 0)
    return isSettled.value ? 'Writing…' : 'The file is written when planning ends, or when you stop it.';
  if (arriving.value && !question.value) {
    const { names, isWaiting } = arriving.value;
    return isWaiting && !isSettled.value
      ? `${names} will be opened when planning ends, or when you stop it.`
      : `Reading ${names}…`;
  }
  if (isPrepared.value) return undefined;
  if (fitting.value !== undefined)
    return `Finding the cost that reaches the service level: ${Math.round(100 * fitting.value)}%`;
  const source = work.value?.source;
  return source && source !== prepared.value?.source ? 'Reading the files…' : undefined;
}

function Question() {
  if (!question.value) return null;
  const { title, text, answers, settle } = question.value;
  return (
    <Dialog title={title} onClose={() => settle(undefined)}>
      <p>{text}</p>
      <div class="actions">
        {answers.map((answer, at) => (
          <button
            key={answer}
            type="button"
            class={at === 0 ? 'button button-primary' : 'button'}
            onClick={() => settle(answer)}
          >
            {answer}
          </button>
        ))}
        <button type="button" class="button" onClick={() => settle(undefined)}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}

/** What the page has to say or to ask, over whatever view is open. */
export function Messages() {
  const [news, waiting] = [message.value, waitingFor()];
  return (
    <>
      <div class="toasts" aria-live="polite">
        {waiting && <p class="toast">{waiting}</p>}
        {isUnstored.value && (
          <div class="toast short" role="alert">
            <span>This browser could not keep your last changes: its store is full or switched off.</span>
            <button type="button" class="link" onClick={saveProject}>
              Save project
            </button>
          </div>
        )}
        {news && (
          <div class={news.isFailure ? 'toast short' : 'toast'} role={news.isFailure ? 'alert' : undefined}>
            <span>{news.text}</span>
            {news.canUndo && (
              <button type="button" class="link" onClick={undo}>
                Undo that
              </button>
            )}
            <button type="button" class="link" onClick={() => tell(undefined)}>
              Dismiss
            </button>
          </div>
        )}
      </div>
      <Question />
    </>
  );
}
