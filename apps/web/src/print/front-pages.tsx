import { type ReactNode, useState } from 'react';
import { shortBuildId } from '../builds/wording';
import type { Documentation } from '../reports/report';
import { timeOf } from '../ui/parts';
import { useSession } from '../workbench/session';
import { useProjectInfo } from '../workbench/use-project-info';
import type { Chapter } from './chapters';

export function TitlePage({ device, buildId }: Documentation): ReactNode {
  const { me } = useSession();
  const project = useProjectInfo();
  const [time] = useState(() => timeOf(new Date()));
  const facts = {
    Project: [project.name, project.description].filter(Boolean).join(': '),
    Controller: device.controller,
    Build: buildId ? shortBuildId(buildId) : 'None. This is a draft with errors.',
    Printed: `${time}, by ${me.name}`,
  };
  return (
    <section className="printed-chapter">
      <p className="text-muted print:pt-[70mm]">Program documentation</p>
      <h2 className="mt-1 text-3xl font-semibold">{device.name}</h2>
      <p className="mt-2 text-base">{device.description}</p>
      <dl className="mt-8 grid grid-cols-[6rem_1fr] gap-y-1.5 border-t pt-4">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** A browser cannot tell on which page a chapter lands, so in a PDF the entries are links. */
export function Contents({ chapters, anchor }: { chapters: Chapter[]; anchor: string }): ReactNode {
  return (
    <section className="printed-chapter">
      <h2 className="printed-heading">Contents</h2>
      <ol className="mt-3">
        {chapters.map(({ id, title, lead }, index) => (
          <li key={id}>
            <a
              href={`#${anchor}${index}`}
              className="flex gap-3 border-b py-1.5 hover:text-accent"
              onClick={(event) => {
                event.preventDefault();
                document.getElementById(anchor + index)?.scrollIntoView();
              }}
            >
              <span className="w-6 shrink-0 text-muted">{index + 1}</span>
              <span className="font-medium">{title}</span>
              <span className="text-muted">{lead}</span>
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}
