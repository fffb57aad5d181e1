import { formatAddress } from '@pcd/model';
import { type ReactNode, useState } from 'react';
import { explain } from '../../api/api';
import { Chooser, Floating, type Option } from '../../canvas/floating';
import type { Diagram } from '../diagram';
import { type ConnectorValue, connectorValue, writeValue } from './connector-value';
import { liveStore, useLive } from './live';
import { typedWord, valueText } from './value-text';

/** Asks, below a connector, what to write to its symbol. */
export function ValuePrompt({ diagram }: { diagram: Diagram }): ReactNode {
  const editedId = useLive(diagram, (state) => state.editedId);
  return editedId && <Question key={editedId} diagram={diagram} itemId={editedId} />;
}

function Question({ diagram, itemId }: { diagram: Diagram; itemId: string }): ReactNode {
  // As it was when asked, so that the answer is refused if another build has come meanwhile.
  const [value] = useState(() => connectorValue(diagram, itemId));
  const [text, setText] = useState(() => (value ? firstOffer(value) : ''));
  if (!value) return null;
  const { box, address, kind } = value;
  const name = box.symbol?.text ?? '';
  function close(): void {
    liveStore(diagram).setState({ editedId: undefined });
    diagram.focus();
  }

  const options: Option[] = [];
  let hint = box.item.kind === 'write' ? 'The program writes it again when this page runs.' : '';
  try {
    const word = typedWord(text, kind);
    options.push({
      lead: `Write ${valueText(word, kind)} to`,
      label: name,
      detail: formatAddress(address),
      run: () => writeValue(value, word),
    });
  } catch (error) {
    hint = explain(error);
  }
  return (
    <Floating
      camera={diagram.camera}
      at={{ x: box.rect.x, y: box.rect.y + box.rect.height }}
      onClose={close}
    >
      <Chooser
        label={`Value of ${name}`}
        hint={hint}
        text={text}
        selectsText
        onType={setText}
        options={options}
        onDone={close}
      />
    </Floating>
  );
}

function firstOffer({ word, kind }: ConnectorValue): string {
  return valueText(kind === 'bit' ? 1 - word : word, kind);
}
