export { type Capture, oneOf, optional, type Part, type Pattern, pattern, repeat } from './pattern.js'
export { type Transport, transportOf } from './transport.js'
