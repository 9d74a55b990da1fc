// What programs are written against, and what would break them.
import { readdirSync, readFileSync } from 'node:fs';
import * as client from '../../src/client/index.ts';
import { createProgram } from '../../src/cli/program/program.ts';
import { ERROR_STATUS } from '../../src/domain/errors.ts';

/** `offers` may only grow, and `demands` may only shrink. */
export function commandLine(command = createProgram(), path = 'todo') {
  const { options, registeredArguments, commands } = command;
  const withChoices = (name, { argChoices = [] }) => [
    name,
    ...argChoices.map((choice) => `${name} ${choice}`),
  ];
  const offers = [
    path,
    ...command.aliases().map((alias) => `${path} as ${alias}`),
    ...registeredArguments.flatMap((argument, index) => [
      ...withChoices(`${path} #${index + 1}`, argument),
      ...(argument.variadic ? [`${path} #${index + 1}...`] : []),
    ]),
    ...options.flatMap((option) =>
      [option.long, option.short]
        .filter(Boolean)
        .flatMap((flag) => withChoices(`${path} ${flag}${option.required ? '=' : ''}`, option)),
    ),
  ];
  const demands = [
    ...registeredArguments.flatMap(({ required }, index) =>
      required ? `${path} #${index + 1}` : [],
    ),
    ...options.flatMap(({ mandatory, long }) => (mandatory ? `${path} ${long}` : [])),
  ];
  const below = commands.map((sub) => commandLine(sub, `${path} ${sub.name()}`));
  return {
    offers: [...offers, ...below.flatMap((sub) => sub.offers)],
    demands: [...demands, ...below.flatMap((sub) => sub.demands)],
  };
}

export function breaksOfCommandLine(released, present) {
  const isOfOldCommand = (demand) => released.offers.includes(demand.replace(/ \S+$/, ''));
  return [
    ...released.offers
      .filter((offer) => !present.offers.includes(offer))
      .map((offer) => `gone: ${offer}`),
    ...present.demands
      .filter((demand) => isOfOldCommand(demand) && !released.demands.includes(demand))
      .map((demand) => `now required: ${demand}`),
  ];
}

/** The package's exports, the error codes and the settings. */
export function names() {
  const exported = readFileSync('src/client/index.ts', 'utf8').matchAll(/(\w+)\s*(?=,|\})/g);
  const settings = readdirSync('src/cli')
    .filter((file) => file.endsWith('settings.ts'))
    .map((file) => readFileSync(`src/cli/${file}`, 'utf8'))
    .join()
    .matchAll(/'([A-Z][A-Z_]{3,})'/g);
  return [
    ...[...exported].map(([, name]) => `export ${name}`),
    ...Object.getOwnPropertyNames(client.TickoffClient.prototype).map(
      (name) => `TickoffClient.${name}`,
    ),
    ...Object.entries(ERROR_STATUS).map(([code, status]) => `error ${code} ${status}`),
    ...new Set(
      [...settings]
        .map(([, name]) => `setting ${name}`)
        .filter((name) => !/ E(NOENT|ISDIR)$/.test(name)),
    ),
  ];
}

function alternatives(schema) {
  const { anyOf, oneOf, ...rest } = schema;
  if (anyOf ?? oneOf)
    return (anyOf ?? oneOf).flatMap((option) => alternatives({ ...rest, ...option }));
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

/** Whether `wide` allows every value that `narrow` does. */
function covers(wide, narrow, isReply) {
  return alternatives(narrow).every((one) =>
    alternatives(wide).some((other) => coversOne(other, one, isReply)),
  );
}

function coversOne(wide, narrow, isReply) {
  const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  const fields = Object.keys((isReply ? wide : narrow).properties ?? {});
  return (
    (wide.type === undefined ||
      wide.type === narrow.type ||
      (wide.type === 'number' && narrow.type === 'integer')) &&
    (valuesOf(wide) === undefined ||
      (valuesOf(narrow)?.every((value) => valuesOf(wide).includes(value)) ?? false)) &&
    ['format', 'pattern'].every((key) => wide[key] === undefined || wide[key] === narrow[key]) &&
    ['minimum', 'minLength', 'minItems'].every(
      (key) => (wide[key] ?? -Infinity) <= (narrow[key] ?? -Infinity),
    ) &&
    ['maximum', 'maxLength', 'maxItems'].every(
      (key) => (wide[key] ?? Infinity) >= (narrow[key] ?? Infinity),
    ) &&
    (wide.required ?? []).every((name) => narrow.required?.includes(name)) &&
    fields.every(
      (name) =>
        wide.properties?.[name] &&
        narrow.properties?.[name] &&
        covers(wide.properties[name], narrow.properties[name], isReply),
    ) &&
    (wide.items === undefined || covers(wide.items, narrow.items ?? {}, isReply))
  );
}

function parametersAsSchema({ parameters }) {
  const keyOf = (parameter) => `${parameter.in} ${parameter.name}`;
  return {
    properties: Object.fromEntries(
      parameters.map((parameter) => [keyOf(parameter), parameter.schema]),
    ),
    required: parameters.filter(({ required }) => required).map(keyOf),
  };
}

function breaksOfOperation(old, now) {
  if (now === undefined) return ['is gone'];
  const bodies = Object.entries(old.requestBody?.content ?? {});
  const keepsReply = ([status, { content = {} }]) =>
    status in now.responses &&
    Object.entries(content).every(
      ([type, { schema }]) =>
        now.responses[status].content?.[type] &&
        covers(schema, now.responses[status].content[type].schema, true),
    );
  return [
    !covers(parametersAsSchema(now), parametersAsSchema(old), false) && 'takes fewer parameters',
    !bodies.every(
      ([type, { schema }]) =>
        now.requestBody?.content[type] &&
        covers(now.requestBody.content[type].schema, schema, false),
    ) && 'takes fewer bodies',
    !Object.entries(old.responses).every(keepsReply) && 'answers differently',
    old.security && !now.security && 'needs a sign-in',
  ].filter(Boolean);
}

/** A request that was right must stay right, and a reply must still fit what was promised. */
export function breaksOfApi(released, present) {
  const breaks = Object.entries(released.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, old]) =>
      breaksOfOperation(old, present.paths[path]?.[method]).map(
        (fault) => `${method} ${path} ${fault}`,
      ),
    ),
  );
  return covers(released.components.schemas.Error, present.components.schemas.Error, true)
    ? breaks
    : [...breaks, 'errors look different'];
}
