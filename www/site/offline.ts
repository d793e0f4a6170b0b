/** Installs the service worker. Without one (plain HTTP, a private window) the site still works while online. */
export function workOffline(onNewRelease?: () => void): void {
  try {
    const { serviceWorker } = navigator;
    let controlled = serviceWorker.controller !== null;
    serviceWorker.addEventListener("controllerchange", () => {
      if (controlled) onNewRelease?.();
      controlled = true;
    });
    serviceWorker.register("service-worker.js").catch(() => undefined);
  } catch {
    // The browser withholds service workers from this page.
  }
}
