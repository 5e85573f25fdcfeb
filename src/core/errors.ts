/** The first line of what was thrown, for a message to the user. */
export function causeOf(error: unknown): string {
  return String(error instanceof Error ? error.message : error).split('\n')[0]!;
}
