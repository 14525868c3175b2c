//! Starts a rust-libp2p node for each line of JSON on standard input, and answers with a line.
//! Both are described in ../../support/nodes.js.
mod security;
mod setup;

use libp2p::swarm::{Swarm, SwarmEvent, dial_opts::DialOpts};
use libp2p::{Multiaddr, futures::StreamExt, identify};
use serde_json::{Value, json};
use setup::{Behaviour, BehaviourEvent};
use std::time::Duration;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    listen: Vec<String>,
    announce: Vec<String>,
    bootstrap: Option<String>,
    key: String,
    security: String,
    certificate: Option<String>,
}

#[tokio::main]
async fn main() -> Result<()> {
    for line in std::io::stdin().lines() {
        let request = serde_json::from_str(&line?)?;
        let reply = tokio::time::timeout(Duration::from_secs(20), start(request)).await;
        let reply = reply.unwrap_or_else(|late| Err(late.into()));
        println!(
            "{}",
            reply.unwrap_or_else(|error| json!({ "error": format!("{error:?}") }))
        );
    }
    Ok(())
}

fn parse(text: &str) -> Result<Multiaddr> {
    Ok(text
        .parse()
        .map_err(|error| format!("unreadable: {error}"))?)
}

async fn start(request: Request) -> Result<Value> {
    let mut swarm = setup::swarm(&request)?;
    let mut listening = vec![];
    for address in &request.listen {
        listening.push(listen(&mut swarm, parse(address)?).await?);
    }
    for address in &request.announce {
        swarm.add_external_address(parse(address)?);
    }
    let mut reply = json!({ "id": swarm.local_peer_id().to_string(), "listening": listening });
    if let Some(address) = &request.bootstrap {
        reply["peer"] = identify(&mut swarm, parse(address)?).await?;
    }
    tokio::spawn(swarm.count());
    Ok(reply)
}

async fn listen(swarm: &mut Swarm<Behaviour>, address: Multiaddr) -> Result<Multiaddr> {
    let listener = swarm.listen_on(address)?;
    loop {
        match swarm.select_next_some().await {
            SwarmEvent::NewListenAddr {
                listener_id,
                address,
            } if listener_id == listener => return Ok(address),
            SwarmEvent::ListenerClosed { reason, .. } => return Err(format!("{reason:?}").into()),
            _ => {}
        }
    }
}

async fn identify(swarm: &mut Swarm<Behaviour>, address: Multiaddr) -> Result<Value> {
    let dial = DialOpts::from(address);
    let connection = dial.connection_id();
    swarm.dial(dial)?;
    loop {
        match swarm.select_next_some().await {
            SwarmEvent::Behaviour(BehaviourEvent::Identify(identify::Event::Received {
                connection_id,
                peer_id,
                info,
            })) if connection_id == connection => {
                return Ok(json!({
                    "id": peer_id.to_string(),
                    "agent": info.agent_version,
                    "advertised": info.listen_addrs,
                }));
            }
            SwarmEvent::OutgoingConnectionError { error, .. } => return Err(error.into()),
            _ => {}
        }
    }
}
