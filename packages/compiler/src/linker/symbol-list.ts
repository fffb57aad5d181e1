import type { LinkedSymbol } from '../build-result';
import { isInternal } from '../fupla/names';
import { type Declaration, isDynamic } from '../symbols/declaration';
import { type FloatFormat, isKnown, type Value } from '../symbols/value';
import { withoutExpansionMarks } from '../syntax/names';
import type { Linker } from './program';

const UNLISTED_TYPES = ['label', 'string', 'parameter'];

/** The symbols that stand for one address or value. An include gives each of its own only once. */
export function listSymbols(linker: Linker): LinkedSymbol[] {
  const { files, evaluator } = linker;
  const isBuildsOwn = buildsOwn(linker);
  const symbols: LinkedSymbol[] = [];
  const included = new Set<string>();
  for (const file of files) {
    for (const declaration of file.declarations) {
      const { kind, key, origin, line, comment, attributes } = declaration;
      if (kind === 'label' || kind === 'external' || isBuildsOwn(declaration)) continue;
      const value = evaluator.valueOf(declaration);
      const isRedefined = kind === 'variable' && file.symbols.get(key)?.length !== 1;
      if (isRedefined || !isKnown(value) || UNLISTED_TYPES.includes(value.type)) continue;
      const name = listedName(declaration);
      const identity = origin.from && `${origin.file}:${line}:${name}:${value.number}`;
      if (identity && included.size === included.add(identity).size) continue;
      const format = shownFormat(declaration, value);
      symbols.push({
        name,
        type: value.type === 'number' ? 'CONST' : value.type,
        address: value.number,
        size: evaluator.sizeOf(declaration),
        scope: file.publics.has(declaration) ? 'public' : 'local',
        dynamic: value.owner !== undefined && isDynamic(value.owner),
        comment,
        file: origin.file,
        line,
        ...(format && { format }),
        ...(attributes && { attributes }),
        ...(origin.row && { symbolId: origin.row.id }),
      });
    }
  }
  return symbols;
}

/** PG5 marks a float register with `$ATTR INFO=FLOAT`. Like any attribute, that changes no code. */
export function shownFormat(declaration: Declaration, value: Value): FloatFormat | undefined {
  const { type, float, owner } = value;
  const isMarked = [declaration, owner].some(
    (each) => type === 'R' && each?.attributes?.INFO?.toUpperCase() === 'FLOAT',
  );
  const declared = float ?? declaration.definition.format ?? owner?.definition.format;
  return declared ?? (isMarked ? 'FLOAT' : undefined);
}

/** Gives a test for the wires and other symbols that the build declares for a diagram. */
export function buildsOwn({ files }: Linker): (declaration: Declaration) => boolean {
  const written = new Set(files.filter(({ slots }) => slots).map(({ symbols }) => symbols));
  return ({ name, origin, scope }) => isInternal(name) && !origin.row && written.has(scope.file);
}

/** A macro's local is listed as `Macro#2.name`, for the second call in its file. */
export function listedName({ name, expansion }: Declaration): string {
  return expansion
    ? withoutExpansionMarks(`${expansion.macro}#${expansion.ordinal}.${name}`)
    : name;
}
