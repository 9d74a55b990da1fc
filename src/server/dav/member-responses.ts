import type { Findings } from '../../app/caldav/reads.ts';
import type { Exchange } from './exchange.ts';
import type { Content, Member } from './members.ts';
import { propertyResponse, statusResponse, type Wanted } from './multistatus.ts';
import { encodeSegment, type Collection } from './paths.ts';
import { commonProperties, writesIn } from './properties.ts';
import { escapeXml } from './xml.ts';

export const TASK_TYPE = 'text/calendar; charset=utf-8; component=VTODO';
/** No XML has this character. */
const GAP = '\0';
const FROM_CONTENT = ['c:calendar-data', 'd:getcontentlength', 'd:getlastmodified'];

/** Writes what one request wants to know about the tasks of one list. */
export class MemberResponses {
  readonly needsContent: boolean;
  private readonly base: string;
  private readonly properties: Record<string, string | undefined>;

  constructor(
    private readonly exchange: Exchange,
    private readonly collection: Collection,
    private readonly wanted: Wanted,
  ) {
    this.needsContent =
      !Array.isArray(wanted) || wanted.some((name) => FROM_CONTENT.includes(name));
    this.base = exchange.paths.list(collection);
    this.properties = {
      ...commonProperties(exchange, writesIn(exchange, collection)),
      'd:resourcetype': '',
      'd:getcontenttype': TASK_TYPE,
    };
  }

  one({ name, etag, content }: Member, href = this.base + encodeSegment(name)): string {
    const { properties, wanted } = this;
    properties['d:getetag'] = etag;
    if (content !== undefined && this.needsContent) {
      const { text } = content;
      properties['d:getcontentlength'] = String(Buffer.byteLength(text));
      properties['d:getlastmodified'] = new Date(content.updatedAt).toUTCString();
      // It is no real property, so it is given only to those who name it.
      properties['c:calendar-data'] = Array.isArray(wanted) ? escapeXml(text) : undefined;
    }
    return propertyResponse(href, properties, wanted);
  }

  /** With `matches`, only those tasks, which takes reading every one. */
  async *all(matches?: (content: Content) => boolean): AsyncGenerator<string> {
    const { members } = this.exchange;
    const write = this.needsContent ? (member: Member) => this.one(member) : this.fromPattern();
    for await (const page of members.all(this.collection, this.needsContent || !!matches)) {
      const wanted = matches ? page.filter(({ content }) => content && matches(content)) : page;
      yield wanted.map(write).join('');
    }
  }

  /** In a listing, responses differ in name and ETag alone, so the rest is written once. */
  private fromPattern(): (member: Member) => string {
    const pattern = this.one({ name: '', etag: GAP }, this.base);
    const hrefEnd = pattern.indexOf('</d:href>');
    const head = pattern.slice(0, hrefEnd);
    const [middle = '', tail] = pattern.slice(hrefEnd).split(GAP);
    return ({ name, etag }) =>
      head + encodeSegment(name) + middle + (tail === undefined ? '' : etag + tail);
  }

  /** A name with nothing under it gets a 404. `hrefs` has the spelling that the client used. */
  found(findings: Findings, hrefs?: ReadonlyMap<string, string>): string {
    return [...findings]
      .map(([name, resource]) => {
        const href = hrefs?.get(name) ?? this.base + encodeSegment(name);
        return resource
          ? this.one(this.exchange.members.render(resource), href)
          : statusResponse(href, 404);
      })
      .join('');
  }
}
