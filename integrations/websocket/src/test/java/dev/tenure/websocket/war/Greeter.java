package dev.tenure.websocket.war;

import jakarta.inject.Inject;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;

/** An endpoint that a container could build, and would leave without its greeting. */
@ServerEndpoint("/greeter")
public class Greeter {
  @Inject String greeting;

  @OnMessage
  public String greet(String name) {
    return greeting + " " + name;
  }
}
