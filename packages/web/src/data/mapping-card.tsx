import { type ColumnPreview, type ColumnRole, type SheetPreview, TABLE_OPTIONS } from '@lotwise/io';
import { Card } from '@lotwise/io/charts';
import type { Source, Work } from '@lotwise/io/project';
import { type OptionSpec, optionCalled } from '@lotwise/planning/options';
import { useMemo, useState } from 'preact/hooks';
import { Field } from '../controls/field.js';
import { Select } from '../controls/select.js';
import { sentenceCase } from '../sidebar/field-text.js';
import { useAnswer } from '../solving/use-answer.js';
import { fileWorker } from '../solving/workers.js';
import { work } from '../state/work.js';
import { labelOfOption, map, setMapping, wordsFor } from './mapping.js';
import { SheetTable } from './sheet-table.js';

const USES: Record<SheetPreview['use'], string> = {
  demand: 'demand',
  'item data': 'item data',
  resources: 'resources',
  ignored: 'not used',
  unclear: 'unclear',
};

const OPTIONS = TABLE_OPTIONS.flatMap(({ key, isRepeatable }) => (isRepeatable ? [] : (optionCalled(key) ?? [])));

function OptionControl({ option, mapping }: { option: OptionSpec; mapping: Source['mapping'] }) {
  const { key, choices, help } = option;
  const label = labelOfOption(option);
  const value = mapping[key as keyof typeof mapping] as string | undefined;
  const onChange = (next: string | undefined) => map({ [key]: next });
  if (!choices) {
    return (
      <Field
        label={label}
        hint={sentenceCase(help)}
        text={value ?? ''}
        placeholder="automatic"
        parse={(text) => ({ value: text.trim() || undefined })}
        onChange={onChange}
      />
    );
  }
  const options = choices.map((choice) => [choice, sentenceCase(wordsFor(option, choice))] as const);
  return <Select label={label} options={[[undefined, 'Automatic'], ...options]} value={value} onChange={onChange} />;
}

/** How the files are read, on a preview of the planner's own sheets. */
export function MappingCard() {
  const { source, choices } = work.value as Work;
  const { mapping } = source;
  const isHistory = choices.history !== undefined;
  const question = useMemo(() => ({ source, isHistory }), [source, isHistory]);
  const answer = useAnswer<typeof question, SheetPreview[]>(question, async (_, __, give) =>
    give(await fileWorker.run('preview', [source, isHistory])),
  );
  const [picked, setPicked] = useState<number>();
  const sheets = answer?.value ?? [];
  const isMapped = Object.keys(mapping).length > 0;
  if (sheets.length === 0 && !isMapped) return null;
  const at =
    picked !== undefined && picked < sheets.length
      ? picked
      : Math.max(
          sheets.findIndex(({ use }) => use === 'demand'),
          0,
        );

  // A heading still finds its column in next week's export, whose name and letters may differ.
  const headings = sheets.flatMap(({ columns }) => columns.map(({ heading }) => heading.toLowerCase()));
  const isOwn = (heading: string) => heading !== '' && headings.indexOf(heading) === headings.lastIndexOf(heading);
  const chosenFor = ({ key, heading }: ColumnPreview) =>
    Object.entries(mapping.columns ?? {}).find(([name]) => name === key || name === heading)?.[1];
  function onChoose({ key, heading }: ColumnPreview, role: ColumnRole | undefined): void {
    const name = isOwn(heading.toLowerCase()) ? heading : key;
    map({
      columns: { [key]: undefined, ...(role ? { [name]: role } : { [heading]: undefined }) } as Record<
        string,
        ColumnRole
      >,
    });
  }
  const names = sheets.map(
    ({ file, sheet, use }, index) => [index, `${[file, sheet].filter(Boolean).join(': ')} (${USES[use]})`] as const,
  );
  return (
    <Card
      title="How it is read"
      caption="Correct any column that was misread. The next export is read the same way."
      actions={
        <>
          {isMapped && (
            <button type="button" class="link" onClick={() => setMapping({})}>
              Forget my corrections
            </button>
          )}
          {sheets.length > 1 && (
            <Select label="Sheet shown" isLabelHidden options={names} value={at} onChange={setPicked} />
          )}
        </>
      }
    >
      {sheets[at] && <SheetTable key={at} sheet={sheets[at]} chosenFor={chosenFor} onChoose={onChoose} />}
      <details>
        <summary>Layout, cells, dates and numbers</summary>
        <div class="fields spread">
          {OPTIONS.map((option) => (
            <OptionControl key={option.key} option={option} mapping={mapping} />
          ))}
        </div>
      </details>
    </Card>
  );
}
