# Zoë's services
parameters:
  base_url: https://geo.example.com/café
  timeout: 42.7
types:
  logger:
    type: acme.Geo.SimpleLogger
    as: acme.Geo.Logger                # also injectable by this type, without a name
  geo.client:
    package: acme.Geo
    type: Client
    factory: create
    arguments: ["%base_url%", "%timeout%", "@logger", "@?metrics"]
    configurator: ["@tls", configure]
    lifetime: per-http-request
  tls: {type: acme.Geo.Tls}
  logger_provider: {type: acme.Geo.LoggerProvider}
  audit_logger: {factory: "@logger_provider::getLogger", args: [audit]}
  default_logger: {alias: "@logger"}
  log_func: {func: "@logger::log"}
