/** Why an instance does not fit a row of the table. It names no value, which could be a password. */
export class Misfit {
  constructor(readonly reason: string) {}
}
