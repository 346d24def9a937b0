import type { Instance } from '@lotwise/core';
import { Card } from '@lotwise/io/charts';
import { costOf } from '../state/adjust.js';
import type { Changes, CostField } from '../state/work.js';
import { NumberField } from '../views/number-field.js';
import { common } from './uncertainty.js';

const FIELDS: { field: CostField; label: string; hint: string; blank: string }[] = [
  { field: 'setup', label: 'Setup cost', hint: 'Paid in each period with a lot', blank: '0' },
  { field: 'holding', label: 'Holding cost', hint: 'Per unit in stock at the end of a period', blank: '0' },
  { field: 'backorder', label: 'Backorder cost', hint: 'Per unit and period late', blank: 'never late' },
  { field: 'unitCost', label: 'Unit cost', hint: 'Per unit made', blank: '0' },
  { field: 'price', label: 'Price', hint: 'Earned per unit sold', blank: '0' },
  { field: 'capacity', label: 'Capacity', hint: 'The largest lot', blank: 'no limit' },
  { field: 'minLot', label: 'Minimum lot', hint: 'The smallest lot', blank: '0' },
  { field: 'initialInventory', label: 'Opening stock', hint: 'Before the first period', blank: '0' },
];

interface CostsProps {
  /** As the file has them. */
  instances: Instance[];
  changes: Changes;
  onChange(changes: Changes): void;
}

export function Costs({ instances, changes, onChange }: CostsProps) {
  return (
    <Card title="Costs and limits">
      <div class="fields">
        {FIELDS.map(({ field, label, hint, blank }) => {
          const own = common(instances.map((instance) => costOf(instance, field) ?? null));
          const varies = own === undefined ? 'by item' : Array.isArray(own) ? 'by period' : undefined;
          const value = changes[field] === undefined ? own : changes[field];
          return (
            <NumberField
              key={field}
              label={label}
              hint={hint}
              value={typeof value === 'number' ? value : undefined}
              placeholder={varies ?? blank}
              onChange={(typed) => onChange({ [field]: typed ?? (varies ? undefined : null) })}
            />
          );
        })}
      </div>
    </Card>
  );
}
