import { type BuiltInFBox, type ExampleStep, FBOXES } from '@pcd/compiler/fupla';
import type { AdjustParameter, InputPin, OutputPin } from '@pcd/model/fupla';

const INTRODUCTION = `
# FBoxes

Written by \`npm run reference\` from the library. \`pcd fboxes\` lists it too. A test runs each example below on the [virtual PCD](virtual-pcd.md). Nothing was run on a real controller, and where an FBox resembles one of PG5's, its behaviour is our own; [FBoxes from PG5](pg5-fboxes.md) says how they compare.

- **Times** are in tenths of a second, whatever the time base. Like a hardware timer, one can end up to a tenth early. It counts from the FBox's first call after a cold start, and catches up after a gap between calls. For filters, ramps, controllers and totals, such a gap counts as a minute at most.
- **HVAC values** are in tenths: 21.5 °C is 215, and 100 % is 1000. The examples give the numbers as the registers hold them.
- **No value sets the error flag.** A result that is too large is held at the limit. An input or parameter beyond its range acts as the nearer end of it, also when it is written online. This relies on \`CMP\` comparing any two integers without an error, which is not confirmed on hardware.
- **A cold start** clears what an FBox remembers, unless its help says otherwise. It makes no edge at an input, unless that is said of the input or the FBox.
- A \`#\` marks what repeats when the FBox is stretched. An input with \`=\` needs no wire, and then reads that value.
`;

export function fboxesPage(): string {
  const families = [...new Set(FBOXES.map(({ family }) => family))];
  const contents = families.map(
    (family) => `[${family}](#${family.toLowerCase().replaceAll(' ', '-')})`,
  );
  const sections = families.flatMap((family) => [
    `## ${family}`,
    ...FBOXES.filter((each) => each.family === family).map(entry),
  ]);
  return [INTRODUCTION, `The ${FBOXES.length} FBoxes: ${contents.join(', ')}.`, ...sections].join(
    '\n\n',
  );
}

function entry(fbox: BuiltInFBox): string {
  const { id, name, summary, help, stretch, inputs, outputs, operands, adjust, example } = fbox;
  const lists = {
    Rows: stretch && [`${stretch.min} to ${stretch.max}`],
    Inputs: inputs?.map(describePin),
    Outputs: outputs?.map(describePin),
    Fields: operands?.map(({ label, accepts }) => `${label} (${accepts.join(' ')})`),
    Adjust: adjust?.map(describeParameter),
  };
  const settings = assignments({ ...example.operands, ...example.values });
  return [
    `### ${name}\n`,
    `\`${id}\`. ${summary} ${help}\n`,
    ...Object.entries(lists).flatMap(([title, items]) =>
      items ? `- **${title}:** ${items.join('; ')}` : [],
    ),
    `- **Example:** ${example.about}${settings && ` (${settings})`}`,
    ...example.steps.map((step, index) => `  ${index + 1}. ${describeStep(step)}`),
  ].join('\n');
}

function describePin(pin: InputPin & OutputPin): string {
  const { id, repeats, label, type, edge, range, unwired, help } = pin;
  const name = `\`${id}${repeats ? '#' : ''}${unwired === undefined ? '' : ` = ${unwired}`}\``;
  const remarks = [
    edge ? 'rising edge' : type,
    range?.join(' to '),
    help?.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase()),
  ];
  return [label, name, `(${remarks.filter(Boolean).join(', ')})`].filter(Boolean).join(' ');
}

function describeParameter(parameter: AdjustParameter): string {
  const {
    id,
    repeats,
    label,
    min,
    max,
    initial,
    choices,
    unit,
    decimals = 0,
    format,
    constant,
  } = parameter;
  const shown = (value: number): string =>
    choices?.[value] ?? (value / 10 ** decimals).toFixed(decimals);
  const scale = unit ?? (format && { time: 'as hhmm', date: 'as mmdd' }[format]);
  const values =
    choices?.join(' / ') ?? [shown(min), 'to', shown(max), scale].filter(Boolean).join(' ');
  const remarks = [values, `at first ${shown(initial)}`, constant && 'needs a build'];
  return `${label} \`${id}${repeats ? '#' : ''}\` (${remarks.filter(Boolean).join(', ')})`;
}

function describeStep({ set, wait, expect }: ExampleStep): string {
  const time = wait === undefined ? 'one cycle' : `${wait} s`;
  return [set && assignments(set), time, expect && assignments(expect)].filter(Boolean).join(' → ');
}

function assignments(values: Record<string, number | string>): string {
  const pairs = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return pairs.length > 0 ? `\`${pairs.join(', ')}\`` : '';
}
