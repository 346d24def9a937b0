// A diagnostic's remedies as controls, so that a doubt is settled where it is told.

import { FIELDS, type Remedy } from '@lotwise/core';
import type { FileRole, HistorySettings, Work } from '@lotwise/io/project';
import { choicesOf, mappingOf, type OptionSpec, optionCalled, UnexpectedValue } from '@lotwise/planning/options';
import { Field, type Parsed } from '../controls/field.js';
import { FileButton } from '../controls/file-button.js';
import { Select } from '../controls/select.js';
import { sentenceCase } from '../sidebar/field-text.js';
import { setDemandKind } from '../sidebar/history.js';
import { addFilesAs } from '../state/opening.js';
import { prepared } from '../state/prepared.js';
import { choose, merged, work } from '../state/work.js';
import { labelOfOption, map, wordsFor } from './mapping.js';

/** More values of one option than this go in a list. */
const MOST_BUTTONS = 3;

/** A value that answers for items which have none must not replace the other items' own. */
function fillsGaps({ key, group }: OptionSpec): boolean {
  const { fields = {}, partial = [] } = prepared.value?.given ?? {};
  const isField = group !== 'uncertainty' && FIELDS.some((field) => field.key === key);
  return isField && (!(key in fields) || partial.some((one) => one === key));
}

function setOption(option: OptionSpec, value: unknown): void {
  const { key } = option;
  const { choices } = work.value as Work;
  const mapping = mappingOf({ [key]: value });
  const { settings, fallbacks, edits, past, ...rest } = choicesOf({ [key]: value });
  if (key === 'history') setDemandKind(value ? 'history' : 'forecast');
  else if (Object.keys(mapping).length > 0) map(mapping);
  else if (past && choices.history) choose({ history: merged<HistorySettings>(choices.history, past) });
  else if (past) choose({ past: merged(choices.past, past) });
  else if (fillsGaps(option)) choose({ fallbacks: merged(choices.fallbacks, settings) });
  else choose({ ...rest, settings: merged(choices.settings, settings) });
}

function parsed({ parse }: OptionSpec, text: string): Parsed<unknown> {
  try {
    return { value: text.trim() === '' ? undefined : parse(text) };
  } catch (error) {
    return { error: error instanceof UnexpectedValue ? `Enter ${error.message}.` : (error as Error).message };
  }
}

function OptionRemedy({ option, remedies }: { option: OptionSpec; remedies: Remedy[] }) {
  const label = labelOfOption(option);
  const [{ purpose }] = remedies;
  const explained = (text: string, why: string | undefined) => (why ? `${text}, ${why}` : text);
  if (option.kind === 'file') {
    return (
      <FileButton onFiles={(files) => addFilesAs(option.key as FileRole, files)}>
        Add a file of {option.label}
      </FileButton>
    );
  }
  const offered = remedies.flatMap(({ value, purpose }) =>
    value === undefined ? [] : { text: String(value), purpose },
  );
  if (offered.length === 0) {
    offered.push(...(option.choices ?? (option.kind === 'switch' ? ['true'] : [])).map((text) => ({ text, purpose })));
  }
  const apply = (text: string) => setOption(option, option.parse(text));
  if (offered.length === 0) {
    return (
      <Field
        label={explained(label, purpose)}
        text=""
        parse={(text) => parsed(option, text)}
        onChange={(value) => value !== undefined && setOption(option, value)}
      />
    );
  }
  if (offered.length > MOST_BUTTONS) {
    const options = offered.map(({ text }) => [text, sentenceCase(wordsFor(option, text))] as const);
    return (
      <Select label={label} options={[['', 'Choose…'], ...options]} value="" onChange={(text) => text && apply(text)} />
    );
  }
  return offered.map(({ text, purpose }) => {
    const setting =
      option.kind === 'switch'
        ? label
        : option.isRepeatable && option.group === 'files'
          ? wordsFor(option, text)
          : `${label}: ${wordsFor(option, text)}`;
    return (
      <button
        key={text}
        type="button"
        class="button wraps"
        title={purpose && sentenceCase(purpose)}
        onClick={() => apply(text)}
      >
        {setting}
      </button>
    );
  });
}

/** The page has no controls for the solver's own options. */
export function Remedies({ remedies = [] }: { remedies?: Remedy[] }) {
  const options = [...new Set(remedies.map(({ option }) => option))].flatMap((key) => optionCalled(key) ?? []);
  const offered = options.filter(({ group }) => group !== 'solver');
  if (offered.length === 0) return null;
  return (
    <div class="choices">
      {offered.map((option) => (
        <OptionRemedy
          key={option.key}
          option={option}
          remedies={remedies.filter((one) => optionCalled(one.option) === option)}
        />
      ))}
    </div>
  );
}
