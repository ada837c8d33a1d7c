// Handing one supplier's order to the mail program or the printer.
(() => {
  fuelyard.supplierOrders = {
    // `text` comes with an order that is too long for the link.
    async openMail({ key, link, text }) {
      if (text) await fuelyard.clipboard.copySupplierOrder({ key, text });
      // A link that is clicked leaves the page as it is, which setting its location may not.
      Object.assign(document.createElement("a"), { href: link }).click();
    },

    // print.css leaves out all else while an order is marked.
    print(key) {
      const order = document.querySelector(`[data-order="${CSS.escape(key)}"]`);
      if (!order) return;
      order.dataset.printed = "";
      window.addEventListener("afterprint", () => delete order.dataset.printed, { once: true });
      window.print();
    },
  };
})();
