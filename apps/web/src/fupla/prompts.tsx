import { FBOXES, nameFault } from '@pcd/compiler/fupla';
import {
  addedAt,
  type Box,
  boxOf,
  bridged,
  fittingPin,
  newConnector,
  type Request,
  selectionOf,
  withItem,
  without,
} from '@pcd/diagram';
import type { Comment, Connector, FBox, Item, Reference } from '@pcd/model/fupla';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { Chooser, Floating, type Option } from '../canvas/floating';
import { Button } from '../ui/button';
import { partnersOf } from './describe';
import { type Diagram, newId, useDiagram } from './diagram';
import { fboxOf, fboxTypes, isFBoxName, searchFBoxes } from './library';
import { nameFBox } from './properties/renaming';
import { type SymbolChoice, symbolChoices, type Wanted, withReference } from './symbol-choices';

const MOST_FBOXES = 12;

interface Props<Kind extends Request['kind']> {
  diagram: Diagram;
  request: Extract<Request, { kind: Kind }>;
}

/** What the editor asks on the canvas, beside the place that it is about. */
export function Prompt({ diagram }: { diagram: Diagram }): ReactNode {
  const request = useDiagram(diagram, (state) => state.request);
  if (!request) return null;
  if (request.kind === 'add') return <QuickAdd diagram={diagram} request={request} />;
  if (request.kind === 'refusal') return <Refusal diagram={diagram} request={request} />;

  const box = diagram.layout.boxes.get(request.itemId);
  if (!box) return null;
  const { item } = box;
  if (item.kind === 'comment') return <CommentText diagram={diagram} item={item} />;
  if (item.kind === 'fbox' && !request.fieldId)
    return <InstanceName diagram={diagram} item={item} />;
  return <SymbolText key={item.id} diagram={diagram} request={request} box={box} />;
}

/** Changes the item as it is by then, since a colleague may have moved it meanwhile. */
function change(diagram: Diagram, id: string, edit: (item: Item) => Item): void {
  const { page, boxes } = diagram.layout;
  const item = boxes.get(id)?.item;
  if (item) diagram.editor.commit(withItem(page, edit(item)));
}

function QuickAdd({ diagram, request: { at, loose, typed = '' } }: Props<'add'>): ReactNode {
  const [text, setText] = useState(typed);
  const add = (item: Item): void => {
    diagram.editor.commit(addedAt(diagram.layout, item, at, loose));
    diagram.revealSelection();
  };

  const fboxes = searchFBoxes(fboxTypes(diagram), text)
    .filter((type) => !loose || fittingPin(boxOf(fboxOf(type), diagram.state.symbols), loose))
    .slice(0, MOST_FBOXES)
    .map((type): Option => ({
      label: type.name,
      detail: type.family,
      run: () => add(fboxOf(type)),
    }));
  const kinds: Connector['kind'][] = loose
    ? [loose.side === 'input' ? 'read' : 'write']
    : ['read', 'write'];
  const sides = (loose && !loose.member ? [] : kinds).map((kind) => {
    const { literal, similar, ...verdict } = symbolChoices(diagram, text, {
      kind,
      types: loose?.types,
    });
    const option = ({ label, detail, take }: SymbolChoice): Option => ({
      label,
      detail,
      lead: kind === 'read' ? 'Read' : 'Write',
      run: () => add(newConnector(newId(), kind, take())),
    });
    return { ...verdict, literal: literal.map(option), similar: similar.slice(0, 8).map(option) };
  });
  const literal = sides.flatMap((side) => side.literal);
  const similar = sides.flatMap((side) => side.similar);
  const comment: Option = {
    lead: 'Comment',
    label: text,
    run: () => add({ id: newId(), kind: 'comment', at, text }),
  };
  // Both the best FBoxes and the symbols are to be in sight.
  const [best, others] = [fboxes.slice(0, 3), fboxes.slice(3)];
  // `Call PB` could also declare a PB with the name Call.
  const isFBox = /\s/.test(text.trim()) && isFBoxName(fboxTypes(diagram), text);
  const first = sides[0]?.isKnown && !isFBox ? [...literal, ...best] : [...best, ...literal];
  const options = [...first, ...similar, ...others];

  return (
    <Floating camera={diagram.camera} at={at} onClose={() => diagram.closeRequest()}>
      <Chooser
        label="FBox or symbol"
        hint={sides[0]?.fault}
        text={text}
        onType={setText}
        options={text.trim() && !loose && !sides[0]?.fault ? [...options, comment] : options}
        onDone={() => diagram.closeRequest()}
      />
    </Floating>
  );
}

