import { InputError } from '../../../support/errors.js';
import type { Document } from '../../document.js';
import { Archive } from './archive.js';

/** Any zip: its main part says whether it is a Word file or a workbook. */
export async function readOffice(bytes: Uint8Array, file: string): Promise<Document> {
  const archive = new Archive(bytes, file);
  const stated = archive.relations('').find(({ kind }) => kind === 'officeDocument')?.path;
  const path = stated ?? archive.names.find((name) => /^(?:word\/document|xl\/workbook)\.xml$/.test(name)) ?? '';
  const main = path.endsWith('.xml') ? archive.part(path) : undefined;
  if (main?.name === 'document') return (await import('./read-docx.js')).readDocx(archive, path, main);
  if (main?.name === 'workbook') return (await import('./read-workbook.js')).readWorkbook(archive, path, main);
  if (archive.names.includes('content.xml')) {
    throw new InputError(`${file}: OpenDocument files are not read; save it as docx, xlsx or PDF`);
  }
  if (path !== '') throw new InputError(`${file}: this kind of Office file is not read; save it as docx, xlsx or PDF`);
  throw new InputError(`${file}: this zip archive is neither docx nor xlsx; unpack it, and name the manuscript in it`);
}
