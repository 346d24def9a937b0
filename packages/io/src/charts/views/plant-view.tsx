import type { PlantReview, ResourceReview } from '@lotwise/core';
import { useState } from 'preact/hooks';
import { LoadChart, WorthChart } from '../figures/load-chart.js';
import { format } from '../format.js';
import { Card } from '../parts/card.js';
import { Notice } from '../parts/notice.js';
import { PagedTable } from '../parts/paged-table.js';
import { Segmented } from '../parts/segmented.js';
import { Tiles } from '../parts/tiles.js';
import type { PlantModel } from '../plant-model.js';
import { headings, ItemLink, LIST_PAGE } from './list-parts.js';

/** Further resources are drawn when they are chosen in the table. */
const MOST_DRAWN = 4;

const COMPARISONS = [
  ['plan', 'This plan'],
  ['alone', 'Against each item alone'],
] as const;

const { money, percent, quantity } = format;
const orDash = (amount: number, show = quantity): string => (amount > 0 ? show(amount) : '–');

function ResourceCard({ resource, periods }: { resource: ResourceReview; periods: PlantReview['periods'] }) {
  const [shown, setShown] = useState<'plan' | 'alone'>('plan');
  const { name, unit, total, utilisation, bottleneck, aloneLoad } = resource;
  const facts = [
    utilisation !== undefined && `${percent(utilisation)} of its capacity is used`,
    total.overtime > 0 && `${quantity(total.overtime)} ${unit} of overtime`,
    total.overload > 0 && `${quantity(total.overload)} ${unit} of overload`,
  ].filter(Boolean);
  return (
    <Card
      title={`Load on ${name}`}
      caption={`${facts.join('; ') || 'It has no capacity'}. ${bottleneck ? `It${bottleneck.slice(name.length)}` : ''}`}
      actions={
        aloneLoad && (
          <Segmented label="Load shown" options={COMPARISONS} value={shown} onChange={(value) => setShown(value)} />
        )
      }
    >
      <LoadChart resource={resource} periods={periods} showsAlone={shown === 'alone'} />
      {total.price > 0 && <WorthChart resource={resource} periods={periods} />}
    </Card>
  );
}

function ResourceTable({ resources, onPick }: { resources: ResourceReview[]; onPick(index: number): void }) {
  const row = (index: number) => {
    const { name, total, utilisation, fullPeriods, price } = resources[index];
    return (
      <tr key={index}>
        <th scope="row">
          <button type="button" class="link clipped" title={name} onClick={() => onPick(index)}>
            {name}
          </button>
        </th>
        <td>{quantity(total.load)}</td>
        <td>{quantity(total.capacity)}</td>
        <td>{utilisation === undefined ? '–' : percent(utilisation)}</td>
        <td>{orDash(fullPeriods)}</td>
        <td>{orDash(total.overtime)}</td>
        <td class={total.overload > 0 ? 'short' : undefined}>{orDash(total.overload)}</td>
        <td>{orDash(Math.max(0, ...(price ?? [])), money)}</td>
      </tr>
    );
  };
  const figures = ['Load', 'Capacity', 'Used', 'Full periods', 'Overtime', 'Overload', 'One more is worth up to'];
  return (
    <Card title="Resources" caption="Over the whole horizon, the tightest first. Choose one to see its load.">
      <PagedTable
        label="List of resources"
        head={headings(['Resource'], figures)}
        count={resources.length}
        pageSize={LIST_PAGE}
        row={row}
      />
    </Card>
  );
}

function SharingCard({ review: { sharing }, moves }: PlantModel) {
  if (!sharing) return null;
  const row = (at: number) => {
    const { index, item, units, from, to, change } = moves[at];
    return (
      <tr key={at}>
        <ItemLink index={index} name={item} />
        <td class="text">{from ?? '–'}</td>
        <td class="text">{to ?? '–'}</td>
        <td class="text">{change}</td>
        <td>{quantity(units)}</td>
      </tr>
    );
  };
  return (
    <Card title="What sharing changes" caption={sharing.message}>
      {moves.length > 0 && (
        <PagedTable
          label="Orders that moved"
          head={headings(['Item', 'Release if alone', 'Release', 'Change'], ['Quantity'])}
          count={moves.length}
          pageSize={LIST_PAGE}
          row={row}
        />
      )}
    </Card>
  );
}

/** A plant's figures, why it does not fit, the load on each resource, and what sharing changes. */
export function PlantView({ plant }: { plant: PlantModel }) {
  const { resources, periods } = plant.review;
  // By name, since a new plan may order the resources otherwise, or have lost one.
  const [name, setName] = useState<string>();
  const picked = Math.max(
    resources.findIndex((resource) => resource.name === name),
    0,
  );
  const drawn = [...new Set([picked, ...resources.keys()])].slice(0, Math.min(MOST_DRAWN, resources.length));
  return (
    <>
      {plant.tiles.length > 0 && <Tiles tiles={plant.tiles} />}
      {plant.notes.map(({ tone, text }) => (
        <Notice key={text} tone={tone}>
          {text}
        </Notice>
      ))}
      {resources.length > 1 && (
        <ResourceTable resources={resources} onPick={(index) => setName(resources[index].name)} />
      )}
      {drawn.map((index) => (
        <ResourceCard key={resources[index].name} resource={resources[index]} periods={periods} />
      ))}
      <SharingCard {...plant} />
    </>
  );
}
