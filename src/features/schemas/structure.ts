import * as z from 'zod';
import { type DirectiveInfo, SchemaStructure, type TypeInfo } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { type Connection, type PageArguments, readPage, toConnection } from '../../platform/pagination.ts';
import { readDocument } from './documents.ts';
import { sdlOf } from './history.ts';
import type { Version } from './tables.ts';

export interface TypeFilter extends PageArguments {
  kind?: TypeInfo['kind'] | null;
}

/** Several fields of one version share a reading of its text, for as long as the operation holds the version. */
const structures = new WeakMap<Version, Promise<SchemaStructure>>();

function structureOf(actor: Actor, version: Version): Promise<SchemaStructure> {
  const structure =
    structures.get(version) ??
    readDocument(actor, sdlOf(version), 'analysedBytes').then((sdl) => new SchemaStructure(sdl));
  structures.set(version, structure);
  return structure;
}

export async function listTypes(
  actor: Actor,
  version: Version,
  filter: TypeFilter,
): Promise<Connection<TypeInfo>> {
  const page = readPage(filter, z.int().nonnegative());
  const structure = await structureOf(actor, version);
  const names = filter.kind ? structure.typeNames(filter.kind) : structure.typeNames();
  const from = (page.after ?? -1) + 1;
  const rows = names
    .slice(from, from + page.size + 1)
    .flatMap((name) => counted(actor, structure.type(name)) ?? []);
  return toConnection<TypeInfo, number>(
    page,
    rows,
    (row) => from + rows.indexOf(row),
    () => names.length,
  );
}

export async function findType(actor: Actor, version: Version, name: string): Promise<TypeInfo | null> {
  return counted(actor, (await structureOf(actor, version)).type(name));
}

export async function listDirectives(actor: Actor, version: Version): Promise<DirectiveInfo[]> {
  return counted(actor, (await structureOf(actor, version)).directives());
}

/** As data a schema is many times the size of its text, and a type's lists have no pages. */
function counted<Value>({ allowance }: Actor, value: Value): Value {
  allowance.spend('returnedBytes', JSON.stringify(value).length);
  return value;
}
