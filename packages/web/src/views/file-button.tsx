import { FILE_TYPES } from '../state/files.js';

interface FileButtonProps {
  label: string;
  isPrimary?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, isPrimary, onFile }: FileButtonProps) {
  function onChange(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (file) onFile(file);
    // The same file may be opened again, after it has been corrected.
    input.value = '';
  }
  return (
    <label class={isPrimary ? 'button button-primary' : 'button'}>
      {label}
      <input type="file" class="unseen" accept={FILE_TYPES} onChange={({ currentTarget }) => onChange(currentTarget)} />
    </label>
  );
}
