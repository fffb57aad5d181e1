import { Replace, Zap } from 'lucide-react';
import { attempt } from '../../api/api';
import type { Command } from '../../workbench/commands';
import type { Session } from '../../workbench/session';
import type { WorkbenchState } from '../../workbench/state';

export type UnknownCommands = Record<'replaceUnknownFBoxes' | 'simulateWithStandIns', Command>;

export function hasUnknownFBoxes({ check }: WorkbenchState): boolean {
  return (
    check?.diagnostics.some(({ code }) => ['vendor-fbox', 'stand-ins'].includes(code)) ?? false
  );
}

/** With a macro, the dialog starts at that one. */
export function offerReplacement(session: Session, macro?: string): void {
  void attempt(async () => {
    const { ReplaceDialog } = await import('./replace-dialog');
    await session.documents.untilSaved();
    session.showDialog(<ReplaceDialog firstMacro={macro} />);
  });
}

export function unknownCommands(
  session: Session,
  simulate: Command,
  { hasUnknown, mayEdit }: Record<'hasUnknown' | 'mayEdit', boolean>,
): UnknownCommands {
  return {
    replaceUnknownFBoxes: {
      label: 'Replace unknown FBoxes',
      hint: "Put one of ours, or a team's, in the place of an imported FBox in all files",
      icon: Replace,
      isEnabled: mayEdit,
      run: () => offerReplacement(session),
    },
    simulateWithStandIns: {
      label: 'Simulate with stand-ins',
      hint: 'Unknown FBoxes do nothing, and you set their outputs',
      icon: Zap,
      isEnabled: hasUnknown && simulate.isEnabled,
      run() {
        session.store.setState({ usesStandIns: true });
        simulate.run();
      },
    },
  };
}
