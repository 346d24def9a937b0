// The format of a plant: items that share resources, draw components, or can be made in several ways.
import * as z from 'zod/mini';
import { type Instance, type InstanceWithShares, instanceSchema } from '../model/instance.js';
import { MAX_PERIODS } from '../model/limits.js';
import { amount, described, record } from '../model/validate.js';

export const MAX_PLANT_ITEMS = 20_000;
export const MAX_RESOURCES = 200;
export const MAX_BILL_LEVELS = 50;
export const MAX_BILL_LINES = 500_000;
export const MAX_ROUTES = 50;

const perPeriod = (description: string) =>
  described(
    z.union([amount, z.array(amount).check(z.minLength(1), z.maxLength(MAX_PERIODS))]),
    `${description} One number, or one per period.`,
  );

const useSchema = record({
  perUnit: z.optional(described(amount, 'What each unit of a lot takes of the resource. Default 0.')),
  setup: z.optional(described(amount, 'What each lot takes of the resource, whatever its size. Default 0.')),
});

const usesOf = (description: string) => z.optional(described(z.record(z.string(), useSchema), description));
const componentsOf = (description: string) => z.optional(described(z.record(z.string(), amount), description));

const routeSchema = record({
  name: z.optional(described(z.string(), 'Carried to each order. Default "route 1", "route 2" and so on.')),
  uses: usesOf("What a lot on this route takes of each resource, besides the item's own uses."),
  components: componentsOf("What each unit on this route draws, besides the item's own components."),
  costs: z.optional(
    record({
      setup: z.optional(perPeriod("Replaces the item's setup cost.")),
      production: z.optional(perPeriod("Replaces the item's unit cost.")),
    }),
  ),
  supplier: z.optional(described(z.string(), "Who gets this route's purchase orders. For display only.")),
  minLot: z.optional(perPeriod("Raises the item's smallest lot. With a lower unit cost, this is a price break.")),
  firmLots: z.optional(
    described(
      z.array(z.nullable(amount)).check(z.minLength(1), z.maxLength(MAX_PERIODS)),
      'Lots on this route that the planner has fixed, by period of release. Null leaves the period open.',
    ),
  ),
});

const resourceSchema = record({
  name: z.string(),
  capacity: perPeriod('The load that the resource bears at no cost.'),
  overtime: z.optional(
    record({
      limit: perPeriod('How far the load may pass the capacity.'),
      cost: perPeriod('Per unit of load past the capacity.'),
    }),
  ),
  unit: z.optional(described(z.string(), 'What the load is counted in, such as "hours". For display only.')),
});

export const roleSchema = described(
  z.enum(['supplier', 'family']),
  "Shows a component that cannot be stocked as a supplier's order or a family's changeover. It changes no plan.",
);

/** The fields that an item has only in a plant. */
const plantFields = {
  uses: usesOf('What a lot takes of each resource, by name, in the period of its release.'),
  components: componentsOf('How many of each other item, by name, one unit draws in the period of its release.'),
  routes: z.optional(described(z.array(routeSchema), 'The ways to make or buy the item, any of which will do.')),
  role: z.optional(roleSchema),
};

const plantOf = <Item extends z.ZodMiniType>(item: Item) =>
  record({ name: z.optional(z.string()), items: z.array(item), resources: z.optional(z.array(resourceSchema)) });

/** For JSON Schema. `parsePlant` leaves each item to `parseInstance`. */
export const plantSchema = plantOf(
  record({ ...instanceSchema.shape, demand: z.optional(instanceSchema.shape.demand), ...plantFields }),
);
export const outlineSchema = plantOf(z.looseObject(plantFields));

export type Use = z.infer<typeof useSchema>;
export type Route = z.infer<typeof routeSchema>;
export type Resource = z.infer<typeof resourceSchema>;
export type Role = z.infer<typeof roleSchema>;

interface PlantFields {
  uses?: Record<string, Use>;
  components?: Record<string, number>;
  routes?: Route[];
  role?: Role;
}

export type PlantItem = Instance & PlantFields;

/** Items that are planned together. All have the same periods. */
export interface Plant {
  name?: string;
  items: PlantItem[];
  resources: Resource[];
}

/** What a caller may give: a component needs no demand, and a plant no resources. `parsePlant` fills in both. */
export interface PlantInput {
  name?: string;
  items: (Omit<InstanceWithShares, 'demand'> & { demand?: number[] } & PlantFields)[];
  resources?: Resource[];
}
