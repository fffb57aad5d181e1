// Also exported on its own, so that every page can have it without the schemas.

/** A command that a line has held up for longer is dropped. */
export const START_WITHIN_MS = 10_000;
/** With it, a request to the server tells when its command was given, on the server's own clock. */
export const GIVEN_AT_HEADER = 'pcd-given-at';
/** Beside that, a random text by which the server knows a request that comes a second time. */
export const COMMAND_ID_HEADER = 'pcd-command-id';
