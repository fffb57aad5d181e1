import { expect, it } from 'vitest';
import { formatTarget, parseTarget } from '../src';

it.each([
  [' UDP://Plant-3.example/10/ ', 'udp://plant-3.example:5050/10'],
  ['udp://[::1]:5051/0', 'udp://[::1]:5051/0'],
  ['serial://COM3/7', 'serial://COM3/7?baud=9600&mode=data'],
  ['serial:///dev/pts/3/7?Mode=Secure&baud=38400', 'serial:///dev/pts/3/7?baud=38400&mode=secure'],
  ['usb://00AB:0001/254', 'usb://00ab:0001/254'],
])('spells %s as %s', (typed, spelled) => {
  expect(formatTarget(parseTarget(typed))).toBe(spelled);
  expect(parseTarget(spelled)).toEqual(parseTarget(typed));
});

it.each([
  ['127.0.0.1:5050', 'Give the controller as'],
  ['udp://127.0.0.1', 'Give the controller as'],
  ['udp://127.0.0.1/255', 'Stations go from 0 to 254'],
  ['udp://127.0.0.1:70000/1', 'Ports go from'],
  ['udp://::1/1', 'goes in brackets'],
  ['udp://127.0.0.1/1?baud=9600', 'Only a serial port'],
  ['serial://COM3/1?baud=9601', 'The baud rate is one of'],
  ['serial://COM3/1?mode=parity', 'not supported'],
  ['serial://COM3/1?speed=9600', 'no speed'],
  ['usb://1:2/3', 'four hexadecimal digits'],
])('says what is wrong with %s', (typed, cause) => {
  expect(() => parseTarget(typed)).toThrow(cause);
});
