import { ChevronDown, Lock } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { LineMenu } from '../drafts/line-menu';
import { useController } from '../online/controller';
import { StatusLamp } from '../online/status';
import { AccountMenu } from '../people/account-menu';
import { Colleagues } from '../people/colleagues';
import { ShareDialog } from '../people/share-dialog';
import { ToolsMenu } from '../project/tools-menu';
import { Button } from '../ui/button';
import { Menu, MenuActions, MenuHeading, MenuItem, MenuSeparator } from '../ui/menu';
import { CommandButton } from './command-button';
import { CommandPalette } from './command-palette';
import { useCommands } from './commands';
import { activeDevice, useRights, useSession, useWorkbench } from './session';
import { useProjectInfo } from './use-project-info';

export function TopBar(): ReactNode {
  const { me } = useSession();
  const project = useProjectInfo();
  const { mayEdit } = useRights();
  const commands = useCommands();
  const { status, site, mayCommand } = useController();
  const isOnline = useWorkbench((state) => state.isOnline);

  // A halted controller runs again only after a restart.
  const control = status === 'halt' ? commands.restart : commands.runOrStop;

  return (
    <header className="flex h-11 shrink-0 items-center gap-2 border-b px-3">
      <span className="mr-1 shrink-0 font-semibold max-[1440px]:hidden">PCD Studio</span>
      <Link href="/" prefetch={false} className="text-muted hover:underline">
        Projects
      </Link>
      <span className="text-muted">/</span>
      <h1 className="max-w-36 min-w-12 truncate font-semibold 2xl:max-w-64">
        {(project.draftOf ?? project).name}
      </h1>
      <LineMenu />
      {!mayEdit && (
        <span
          title="Your role lets you read, test and watch, but change nothing"
          className="shrink-0 rounded bg-selected px-1.5 text-xs/5"
        >
          Viewer
        </span>
      )}
      {mayEdit && project.readOnly && (
        <Lock size={13} role="img" aria-label="Read-only project" className="shrink-0 text-muted" />
      )}
      <div className="flex min-w-24 grow basis-0 justify-center px-2">
        <CommandPalette />
      </div>
      <ToolsMenu />
      <DeviceMenu />
      {mayEdit && <CommandButton command={commands.build} />}
      {mayEdit && <CommandButton command={commands.download} />}
      <CommandButton
        command={commands.online}
        isPrimary={!isOnline && (site !== null || !mayEdit)}
      />
      {(mayEdit || mayCommand) && (
        <div className="grid min-w-24 shrink-0">
          <CommandButton
            command={isOnline ? control : commands.simulate}
            isPrimary={!isOnline && !site}
          />
        </div>
      )}
      <div className="ml-2 flex shrink-0">
        <Colleagues />
        <AccountMenu me={me} />
      </div>
      <ShareDialog />
    </header>
  );
}

function DeviceMenu(): ReactNode {
  const session = useSession();
  const tree = useWorkbench((state) => state.tree);
  const active = useWorkbench(activeDevice);
  const { rebuild, buildAll, restart, downloadWithOptions, allDevices } = useCommands();
  const { onlineSettings, connectCable, identifyProgram } = useCommands();
  const { site } = useController();
  if (!active) return null;

  return (
    <Menu
      trigger={
        <Button title={site ? `Goes online to the real plant at ${site}` : 'The active device'}>
          <StatusLamp />
          <span className="max-w-32 truncate">{active.name}</span>
          {site ? (
            <span className="rounded bg-plant px-1.5 text-xs/5 text-on-colour">Real plant</span>
          ) : (
            '· virtual'
          )}
          <ChevronDown size={14} />
        </Button>
      }
    >
      <MenuHeading>Active device</MenuHeading>
      {tree?.devices.map(({ id, name, controller }) => (
        <MenuItem key={id} onSelect={() => session.activateDevice(id)}>
          <span className={id === active.id ? 'grow font-semibold' : 'grow'}>{name}</span>
          <span className="text-muted">{controller}</span>
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuActions actions={[onlineSettings, connectCable, identifyProgram]} />
      <MenuSeparator />
      <MenuActions actions={[rebuild, buildAll, downloadWithOptions, restart, allDevices]} />
    </Menu>
  );
}
