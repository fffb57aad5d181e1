import type { ValueIndex } from '@pcd/model';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { actOn, type BuildKey } from '../canvas/online/running-build';
import { followStops } from '../canvas/online/stepping';
import { Button } from '../ui/button';
import { Fault, INPUT_LOOK } from '../ui/form';
import { useSession } from '../workbench/session';
import {
  conditionOf,
  recallConditions,
  rememberCondition,
  TESTS,
  type TypedCondition,
  typedText,
} from './conditions';

const MOST_OFFERED = 30;
const BLANK: TypedCondition = { target: '', test: 'changes', value: '' };

export function ConditionForm({
  build,
  symbols,
}: {
  build: BuildKey;
  symbols: ValueIndex;
}): ReactNode {
  const session = useSession();
  const key = `${session.me.id} ${build.projectId} ${build.deviceId}`;
  const [used, setUsed] = useState(() => recallConditions(key));
  const [typed, setTyped] = useState(BLANK);
  const offersId = useId();
  const change = (part: Partial<TypedCondition>): void => setTyped({ ...typed, ...part });
  const setting = useMutation({
    async mutationFn() {
      const breakpoint = conditionOf(typed, symbols);
      followStops(session);
      if (!(await actOn(build, { type: 'setBreakpoint', breakpoint, on: true }))) return;
      setUsed(rememberCondition(key, typed));
      setTyped(BLANK);
    },
  });
  const start = typed.target.toLowerCase();
  const offers = symbols.values
    .filter(({ name }) => start && name?.toLowerCase().includes(start))
    .slice(0, MOST_OFFERED);

  return (
    <form
      className="flex flex-col gap-1"
      onSubmit={(event) => {
        event.preventDefault();
        setting.mutate();
      }}
    >
      <div className="flex flex-wrap gap-1.5">
        <input
          required
          aria-label="Stop on symbol or address"
          placeholder="Symbol or address"
          list={offersId}
          value={typed.target}
          className={`h-7 w-32 grow ${INPUT_LOOK}`}
          onChange={({ target }) => change({ target: target.value })}
        />
        <datalist id={offersId}>
          {offers.map((value, index) => (
            <option key={index} value={symbols.targetOf(value)} />
          ))}
        </datalist>
        <select
          aria-label="Test"
          value={typed.test}
          className={`h-7 ${INPUT_LOOK}`}
          onChange={({ target }) => change({ test: TESTS[target.selectedIndex] ?? 'changes' })}
        >
          {TESTS.map((test) => (
            <option key={test}>{test}</option>
          ))}
        </select>
        {typed.test !== 'changes' && (
          <input
            required
            aria-label="Value to compare with"
            placeholder="Value"
            value={typed.value}
            className={`h-7 w-20 ${INPUT_LOOK}`}
            onChange={({ target }) => change({ value: target.value })}
          />
        )}
        <Button type="submit" isBusy={setting.isPending}>
          Set
        </Button>
        {used.length > 0 && (
          <select
            aria-label="Used before"
            value=""
            className={`h-7 w-32 ${INPUT_LOOK}`}
            onChange={({ target }) => setTyped(used[target.selectedIndex - 1] ?? typed)}
          >
            <option value="">Used before</option>
            {used.map(typedText).map((text) => (
              <option key={text}>{text}</option>
            ))}
          </select>
        )}
      </div>
      <Fault error={setting.error} />
    </form>
  );
}
