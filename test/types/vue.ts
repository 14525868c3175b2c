// Vue's types map an object deeply, so they need the types of the address's properties to be structural too.
import { type Multiaddr, multiaddr } from 'multiaddr-kit'
import { reactive, ref } from 'vue'

export const inRef: Multiaddr = ref(multiaddr()).value
export const inState: Multiaddr[] = reactive({ addresses: [multiaddr()] }).addresses
