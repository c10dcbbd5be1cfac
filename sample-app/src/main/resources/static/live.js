// Shows new messages as they are sent. The page is whole without this script.
const list = document.getElementById('messages');
let after = list.dataset.after;
let events;

// A browser has few connections for each host, so a hidden tab gives its own up, and catches up later.
function follow() {
  events?.close();
  if (!document.hidden) {
    events = new EventSource(`${list.dataset.live}?after=${after}`);
    events.onmessage = event => {
      after = event.lastEventId;
      list.querySelector('.empty')?.remove();
      list.insertAdjacentHTML('afterbegin', event.data);
    };
  }
}

document.addEventListener('visibilitychange', follow);
follow();
