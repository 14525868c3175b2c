import { createSocket, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { closeWith } from './deadline.js'
import type { IpPlace } from './route.js'

const NO_ROUTE: unknown[] = ['ENETUNREACH', 'EHOSTUNREACH', 'EADDRNOTAVAIL', 'EAFNOSUPPORT']

/** A socket that receives only from `place`, and closes with `signal`. Opening it sends nothing. */
export async function openUdp({ host, port, family }: IpPlace, signal: AbortSignal): Promise<Socket> {
  const socket = createSocket(`udp${family}`).on('error', () => {})
  socket.connect(port, host)
  closeWith(signal, () => socket.close())
  await once(socket, 'connect', { signal })
  return socket
}

/** Whether this machine has a route to `place`. Nothing is sent. */
export async function hasRoute(place: IpPlace): Promise<boolean> {
  const attempt = new AbortController()
  try {
    await openUdp(place, attempt.signal)
    return true
  } catch (error) {
    return !NO_ROUTE.includes((error as NodeJS.ErrnoException).code)
  } finally {
    attempt.abort()
  }
}
