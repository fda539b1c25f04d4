import {
  type Insertable,
  type Kysely,
  type RawBuilder,
  type Selectable,
  type SelectQueryBuilder,
  sql,
  type UpdateObject,
} from 'kysely';
import type { Clock } from '../../base/clock.js';
import type { Database, Tables } from './schema.js';

type TableName = keyof Tables;
export type Row<Name extends TableName> = Selectable<Tables[Name]>;
/** A value, any of several values, or a comparison. `null` passes no comparison. */
type Condition<Value> = Value | readonly Value[] | { readonly gt: number } | { readonly lte: number };
/** A row matches if it meets the condition of each of these columns. */
export type Filter<Name extends TableName> = {
  readonly [Column in keyof Row<Name>]?: Condition<Row<Name>[Column]>;
};
/** New values, or SQL that works them out. */
export type Change<Name extends TableName> = UpdateObject<Tables, Name>;

export function matching(filter: object): RawBuilder<boolean> {
  const conditions = Object.entries(filter).map(([name, value]) => {
    const column = sql.ref(name);
    if (value === null) return sql`${column} is null`;
    if (Array.isArray(value)) return sql`${column} in (${sql.join(value)})`;
    if (typeof value !== 'object') return sql`${column} = ${value}`;
    return 'gt' in value ? sql`${column} > ${value.gt}` : sql`${column} <= ${value.lte}`;
  });
  return sql`${sql.join(conditions, sql` and `)}`;
}

/** Our SQLite driver gives rows but no count of changes, so a write returns this for each row that it changed. */
const CHANGED = sql`1`.as('changed');

/** The database, or one transaction on it, with short forms of the commonest statements. */
export class Db {
  constructor(
    readonly kysely: Database,
    readonly clock: Clock,
    readonly isPostgres: boolean,
  ) {}

  /** Kysely cannot check a table that is a type parameter. The signatures below do the checking. */
  private get untyped(): Kysely<Record<string, Record<string, unknown>>> {
    return this.kysely as never;
  }

  from<Name extends TableName>(table: Name, filter: Filter<Name>): SelectQueryBuilder<Tables, Name, object> {
    return this.untyped.selectFrom(table as string).where(matching(filter)) as never;
  }

  findAll<Name extends TableName>(table: Name, filter: Filter<Name>): Promise<Row<Name>[]> {
    return this.from(table, filter).selectAll().execute() as never;
  }

  find<Name extends TableName>(table: Name, filter: Filter<Name>): Promise<Row<Name> | undefined> {
    return this.from(table, filter).selectAll().limit(1).executeTakeFirst() as never;
  }

  /** Returns whether any row matched. */
  async update<Name extends TableName>(
    table: Name,
    filter: Filter<Name>,
    change: Change<Name>,
  ): Promise<boolean> {
    const query = this.untyped.updateTable(table as string).set(change as object);
    return (await query.where(matching(filter)).returning(CHANGED).execute()).length > 0;
  }

  /** Returns the rows as they now are. */
  updateAll<Name extends TableName>(
    table: Name,
    filter: Filter<Name>,
    change: Change<Name>,
  ): Promise<Row<Name>[]> {
    const query = this.untyped.updateTable(table as string).set(change as object);
    return query.where(matching(filter)).returningAll().execute() as never;
  }

  async delete<Name extends TableName>(table: Name, filter: Filter<Name>): Promise<void> {
    const query = this.untyped.deleteFrom(table as string);
    await query.where(matching(filter)).execute();
  }

  /** Returns false, and changes nothing, if a row has the same unique key. */
  async insertIfNew<Name extends TableName>(table: Name, row: Insertable<Tables[Name]>): Promise<boolean> {
    const query = this.untyped.insertInto(table as string).values(row);
    const unlessTaken = query.onConflict((it) => it.doNothing());
    return (await unlessTaken.returning(CHANGED).execute()).length > 0;
  }

  /** Inserts the row, or updates the one that has the same values in the `key` columns. */
  async upsert<Name extends TableName>(
    table: Name,
    key: (keyof Row<Name> & string)[],
    row: Insertable<Tables[Name]>,
  ): Promise<void> {
    const query = this.untyped.insertInto(table as string).values(row);
    await query.onConflict((it) => it.columns(key).doUpdateSet(row)).execute();
  }

  transaction<Result>(work: (tx: Db) => Promise<Result>): Promise<Result> {
    return this.kysely.transaction().execute((tx) => work(new Db(tx, this.clock, this.isPostgres)));
  }

  /** Runs a transaction that no other with the same key overlaps, in any process. SQLite has only one writer anyway. */
  exclusively<Result>(key: string, work: (tx: Db) => Promise<Result>): Promise<Result> {
    return this.transaction(async (tx) => {
      if (this.isPostgres) await sql`select pg_advisory_xact_lock(hashtext(${key}))`.execute(tx.kysely);
      return work(tx);
    });
  }
}
