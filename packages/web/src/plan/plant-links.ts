// A plant leaves faulty items out, so its places are not the catalogue's. These models link to the right items.
import { type ItemModel, modelOf, type PlantModel, plantModelOf } from '@lotwise/io/charts';
import type { Outcome } from '@lotwise/io/write';
import type { Plans } from '../solving/lines.js';

function linkerOf({ lines }: Plans): <Linked extends { index: number }>(linked: Linked) => Linked {
  const indexes = lines.flatMap(({ outcome, index }) => (outcome.inPlant ? index : []));
  return (linked) => ({ ...linked, index: indexes[linked.index] ?? -1 });
}

const known = new WeakMap<object, PlantModel>();

export function linkedPlantModel(plans: Plans): PlantModel | undefined {
  const { plant } = plans;
  if (!plant) return undefined;
  if (!known.has(plant)) {
    const [model, link] = [plantModelOf(plant), linkerOf(plans)];
    const bill = model.bill.map((node) => ({ ...link(node), components: node.components.map(link) }));
    known.set(plant, { ...model, bill, moves: model.moves.map(link).filter(({ index }) => index >= 0) });
  }
  return known.get(plant);
}

export function linkedItemModel(plans: Plans, outcome: Outcome, index: number): ItemModel {
  const model = modelOf(outcome, outcome.inPlant?.place ?? index);
  if (!model.bill) return model;
  const link = linkerOf(plans);
  const { components, usedIn, pegs } = model.bill;
  const linkedPegs = pegs.map((peg) => ({ ...peg, parent: peg.parent && link(peg.parent) }));
  return {
    ...model,
    bill: { ...model.bill, components: components.map(link), usedIn: usedIn.map(link), pegs: linkedPegs },
  };
}
