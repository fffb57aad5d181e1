import { isKnown } from '../symbols/value';
import { lineAt, nextStatement, type PlacedBlock, type Program, valueAt } from './program';

interface Link {
  line: number;
  side: string;
  from: string;
  to: string;
}

function nameOf(type: string, number: number): string {
  return `${type === 'TR' ? 'TR' : 'ST'} ${number}`;
}

/** Each link must be written at both of its ends. */
export function checkGraftec(program: Program, sb: PlacedBlock): void {
  const { reporter } = program;
  const { elements, source } = sb;
  const heads = elements.flatMap(({ start }) =>
    program.values.slice(start, nextStatement(program, start)),
  );
  const isSound =
    heads.every((value) => value && isKnown(value)) &&
    !elements.some((each) => each.source?.damaged);
  if (!source || source.damaged || !isSound) return;
  if (!elements.some(({ type }) => type === 'IST')) {
    reporter.report('bad-graftec', source.site, `${source.title} has no initial step.`, {
      suggestion: 'Make the step at which the sequence starts an initial one, which in IL is IST.',
    });
  }

  const names = new Set(
    elements.map(({ type, start }) => nameOf(type, valueAt(program, start).number)),
  );
  const links = elements.flatMap((element) => linksOf(program, element));
  const written = new Set<string>();
  const repeated = new Set(
    links.filter(
      ({ side, from, to }) => written.size === written.add(`${side} ${from} ${to}`).size,
    ),
  );
  for (const link of links) {
    const { line, side, from, to } = link;
    const [own, other] = side === 'O' ? [from, to] : [to, from];
    const otherSide = side === 'O' ? 'I' : 'O';
    const site = lineAt(program, line);
    if (repeated.has(link)) reporter.report('bad-graftec', site, `${own} names ${other} twice.`);
    else if (!names.has(other)) {
      reporter.report('bad-graftec', site, `${source.title} has no ${other}.`);
    } else if (!written.has(`${otherSide} ${from} ${to}`)) {
      reporter.report(
        'bad-graftec',
        site,
        `${from} leads to ${to}, but ${other} does not say so.`,
        {
          suggestion: `Add the line ${otherSide} ${own.slice(3)} to ${other}.`,
        },
      );
    }
  }
}

function linksOf(program: Program, { type, start }: PlacedBlock): Link[] {
  const own = nameOf(type, valueAt(program, start).number);
  const links: Link[] = [];
  for (let line = start + 1, next = nextStatement(program, start); line < next; line++) {
    const { type: side, number } = valueAt(program, line);
    const other = nameOf(type === 'TR' ? 'ST' : 'TR', number);
    links.push(
      side === 'O' ? { line, side, from: own, to: other } : { line, side, from: other, to: own },
    );
  }
  return links;
}
