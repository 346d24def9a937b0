import { hasBill, InputError, type Plant } from '@lotwise/core';
import type { Choices } from '@lotwise/io/project';
import { withWholeParts } from '../demand/whole-units.js';
import { withFirmRoutes } from '../edits/firm-routes.js';

/** What is left to do once a plant has its costs. `keys` are those of its items' edits. */
export function finalPlant(given: Plant, keys: readonly string[], { history, past, settings, edits }: Choices): Plant {
  const { policy = 'robust' } = history ?? past ?? {};
  if (policy !== 'robust' && policy !== 'dynamic') {
    const message = `${policy} plans each item alone; only robust and dynamic plan items that share resources`;
    throw new InputError({ field: 'policy', code: 'policy-in-plant', message });
  }
  const plant = { ...given, items: given.items.map((item, at) => withFirmRoutes(item, edits.get(keys[at]))) };
  if (!history || !hasBill(plant) || settings.lotMultiple === null) return plant;
  return { ...plant, items: withWholeParts(plant.items, (at) => edits.get(keys[at])?.settings?.lotMultiple === null) };
}