function SymbolText({ diagram, request, box }: Props<'edit'> & { box: Box }): ReactNode {
  const { item, shape, fields, symbol } = box;
  const field = fields.find(({ id }) => id === request.fieldId);
  const [former] = useState(field?.text ?? symbol?.text ?? '');
  const [text, setText] = useState(request.typed ?? former);
  const partner = partnersOf(diagram.layout, { end: item.id }).find(({ member }) => member);
  const wanted: Wanted = field
    ? { accepts: shape?.operands.find(({ id }) => id === field.id)?.accepts ?? [] }
    : { kind: item.kind === 'write' ? 'write' : 'read', types: partner?.types };
  const { literal, similar, fault, isKnown } = symbolChoices(diagram, text, wanted);
  const clear: SymbolChoice = { label: 'Leave it empty', detail: '', take: () => ({ text: '' }) };
  const options = [...(text.trim() ? literal : [clear]), ...similar].map(
    ({ take, ...option }): Option => ({ ...option, run: () => fill(take()) }),
  );
  function fill(reference: Reference): void {
    change(diagram, item.id, (now) => withReference(diagram, now, field?.id, reference));
  }
  /** A new name alone may be half typed, so it is kept but not declared. */
  function keepTyped(): void {
    if (fault) toast.error(fault);
    else if (isKnown) options[0]?.run();
    else fill({ text: text.trim() });
  }
  return (
    <Floating
      camera={diagram.camera}
      at={field?.rect ?? box.rect}
      onClose={(how) => {
        if (how === 'outside' && text !== former) keepTyped();
        diagram.closeRequest();
      }}
    >
      <Chooser
        label={field?.label ?? 'Symbol, address or constant'}
        hint={fault ?? 'Declare in place: Fan O 32 ;comment'}
        text={text}
        selectsText={request.typed === undefined}
        onType={setText}
        options={options}
        onDone={() => diagram.closeRequest()}
      />
    </Floating>
  );
}

function InstanceName({ diagram, item }: { diagram: Diagram; item: FBox }): ReactNode {
  const [former] = useState(item.name ?? '');
  const [text, setText] = useState(former);
  const name = text.trim() || undefined;
  const fault = name && nameFault(name);
  const option: Option = {
    label: name ? `Name it ${name}` : 'Leave it without a name',
    run: () => nameFBox(diagram, item.id, name),
  };
  function close(how: 'escape' | 'outside'): void {
    if (how === 'outside' && text !== former) {
      if (fault) toast.error(fault);
      else option.run();
    }
    diagram.closeRequest();
  }
  return (
    <Floating camera={diagram.camera} at={item.at} onClose={close}>
      <Chooser
        label="Name of the FBox"
        hint={fault || 'Its adjust parameters become symbols in a group of this name.'}
        text={text}
        selectsText
        onType={setText}
        options={fault ? [] : [option]}
        onDone={() => diagram.closeRequest()}
      />
    </Floating>
  );
}

function CommentText({ diagram, item }: { diagram: Diagram; item: Comment }): ReactNode {
  const [text, setText] = useState(item.text);
  function finish(wanted: string): void {
    if (wanted.trim()) change(diagram, item.id, (now) => ({ ...now, text: wanted.trimEnd() }));
    else diagram.editor.commit(without(diagram.layout.page, selectionOf([item.id])));
    diagram.closeRequest();
  }
  return (
    <Floating
      camera={diagram.camera}
      at={item.at}
      onClose={(how) => finish(how === 'escape' ? item.text : text)}
    >
      <textarea
        autoFocus
        aria-label="Comment"
        placeholder="Shift+Enter starts a new line"
        maxLength={10_000}
        className="block field-sizing-content min-h-16 w-full resize-none p-2 outline-none"
        value={text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (!['Enter', 'Tab'].includes(event.key) || event.shiftKey) return;
          event.preventDefault();
          finish(text);
        }}
      />
    </Floating>
  );
}

function Refusal({ diagram, request: { refusal, pins } }: Props<'refusal'>): ReactNode {
  const remedy = FBOXES.find(({ id }) => id === refusal.remedy);
  const close = (): void => diagram.closeRequest();
  function insert(): void {
    if (remedy) diagram.editor.commit(bridged(diagram.layout, fboxOf(remedy), ...pins));
    close();
  }
  return (
    <Floating camera={diagram.camera} at={{ x: pins[1].at.x, y: pins[1].at.y + 1 }} onClose={close}>
      <div role="alertdialog" aria-label="This wire is refused" className="flex flex-col gap-2 p-3">
        <p>{refusal.reason}</p>
        <div className="flex gap-2">
          {remedy && (
            <Button autoFocus look="primary" onClick={insert}>
              Insert {remedy.name}
            </Button>
          )}
          <Button autoFocus={!remedy} onClick={close}>
            Cancel
          </Button>
        </div>
      </div>
    </Floating>
  );
}
