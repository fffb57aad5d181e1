import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/**
 * Turbopack makes a function of each module, and a browser compiles a function when it is first
 * called, on the page's thread. One in parentheses is compiled in the background, while its file
 * loads. With Monaco's thousand modules, that opens a project sooner.
 */
export function compileModulesEarly(chunksFolder) {
  for (const name of readdirSync(chunksFolder).filter((each) => each.endsWith('.js'))) {
    const path = join(chunksFolder, name);
    const code = readFileSync(path, 'utf8');
    const chunk = ts.createSourceFile(name, code, ts.ScriptTarget.Latest);
    const cuts = modulesIn(chunk, chunk).flatMap((module) => [module.getStart(chunk), module.end]);
    const parts = [0, ...cuts].map((start, index) => code.slice(start, cuts[index]));
    writeFileSync(path, parts.map((part, index) => (index % 2 ? `(${part})` : part)).join(''));
  }
}

/** The functions in `(globalThis.TURBOPACK || …).push([…])`. */
function modulesIn(node, chunk) {
  const [list] = ts.isCallExpression(node) ? node.arguments : [];
  if (list && ts.isArrayLiteralExpression(list)) {
    const isPush = /^\(globalThis\.TURBOPACK.*\.push$/.test(node.expression.getText(chunk));
    if (isPush) return list.elements.filter(ts.isFunctionLike);
  }
  const modules = [];
  ts.forEachChild(node, (child) => void modules.push(...modulesIn(child, chunk)));
  return modules;
}
