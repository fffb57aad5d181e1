import { Printer } from 'lucide-react';
import { type ReactNode, useId, useMemo, useState } from 'react';
import { shortBuildId } from '../builds/wording';
import type { Documentation } from '../reports/report';
import { Button } from '../ui/button';
import { Tick } from '../ui/form';
import { Heading } from '../ui/parts';
import { useProjectInfo } from '../workbench/use-project-info';
import { chaptersOf } from './chapters';
import { Contents, TitlePage } from './front-pages';
import './print.css';

const TITLE_PAGE = { id: 'Title page', title: 'Title page', isUsual: true };
const CONTENTS = { id: 'Contents', title: 'Contents', isUsual: true };

/** The choice of parts beside a preview. While it is shown, the browser prints only the preview. */
export function DocumentationView({ documentation }: { documentation: Documentation }): ReactNode {
  const project = useProjectInfo();
  const anchor = useId();
  const [choices, setChoices] = useState(new Map<string, boolean>());
  const all = useMemo(() => chaptersOf(documentation), [documentation]);
  const isChosen = ({ id, isUsual }: typeof CONTENTS): boolean => choices.get(id) ?? isUsual;
  const parts = [TITLE_PAGE, CONTENTS, ...all];
  const chapters = all.filter(isChosen);

  const { device, buildId } = documentation;
  const footer = `${project.name} · ${device.name} · ${buildId ? `Build ${shortBuildId(buildId)}` : 'Draft with errors'}`;

  return (
    <div className="flex h-full">
      <div className="flex w-48 shrink-0 flex-col gap-2 overflow-auto border-r p-3 wrap-anywhere">
        <Button
          look="primary"
          icon={Printer}
          disabled={!parts.some(isChosen)}
          onClick={() => print()}
        >
          Print or save as PDF
        </Button>
        {!buildId && (
          <p className="text-warning">
            The program has errors, so this is a draft, without block calls and cross-reference.
          </p>
        )}
        <div className="mt-2">
          <Heading>Parts</Heading>
        </div>
        {parts.map((part) => (
          <Tick
            key={part.id}
            label={part.title}
            checked={isChosen(part)}
            onChange={({ target }) => setChoices(new Map(choices).set(part.id, target.checked))}
          />
        ))}
      </div>
      <div tabIndex={0} className="min-w-0 grow overflow-auto bg-panel p-3">
        <style>{`@page { @bottom-left { content: "${CSS.escape(footer)}"; } }`}</style>
        <article aria-label="Documentation" className="printed">
          {isChosen(TITLE_PAGE) && <TitlePage {...documentation} />}
          {isChosen(CONTENTS) && <Contents chapters={chapters} anchor={anchor} />}
          {chapters.map(({ id, title, lead, content }, index) => (
            <section key={id} id={anchor + index} className="printed-chapter">
              <h2 className="printed-heading">
                <span className="mr-3 text-muted">{index + 1}</span>
                {title}
              </h2>
              <p className="mb-3 text-muted">{lead}</p>
              {content}
            </section>
          ))}
        </article>
      </div>
    </div>
  );
}
