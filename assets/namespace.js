// The object on which all the scripts meet. This is the only script that must load first.
//
// The files at the top of assets/ are served before those in its folders, so no other script may
// stand beside this one. Each of the others puts what it offers under its own name, as
// runtime/round_trip.js does with `fuelyard.roundTrip`. It calls the others only from within
// functions, which run when all have loaded, so their order does not matter.
window.fuelyard = {
  // Calls `handle` with the element and the event when something that matches `selector` is
  // clicked. It listens on the document, since Dash replaces elements as it draws.
  onClick(selector, handle) {
    document.addEventListener("click", (event) => {
      const element = event.target.closest?.(selector);
      if (element) handle(element, event);
    });
  },

  // Calls `handle` after each of the server's answers has been put on the screen. It gets the
  // answer, with `waiting` added: the events that have happened since the request was sent.
  onAnswer(handle) {
    document.addEventListener("answered", (event) => handle(event.detail));
  },
};
