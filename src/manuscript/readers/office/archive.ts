/** The zip of XML parts that Word and Excel write. Only the parts that are asked for are unpacked. */
import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { decodeText } from '../../../support/decode.js';
import { InputError, messageOf } from '../../../support/errors.js';
import { checkLimit } from '../limits.js';
import { type Element, elementsIn, outermost, parseMarkup } from '../markup.js';

export class Archive {
  readonly names: string[] = [];
  private unpacked = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly file: string,
  ) {
    this.unzip(({ name }) => this.names.push(name) < 0);
  }

  private unzip(filter: (entry: { name: string; size: number; originalSize: number }) => boolean): Uint8Array[] {
    try {
      return Object.values(unzipSync(this.bytes, { filter }));
    } catch (error) {
      throw error instanceof InputError ? error : this.damaged(messageOf(error));
    }
  }

  damaged(cause: string): InputError {
    return new InputError(`${this.file}: the file is damaged or cut short (${cause}); save it again as docx or xlsx`);
  }

  /** The root element of a part. A part never unpacks to more than the size that it states. */
  part(path: string | undefined): Element | undefined {
    const [bytes] = this.unzip(({ name, size, originalSize }) => {
      if (name.replaceAll('\\', '/') !== path) return false;
      if (size > 1.1 * originalSize + 100) throw this.damaged(`${name} misstates its size`);
      this.unpacked += originalSize;
      checkLimit(this.unpacked / 1e6, 'textMegabytes', 'MB of unpacked text', this.file);
      return true;
    });
    if (!bytes) return undefined;
    const source = decodeText(bytes);
    const [root] = elementsIn(parseMarkup(source, 'xml', this.file));
    const closed = root && (root.children.length === 0 || source.trimEnd().endsWith(`${root.name}>`));
    if (!closed) throw this.damaged(`${path} is incomplete`);
    return root;
  }

  /** The parts that a part refers to, or with '' those of the whole file. */
  relations(path: string): { id: string; kind: string; path: string }[] {
    const folder = posix.dirname(path);
    const list = this.part(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
    return outermost(list, 'Relationship').map(({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      kind: posix.basename(Type),
      path: Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target),
    }));
  }
}
