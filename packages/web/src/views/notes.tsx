import { type ItemModel, Notice } from '@lotwise/io/charts';

export function Notes({ notes }: Pick<ItemModel, 'notes'>) {
  return notes.map(({ tone, text }) => (
    <Notice key={text} tone={tone}>
      {text}
    </Notice>
  ));
}
