//! Makes a swarm with the transports in the order that libp2p's builder gives them.
use crate::{Request, Result, security::Security};
use aws_lc_rs::{encoding::AsDer, rsa};
use libp2p::core::{Transport, muxing::StreamMuxerBox, transport::Boxed, upgrade::Version};
use libp2p::futures::{AsyncRead, AsyncWrite};
use libp2p::swarm::{Config, NetworkBehaviour, Swarm};
use libp2p::{PeerId, dns, identify, identity::Keypair, quic, relay, tcp, websocket, yamux};
use rustls_pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject};

#[derive(NetworkBehaviour)]
pub struct Behaviour {
    identify: identify::Behaviour,
    relay: relay::client::Behaviour,
}

pub fn swarm(request: &Request) -> Result<Swarm<Behaviour>> {
    let key = key(&request.key)?;
    let id = key.public().to_peer_id();
    let security = Security::new(&key, &request.security)?;

    let (circuit, relay) = relay::client::new(id);
    let tcp = tcp::tokio::Transport::default;
    let mut ws = websocket::Config::new(dns::tokio::Transport::system(tcp())?);
    if let Some(pem) = &request.certificate {
        ws.set_tls_config(web_tls(pem.as_bytes())?);
    }
    let quic = quic::tokio::Transport::new(quic::Config::new(&key))
        .map(|(id, connection), _| (id, StreamMuxerBox::new(connection)));
    let direct = either(upgraded(tcp(), &security), quic.boxed());
    let transport = either(
        upgraded(circuit.or_transport(ws), &security),
        dns::tokio::Transport::system(direct)?.boxed(),
    );

    let about = identify::Config::new("ipfs/0.1.0".into(), key.public());
    let identify = identify::Behaviour::new(about);
    let config = Config::with_tokio_executor();
    Ok(Swarm::new(
        transport,
        Behaviour { identify, relay },
        id,
        config,
    ))
}

fn key(kind: &str) -> Result<Keypair> {
    Ok(match kind {
        "secp256k1" => Keypair::generate_secp256k1(),
        "ecdsa" => Keypair::generate_ecdsa(),
        "rsa" => {
            let der = rsa::KeyPair::generate(rsa::KeySize::Rsa2048)?.as_der()?;
            Keypair::rsa_from_pkcs8(&mut der.as_ref().to_vec())?
        }
        _ => Keypair::generate_ed25519(),
    })
}

fn web_tls(pem: &[u8]) -> Result<websocket::tls::Config> {
    use websocket::tls::{Certificate, Config, PrivateKey};
    let certificate = Certificate::new(CertificateDer::from_pem_slice(pem)?.to_vec());
    let key = PrivateKey::new(PrivateKeyDer::from_pem_slice(pem)?.secret_der().to_vec());
    let mut builder = Config::builder();
    builder
        .add_trust(&certificate)?
        .server(key, [certificate])?;
    Ok(builder.finish())
}

type Upgraded = Boxed<(PeerId, StreamMuxerBox)>;

fn either(first: Upgraded, second: Upgraded) -> Upgraded {
    let both = first.or_transport(second);
    both.map(|output, _| output.into_inner()).boxed()
}

fn upgraded<T>(transport: T, security: &Security) -> Upgraded
where
    T: Transport<Dial: Send, ListenerUpgrade: Send, Error: Send + Sync> + Send + Unpin + 'static,
    T::Output: AsyncRead + AsyncWrite + Send + Unpin,
{
    let secured = transport
        .upgrade(Version::V1)
        .authenticate(security.clone());
    secured.multiplex(yamux::Config::default()).boxed()
}
