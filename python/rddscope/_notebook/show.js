// Puts a player in place of each still of one build. Every output runs this, and a few bring the player itself.
// Those may be out of view, in another frame or deleted, so the browser keeps a copy too.

// biome-ignore lint/correctness/noUnusedVariables: pictures.py adds the call
const showPictures = async (build, carried) => {
  window.rddscopePlayers ??= {};
  const players = window.rddscopePlayers;
  const waiting = () => document.querySelectorAll(`.rddscope-picture[data-build="${build}"]:not([data-playing])`);

  const inStore = (mode, ask) =>
    new Promise((resolve, reject) => {
      const opening = indexedDB.open("rddscope-notebook", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("player");
      opening.onerror = reject;
      opening.onsuccess = () => {
        const transaction = opening.result.transaction("player", mode);
        const request = ask(transaction.objectStore("player"));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = reject;
        opening.result.close();
      };
    }).catch(() => undefined);

  const theme = () => {
    const { dataset, classList } = document.body;
    return dataset.jpThemeLight === "false" || classList.contains("vscode-dark") ? "dark" : "light";
  };

  const play = (picture) => {
    const frame = document.createElement("iframe");
    frame.title = "rddscope";
    frame.setAttribute("sandbox", "allow-scripts");
    frame.style.cssText = "display:block;width:100%;height:600px;border:0";
    const run = Object.assign(document.createElement("script"), { type: "text/plain", id: "run" });
    run.textContent = picture.dataset.run;
    frame.srcdoc = `${players[build]}<meta name="theme" content="${theme()}">${run.outerHTML}`;
    picture.dataset.playing = "";
    picture.replaceChildren(frame);
  };

  const playAll = async () => {
    if (!players[build]) {
      const kept = await inStore("readonly", (store) => store.get("latest"));
      if (kept?.build === build) players[build] = kept.player;
    }
    if (players[build]) waiting().forEach(play);
  };

  const explainStills = () => {
    for (const picture of waiting()) {
      if (picture.querySelector("p")) continue;
      const note = picture.appendChild(document.createElement("p"));
      note.textContent = "To step through this picture, scroll up to the first one, or run this cell again.";
    }
  };

  // Set up once for each window, so that nothing here keeps a cleared output alive.
  if (!window.rddscopeChannel) {
    const frames = () => [...document.querySelectorAll(".rddscope-picture iframe")];
    window.addEventListener("message", ({ source, data }) => {
      const frame = data?.rddscopeHeight > 0 && frames().find((each) => each.contentWindow === source);
      if (!frame) return;
      frame.style.height = `${Math.min(data.rddscopeHeight, 2000)}px`;
      source.postMessage({ rddscopeTheme: theme() }, "*");
    });
    const retheme = () => {
      for (const frame of frames()) frame.contentWindow?.postMessage({ rddscopeTheme: theme() }, "*");
    };
    new MutationObserver(retheme).observe(document.body, { attributeFilter: ["class", "data-jp-theme-light"] });
    window.rddscopeChannel = new BroadcastChannel("rddscope-notebook");
    window.rddscopeChannel.onmessage = playAll;
  }

  if (carried) players[build] = carried;
  await playAll();
  if (carried) {
    await inStore("readwrite", (store) => store.put({ build, player: carried }, "latest"));
    window.rddscopeChannel.postMessage(build);
  }
  setTimeout(explainStills, 2000);
};
