// The one request that the probe makes, and its response.
import { RLP } from '@ethereumjs/rlp'
import { pack } from '../../encodings/packed.js'
import { type NodeRecord, readEnr } from '../../enr/record.js'
import { rlpInteger, splitRlpList } from '../../enr/rlp.js'
import { encodeEnrText } from '../../enr/text.js'
import { Fault } from '../../errors.js'

const FINDNODE = 3
const NODES = 4

// Each session has only this request, so its id need not vary.
const REQUEST_ID = 1n

/** FINDNODE at distance 0, which asks a node for its own record. */
export const OWN_RECORD_REQUEST: Buffer = Buffer.concat([Buffer.of(FINDNODE), RLP.encode([REQUEST_ID, [0]])])

/** The valid records in a response to that request. Undefined for any other message. */
export function readNodesResponse(message: Buffer): NodeRecord[] | undefined {
  if (message[0] !== NODES) return undefined
  const [requestId, _total, list] = splitRlpList(pack(message.subarray(1))) ?? []
  if (rlpInteger(requestId, 1) !== REQUEST_ID || list === undefined) return undefined
  return splitRlpList(list.encoded)?.flatMap(({ encoded }) => {
    const reading = readEnr(encodeEnrText(encoded))
    return reading instanceof Fault ? [] : [reading.record]
  })
}
