import * as z from 'zod/mini';
import * as replies from '../../domain/catalogue/replies.ts';
import type { Services } from '../options.ts';
import type { Route } from '../route.ts';

export type Schema = z.core.JSONSchema.JSONSchema;
type Content = Record<string, { schema: Schema }>;

interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  description?: string;
  schema: Schema;
}

export interface Operation {
  operationId: string;
  tags: string[];
  summary: string;
  security?: [];
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export interface OpenApi {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  security: object[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes: object };
}

const HEADERS: Record<NonNullable<Route['headers']>[number], string> = {
  'Idempotency-Key': 'Sending the same request again with the same key has no further effect.',
  'If-Match': 'An ETag. The answer is 412 if the task has changed since.',
  'Last-Event-ID': 'The id of the last event received.',
  'Time-Zone': 'The IANA zone in which "today" is judged.',
};

const ACCESS_NOTES: Partial<Record<Route['access'], string>> = {
  full: ' Not with a token for todos only.',
  admin: ' For administrators.',
};

function schemaOf(schema: z.ZodMiniType, io: 'input' | 'output'): Schema {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io,
    override({ jsonSchema }) {
      // Later versions may add fields to a reply.
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
    },
  });
  return rest;
}

function parametersOf({ path, query, headers = [] }: Route): Parameter[] {
  const { properties = {}, required = [] } = query ? schemaOf(query, 'input') : {};
  const inPath: Parameter = {
    name: 'id',
    in: 'path',
    required: true,
    schema: { type: 'string', format: 'uuid' },
  };
  return [
    ...(path.match(/(?<=:)\w+/g) ?? []).map((name) => ({ ...inPath, name })),
    ...Object.entries(properties).map(([name, schema]): Parameter => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema: schema as Schema,
    })),
    ...headers.map((name): Parameter => ({
      name,
      in: 'header',
      required: false,
      description: HEADERS[name],
      schema: { type: 'string' },
    })),
  ];
}

function requestBodyOf({ path, body, upload }: Route): Operation['requestBody'] {
  if (upload)
    return {
      required: true,
      content: { [upload.mediaType]: { schema: { type: 'string', format: 'binary' } } },
    };
  if (body === undefined) return undefined;
  const schema = schemaOf(body, 'input');
  if (path.includes(':id')) schema.required = schema.required?.filter((name) => name !== 'id');
  return { required: true, content: { 'application/json': { schema } } };
}

function contentOf({ reply, otherReply }: Route): Content | undefined {
  if (reply === undefined) return undefined;
  const content: Content = {};
  for (const one of [reply, otherReply ?? []].flat()) {
    if (typeof one === 'string') content[one] = { schema: { type: 'string' } };
    else content['application/json'] = { schema: schemaOf(one, 'output') };
  }
  return content;
}

function operationOf(route: Route): Operation {
  const content = contentOf(route);
  return {
    operationId: route.name,
    tags: [route.group],
    summary: route.summary + (ACCESS_NOTES[route.access] ?? ''),
    security: route.access === 'public' ? [] : undefined,
    parameters: parametersOf(route),
    requestBody: requestBodyOf(route),
    responses: {
      [route.status]: {
        description: content ? 'Success.' : 'Success, with an empty body.',
        content,
      },
      default: {
        description: 'A refusal or a failure.',
        content: { 'application/json': { schema: { $ref: '#/components/schemas/Error' } } },
      },
    },
  };
}

export function openApiDocument(routes: Route[], { options, prefix }: Services): OpenApi {
  const paths: OpenApi['paths'] = {};
  for (const route of routes) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method.toLowerCase()] =
      operationOf(route);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tickoff',
      version: options.version,
      description:
        'A command is a POST that answers with an empty body. A query is a GET that changes nothing. ' +
        'On a server with accounts, send an access token or an API token as "Authorization: Bearer".',
    },
    servers: [{ url: prefix || '/' }],
    security: [{ bearer: [] }, {}],
    paths,
    components: {
      schemas: { Error: schemaOf(replies.error, 'output') },
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
    },
  };
}
