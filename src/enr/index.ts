export { type NodeRecord, parseEnr } from './record.js'
