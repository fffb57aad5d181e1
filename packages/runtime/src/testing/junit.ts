import { describeFailures, type TestResult } from './results';

/** What XML 1.0 cannot carry, even as a character reference. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A JUnit report, with one suite for each test file. */
export function formatJunit(results: readonly TestResult[]): string {
  const files = [...new Set(results.map(({ file }) => file))];
  const suites = files.flatMap((file) => {
    const own = results.filter((result) => result.file === file);
    return element('testsuite', { name: file, ...counts(own) }, own.flatMap(testCase));
  });
  const root = element('testsuites', counts(results), suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}

function counts(results: readonly TestResult[]): Record<string, number> {
  const count = (outcome: TestResult['outcome']): number =>
    results.filter((result) => result.outcome === outcome).length;
  return { tests: results.length, failures: count('failed'), errors: count('error') };
}

function testCase(result: TestResult): string[] {
  const { name, file, line = 1, outcome, failures } = result;
  const tag = outcome === 'error' ? 'error' : 'failure';
  const message = escape(failures[0]?.message ?? '');
  const details = describeFailures(result).map(escape).join('\n');
  const children = outcome === 'passed' ? [] : [`<${tag} message="${message}">${details}</${tag}>`];
  return element('testcase', { name, classname: file, file, line }, children);
}

function element(
  tag: string,
  attributes: Record<string, string | number>,
  children: string[],
): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}="${escape(`${value}`)}"`);
  const start = `<${tag} ${pairs.join(' ')}`;
  if (children.length === 0) return [`${start}/>`];
  return [`${start}>`, ...children.map((child) => `  ${child}`), `</${tag}>`];
}

function escape(text: string): string {
  const entities: Partial<Record<string, string>> = {
    '&': 'amp',
    '<': 'lt',
    '>': 'gt',
    '"': 'quot',
  };
  return text
    .replace(FORBIDDEN, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (sign) => `&${entities[sign] ?? `#${sign.charCodeAt(0)}`};`);
}
