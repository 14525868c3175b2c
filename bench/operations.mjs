// The nine main operations. Each takes a `multiaddr` function and the workload, and returns a function that makes one pass.
// Import this file once for each package measured (`?v13`, `?ours`), so that the two share no call sites.
const over = (items, work) => () => {
  let sink = 0
  for (const item of items) sink += work(item) ? 1 : 0
  return sink
}
const encoded = (multiaddr, texts) => texts.map((text) => Uint8Array.from(multiaddr(text).bytes))

export const operations = {
  'text → address': (multiaddr, texts) => over(texts, (text) => multiaddr(text)),
  'text → text': (multiaddr, texts) => over(texts, (text) => multiaddr(text).toString().charCodeAt(5)),
  'text → bytes': (multiaddr, texts) => over(texts, (text) => multiaddr(text).bytes[0]),
  'bytes → address': (multiaddr, texts) => over(encoded(multiaddr, texts), (bytes) => multiaddr(bytes)),
  'bytes → text': (multiaddr, texts) =>
    over(encoded(multiaddr, texts), (bytes) => multiaddr(bytes).toString().charCodeAt(5)),
  encapsulate(multiaddr, texts) {
    const suffix = multiaddr('/p2p-circuit')
    return over(
      texts.map((text) => multiaddr(text)),
      (addr) => addr.encapsulate(suffix),
    )
  },
  decapsulate(multiaddr, texts) {
    const suffix = multiaddr('/p2p-circuit')
    return over(
      texts.map((text) => multiaddr(`${text}/p2p-circuit`)),
      (addr) => addr.decapsulate(suffix),
    )
  },
  getComponents: (multiaddr, texts) =>
    over(
      texts.map((text) => multiaddr(text)),
      (addr) => addr.getComponents(),
    ),
  equals(multiaddr, texts) {
    const pairs = texts.map((text, i) => [multiaddr(text), multiaddr(texts[i - (i % 2)])])
    return over(pairs, ([a, b]) => a.equals(b))
  },
}
