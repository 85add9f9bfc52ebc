// Keeps the page's address and the moment on show in step: #target=N or #operation=N, then &plan=B if B leads.

/** In milliseconds. Browsers refuse to rewrite the address much more often. */
const ADDRESS_INTERVAL = 350;

/** @param {Viewer} viewer @param {string} address */
function followAddress(viewer, address) {
  const [, what, number, second] = /#(target|operation)=(\d+)(&plan=B)?$/.exec(address) ?? [];
  if (!what) return;
  viewer.setLead(second ? 1 : 0);
  if (what === "target") viewer.goToTarget(Number(number));
  else viewer.goToOperation(Number(number));
}

/** @param {Viewer} viewer */
function addressOf({ byTarget, target, lead, plans }) {
  return (byTarget ? `#target=${target}` : `#operation=${lead.timeline.done}`) + (lead === plans[0] ? "" : "&plan=B");
}

/** @param {Viewer} viewer */
function connectAddress(viewer) {
  followAddress(viewer, location.hash);
  addEventListener("hashchange", ({ newURL }) => followAddress(viewer, newURL));
  let waiting = false;
  const write = () => {
    const address = addressOf(viewer);
    waiting = address !== location.hash;
    if (!waiting) return;
    history.replaceState(null, "", address); // adds nothing to the Back button's history
    setTimeout(write, ADDRESS_INTERVAL);
  };
  viewer.onmove = () => waiting || write();
}
