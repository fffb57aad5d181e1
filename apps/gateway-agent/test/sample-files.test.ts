import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { SampleFiles } from '../src/logging/sample-files';
import { scratchFolder } from './link-server';

vi.mock('../src/log');

const logId = crypto.randomUUID();
const sampleAt = (time: number) =>
  ({
    logId,
    time,
    sinceMs: 1,
    status: 'run',
    buildId: null,
    clock: null,
    values: [time, null],
  }) as const;
const range = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, index) => from + index);

function fill(files: SampleFiles, times: number[]) {
  for (const time of times) files.append(sampleAt(time));
  return files;
}

function drain(files: SampleFiles) {
  const times: number[] = [];
  for (let batch = files.oldest(); batch; batch = files.oldest()) {
    times.push(...batch.samples.map(({ time }) => time));
    batch.forget();
  }
  return times;
}

describe('the buffer of samples', () => {
  it('gives the same samples until they are forgotten, and then frees their files', () => {
    const folder = scratchFolder();
    const files = fill(new SampleFiles(folder, { fileBytes: 1000, totalBytes: 1e6 }), range(0, 50));
    expect(files.oldest()!.samples[0]).toEqual(sampleAt(0));
    expect(drain(files)).toEqual(range(0, 50));
    expect(drain(fill(files, [50]))).toEqual([50]);
    expect(readdirSync(folder).length).toBeLessThan(2);
  });

  it('loses only the last sample, wherever that is torn', () => {
    const whole = scratchFolder();
    fill(new SampleFiles(whole), [1, 2]).close();
    const [name] = readdirSync(whole);
    const bytes = readFileSync(join(whole, name!));
    for (let length = bytes.length / 2; length < bytes.length - 1; length += 3) {
      writeFileSync(join(whole, name!), bytes);
      truncateSync(join(whole, name!), length);
      const files = fill(new SampleFiles(whole), [3]);
      files.close();
      expect(drain(files)).toEqual([1, 3]);
    }
  });

  it('passes over a damaged sample, and leaves files of another version alone', () => {
    const folder = scratchFolder();
    fill(new SampleFiles(folder), [111, 222, 333]).close();
    const path = join(folder, readdirSync(folder)[0]!);
    writeFileSync(path, readFileSync(path, 'utf8').replace('[222', '[229'));
    writeFileSync(join(folder, '000000000000.samples2'), 'Newer');
    expect(drain(new SampleFiles(folder))).toEqual([111, 333]);
    expect(readdirSync(folder)).toEqual(['000000000000.samples2']);
  });

  it('drops its oldest samples when it is full', () => {
    const folder = scratchFolder();
    const files = fill(
      new SampleFiles(folder, { fileBytes: 1000, totalBytes: 5000 }),
      range(0, 500),
    );
    const sizes = readdirSync(folder).map((name) => statSync(join(folder, name)).size);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(5200);
    const kept = drain(files);
    expect(kept.length).toBeGreaterThan(15);
    expect(kept).toEqual(range(500 - kept.length, 500));
  });
});
