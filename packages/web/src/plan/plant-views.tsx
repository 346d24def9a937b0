import { BillTree, Notice, PaperworkCards, PlantView } from '@lotwise/io/charts';
import { nameOf, outcomesOf, Paperwork } from '@lotwise/io/write';
import { useMemo } from 'preact/hooks';
import type { Plans } from '../solving/lines.js';
import { shortfallOf } from '../solving/shortfall.js';
import { CapacityAdvice } from './capacity-advice.js';
import { linkedPlantModel } from './plant-links.js';

export function LoadView({ plans }: { plans: Plans }) {
  const model = plans.plant?.result || plans.plant?.given ? linkedPlantModel(plans) : undefined;
  if (!model) return <p class="empty">The loads come with the plant’s plan.</p>;
  return (
    <>
      <CapacityAdvice plans={plans} />
      <PlantView plant={model} />
    </>
  );
}

export function BillView({ plans }: { plans: Plans }) {
  return <BillTree nodes={linkedPlantModel(plans)?.bill ?? []} />;
}

function paperworkOf({ lines, plant }: Plans) {
  const paperwork = new Paperwork();
  for (const { outcome, entry, index, isListed } of lines) if (isListed) paperwork.add(outcome, entry.key, index);
  const shared = plant ? outcomesOf(plant).filter(({ inPlant }) => inPlant?.role) : [];
  for (const outcome of shared) paperwork.add(outcome, nameOf(outcome, -1), -1);
  return { suppliers: paperwork.bySupplier(), machines: paperwork.byMachine() };
}

/** The orders by supplier and by machine. */
export function PaperworkView({ plans }: { plans: Plans }) {
  const papers = useMemo(() => paperworkOf(plans), [plans]);
  const shortfall = shortfallOf(plans);
  const isEmpty = papers.suppliers.length + papers.machines.length === 0;
  return (
    <>
      {shortfall && <Notice tone="warning">{shortfall}</Notice>}
      {isEmpty && !shortfall && <p class="empty">The plan has no order for a supplier or a machine.</p>}
      <PaperworkCards {...papers} />
    </>
  );
}
