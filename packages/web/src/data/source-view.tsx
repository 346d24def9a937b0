import { Card } from '@lotwise/io/charts';
import type { Prepared } from '../state/prepared.js';
import { CostsPrompt } from './costs-prompt.js';
import { Diagnostics } from './diagnostics.js';
import { FilesCard } from './files-card.js';
import { MappingCard } from './mapping-card.js';
import { TablesCard } from './tables-card.js';

/** The files, how they were read, and whatever must be settled before planning. */
export function SourceView({ catalogue }: { catalogue: Prepared }) {
  const { refusal, needsCosts, reading, summaries, diagnostics } = catalogue;
  return (
    <>
      {refusal && <Diagnostics diagnostics={refusal.diagnostics} isRefusal />}
      {needsCosts && <CostsPrompt />}
      {reading && (
        <Card title="What was understood">
          {(summaries.length > 0 ? summaries : [reading.summary]).map((summary) => (
            <p key={summary} class="understood">
              {summary}.
            </p>
          ))}
          <Diagnostics diagnostics={diagnostics} />
        </Card>
      )}
      <FilesCard catalogue={catalogue} />
      <TablesCard />
      <MappingCard />
    </>
  );
}
