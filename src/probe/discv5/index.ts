import type { NodeRecord } from '../../enr/index.js'
import { closeWith } from '../deadline.js'
import { wrongProtocol } from '../result.js'
import type { IpPlace } from '../route.js'
import { openUdp } from '../udp.js'
import { Exchange } from './exchange.js'

const ETHEREUM_PROTOCOL_ID = 'discv5'

/** The networks that have their own protocol id in each packet's header, and the keys that show it in a record. */
const OTHER_NETWORKS = [
  { protocolId: 'd5waku', keys: ['waku2', 'rs', 'rsv'] },
  { protocolId: 'ssvdv5', keys: ['ssv', 'domaintype'] },
]

const ALL_PROTOCOL_IDS = [ETHEREUM_PROTOCOL_ID, ...OTHER_NETWORKS.map(({ protocolId }) => protocolId)]

// After a lost packet we start a new exchange, because a node ignores a handshake that it has seen or that comes late.
const SECOND_TRY_MS = 1000
const THIRD_TRY_MS = 3000

// An unexpected packet decides only if the response has not followed it within this time, which allows for another try.
const GRACE_MS = 1500

const protocolIdOf = ({ entries }: NodeRecord): string =>
  OTHER_NETWORKS.find(({ keys }) => keys.some((key) => entries.has(key)))?.protocolId ?? ETHEREUM_PROTOCOL_ID

/**
 * Asks the node of `record` for its current record, over discv5. It resolves only when the node has proved its key,
 * and gives undefined if the node then sent no valid record of its own.
 *
 * It has no timeout: a node with another key stays silent, and then this waits until `signal` aborts. The socket stays
 * open until then too.
 */
export async function requestRecord(
  place: IpPlace,
  record: NodeRecord,
  signal: AbortSignal,
): Promise<NodeRecord | undefined> {
  const socket = await openUdp(place, signal)
  signal.throwIfAborted()
  const timers: NodeJS.Timeout[] = []
  const after = (delay: number, action: () => void): unknown => timers.push(setTimeout(action, delay))

  return new Promise<NodeRecord | undefined>((resolve, reject) => {
    const exchanges: Exchange[] = []
    const unexpected = new Set<'proved' | 'invalid' | 'foreign'>()

    function send(datagram: Buffer): void {
      if (!signal.aborted) socket.send(datagram, (error) => error && reject(error))
    }

    function start(protocolId: string): void {
      const exchange = new Exchange(record, protocolId)
      exchanges.push(exchange)
      send(exchange.opening())
    }

    function endGrace(): void {
      if (unexpected.has('proved')) resolve(undefined)
      else if (unexpected.has('invalid'))
        reject(wrongProtocol("answers over discv5, but does not prove the record's key"))
      else reject(wrongProtocol('something other than discv5 answers'))
    }

    function receive(datagram: Buffer): void {
      const step = exchanges.map((exchange) => exchange.receive(datagram)).find(Boolean)
      if (step?.kind === 'challenged') send(step.reply)
      else if (step?.kind === 'responded') resolve(step.current)
      else if (step?.kind !== 'duplicate') {
        if (unexpected.size === 0) after(GRACE_MS, endGrace)
        unexpected.add(step?.kind ?? 'foreign')
      }
    }

    closeWith(signal, () => reject(signal.reason))
    socket.on('error', reject).on('message', receive)
    start(protocolIdOf(record))
    // A node ignores other protocol ids, and not every record shows its network: some of SSV's bootnodes do not.
    after(SECOND_TRY_MS, () => ALL_PROTOCOL_IDS.forEach(start))
    after(THIRD_TRY_MS, () => start(protocolIdOf(record)))
  }).finally(() => {
    socket.removeAllListeners('message')
    timers.forEach(clearTimeout)
  })
}
