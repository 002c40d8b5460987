/** What every reader makes of a user's file: its tables as printed, and the text around them. */
import type { Grid } from './readers/grid.js';

/** Where something stands in a document. Each number counts from 1. */
export interface Location {
  /** Differs from the document's where a LaTeX manuscript inputs another file. */
  file: string;
  page?: number;
  line?: number;
  sheet?: string;
}

export interface DocumentTable extends Grid {
  /** As the document numbers it: "3", "IV", "A.1". */
  number?: string;
  /** Plain text, without "Table 3.". */
  caption?: string;
  location: Location;
  /** The paragraphs next to the table and those that refer to it, as plain text. */
  nearbyText: string;
  /** Why the cells could not be read. The table then has no rows. */
  unreadable?: string;
}

export interface Document {
  file: string;
  title?: string;
  /** The running text, as plain text. */
  text: string;
  /** In the order of the document, whether or not they hold results. */
  tables: DocumentTable[];
  /** What the user should know about how the file was read. */
  notices: string[];
  /** The files that a LaTeX manuscript pulled in. */
  inputs?: string[];
}

export interface ReadOptions {
  /** Of a text file without a byte-order mark. */
  encoding?: string;
  /** Makes a text file be read as plain rows with this separator, whatever else it looks like. */
  delimiter?: 'comma' | 'semicolon' | 'tab' | 'bar' | 'space';
}
