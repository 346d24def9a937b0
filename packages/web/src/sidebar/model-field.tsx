import type { Field as ModelField } from '@lotwise/core';
import type { Settings, Work } from '@lotwise/io/project';
import type { Given } from '@lotwise/planning/catalogue';
import { Field } from '../controls/field.js';
import { choose, merged, work } from '../state/work.js';
import { parseField, sentenceCase, textOf, type Value } from './field-text.js';
import { set, settingsAt } from './scope.js';

/** Where the words of `FIELDS` do not fit in a field. */
const BLANKS: Partial<Record<ModelField['key'], string>> = {
  backorder: 'never late',
  lotMultiple: 'any size',
  deviationBelow: 'as above',
  deviationAbove: 'as above',
};

export interface Scope {
  /** The item's key. Absent for the whole catalogue. */
  item?: string;
  /** What holds with no setting at this level. */
  given: Given;
}

/**
 * A value for a field that the files lack is a fallback: a file that brings the field later wins over it.
 * A value typed over the files' wins over them, and blanking it brings theirs back.
 */
export function ModelControl({ field, item, given }: Scope & { field: ModelField }) {
  const key = field.key as keyof Settings;
  const { settings, fallbacks, history } = (work.value as Work).choices;
  const own = settingsAt(item)[key];
  const filed = given.fields[field.key];
  const fallback = item === undefined ? fallbacks[key] : undefined;
  const varies = typeof filed === 'string' ? filed : undefined;
  const shown = own !== undefined ? own : varies ? undefined : (filed ?? fallback);

  function onChange(value: Value | undefined): void {
    const isFallback = item === undefined && filed === undefined && field.group !== 'uncertainty';
    if (!isFallback) set(item, { [key]: value }, key);
    else
      choose(
        {
          fallbacks: merged(fallbacks, { [key]: value ?? undefined }),
          settings: merged(settings, { [key]: undefined }),
        },
        key,
      );
  }
  const forget = () => choose({ fallbacks: merged(fallbacks, { [key]: undefined }) });
  const note =
    key === 'backorder' && (history?.serviceLevel ?? history?.serviceLevels) !== undefined
      ? 'The service level sets it.'
      : own !== undefined && item === undefined && filed !== undefined
        ? `The files: ${varies ?? textOf(filed)}`
        : given.partial?.includes(field.key) &&
          fallback !== undefined && (
            <>
              {textOf(fallback)} where the files give none.{' '}
              <button type="button" class="link" aria-label={`Remove that ${field.label}`} onClick={forget}>
                Remove
              </button>
            </>
          );
  return (
    <Field
      label={sentenceCase(field.label)}
      hint={`${sentenceCase(field.help)}. A blank goes back to the files’ value, and “none” takes that away.`}
      text={textOf(shown)}
      placeholder={varies ?? (filed === undefined ? (BLANKS[field.key] ?? field.default) : textOf(filed))}
      note={note}
      isChanged={own !== undefined || (filed === undefined && fallback !== undefined)}
      parse={(text) => parseField(field, text)}
      onChange={onChange}
    />
  );
}
