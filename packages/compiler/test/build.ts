import { buildDevice, buildTextOrThrow, type DeviceBuild, textSources } from '../src';
import { formatOperand, type Image, statements } from '../src/image';

type Settings = Parameters<typeof textSources>[1];

/** Tests write ` / ` for a line end. */
export function il(text: string) {
  return text.replaceAll(' / ', '\n');
}

/** Puts code into a COB that starts on line 1, so the code starts on line 3. */
export function inCob(body: string, rest = '') {
  return il(`COB 0 / 0 / ${body} / ECOB / ${rest}`);
}

export function disassemble({ code }: Image, first?: number, last?: number) {
  return [...statements(code, first, last)].map(({ instruction, indexed, condition, operands }) =>
    [instruction.mnemonic + (indexed ? 'X' : ''), condition, operands.map(formatOperand).join(', ')]
      .filter(Boolean)
      .join(' '),
  );
}

/** The code of COB 0 without its frame, when `before` stands above it. */
export function codeOf(body: string, before = '', settings?: Settings) {
  const { image } = buildTextOrThrow(`${il(before)}\n${inCob(body)}`, settings);
  const cob = image.blocks.find(({ type }) => type === 'COB')!;
  return disassemble(image, cob.body, cob.end - 4).join(' / ');
}

export function valueOf(expression: string, before = '', settings?: Settings) {
  const { image } = buildTextOrThrow(
    `${il(before)}\nCOB 0\n0\nLD R 0\n${expression}\nECOB`,
    settings,
  );
  return image.code.values[image.blocks.at(-1)!.body + 1];
}

export function buildFiles(files: Record<string, string>, settings?: Settings) {
  const texts = Object.entries(files).map(([name, text]) => [name, il(text)]);
  return buildDevice(textSources(Object.fromEntries(texts), settings));
}

/** Each as `line code`. */
export function messagesOf(build: DeviceBuild | string, severity?: string) {
  const { diagnostics } = typeof build === 'string' ? buildFiles({ 'main.src': build }) : build;
  return diagnostics
    .filter((each) => !severity || each.severity === severity)
    .map(({ line, code }) => `${line} ${code}`);
}

export function errorsOf(build: DeviceBuild | string) {
  return messagesOf(build, 'error');
}

export function addressesOf({ symbols }: DeviceBuild) {
  return Object.fromEntries(symbols.map(({ name, type, address }) => [name, `${type} ${address}`]));
}

export function good(build: DeviceBuild) {
  if (build.ok) return build;
  throw new Error(build.diagnostics.map(({ message }) => message).join('\n'));
}
