//! The player, which the site's build makes. `rddscope_recording` puts a run into it.

use rddscope_recording::is_own_player;

use crate::page;

/// A whole HTML document, which is the same for every run.
pub(crate) fn player() -> Result<String, String> {
    let is_player: fn(&str) -> bool = |address| address.starts_with("/player-");
    let files =
        page::files(is_player).map_err(|complaint| format!("the player is part of the page, but {complaint}"))?;
    let found = files.iter().filter(|(address, _)| is_player(address));
    let own = found.filter_map(|(_, content)| str::from_utf8(content).ok()).find(|player| is_own_player(player));
    own.map(String::from).ok_or_else(|| {
        let version = env!("CARGO_PKG_VERSION");
        format!("the site has no player for rddscope {version}: set RDDSCOPE_PAGE to a site of this release")
    })
}
