// These are literals, so that each has its own type and a bundler can drop the unused ones.

/** The code of `ip4`. */
export const CODE_IP4 = 4
/** The code of `tcp`. */
export const CODE_TCP = 6
/** The code of `udp`. */
export const CODE_UDP = 273
/** The code of `dccp`. */
export const CODE_DCCP = 33
/** The code of `ip6`. */
export const CODE_IP6 = 41
/** The code of `ip6zone`. */
export const CODE_IP6ZONE = 42
/** The code of `ipcidr`. */
export const CODE_IPCIDR = 43
/** The code of `dns`. */
export const CODE_DNS = 53
/** The code of `dns4`. */
export const CODE_DNS4 = 54
/** The code of `dns6`. */
export const CODE_DNS6 = 55
/** The code of `dnsaddr`. */
export const CODE_DNSADDR = 56
/** The code of `sctp`. */
export const CODE_SCTP = 132
/** The code of `udt`. */
export const CODE_UDT = 301
/** The code of `utp`. */
export const CODE_UTP = 302
/** The code of `unix`. */
export const CODE_UNIX = 400
/** The code of `p2p`. */
export const CODE_P2P = 421
/** The code of `onion`. */
export const CODE_ONION = 444
/** The code of `onion3`. */
export const CODE_ONION3 = 445
/** The code of `garlic64`. */
export const CODE_GARLIC64 = 446
/** The code of `garlic32`. */
export const CODE_GARLIC32 = 447
/** The code of `tls`. */
export const CODE_TLS = 448
/** The code of `sni`. */
export const CODE_SNI = 449
/** The code of `noise`. */
export const CODE_NOISE = 454
/** The code of `quic`. */
export const CODE_QUIC = 460
/** The code of `quic-v1`. */
export const CODE_QUIC_V1 = 461
/** The code of `webtransport`. */
export const CODE_WEBTRANSPORT = 465
/** The code of `certhash`. */
export const CODE_CERTHASH = 466
/** The code of `http`. */
export const CODE_HTTP = 480
/** The code of `http-path`. */
export const CODE_HTTP_PATH = 481
/** The code of `https`. */
export const CODE_HTTPS = 443
/** The code of `ws`. */
export const CODE_WS = 477
/** The code of `wss`. */
export const CODE_WSS = 478
/** The code of `p2p-websocket-star`. */
export const CODE_P2P_WEBSOCKET_STAR = 479
/** The code of `p2p-stardust`. */
export const CODE_P2P_STARDUST = 277
/** The code of `p2p-webrtc-star`. */
export const CODE_P2P_WEBRTC_STAR = 275
/** The code of `p2p-webrtc-direct`. */
export const CODE_P2P_WEBRTC_DIRECT = 276
/** The code of `webrtc-direct`. */
export const CODE_WEBRTC_DIRECT = 280
/** The code of `webrtc`. */
export const CODE_WEBRTC = 281
/** The code of `p2p-circuit`. */
export const CODE_P2P_CIRCUIT = 290
/** The code of `memory`. */
export const CODE_MEMORY = 777
