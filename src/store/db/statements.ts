import type { CompiledQuery } from 'kysely';

export const isRead = ({ query, sql }: CompiledQuery): boolean =>
  query.kind === 'SelectQueryNode' || /^\s*select\b/i.test(sql);

export const BATCH = 200;

/** Repeats a write that changes up to `size` rows and returns them, so that others can write in between. */
export async function inBatches(
  write: { execute(): Promise<readonly unknown[]> },
  size = BATCH,
): Promise<void> {
  while ((await write.execute()).length >= size);
}
