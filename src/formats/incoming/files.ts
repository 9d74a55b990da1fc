import { fileName, type FileUsage } from '../../domain/catalogue/attachments.ts';
import { parseInstant } from '../../domain/dates/when.ts';
import { messageOf } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { requireRoom } from '../../domain/rules/attachments.ts';
import type { IncomingFile } from '../../domain/rules/import-belongings.ts';
import type { PlainTodo } from '../format.ts';
import { quoted } from '../unreadable.ts';

/** The attachments that an import brings, as far as its user has room for them. */
export class Files {
  /** Those that a todo has, by their number. */
  readonly contents: Uint8Array[] = [];
  private readonly unclaimed = new Map<string, Uint8Array>();

  constructor(private usage: FileUsage) {}

  add(file: string | null, path: string, bytes: Uint8Array): void {
    this.unclaimed.set(`${file ?? ''}\n${path}`, bytes);
  }

  /** One that cannot come along leaves its name in the description. */
  of(plain: PlainTodo, file: string | null): IncomingFile[] {
    return (plain.files ?? []).flatMap(({ name, path, createdAt = '' }, index) => {
      const key = `${file ?? ''}\n${path}`;
      const bytes = this.unclaimed.get(key);
      this.unclaimed.delete(key);
      const fault = this.faultOf(bytes, index);
      if (bytes === undefined || fault !== null) {
        const message = `The attachment ${quoted(name)} was left out: ${fault ?? ''}`;
        (plain.warnings ??= []).push({ message, kept: `attachment: ${name}` });
        return [];
      }
      this.usage = { ...this.usage, used: this.usage.used + bytes.length };
      return {
        fileName: fileName.safeParse(name).data ?? 'attachment',
        number: this.contents.push(bytes) - 1,
        createdAt: parseInstant(createdAt) ?? undefined,
      };
    });
  }

  private faultOf(bytes: Uint8Array | undefined, index: number): string | null {
    if (bytes === undefined) return 'Only its name is in this file';
    if (index >= LIMITS.attachmentsPerTodo) return 'The todo has too many';
    try {
      requireRoom(bytes.length, this.usage);
      return null;
    } catch (error) {
      return messageOf(error);
    }
  }
}
