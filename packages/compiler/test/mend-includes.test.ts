import { expect, it } from 'vitest';
import { includeMender } from '../src';

const FILES = ['Plant.inc', 'Fan/Main.src', 'Fan/Io.inc', 'Pump/Io.inc', 'Shared.src'];

function mend(text: string, moves: Record<string, string>, holder = 'Fan/Main.src') {
  const files = FILES.map((before) => ({ before, after: moves[before] ?? before }));
  return includeMender(files)(files[FILES.indexOf(holder)]!, text).reduce(
    (now, edit) => now.slice(0, edit.offset) + edit.text + now.slice(edit.offset + edit.length),
    text,
  );
}

it.each([
  ['$INCLUDE "io.INC" ;Io.inc', { 'Fan/Io.inc': 'Fan/In.inc' }, '$INCLUDE "In.inc" ;Io.inc'],
  ['  $include Io.inc', { 'Fan/Io.inc': 'Fan/In; out.inc' }, '  $include "In; out.inc"'],
  ['$INCLUDE "Plant.inc"', { 'Plant.inc': 'Site.inc' }, '$INCLUDE "Site.inc"'],
  ['$INCLUDE "..\\Pump\\Io.inc"', { 'Pump/Io.inc': 'P1/Io.inc' }, '$INCLUDE "..\\P1\\Io.inc"'],
  ['$LIB "<$ProjDir>/Plant.inc"', { 'Plant.inc': 'Pump/P.inc' }, '$LIB "<$ProjDir>/Pump/P.inc"'],
  ['$USE Lift, "../Shared.src"', { 'Shared.src': 'Fan/Own.src' }, '$USE Lift, "Own.src"'],
  // The name that it had would now lead to the other device's file.
  ['$INCLUDE "Io.inc"', { 'Fan/Main.src': 'Pump/Main.src' }, '$INCLUDE "../Fan/Io.inc"'],
  ['$INCLUDE "Plant.inc"', { 'Fan/Io.inc': 'Fan/Plant.inc' }, '$INCLUDE "../Plant.inc"'],
])('mends %s after %o', (line, moves, mended) => {
  expect(mend(`${line}\nNOP\n${line}`, moves)).toBe(`${mended}\nNOP\n${mended}`);
});

it('leaves what still leads to its file, what never did, and comments', () => {
  const text = '$INCLUDE "Io.inc"\n$INCLUDE "Gone.inc"\n;$INCLUDE "Plant.inc"\n$INCLUDE\n';
  const moves = { 'Fan/Main.src': 'F/Main.src', 'Fan/Io.inc': 'F/Io.inc', 'Plant.inc': 'P.inc' };
  expect(mend(text, moves)).toBe(text);
});

it("leaves a common file's line that names a file of whichever device uses it", () => {
  const text = '$INCLUDE "Io.inc"';
  expect(mend(text, { 'Fan/Io.inc': 'Fan/In.inc' }, 'Shared.src')).toBe(text);
});
