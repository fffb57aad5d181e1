/** A small map in the form of PG5's linker. */
export function mapText(program: string, rows: string[]): string {
  return [
    'SAIA PG5 LINKER V2.1.410                                               Page 1',
    `File: ${program}.pcd   Linked: 01/03/24 08:55 `,
    '',
    'NUMBER  LINE    LINES   BYTES   BYTES   DATE AND TIME    NAME',
    '-'.repeat(80),
    `1       0       0       804     0       01/03/24 08:55   _${program}.src`,
    `2       0       120     16      0       01/03/24 08:55   ${program} room.fbd`,
    '-'.repeat(80),
    '',
    'CODE SEGMENT SIZE:      140 LINES (560 BYTES)',
    `PUBLIC SYMBOLS:         ${rows.filter((row) => row.includes('#')).length}`,
    '',
    'PUBLIC SYMBOLS',
    ...rows,
    '',
    'Linkage complete. 0 errors, 0 warnings.',
    '',
  ].join('\r\n');
}
