import { Multiaddr, MultiaddrError } from 'multiaddr-kit'
import { diagnose } from 'multiaddr-kit/check'
import { toUrl } from 'multiaddr-kit/net'

const byId = (id) => document.getElementById(id)
const input = byId('input')

/** Strings become text nodes, so nothing that was typed is ever read as markup. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties)
  node.append(...children)
  return node
}

function coloured(text, index) {
  const span = element('span', { className: 'component' }, text)
  span.style.setProperty('--hue', 250 + index * 137.5) // the golden angle keeps neighbours apart
  return span
}

const hexOf = ({ bytes }) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')

function urlOf(address) {
  try {
    return toUrl(address).href
  } catch (error) {
    if (error instanceof MultiaddrError) return 'none'
    throw error
  }
}

function showAddress(address) {
  const parts = address.components.map((_, i) => address.slice(i, i + 1))
  byId('text').replaceChildren(...parts.map(String).map(coloured))
  byId('bytes').replaceChildren(...parts.map(hexOf).map(coloured))
  byId('url').textContent = urlOf(address)
  const rows = address.getComponents().map(({ name, code, value = '' }, i) => {
    const cells = [coloured(name, i), code, value, coloured(hexOf(parts[i]), i)]
    return element('tr', {}, ...cells.map((cell) => element('td', {}, cell)))
  })
  byId('components').replaceChildren(...rows)
}

function showFindings(text) {
  const findings = diagnose(text)
  const items = findings.map(({ severity, message, span: { start, end } }) => {
    const fault = element('mark', {}, text.slice(start, end))
    const place = element('code', {}, text.slice(0, start), fault, text.slice(end))
    return element('li', { className: severity }, element('strong', {}, severity), ` ${message}`, place)
  })
  const fix = findings.find((finding) => finding.fix)?.fix
  const button = fix && element('button', { onclick: () => show(fix) }, element('code', {}, fix))
  byId('findings').replaceChildren(...items, ...(button ? [element('li', {}, 'Try ', button)] : []))
}

function show(text) {
  if (input.value !== text) input.value = text
  const address = text && Multiaddr.tryFrom(text)
  byId('parsed').hidden = !address
  if (address) showAddress(address)
  showFindings(text)
}

input.addEventListener('input', () => show(input.value))
byId('unbuilt').remove()
show(input.value)
