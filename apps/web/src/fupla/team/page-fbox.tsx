import {
  LONGEST_PIN_LABEL,
  type PinCandidate,
  pinCandidates,
  proposedLabels,
} from '@pcd/compiler/fupla';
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
  const texts = candidates.map(({ text }) => text);
  const [labels, setLabels] = useState(() => proposedLabels(texts));
  const [former, setFormer] = useState<Definition>();
  const [source, setSource] = useState<PageSource>({
    format: 1,
    kind: 'page',
    clip,
    name: clip.pages[0]?.name ?? '',
    summary: '',
    pins: candidates
      .filter((each) => isLikelyPin(each, clip))
      .map(({ text }) => pinOf(text, labels)),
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
    const lastPins = last.kind === 'page' ? last.pins : [];
    // Another connector must not take over a label, and its wires, unasked.
    const fresh = proposedLabels(
      texts,
      lastPins.map(({ label }) => label),
    );
    const pins = texts.flatMap((text) => {
      const own = (before.has(text) ? lastPins : source.pins).filter((pin) => pin.text === text);
      const isProposed = !before.has(text) && own[0]?.label === pinOf(text, labels).label;
      return isProposed ? pinOf(text, fresh) : own;
    });
    setLabels(new Map([...fresh, ...lastPins.map(({ text, label }) => [text, label] as const)]));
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
              {candidates.map(({ text, type, isWritten }) => {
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
                        setPin(text, target.checked ? pinOf(text, labels).label : undefined)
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
                        maxLength={LONGEST_PIN_LABEL}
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

function pinOf(text: string, labels: Map<string, string>): PageSource['pins'][number] {
  return { text, label: labels.get(text) ?? text };
}

/** A flag or register that the page both writes and reads is most often its own memory. */
function isLikelyPin({ text, isRead, isWritten }: PinCandidate, { symbols }: Clip): boolean {
  const type = symbols.find(({ name }) => name === text)?.type ?? text;
  return isRead !== isWritten || /^O\b/i.test(type);
}
