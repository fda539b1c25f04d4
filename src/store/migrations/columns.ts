import type { ColumnDefinitionBuilder } from 'kysely';

// Released migrations are built from these, so they never change either.
export const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull();
export const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey();
