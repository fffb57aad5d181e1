import type { Outputs } from '@pcd/api/router';
import type { DiagramPlace } from '@pcd/compiler';
import type { FBoxType } from '@pcd/compiler/fupla';
import type { Pin } from '@pcd/model';
import type { ProjectTree } from '@pcd/model/documents';
import type { ReactNode } from 'react';
import type { Check } from '../builds/checker';
import type { Thread } from '../comments/threads';
import type { Diagram } from '../fupla/diagram';
import type { ChartView } from '../graftec/chart-view';
import type { IlView } from '../il/stand-ins';
import type { Person, Presence } from '../people/person';
import type { Lookout } from '../people/sight';
import type { Action } from '../ui/menu';
import type { Page } from './page-links';
import { NO_PANES, type PaneLayout } from './panes';

/** Where in a file the editor should go: to a line, onto a diagram, or to what a comment is about. */
export type Destination =
  { line: number; column: number } | { diagram: DiagramPlace } | { pin: Pin };

export type FinishedBuild = Outputs['builds']['run'] & {
  deviceId: string;
  deviceName: string;
  time: Date;
  isDownloaded: boolean;
};

export interface WorkbenchState extends PaneLayout {
  /** To a viewer, every project is read-only. */
  project: Outputs['projects']['get'];
  /** With the roles that they have now. */
  me: Outputs['projects']['open']['me'];
  /** Whether those let them change the controller that the active device leads to. */
  mayCommand: boolean;
  /** In a read-only project, every device and file is marked so here. */
  tree: ProjectTree | undefined;
  /** Why the project cannot be shown, if it cannot. */
  damage: string | undefined;
  others: Presence[];
  followed: Person | undefined;
  threads: Thread[];
  /** The one that the Comments panel shows. */
  threadId: string | undefined;
  deviceId: string | undefined;
  /** Until then, the active device's check and its symbols wait. */
  isEditorShown: boolean;
  /** Of all panes. */
  openViewIds: string[];
  /** The view with the focus. */
  viewId: string | undefined;
  /** Where in that view, for the address bar. */
  viewDetail: Record<string, string>;
  /** Set while that view is a Fupla file, or shows the Fupla code of a step or transition. */
  diagram: Diagram | undefined;
  /** Set while that view is a Graftec file. */
  chart: ChartView | undefined;
  /** Set while that view is a text. */
  textLookout: Lookout | undefined;
  /** Set while that view is IL whose device is online. */
  codeCommands: (() => Action[]) | undefined;
  destination: Destination | undefined;
  dialog: ReactNode;
  page: Page | undefined;
  /** The instruction on the cursor's line, or the message or FBox that was asked about. */
  helpTopic: { mnemonic: string } | { code: string } | { fbox: FBoxType } | undefined;
  bottomTab:
    | 'symbols'
    | 'messages'
    | 'watch'
    | 'debug'
    | 'overrides'
    | 'tests'
    | 'search'
    | 'references'
    | 'comments';
  sideTab: 'fboxes' | 'properties' | 'io' | 'help';
  searchText: string;
  /** What the Symbols panel is to do as soon as it shows. */
  symbolsRequest: { goTo: string } | 'add' | 'import' | 'export' | 'publics' | undefined;
  references: Outputs['rename']['references'] | undefined;
  ilView: IlView;
  /** What the browser's own compiler makes of the active device as it is now. */
  check: Check | undefined;
  /** Of the last build command, which may have covered several devices. */
  lastBuilds: FinishedBuild[];
  /** Counts the times that a device without its source was given its names. */
  namings: number;
  busyWith: 'build' | 'download' | undefined;
  /** The active device is checked, simulated and tested with stand-ins for its unknown FBoxes. */
  usesStandIns: boolean;
  isOnline: boolean;
  /** It has just gone online by itself, so a click may be meant for a button that has changed. */
  isArriving: boolean;
  testRun: Outputs['tests']['run'] | undefined;
  isTestRunOutdated: boolean;
  /** Set while tests are running. */
  cancelTests: (() => void) | undefined;
  showsCoverage: boolean;
}

export const INITIAL_STATE: Omit<WorkbenchState, 'project' | 'me'> = {
  mayCommand: false,
  ...NO_PANES,
  tree: undefined,
  damage: undefined,
  others: [],
  followed: undefined,
  threads: [],
  threadId: undefined,
  deviceId: undefined,
  isEditorShown: false,
  openViewIds: [],
  viewId: undefined,
  viewDetail: {},
  diagram: undefined,
  chart: undefined,
  textLookout: undefined,
  codeCommands: undefined,
  destination: undefined,
  dialog: undefined,
  page: undefined,
  helpTopic: undefined,
  bottomTab: 'symbols',
  sideTab: 'io',
  searchText: '',
  symbolsRequest: undefined,
  references: undefined,
  ilView: { addresses: false, symbolComments: false },
  check: undefined,
  lastBuilds: [],
  namings: 0,
  busyWith: undefined,
  usesStandIns: false,
  isOnline: false,
  isArriving: false,
  testRun: undefined,
  isTestRunOutdated: false,
  cancelTests: undefined,
  showsCoverage: true,
};
