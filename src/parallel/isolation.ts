// Hosts such as workerd give each request its own timers and drop them when it ends, which it can do
// at any time. They also cancel a request that waits for nothing of its own, and what one request
// wakes in another runs as a part of the first. So there, each call waits only for its own timers.

export const ISOLATES_REQUESTS = 'WebSocketPair' in globalThis || 'EdgeRuntime' in globalThis;

export function ownTimer(milliseconds = 0): Promise<void> {
  return new Promise((wake) => setTimeout(wake, milliseconds));
}
