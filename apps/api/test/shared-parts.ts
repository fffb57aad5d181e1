import type { IlSource, TemplateContent } from '@pcd/model/fupla';

export const CONTENT: TemplateContent = {
  kind: 'fupla',
  clip: {
    fuplaClip: 1,
    pages: [{ id: 'page', name: 'Fan #', items: [], wires: [] }],
    symbols: [],
    definitions: [],
  },
};

export const SOURCE: IlSource = {
  format: 1,
  kind: 'il',
  name: 'Follower',
  summary: '',
  inputs: [{ id: 'in', type: 'bit' }],
  outputs: [{ id: 'out', type: 'bit' }],
  code: 'STH in\nOUT out',
};
