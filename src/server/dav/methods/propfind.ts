import type { FastifyReply } from 'fastify';
import { findResource } from '../../../app/caldav/reads.ts';
import { invalid } from '../../../domain/errors.ts';
import { header, pathOf } from '../../route.ts';
import { DavError, notFound } from '../errors.ts';
import type { Exchange } from '../exchange.ts';
import { MemberResponses } from '../member-responses.ts';
import { propertyResponse, sendMultistatus, wantedIn, type Wanted } from '../multistatus.ts';
import type { Collection } from '../paths.ts';
import {
  homeProperties,
  listProperties,
  principalProperties,
  rootProperties,
} from '../properties.ts';
import { parseXml } from '../xml.ts';

export async function propfind(exchange: Exchange): Promise<FastifyReply> {
  const body = parseXml(exchange.body);
  if (body !== null && body.name !== 'd:propfind') throw invalid('body', 'must be a DAV:propfind');
  const depth = header(exchange.request, 'depth') ?? '1';
  // In a list there is no more than one level, whatever is asked for.
  if (depth !== '0' && depth !== '1' && ['root', 'home'].includes(exchange.target.kind)) {
    throw new DavError(403, 'd:propfind-finite-depth', 'Depth must be 0 or 1');
  }
  return sendMultistatus(
    exchange.reply,
    await responsesTo(exchange, wantedIn(body), depth !== '0'),
  );
}

async function responsesTo(
  exchange: Exchange,
  wanted: Wanted,
  isDeep: boolean,
): Promise<string[] | AsyncIterable<string>> {
  const { target, paths, view, members } = exchange;
  const ofList = (collection: Collection): string =>
    propertyResponse(paths.list(collection), listProperties(exchange, collection), wanted);
  const ofHome = (): string => propertyResponse(paths.home, homeProperties(exchange), wanted);
  async function* withTasks(collection: Collection): AsyncGenerator<string> {
    yield ofList(collection);
    await members.loadOrder(collection);
    yield* new MemberResponses(exchange, collection, wanted).all();
  }

  switch (target.kind) {
    case 'root': {
      const href = paths.prefix + (pathOf(exchange.request) === '/' ? '/' : '/dav/');
      return [propertyResponse(href, rootProperties(exchange), wanted), isDeep ? ofHome() : ''];
    }
    case 'principal':
      return [propertyResponse(paths.principal(), principalProperties(exchange), wanted)];
    case 'home':
      return [ofHome(), ...(isDeep ? paths.offered.map(ofList) : [])];
    case 'list':
      return isDeep ? withTasks(target.collection) : [ofList(target.collection)];
    case 'task': {
      const resource = await findResource(view, target.collection.list.id, target.name);
      if (resource === undefined) throw notFound();
      return [
        new MemberResponses(exchange, target.collection, wanted).one(members.render(resource)),
      ];
    }
    default:
      throw notFound();
  }
}
