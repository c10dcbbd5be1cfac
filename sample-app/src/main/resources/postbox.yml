# The transports, and the choice among them. To add one, list it here as transport.<name>.
types:
  transport:
    alias: "@transport.%env(POSTBOX_TRANSPORT:log)%"
    as: dev.tenure.postbox.delivery.Transport

  transport.log:
    type: dev.tenure.postbox.delivery.LogTransport

  transport.file:
    type: dev.tenure.postbox.delivery.FileTransport
    arguments: ["%env(POSTBOX_SPOOL:data/spool)%"]
