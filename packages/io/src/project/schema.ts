// The project file, format 2, which only adds to format 1. Items and resources are checked by core when they are solved, and settings when applied.
import type { ItemResult, PlantResult, Resource } from '@lotwise/core';
import * as z from 'zod/mini';
import type { Item } from '../read/types.js';
import type { Settings, Source } from './project.js';

const isRecord = (value: unknown): boolean => value instanceof Object && !Array.isArray(value);
const recordOf = <Type>() => z.custom<Type>(isRecord);

const amount = z.number().check(z.gte(0));
const byPeriod = z.optional(z.record(z.string(), amount));
const settings = recordOf<Settings>();

const label = {
  name: z.optional(z.string()),
  superseded: z.optional(z.object({ tables: z.array(z.string()), columns: z.array(z.string()) })),
  role: z.optional(z.enum(['items', 'receipts', 'orders', 'resources', 'past', 'plans', 'previous'])),
};
const file = z.union([z.object({ ...label, text: z.string() }), z.object({ ...label, base64: z.base64() })]);

const fitting = {
  season: z.optional(amount),
  serviceLevel: z.optional(amount),
  coverage: z.optional(amount),
  replan: z.optional(amount),
  lastPeriod: z.optional(z.enum(['open', 'closed'])),
  policy: z.optional(z.enum(['robust', 'dynamic', 'expected-cost', 'safety-stock', 'reorder-point', 'forecast'])),
  from: z.optional(amount),
  serviceLevels: z.optional(z.record(z.string(), amount)),
  evenService: z.optional(z.boolean()),
  abc: z.optional(z.boolean()),
  lostSale: z.optional(amount),
};
const horizon = z.int().check(z.gte(1));

const choices = z.object({
  settings,
  fallbacks: settings,
  history: z.optional(z.object({ horizon, ...fitting })),
  pausedHistory: z.optional(z.object({ horizon, ...fitting })),
  past: z.optional(z.object({ horizon: z.optional(horizon), ...fitting })),
  freeze: z.optional(amount),
  sharedCapacity: z.optional(amount),
  ignoreResources: z.optional(z.boolean()),
  edits: z.array(
    z.object({
      item: z.string(),
      settings: z.optional(settings),
      demand: byPeriod,
      receipts: byPeriod,
      firmLots: byPeriod,
      firmRoutes: z.optional(z.record(z.string(), z.record(z.string(), amount))),
      ownPlan: byPeriod,
    }),
  ),
});

const snapshot = z.object({
  name: z.string(),
  time: z.number(),
  choices,
  periods: z.array(z.string()),
  plans: z.array(
    z.object({
      item: z.string(),
      objective: z.number(),
      nominal: z.number(),
      meanStock: z.number(),
      shortage: z.number(),
      openOrders: z.optional(z.array(z.tuple([z.string(), amount]))),
      orders: z.array(z.tuple([z.string(), z.string(), amount, z.optional(z.string())])),
    }),
  ),
  unplanned: z.array(z.string()),
  overtimeCost: z.optional(z.number()),
});

export const projectSchema = z.object({
  choices,
  mapping: recordOf<Source['mapping']>(),
  files: z.array(file).check(z.minLength(1)),
  scenarios: z.array(snapshot),
  previous: z.optional(snapshot),
  items: z.array(recordOf<Item>()),
  resources: z.optional(z.array(recordOf<Resource>())),
  plans: z.optional(z.array(z.nullable(recordOf<ItemResult>()))),
  plantPlan: z.optional(recordOf<PlantResult>()),
  release: z.optional(z.string()),
});

export type StoredProject = z.infer<typeof projectSchema>;
export type StoredFile = z.infer<typeof file>;
export type StoredChoices = z.infer<typeof choices>;
