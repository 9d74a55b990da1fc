import { createHash, type Hash } from 'node:crypto';
import type { Attachment } from '../../domain/kinds/attachment.ts';
import type { StoredFile } from '../files/port.ts';
import type { Piece } from '../store.ts';

/** Holds each file against its checksum, and looks for the files that the logs name. */
export class FileCheck {
  private readonly named = new Map<string, Attachment>();
  private current: { file: StoredFile; hash: Hash } | null = null;

  constructor(private readonly report: (fault: string) => void) {}

  /** Takes every piece of a snapshot, in which the files come after the logs. */
  piece(piece: Piece): void {
    if ('entry' in piece && piece.entry.kind === 'attachment' && piece.entry.before === null) {
      const attachment = piece.entry.after as Attachment;
      this.named.set(attachment.fileId, attachment);
    } else if ('file' in piece) {
      this.endFile();
      this.current = { file: piece.file, hash: createHash('sha256') };
    } else if ('chunk' in piece) {
      this.current?.hash.update(piece.chunk.base64, 'base64');
    }
  }

  end(): void {
    this.endFile();
    for (const attachment of this.named.values()) this.fault(attachment, 'is missing');
  }

  private endFile(): void {
    if (this.current === null) return;
    const { file, hash } = this.current;
    const attachment = this.named.get(file.id);
    this.named.delete(file.id);
    if (attachment && hash.digest('hex') !== file.sha256)
      this.fault(attachment, 'does not match its checksum');
  }

  private fault({ listId, todoId, id }: Attachment, text: string): void {
    this.report(`List ${listId}: the file of attachment ${id} on todo ${todoId ?? ''} ${text}`);
  }
}
