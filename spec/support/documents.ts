import { readDocument } from '../../src/manuscript/readers/read.js';
import { scratchFile } from './files.js';

export const documentFrom = (name, content, options) => readDocument(scratchFile(name, content), options);

/** The rows of a table, each as "a | b". */
export const linesIn = ({ rows }) => rows.map(({ cells }) => cells.join(' | '));
