import { XOB } from '../cpu/xob-causes';
import { js, type Js } from '../translate/js';
import type { Meaning, Meanings, Site } from '../translate/meaning';
import { setAccu } from './status';

const setIndex: Meaning = (site, { value }) => js`
  index = ${value};
  if (index < 0 || index > ${site.lastIndex}) {
    index = ${site.lastIndex};
    ${site.fail(XOB.outOfRange)}
  }`;

export const INDEX_REGISTER: Meanings = {
  SEI: setIndex,
  RSI: setIndex,
  STI: (_, target) => js`${target.write(js`index`)};`,
  INI: (site, limit) => count(site, js`index < ${limit.value}`, 1, site.lastIndex),
  DEI: (site, limit) => count(site, js`index > ${limit.value}`, -1, 0),
};

/** At the end of the register's range the ACCU becomes 0, so that a loop ends there. */
function count(site: Site, goesOn: Js, step: number, end: number): Js {
  return js`
    ${setAccu(js`0`)}
    if (${goesOn}) {
      if (index === ${end}) ${site.fail(XOB.outOfRange)}
      index += ${step};
      accu = 1;
    }`;
}
