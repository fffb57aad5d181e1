import { typeOfFBox } from '@pcd/compiler/fupla';
import { type AdjustRule, MACRO_GROUPS, type MacroRow, pinRuleOf } from '@pcd/pg5/macros';

const INTRODUCTION = `
# FBoxes from PG5

Written by \`npm run reference\`, with the table that the [import](pg5-import.md) uses.

A PG5 file says which pins and parameters an FBox has, but not what it does: that is in the vendor's libraries. So an imported FBox is one of three kinds.

| Kind | Becomes | On the page |
| --- | --- | --- |
| Documented | One of [ours](fboxes.md). PG5's listing of a real program shows the macro's code | As any other |
| Inferred | One of ours. Its behaviour is read from its name, pins and parameters | An amber **~** |
| Unknown | Itself, with all that the file tells | A red **?** and a dashed frame |

An instance becomes ours only if its pins, rows, fields and parameters are those of its row in the table. Otherwise it stays unknown, and the import's report gives the reason.

## Checking an inferred FBox

Select it. **Properties** says what was assumed. Compare that with PG5's help for the FBox, and tick **Checked against PG5**, for this one or for all of its macro in the file. The mark then goes, and the history shows who ticked it. The mark does not hold up a build.

## Unknown FBoxes

One keeps its pins, fields, adjust values, symbols, name, reference and original lines, and can be moved, wired and copied. **Properties** shows them. What is named like a password is hidden until you ask for it, but it is still in the project, in clear text.

A build refuses unknown FBoxes, with one message for each file. Those on a disabled page do not count.

### Replacing them

1. Choose **Replace unknown FBoxes** in the palette, or **Replace everywhere** on one of them.
2. Choose a macro, and then one of our FBoxes or [a team's own](team-libraries.md).
3. Check the matches. They are suggested from the table below, then by name and type, and for pins and fields then by order. Below them stand the wires and values that would be lost.
4. Choose **Replace**. All files change as one commit, or none does.

A parameter's whole number is carried over as it is, so mind its unit. A value that the new parameter cannot take is refused. Ctrl+Z does not take a replacement back: restore the version before it in the [history](history.md).

### Simulating with stand-ins

**Simulate with stand-ins** runs the rest of the program. Each unknown FBox then does nothing, and its outputs start at 0 and stay as they are set. A bar says so to everyone for as long as that build runs. **Run tests** uses stand-ins too, until the next **Build**. On the command line, give \`--stand-ins\` to \`pcd sim\` or \`pcd test\`.

Select the FBox to set its outputs. Each also has a symbol, which **Properties** shows. Where an output goes straight to a write connector, that connector's symbol can be set just as well.

\`\`\`yaml
- set: { StandIn.HEAPI3_f158.Out1: 350, Frost.Alarm: 1 }
\`\`\`

Such a build runs only in the server's own simulation. The server refuses to send it to a site's gateway or down a cable, to save it as a download file or memory image, and to export it for PG5.

## How far this was checked

Nothing was run in PG5 or on a real controller. For each documented macro, the code in the listing of one real program (PG5 2.1) was run beside our FBox on the virtual PCD: 163 instances, for 4,000 cycles each, with random inputs and cold starts. Times were allowed to differ by a tenth of a second. Only the settings that this program uses were run; the other start options of edges and flip-flops were read from the listing's skipped lines. The listing is not ours, so that run is not among the tests.

The two public projects that the import is tested on have these FBoxes, in their distinct Fupla files. \`packages/pg5/test/fboxes/real-programs.test.ts\` counts them.

| Families | Documented | Inferred | Unknown | Mapped |
| --- | --- | --- | --- | --- |
| Standard (\`sfup*\`) | 2,846 | 607 | 39 | 98.9 % |
| HVAC (\`heav*\`) | 737 | 294 | 180 | 85.1 % |
| DDC Suite | 0 | 1,342 | 501 | 72.8 % |
| All, with Modbus, mail and others | 3,583 | 2,243 | 1,312 | 81.6 % |

Controllers, clocks, alarms, analogue modules and communication stay unknown. Their pins do not tell what they do, or they depend on hardware or on the rest of their library.

## Differences that hold for all

- Pins can lie in another order on our FBox. Their wires follow them.
- A time can end up to a tenth of a second earlier or later than in PG5.
- An adjust parameter is loaded as a first-time value, into its symbol if it has one. In PG5, the HVAC library's reset loads them, and ends any manual mode. Nothing here follows that reset.
- Adjust values that were tuned online, and manual modes, are not in PG5's file, so they are not imported.

## The table

Each entry is PG5's name and then ours. A \`#\` marks the pins that repeat.
`;

export function pg5FBoxesPage(): string {
  const sections = Object.entries(MACRO_GROUPS).map(([title, rows]) =>
    [
      `### ${title}\n`,
      '| Macro | Becomes | Kind | Pins | Parameters | Assumed, or different |',
      '| --- | --- | --- | --- | --- | --- |',
      ...rows.map(describeRow),
    ].join('\n'),
  );
  return [INTRODUCTION, ...sections].join('\n\n');
}

function describeRow(row: MacroRow): string {
  const { macro, type, certainty, inputs = [], outputs = [], adjust = {}, rising } = row;
  const { name = type } = typeOfFBox({ type }, []) ?? {};
  const anchor = name
    .toLowerCase()
    .replace(/[^\w ]/g, '')
    .replaceAll(' ', '-');
  const rules = Object.entries(adjust).map(describeRule);
  const cells = [
    `\`${macro}\``,
    `[${name}](fboxes.md#${anchor})`,
    row.differing ? `${certainty}; inferred if ${differingOf(row)} is wired` : certainty,
    [...inputs, ...outputs].map(describePin).join(', '),
    [...rules, ...(rising ? [`rising: ${rising.join(', ')}`] : [])].join('; '),
    row.remark ?? '',
  ];
  return `| ${cells.join(' | ')} |`;
}

function differingOf({ outputs = [], differing = [] }: MacroRow): string {
  const pins = outputs.map(pinRuleOf).filter(({ id }) => differing.includes(id));
  return pins.map(({ name }) => name).join(' or ');
}

function describePin(text: string): string {
  const { name, id, repeats } = pinRuleOf(text);
  return `${name && `\`${name}\` `}${id}${repeats ? '#' : ''}`;
}

function describeRule([name, { to, only, as }]: [string, AdjustRule]): string {
  const values = only ?? (as && Object.keys(as));
  return [`\`${name}\``, to, values && `only ${values.join(' or ')}`].filter(Boolean).join(' ');
}
