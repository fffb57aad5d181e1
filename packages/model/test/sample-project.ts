import type { Project } from '../src';

export const sampleProject: Project = {
  name: 'North wing',
  description: 'Lüftung: 2 Anlagen',
  commonFiles: [{ id: 'common', name: 'Plant.src', linked: true, text: 'Delay EQU 5\n' }],
  devices: [
    {
      id: 'ahu',
      name: 'Air handler',
      description: '',
      controller: 'PCD3.M5540',
      buildOptions: { lastTimer: 63, dynamicRanges: { R: { first: 100, last: 200 } } },
      sharedFileIds: ['common'],
      files: [
        { id: 'z', name: 'Supply.src', linked: true, text: ';°C\n' },
        { id: 'a', name: 'Old.src', linked: false, readOnly: true, description: 'Kept', text: '' },
      ],
      symbols: [
        {
          id: 'fan',
          fileId: 'z',
          name: 'Fan',
          type: 'O',
          value: '32',
          firstTimeValue: '',
          scope: 'public',
          comment: 'no: yes',
          tags: ['HMI', 'Hall 2'],
          unit: '%',
          scale: 0.1,
        },
      ],
    },
  ],
};
