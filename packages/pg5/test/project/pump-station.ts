import { type FileText, fupText, pageLines, type PageText } from '../fupla/fup-text';
import { deviceList, filesOf, PLANT } from './pg5-project';

const GATE: PageText = {
  head: ['Name=Gate'],
  boxes: [{ kind: 'or', at: '30 9' }],
  nets: ['Bo 20 10)if 30 10', 'Bo 20 12)i-f 30 11', 'Bof 34 10)i 60 10'],
  connectors: ['20 10 2 <', '20 12 3 <', '60 10 4 >'],
};
const UNKNOWN: PageText = {
  head: ['Name=Feed pump'],
  boxes: [{ kind: 'pump', at: '40 30' }],
  nets: ['Bif 40 33', 'Iif 40 35', 'Bof 50 33', 'Iof 50 35'],
};

function program(pages: PageText[]): FileText {
  const symbols = [
    ['Main', 'COB'],
    ['Start', 'I', '0'],
    ['Stop', 'I', '1'],
    ['Open', 'O', '32'],
  ];
  return { blocks: [{ head: ['BlockSym=1'], pages }], symbols };
}

/** O 32 is on while I 0 is on or I 1 is off. */
export const GATE_FUP = fupText(program([GATE]));

/** The plant with a third device in Fupla, which has an unknown FBox and a template. By path. */
export const PUMP_STATION = Object.fromEntries(
  filesOf({
    ...PLANT,
    'Plant/Plant.saia5pj': `${String(PLANT['Plant/Plant.saia5pj']).replace('Cpus=2', 'Cpus=3')}[CPU0]\nPath=Pumps\n`,
    'Plant/Pumps/Pumps.saia5pc': deviceList('Pumps', [['Pumps.fup', 1]]),
    'Plant/Pumps/Pumps.5hw': PLANT['Plant/Boiler/Boiler.5hw']!,
    'Plant/Pumps/Pumps.fup': Buffer.from(fupText(program([GATE, UNKNOWN]))),
    'Plant/Pumps/Feed.fxp': [
      '//IF:530 - CP:1252',
      '//begin of fupla page//',
      ...pageLines(UNKNOWN),
      '',
    ].join('\n'),
  }).map(({ path, bytes }) => [path, bytes]),
);
