module shop {
  requires dev.tenure.jetty;
  requires dev.tenure.config;
  requires java.logging;

  opens shop to
      dev.tenure,
      dev.tenure.config;
}
