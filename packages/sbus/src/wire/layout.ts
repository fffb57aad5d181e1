import { ByteReader, ByteWriter, MalformedError, requireWithin } from './bytes';
import { listOf } from './list-of';

/** How a value lies in a telegram. One layout serves the sender and the receiver. */
export interface Layout<Value> {
  write(output: ByteWriter, value: Value): void;
  read(input: ByteReader): Value;
}

export function encode<Value>(layout: Layout<Value>, value: Value): Uint8Array {
  const output = new ByteWriter();
  layout.write(output, value);
  return output.toBytes();
}

export function decode<Value>(layout: Layout<Value>, bytes: Uint8Array): Value {
  const input = new ByteReader(bytes);
  const value = layout.read(input);
  if (input.remaining > 0) throw new MalformedError('The telegram is too long.');
  return value;
}

export const nothing: Layout<void> = { write: () => undefined, read: () => undefined };

function unsigned(size: number): Layout<number> {
  return {
    write: (output, value) => output.unsigned(size, value),
    read: (input) => input.unsigned(size),
  };
}

export const u8 = unsigned(1);
export const u16 = unsigned(2);
export const u24 = unsigned(3);
export const u32 = unsigned(4);

/** The signed 32 bits of a register, timer or counter. */
export const word: Layout<number> = {
  write(output, value) {
    requireWithin(value, -(2 ** 31), 2 ** 31 - 1);
    output.unsigned(4, value >>> 0);
  },
  read: (input) => input.unsigned(4) | 0,
};

/** A number of elements, which S-Bus sends as one less. */
export function countUpTo(limit: number): Layout<number> {
  return {
    write(output, count) {
      requireWithin(count, 1, limit);
      u8.write(output, count - 1);
    },
    read(input) {
      const count = u8.read(input) + 1;
      if (count > limit) throw new MalformedError(`A telegram holds at most ${limit} elements.`);
      return count;
    },
  };
}

/** Fields that follow each other, in the order in which they are given. */
export function record<Value extends object>(fields: {
  [Name in keyof Value]: Layout<Value[Name]>;
}): Layout<Value> {
  const names = Object.keys(fields) as (keyof Value)[];
  return {
    write(output, value) {
      for (const name of names) fields[name].write(output, value[name]);
    },
    read(input) {
      const value = {} as Value;
      for (const name of names) value[name] = fields[name].read(input);
      return value;
    },
  };
}

/** One byte that stands for one of a few values. */
export function choice<const Value>(codes: [code: number, Value][]): Layout<Value> {
  return {
    write(output, value) {
      const entry = codes.find(([, meaning]) => meaning === value);
      if (!entry) throw new RangeError(`S-Bus has no code for ${String(value)}.`);
      u8.write(output, entry[0]);
    },
    read(input) {
      const byte = u8.read(input);
      const entry = codes.find(([code]) => code === byte);
      if (!entry) throw new MalformedError(`The code ${byte} has no meaning here.`);
      return entry[1];
    },
  };
}

/** A byte that always has this value, and then the content. */
export function after<Value>(constant: number, content: Layout<Value>): Layout<Value> {
  return {
    write(output, value) {
      u8.write(output, constant);
      content.write(output, value);
    },
    read(input) {
      if (u8.read(input) !== constant) throw new MalformedError(`Expected the byte ${constant}.`);
      return content.read(input);
    },
  };
}

/** A byte that holds the content's size less one, and then the content. */
export function counted<Value>(content: Layout<Value>): Layout<Value> {
  const size = countUpTo(256);
  return {
    write(output, value) {
      const bytes = encode(content, value);
      size.write(output, bytes.length);
      output.put(bytes);
    },
    read: (input) => decode(content, input.take(size.read(input))),
  };
}

export function fixedBytes(size: number): Layout<Uint8Array> {
  return {
    write(output, bytes) {
      requireWithin(bytes.length, size, size);
      output.put(bytes);
    },
    read: (input) => input.take(size),
  };
}

export function words(count: number): Layout<number[]> {
  return {
    write(output, values) {
      requireWithin(values.length, count, count);
      for (const value of values) word.write(output, value);
    },
    read: (input) => listOf(count, () => word.read(input)),
  };
}

/** Zeros and ones, with the lowest address in bit 0 of the first byte. */
export function bits(count: number): Layout<number[]> {
  return {
    write(output, values) {
      requireWithin(values.length, count, count);
      for (const value of values) requireWithin(value, 0, 1);
      for (let first = 0; first < count; first += 8) {
        const byte = values.slice(first, first + 8).reduceRight((high, bit) => high * 2 + bit, 0);
        u8.write(output, byte);
      }
    },
    read(input) {
      const bytes = input.take(Math.ceil(count / 8));
      return listOf(count, (bit) => ((bytes[bit >> 3] ?? 0) >> (bit & 7)) & 1);
    },
  };
}
