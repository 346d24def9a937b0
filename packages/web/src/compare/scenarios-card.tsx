import { Card } from '@lotwise/io/charts';
import type { Work } from '@lotwise/io/project';
import { useState } from 'preact/hooks';
import { work } from '../state/work.js';
import { applyScenario, deleteScenario, keepScenario } from './scenarios.js';

export function ScenariosCard({ periods }: { periods: readonly string[] }) {
  const { scenarios } = work.value as Work;
  const [name, setName] = useState('');
  const unnamed = `Scenario ${scenarios.length + 1}`;
  function onSubmit(event: Event): void {
    event.preventDefault();
    void keepScenario(name.trim() || unnamed);
    setName('');
  }
  const form = (
    <form class="actions" onSubmit={onSubmit}>
      <input
        type="text"
        aria-label="The scenario’s name"
        placeholder={unnamed}
        value={name}
        onInput={({ currentTarget }) => setName(currentTarget.value)}
      />
      <button type="submit" class="button">
        Keep this plan
      </button>
    </form>
  );
  return (
    <Card
      title="Scenarios"
      caption="Keep the plan as it stands, change what you like, and see the two side by side."
      actions={form}
    >
      {scenarios.length > 0 && (
        <ul class="files">
          {scenarios.map((scenario) => (
            <li key={scenario.name}>
              <b>{scenario.name}</b>
              <button
                type="button"
                class="link"
                aria-label={`Use the settings of ${scenario.name}`}
                onClick={() => applyScenario(scenario, periods)}
              >
                Use the settings
              </button>
              <button
                type="button"
                class="link"
                aria-label={`Delete ${scenario.name}`}
                onClick={() => deleteScenario(scenario)}
              >
                Delete
              </button>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
