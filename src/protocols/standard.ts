import type { ProtocolClass } from './contract.js'
import { Dns, Dns4, Dns6, Dnsaddr, Sni } from './dns.js'
import {
  Http,
  Https,
  Noise,
  P2pCircuit,
  P2pStardust,
  P2pWebRtcDirect,
  P2pWebRtcStar,
  P2pWebSocketStar,
  PlaintextV2,
  Quic,
  QuicV1,
  Tls,
  Udt,
  Utp,
  WebRtc,
  WebRtcDirect,
  WebTransport,
  Ws,
  Wss,
} from './flags.js'
import { Garlic32, Garlic64 } from './garlic.js'
import { Ip4, Ip6, Ip6Zone, IpCidr } from './ip.js'
import { Memory } from './memory.js'
import { Onion, Onion3 } from './onion.js'
import { HttpPath, Unix } from './path.js'
import { P2p } from './peer.js'
import { Dccp, Sctp, Tcp, Udp } from './port.js'
import { Certhash, Ech } from './tls.js'

export const standardProtocols: readonly ProtocolClass[] = [
  Ip4,
  Ip6,
  Ip6Zone,
  IpCidr,
  Tcp,
  Udp,
  Dccp,
  Sctp,
  Dns,
  Dns4,
  Dns6,
  Dnsaddr,
  Sni,
  Unix,
  HttpPath,
  P2p,
  Certhash,
  Onion,
  Onion3,
  Garlic64,
  Garlic32,
  Memory,
  Udt,
  Utp,
  Tls,
  Noise,
  Quic,
  QuicV1,
  WebTransport,
  Http,
  Https,
  Ws,
  Wss,
  P2pWebSocketStar,
  P2pStardust,
  P2pWebRtcStar,
  P2pWebRtcDirect,
  WebRtcDirect,
  WebRtc,
  P2pCircuit,
  PlaintextV2,
  Ech,
]
