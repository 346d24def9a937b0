// Draws changes of a few setups that belong together: of one item, along the bill, or on one machine.
import type { BillNetwork, SetupSettings } from '../../../engine/bills.js';

const MOST_STEPS = 4;

export class SetupMoves {
  /** The places among the routes and periods that the move changes, and their new choices. */
  readonly places: number[] = [];
  readonly values: number[] = [];
  readonly itemOf: number[] = [];
  /** The routes with something to choose, in all and on each resource. */
  readonly routes: number[] = [];
  private readonly users: number[][];
  private readonly hasChoice: boolean[] = [];
  /** For each item, the routes that draw it. */
  private readonly drawnBy: number[][];

  constructor(
    private readonly network: BillNetwork,
    private readonly settings: SetupSettings,
    private readonly choices: Float64Array,
    private readonly draw: (low: number, high: number) => number,
  ) {
    const { periods, lead, firstRoute, firstPart, firstUse, room } = network;
    this.users = Array.from({ length: room.length / periods }, () => []);
    this.drawnBy = Array.from(lead, () => []);
    for (let item = 0; item < lead.length; item++) {
      for (let route = firstRoute[item]; route < firstRoute[item + 1]; route++) {
        this.itemOf.push(item);
        for (let line = firstPart[route]; line < firstPart[route + 1]; line++)
          this.drawnBy[network.part[line]].push(route);
        this.hasChoice.push(Array.from({ length: periods }, (_, t) => this.isChoice(route, t)).includes(true));
        if (!this.hasChoice[route]) continue;
        this.routes.push(route);
        for (let use = firstUse[route]; use < firstUse[route + 1]; use++) this.users[network.resource[use]].push(route);
      }
    }
  }

  isWhole(route: number): boolean {
    return this.network.multiple[this.itemOf[route]] > 0;
  }

  isChoice(route: number, t: number): boolean {
    const { periods } = this.network;
    const columns = this.isWhole(route) ? this.settings.lotColumn : this.settings.setupColumn;
    return t >= 0 && t < periods && columns[route * periods + t] >= 0;
  }

  /** Returns the route that the move starts from. The move may be empty. */
  next(): number {
    const { periods, firstRoute } = this.network;
    this.places.length = this.values.length = 0;
    const route = this.pickFrom(this.routes);
    const t = this.pick(periods);
    const [kind, isOpen] = [this.draw(0, 1), this.choices[route * periods + t] > 0];
    const other = t + (this.pick(2) ? 1 : -1) * (this.pick(4) ? 1 : 2 + this.pick(2));
    const [closed, opened] = kind < 0.3 ? (isOpen ? [t, -1] : [-1, t]) : isOpen ? [t, other] : [other, t];
    const item = this.itemOf[route];
    const routes = firstRoute[item + 1] - firstRoute[item];
    if (routes > 1 && isOpen && kind > 0.7) {
      this.transfer(route, t, firstRoute[item] + this.pick(routes), kind > 0.9 ? other : t);
      return route;
    }
    this.shift(route, closed, opened);
    for (let [last, offset] = [route, 0]; this.places.length > 0 && this.draw(0, 1) < 0.45; ) {
      if (this.pick(2) && this.giveWay(last, closed, opened, offset)) continue;
      [last, offset] = this.pick(2) ? this.relativeOf(last, offset) : this.relativeOf(route, 0);
      this.shift(last, closed < 0 ? -1 : closed + offset, opened < 0 ? -1 : opened + offset);
    }
    return route;
  }

  private pick(count: number): number {
    return Math.floor(this.draw(0, count));
  }

  private pickFrom(list: readonly number[]): number {
    return list[this.pick(list.length)];
  }

  /** Another route on the same machine makes the opposite move, or leaves the period that is opened. */
  private giveWay(route: number, closed: number, opened: number, offset: number): boolean {
    const { firstUse, resource } = this.network;
    if (firstUse[route] === firstUse[route + 1]) return false;
    const other = this.pickFrom(
      this.users[resource[firstUse[route] + this.pick(firstUse[route + 1] - firstUse[route])]],
    );
    const [from, to] = [opened < 0 ? -1 : opened + offset, closed < 0 ? -1 : closed + offset];
    if (other === undefined || other === route) return false;
    const isAside = this.pick(3) === 0;
    const aside = (from < 0 ? to : from) + (this.pick(2) ? 1 : -1);
    this.shift(other, isAside && from < 0 ? aside : from, isAside && from >= 0 ? aside : to);
    return true;
  }

  /** A route with choices a few steps up or down the bill, and by how much its lots are released later. */
  private relativeOf(start: number, startOffset: number): [route: number, offset: number] {
    const { firstPart, firstRoute, part, lead } = this.network;
    for (let [route, offset, step] = [start, startOffset, 0]; step < MOST_STEPS; step++) {
      const [item, parts] = [this.itemOf[route], firstPart[route + 1] - firstPart[route]];
      const way = this.pick(parts + this.drawnBy[item].length);
      if (parts + this.drawnBy[item].length === 0) break;
      offset += way < parts ? -lead[part[firstPart[route] + way]] : lead[item];
      route = way < parts ? firstRoute[part[firstPart[route] + way]] : this.drawnBy[item][way - parts];
      if (route !== start && this.hasChoice[route]) return [route, offset];
    }
    return [start, startOffset];
  }

  /** Closes one period and opens another. Either may be −1. A shared setup takes its members along. */
  private shift(route: number, closed: number, opened: number): void {
    const item = this.itemOf[route];
    const wasOpen = this.isChoice(route, closed) && this.choices[route * this.network.periods + closed] > 0;
    this.transfer(route, closed, route, opened);
    for (const member of this.network.isShared[item] && wasOpen ? this.drawnBy[item] : []) {
      if (this.choices[member * this.network.periods + closed] > 0) this.transfer(member, closed, member, opened);
    }
  }

  private transfer(route: number, closed: number, toRoute: number, opened: number): void {
    const { periods } = this.network;
    const [from, to] = [route * periods + closed, toRoute * periods + opened];
    const had = this.isChoice(route, closed) ? this.choices[from] : 0;
    if (from === to) return;
    if (!this.isWhole(route)) {
      if (had > 0) this.set(from, 0);
      if (this.isChoice(toRoute, opened)) this.set(to, 1);
      return;
    }
    // Whole lots move as they are, or by one multiple, also to or from the lot before.
    const moved = had > 0 && this.pick(2) ? had : 1;
    let before = closed < 0 ? opened - 1 : closed - 1;
    while (before >= 0 && this.choices[route * periods + before] === 0) before--;
    const partner = before >= 0 && this.pick(4) ? route * periods + before : -1;
    const [giver, taker] = [had > 0 ? from : closed < 0 ? partner : -1, opened < 0 ? partner : to];
    if ((opened >= 0 && !this.isChoice(toRoute, opened)) || (closed >= 0 && had === 0)) return;
    if (giver >= 0) this.set(giver, this.choices[giver] - moved);
    if (taker >= 0) this.set(taker, this.choices[taker] + moved);
  }

  private set(place: number, value: number): void {
    if (this.choices[place] === value || this.places.includes(place)) return;
    this.places.push(place);
    this.values.push(value);
  }
}
