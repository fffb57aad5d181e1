import {
  commands,
  handle,
  type Handler,
  programInfoHandlers,
  Refusal,
  Slave,
  type Status,
} from '@pcd/sbus';

const TIME = { year: 24, month: 3, day: 5, hour: 6, minute: 7, second: 8 };

/** A slave that poses as a PCD3, and knows nothing of our extension. `first` overrules it. */
export function realPcd(station = 10, first: Handler[] = []) {
  const state = {
    status: 'run' as Status,
    registers: new Int32Array(16_384),
    program: {
      DeviceName: 'Boiler',
      ProgramCRC: '1A2B3C4D',
      DownloadDateTime: '2024/03/01 09:00:00',
    },
    /** The command code of each telegram that reached it. */
    codes: [] as number[],
    isSilent: false,
    /** It carries out this command, but its answer is lost. */
    unansweredCode: undefined as number | undefined,
  };
  const slave = new Slave(station, [
    ...first,
    handle(commands.readIdentity, () => ({ type: 'D3M55', firmware: '126', spare: 0 })),
    handle(commands.readStatus, () => state.status),
    handle(commands.readClock, () => ({ ...TIME, week: 10, weekday: 2 })),
    handle(commands.readHaltRecord, () => ({ text: 'BAD OPCODE', detail: 0, time: TIME })),
    handle(commands.run.connectedCpu, () => {
      if (state.status === 'halt') throw new Refusal();
      state.status = 'run';
    }),
    handle(commands.stop.connectedCpu, () => void (state.status = 'stop')),
    handle(commands.readMedium.R, ({ address, count }) => [
      ...state.registers.subarray(address, address + count),
    ]),
    handle(commands.writeMedium.R, ({ address, values }) => state.registers.set(values, address)),
    ...programInfoHandlers(() => state.program),
  ]);
  const answer = slave.answer.bind(slave);
  slave.answer = (request) => {
    state.codes.push(request.body[0]!);
    const reply = state.isSilent ? undefined : answer(request);
    return request.body[0] === state.unansweredCode ? undefined : reply;
  };
  return { state, slave };
}
