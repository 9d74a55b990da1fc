import type { ToolAnnotations } from '@modelcontextprotocol/server';
import * as z from 'zod/mini';
import { validate } from '../../domain/catalogue/validate.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Call } from './call.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** `changes` may replace or remove something, and `adds` never does. */
type Effect = 'reads' | 'adds' | 'changes';

export interface Tool {
  name: string;
  title: string;
  description: string;
  annotations: ToolAnnotations;
  jsonSchema: JsonSchema;
  run(call: Call, input: unknown): Promise<Record<string, unknown>>;
}

interface Declaration<Shape extends z.core.$ZodLooseShape> {
  name: string;
  title: string;
  description: string;
  effect: Effect;
  input: Shape;
  run: (call: Call, input: z.output<z.ZodMiniObject<Shape>>) => Promise<Record<string, unknown>>;
}

export function tool<Shape extends z.core.$ZodLooseShape>({
  effect,
  input,
  run,
  ...words
}: Declaration<Shape>): Tool {
  const schema = z.strictObject(input);
  const jsonSchema = z.toJSONSchema(schema, { io: 'input' });
  const checked = (given: unknown): Parameters<typeof run>[1] => {
    try {
      return validate(schema, withoutBlanks(given ?? {}, jsonSchema), 'arguments');
    } catch (error) {
      if (!(error instanceof TickoffError)) throw error;
      throw new TickoffError(
        error.code,
        `${error.message}. ${words.name} takes ${outlineOf(jsonSchema)}`,
      );
    }
  };
  return {
    ...words,
    annotations: {
      readOnlyHint: effect === 'reads',
      destructiveHint: effect === 'changes',
      // Completing a repeat twice, or moving it "in 2 hours" twice, is not the same as once.
      idempotentHint: effect === 'reads',
      openWorldHint: false,
    },
    jsonSchema,
    run: (call, given) => run(call, checked(given)),
  };
}

/** Some models fill every argument, with "" for those they do not mean. Unknown ones stay, to be refused. */
function withoutBlanks(value: unknown, { items, properties = {} }: JsonSchema): unknown {
  if (Array.isArray(value))
    return items ? value.map((item) => withoutBlanks(item, items as JsonSchema)) : value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, field]: [string, unknown]) => {
      if (!Object.hasOwn(properties, name)) return [[name, field]];
      return field === '' ? [] : [[name, withoutBlanks(field, properties[name] as JsonSchema)]];
    }),
  );
}

/** `{todos: [{id, title?}]}` */
function outlineOf({ properties = {}, required = [] }: JsonSchema): string {
  const fields = Object.entries(properties as Record<string, JsonSchema>).map(([name, field]) => {
    const items = field.items as JsonSchema | undefined;
    const inner = items === undefined ? '' : `: [${items.properties ? outlineOf(items) : '…'}]`;
    return `${name}${required.includes(name) ? '' : '?'}${inner}`;
  });
  return `{${fields.join(', ')}}`;
}

export function described<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): Schema {
  return schema.check(z.meta({ description }));
}

export function optional<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> {
  return described(z.optional(schema), description);
}

export function batch<Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> {
  return z.array(item).check(z.minLength(1), z.maxLength(LIMITS.todosPerCall));
}

/** A name, an id or a date phrase. */
export const phrase = z.string().check(z.maxLength(LIMITS.repeatRule));
export const todoId = described(
  phrase,
  "The todo's id, from an earlier answer. Its first 8 characters will do.",
);
export const todoIds = described(
  batch(phrase),
  'Ids of todos, from earlier answers. The first 8 characters of each will do.',
);
