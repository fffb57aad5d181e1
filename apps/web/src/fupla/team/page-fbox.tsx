import { type PinCandidate, pinCandidates } from '@pcd/compiler/fupla';
import type { Clip, Definition, PageSource } from '@pcd/model/fupla';
import { type ReactNode, useMemo, useState } from 'react';
import { attempt, client } from '../../api/api';
import { Modal } from '../../ui/dialog';
import { Choice, Tick } from '../../ui/form';
import { useSession } from '../../workbench/session';
import { CELL_LOOK } from '../../templates/whole-number';
import { PublishForm } from './publish-form';
import { useTeamFBoxes } from './team-fboxes';

export function PageFBox({ clip }: { clip: Clip }): ReactNode {
  const session = useSession();
  const { data = [] } = useTeamFBoxes(session);
  const candidates = useMemo(() => pinCandidates(clip), [clip]);
  const [former, setFormer] = useState<Definition>();
  const [source, setSource] = useState<PageSource>({
    format: 1,
    kind: 'page',
    clip,
    name: clip.pages[0]?.name ?? '',
    summary: '',
    pins: candidates.filter((each) => isLikelyPin(each, clip)).map(pinOf),
  });

  /** Wires follow a pin by its label, so a new version starts with the labels of the last. */
  async function follow(typeId: string): Promise<void> {
    const definition = data.find((each) => each.definition.id === typeId)?.definition;
    if (!definition) return setFormer(undefined);
    const { organisationId } = session.project;
    const last = await client.libraries.source.query({
      organisationId,
      typeId,
      version: definition.version,
    });
    const before = new Set(
      last.kind === 'page' ? pinCandidates(last.clip).map(({ text }) => text) : [],
    );
    const pins = candidates.flatMap(({ text }) =>
      (last.kind === 'page' && before.has(text) ? last : source).pins.filter(
        (pin) => pin.text === text,
      ),
    );
    setFormer(definition);
    setSource({ ...source, name: last.name, summary: last.summary, help: last.help, pins });
  }

  function setPin(text: string, label: string | undefined): void {
    const others = source.pins.filter((pin) => pin.text !== text);
    setSource({ ...source, pins: label === undefined ? others : [...others, { text, label }] });
  }

  return (
    <Modal
      isWide
      title="Make an FBox from the page"
      lead="Ticked connectors become pins. Of all other symbols, each placed FBox has its own."
      onClose={session.showDialog}
    >
      <PublishForm<PageSource>
        source={source}
        former={former}
        onChange={setSource}
        onPublished={session.showDialog}
      >
        {() => (
          <>
            {data.length > 0 && (
              <Choice
                label="Publish as"
                options={[
                  ['', 'A new FBox'],
                  ...data.map(({ definition: { id, family, name } }): [string, string] => [
                    id,
                    `A new version of ${family}: ${name}`,
                  ]),
                ]}
                value={former?.id ?? ''}
                onChange={({ target }) => void attempt(() => follow(target.value))}
              />
            )}
            <ul aria-label="Connectors">
              {candidates.map((candidate) => {
                const { text, type, isWritten } = candidate;
                const pin = source.pins.find((each) => each.text === text);
                return (
                  <li
                    key={text}
                    className="grid min-h-9 grid-cols-[2fr_1fr_1fr] items-center gap-3 border-b wrap-anywhere"
                  >
                    <Tick
                      label={text}
                      checked={pin !== undefined}
                      onChange={({ target }) =>
                        setPin(text, target.checked ? pinOf(candidate).label : undefined)
                      }
                    />
                    <span className="text-muted">
                      {!pin ? 'Own variable' : isWritten ? 'Output' : 'Input'}, {type}
                    </span>
                    {pin && (
                      <input
                        required
                        aria-label={`Label of ${text}`}
                        className={CELL_LOOK}
                        maxLength={28}
                        value={pin.label}
                        onChange={({ target }) => setPin(text, target.value)}
                      />
                    )}
                  </li>
                );
              })}
            </ul>
          </>
        )}
      </PublishForm>
    </Modal>
  );
}

function pinOf({ text }: PinCandidate): PageSource['pins'][number] {
  return { text, label: text.slice(text.lastIndexOf('.') + 1).slice(0, 28) };
}

/** A flag or register that the page both writes and reads is most often its own memory. */
function isLikelyPin({ text, isRead, isWritten }: PinCandidate, { symbols }: Clip): boolean {
  const type = symbols.find(({ name }) => name === text)?.type ?? text;
  return isRead !== isWritten || /^O\b/i.test(type);
}
