import { type Example, type MessageHelp, MESSAGES } from '@pcd/compiler';

const INTRODUCTION = `
# Build messages

Written by \`npm run reference\` from the compiler's table, whose examples the tests build. Codes never change, so scripts can rely on them.

\`pcd build\` has one more code, \`bad-input\`, for a project or file that it cannot read, and for a result that it cannot write.
`;

const HEADINGS = { error: 'Errors', warning: 'Warnings', info: 'Information' };
const MOST_EXAMPLE_LINES = 20;

export function messagesPage(): string {
  const entries = Object.entries<MessageHelp>(MESSAGES).sort(([a], [b]) => (a < b ? -1 : 1));
  const sections = Object.entries(HEADINGS).flatMap(([severity, heading]) => [
    `## ${heading}`,
    ...entries.filter(([, help]) => help.severity === severity).map(describeMessage),
  ]);
  return [INTRODUCTION, ...sections].join('\n\n');
}

function describeMessage([code, { explanation, suggestion, wrong, right }]: [
  string,
  MessageHelp,
]): string {
  const text = `${explanation} ${suggestion}`.replace(/[<_]/g, '\\$&');
  return [
    `### ${code}`,
    text,
    describeExample('Wrong', wrong),
    describeExample('Right', right),
  ].join('\n\n');
}

function describeExample(title: string, example: Example): string {
  if (typeof example !== 'string' && example.shownAs) return `${title}: \`${example.shownAs}\``;
  const { files, settings, addresses } =
    typeof example === 'string' ? { files: { main: example } } : example;
  const texts = Object.entries<string>(files).map(([name, text], _, all) =>
    all.length > 1 ? `;${name}\n${text}` : shortened(text),
  );
  const conditions = [
    settings && `the device settings \`${JSON.stringify(settings)}\``,
    addresses && `the address table \`${JSON.stringify(addresses)}\``,
  ].flatMap((condition) => (condition ? `, with ${condition}` : []));
  return `${title}${conditions.join('')}:\n\n\`\`\`\n${texts.join('\n\n')}\n\`\`\``;
}

function shortened(text: string): string {
  const lines = text.split('\n');
  if (lines.length <= MOST_EXAMPLE_LINES) return text;
  return [...lines.slice(0, 3), `;and ${lines.length - 4} more like it`, lines.at(-1)].join('\n');
}
