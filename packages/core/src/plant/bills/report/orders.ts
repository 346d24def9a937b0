// An item's orders, each pegged to the parents' lots that it serves.
import { periodLabel } from '../../../model/wording.js';
import type { PlantItem } from '../../plant.js';
import type { Peg, PlantOrder } from '../../result.js';
import type { BillNode } from '../model/nodes.js';
import type { BillPlan } from '../model/supply.js';

/** Less than this share of a draw is rounding. */
const NOISE = 1e-9;

/** Each draw on a component in order of time, with the parent's lot that makes it. */
function drawsOn({ parents, onHand }: BillNode, plan: BillPlan, labelled: PlantItem): Peg[] {
  const draws: Peg[] = [];
  for (let t = 0; t < onHand.length; t++) {
    for (const { node, route, quantity } of parents) {
      const lot = plan[node.place][route][t];
      if (!(lot > 0)) continue;
      const named = node.item.routes && { route: node.routes[route].given.name };
      draws.push({ item: node.name, release: periodLabel(labelled, t), quantity: quantity * lot, ...named });
    }
  }
  return draws;
}

/** Hands out a component's draws, first in first out, to each supply in turn. */
function drawQueue(draws: readonly Peg[]): (supply: number) => Peg[] {
  let [next, served] = [0, 0];
  return (supply) => {
    const pegs: Peg[] = [];
    for (let left = supply; next < draws.length && left > NOISE * supply; ) {
      const taken = Math.min(left, draws[next].quantity - served);
      pegs.push({ ...draws[next], quantity: Number(taken.toPrecision(12)) });
      left -= taken;
      served += taken;
      if (served >= draws[next].quantity * (1 - NOISE)) [next, served] = [next + 1, 0];
    }
    return pegs;
  };
}

/** `labelled` is an item with the plant's period labels. */
export function peggedOrders(node: BillNode, plan: BillPlan, labelled: PlantItem): PlantOrder[] {
  const { item, lead, onHand, routes, parents } = node;
  const serve = parents.length > 0 ? drawQueue(drawsOn(node, plan, labelled)) : undefined;
  const orders: PlantOrder[] = [];
  for (let t = 0, stockServed = 0; t < onHand.length; t++) {
    const due = t + lead;
    const stock = onHand[Math.min(due, onHand.length - 1)];
    serve?.(stock - stockServed);
    stockServed = stock;
    for (const [at, quantity] of plan[node.place].map((lots) => lots[t]).entries()) {
      if (!(quantity > 0)) continue;
      orders.push({
        release: periodLabel(labelled, t),
        due: due < onHand.length || item.ending === 'continue' ? periodLabel(labelled, due) : null,
        quantity,
        ...(item.routes && { route: routes[at].given.name }),
        ...(serve && { pegging: serve(quantity) }),
      });
    }
  }
  return orders;
}
