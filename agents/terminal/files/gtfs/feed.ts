import { stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { InputError, type Notify, quote } from '@parley/documents';
import { decode, encodingOf } from './decode.ts';
import { openFolder, unreadable } from './open-folder.ts';
import { type Archive, openZip } from './open-zip.ts';
import { type Row, readRows } from './read-rows.ts';

const REQUIRED_TABLES = ['stops.txt', 'routes.txt', 'trips.txt', 'stop_times.txt'];

const tableAt = (path: string): string => posix.basename(path).toLowerCase();

/** The path of each table, in the one folder that holds the feed. */
function findTables(feed: string, archive: Archive): Map<string, string> {
  const paths = [...archive.files.keys()].filter((path) => !path.split('/').includes('__MACOSX'));
  const folders = new Set(paths.filter((path) => REQUIRED_TABLES.includes(tableAt(path))).map(posix.dirname));
  if (folders.size > 1 && !folders.has('.')) {
    const cause = `holds several feeds, in ${[...folders].slice(0, 5).map(quote).join(', ')}; give one folder`;
    throw new InputError({ file: feed, cause });
  }
  const [folder] = folders.has('.') ? ['.'] : folders;
  const tables = new Map(
    paths.filter((path) => posix.dirname(path) === folder).map((path) => [tableAt(path), path]),
  );
  const missing = REQUIRED_TABLES.filter((table) => !tables.has(table));
  if (!tables.has('calendar.txt') && !tables.has('calendar_dates.txt'))
    missing.push('calendar.txt or calendar_dates.txt');
  if (missing.length === 0) return tables;
  throw new InputError(`${feed}: not a whole GTFS feed: it has no ${missing.join(', no ')}`);
}

/** The tables of a zip or a folder, read row by row. */
export class Feed {
  readonly #tables: ReadonlyMap<string, string>;
  readonly #encodings = new Map<string, string>();
  #language?: string;

  private constructor(
    readonly path: string,
    readonly notify: Notify,
    private readonly archive: Archive,
    private readonly encoding?: string,
  ) {
    this.#tables = findTables(path, archive);
  }

  /** The feed is open for as long as `use` takes. */
  static async open<Result>(
    path: string,
    notify: Notify,
    use: (feed: Feed) => Promise<Result>,
    encoding?: string,
  ): Promise<Result> {
    const found = await stat(path).catch((error) => {
      throw unreadable(path, error);
    });
    if (!found.isDirectory() && !found.isFile())
      throw new InputError(`${path}: neither a zip file nor a folder`);
    const archive = await (found.isDirectory() ? openFolder(path) : openZip(path));
    try {
      const feed = new Feed(path, notify, archive, encoding);
      await feed.read('agency.txt', [], (row) => {
        feed.#language ||= row.get('agency_lang');
      });
      return await use(feed);
    } finally {
      archive.close();
    }
  }

  /** A table that the feed lacks has no rows. */
  async read(table: string, required: readonly string[], visit: (row: Row) => void): Promise<void> {
    const path = this.#tables.get(table);
    const chunks = path && this.archive.files.get(path);
    if (!chunks) return;
    const file = join(this.path, path);
    const options = { notify: this.notify, encoding: this.encoding, language: this.#language };
    const encoding = this.#encodings.get(table) ?? (await encodingOf(file, chunks(), options));
    this.#encodings.set(table, encoding);
    const headings = await readRows(file, decode(chunks(), encoding), required, visit);
    if (!headings && REQUIRED_TABLES.includes(table)) throw new InputError(`${file}: the file is empty`);
  }

  /** The rows that `keep` accepts, by their id. */
  async index(
    table: string,
    [key, ...required]: readonly [string, ...string[]],
    keep: (row: Row) => boolean = () => true,
  ): Promise<Map<string, Row>> {
    const rows = new Map<string, Row>();
    await this.read(table, [key, ...required], (row) => {
      if (!keep(row)) return;
      const id = row.required(key);
      const earlier = rows.get(id);
      if (earlier && !earlier.equals(row))
        throw row.error(key, `${quote(id)} is also on line ${earlier.line}, with other values`);
      rows.set(id, earlier ?? row);
    });
    return rows;
  }
}
