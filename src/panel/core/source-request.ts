/**
 * Has the server of a web panel fetch a file. The panel's policy allows no other origin, and most apps' servers would not
 * let it read their answer. `whenGone` is the message for a server that no longer runs.
 */
export async function requestSourceAt(
  server: URL | string,
  file: URL,
  signal: AbortSignal,
  whenGone: string,
): Promise<Response> {
  const response = await fetch(server, { method: 'POST', body: file.href, signal }).catch(() => {
    throw new Error(signal.aborted ? 'The server did not answer in time.' : whenGone);
  });
  if (response.status === 502) throw new Error(await response.text());
  return response;
}
