import { useState } from 'preact/hooks';
import { type Paper, type PaperLine, packsOf, valueOfLine, valueOfLines } from '../../write/papers.js';
import { sum } from '../../write/sum.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { Notice } from '../parts/notice.js';
import { PagedTable } from '../parts/paged-table.js';
import { Segmented } from '../parts/segmented.js';
import { headings, ItemLink, LIST_PAGE } from './list-parts.js';

interface Kind {
  title: string;
  /** What a paper belongs to, and what one with no name is called. */
  owner: string;
  nameless: string;
  figures: [heading: string, show: (line: PaperLine) => string][];
  total(lines: readonly PaperLine[]): string;
}

const PURCHASES: Kind = {
  title: 'Purchase orders',
  owner: 'Supplier',
  nameless: 'No supplier named',
  figures: [
    ['Unit price', ({ unitPrice }) => (unitPrice ? format.money(unitPrice) : '')],
    ['Value', (line) => (line.unitPrice ? format.money(valueOfLine(line)) : '')],
  ],
  total: (lines) => (valueOfLines(lines) > 0 ? `, worth ${format.money(valueOfLines(lines))}` : ''),
};

const WORK: Kind = {
  title: 'Work orders',
  owner: 'Machine',
  nameless: 'No machine',
  figures: [['Load', ({ load }) => (load === undefined ? '' : format.quantity(load))]],
  total(lines) {
    const load = sum(lines.map((line) => line.load ?? 0));
    return load > 0 ? `, with a load of ${format.quantity(load)}` : '';
  },
};

const SCOPES = [
  ['now', 'Release now'],
  ['all', 'All'],
] as const;

function amountOf(line: PaperLine): string {
  const packs = packsOf(line);
  const amount = [format.quantity(line.quantity), line.details.unit].filter(Boolean).join(' ');
  return packs === null ? amount : `${amount} (${format.quantity(packs)} × ${format.quantity(line.packSize ?? 1)})`;
}

function lineRow(line: PaperLine, at: number, { figures }: Kind) {
  const { index, item, details, release, due } = line;
  return (
    <tr key={at}>
      {index === undefined ? (
        <th scope="row" class="quiet">
          {item}
        </th>
      ) : (
        <ItemLink index={index} name={item} />
      )}
      <td class="text sentence">{details.description}</td>
      <td class="text">{release}</td>
      <td class="text">{index === undefined ? '' : (due ?? 'after the horizon')}</td>
      <td class="lot tone-robust">{index === undefined ? '' : amountOf(line)}</td>
      {figures.map(([heading, show]) => (
        <td key={heading}>{show(line)}</td>
      ))}
    </tr>
  );
}

const nowOf = ({ lines }: Paper): PaperLine[] => lines.filter(({ releaseIndex }) => releaseIndex === 0);

function PaperCard({ kind, papers }: { kind: Kind; papers: readonly Paper[] }) {
  // By name, since a new plan may have other suppliers.
  const [picked, setPicked] = useState<Pick<Paper, 'name'>>();
  const [scope, setScope] = useState<'now' | 'all'>('all');
  const paper =
    papers.find(({ name }) => picked && name === picked.name) ??
    papers.find((one) => nowOf(one).length > 0) ??
    papers.at(0);
  if (!paper) return null;
  const lines = scope === 'now' ? nowOf(paper) : paper.lines;
  const when = scope === 'now' || paper.isCut ? 'in the first period' : 'over the horizon';
  const actions = (
    <>
      <select
        aria-label={kind.owner}
        value={papers.indexOf(paper)}
        onChange={({ currentTarget }) => setPicked(papers[currentTarget.selectedIndex])}
      >
        {papers.map((one, at) => (
          <option key={at} value={at}>{`${one.name ?? kind.nameless} (${nowOf(one).length} now)`}</option>
        ))}
      </select>
      <Segmented label={`${kind.title} listed`} options={SCOPES} value={scope} onChange={(value) => setScope(value)} />
    </>
  );
  return (
    <Card
      title={kind.title}
      caption={`${format.count(lines.length, 'line')} ${when}${kind.total(lines)}.`}
      actions={actions}
    >
      {lines.some(({ isUnfinished }) => isUnfinished) && (
        <Notice tone="warning">Unfinished: the search was stopped early. Plan again before you send these.</Notice>
      )}
      {lines.length > 0 && (
        <PagedTable
          label={`List of ${kind.title.toLowerCase()}`}
          order={`${scope} ${paper.name}`}
          head={headings(
            ['Item', 'Description', 'Release', 'Due'],
            ['Quantity', ...kind.figures.map(([heading]) => heading)],
          )}
          count={lines.length}
          pageSize={LIST_PAGE}
          row={(at) => lineRow(lines[at], at, kind)}
        />
      )}
    </Card>
  );
}

/** The orders by supplier and by machine, as `Paperwork` gathers them. A run with neither shows nothing. */
export function PaperworkCards({ suppliers, machines }: { suppliers: readonly Paper[]; machines: readonly Paper[] }) {
  return (
    <>
      <PaperCard kind={PURCHASES} papers={suppliers} />
      <PaperCard kind={WORK} papers={machines} />
    </>
  );
}
