import type { NodeRecord } from '../enr/record.js'
import { safeMessage } from '../errors.js'
import { withoutPeerId } from '../net/peers.js'
import { requestRecord } from './discv5/index.js'
import type { Outcome, ProbeWarning } from './result.js'
import type { IpPlace } from './route.js'

/** Proves over discv5 that the node at `place` has the key of `record`, and fetches the node's current record. */
export async function probeDiscovery(place: IpPlace, record: NodeRecord, signal: AbortSignal): Promise<Outcome> {
  const currentRecord = await requestRecord(place, record, signal)
  const { peerId } = record
  return { status: 'verified', peerId, message: `proved by discv5 that it is ${peerId}`, currentRecord }
}

/** A warning if the node's endpoints have changed. A newer sequence number alone is normal. */
export function staleRecordWarning(given: NodeRecord, current: NodeRecord): ProbeWarning | undefined {
  const [before, now] = [endpointTextsOf(given), endpointTextsOf(current)]
  const added = now.filter((endpoint) => !before.includes(endpoint))
  const removed = before.filter((endpoint) => !now.includes(endpoint))
  const changes: string[] = []
  if (added.length > 0) changes.push(`adds ${added.join(', ')}`)
  if (removed.length > 0) changes.push(`no longer has ${removed.join(', ')}`)
  if (changes.length === 0) return undefined
  const subject = `the node's current record (sequence ${current.sequence}; this one has ${given.sequence})`
  return { rule: 'stale-record', message: safeMessage(`${subject} ${changes.join(', and ')}`) }
}

const endpointTextsOf = ({ addresses, discovery }: NodeRecord): string[] =>
  [...addresses.map((address) => withoutPeerId(address)), ...discovery].map(String)
