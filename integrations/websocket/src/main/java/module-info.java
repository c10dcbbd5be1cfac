import org.jspecify.annotations.NullMarked;

/** Builds Jakarta WebSocket endpoints. Start at {@link dev.tenure.websocket.WebSockets}. */
@NullMarked
module dev.tenure.websocket {
  requires transitive dev.tenure.servlet;
  requires transitive jakarta.websocket;
  requires static org.jspecify;

  exports dev.tenure.websocket;

  // Tomcat calls message handlers by reflection.
  opens dev.tenure.websocket.internal;

  provides jakarta.servlet.ServletContainerInitializer with
      dev.tenure.websocket.internal.ScanRecorder;
}
