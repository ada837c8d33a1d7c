// The functions that the Python code calls by name.
(() => {
  // The clientside callbacks of callbacks/serving/dashboard.py. Dash looks for them here.
  window.dash_clientside ??= {};
  window.dash_clientside.fuelyard = {
    controlChanged() {
      fuelyard.roundTrip.queueChangedControls();
    },

    // Dash also calls this once as the page loads, with no answer.
    answered(answer) {
      if (answer) fuelyard.roundTrip.receive(answer);
      else fuelyard.address.open();
    },

    jobEnded(result) {
      fuelyard.job.ended(result);
    },
  };

  // What an action can ask of the browser, by returning an `Effect` with one of these names.
  fuelyard.effects = {
    addPins: (pins) => fuelyard.pins.add(pins),
    copyOrder: (text) => fuelyard.clipboard.copyOrder(text),
    copySupplierOrder: (order) => fuelyard.clipboard.copySupplierOrder(order),
    download: (file) => fuelyard.downloads.saveBase64(file),
    openMail: (order) => fuelyard.supplierOrders.openMail(order),
  };
})();
