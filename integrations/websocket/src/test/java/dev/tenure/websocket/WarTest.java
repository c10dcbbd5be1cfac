package dev.tenure.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.containers.host.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A WAR with classes of its own, which the container scans. */
class WarTest extends WebSocketTest {
  private static final String PACKAGE = "dev.tenure.websocket.war";

  private Site war(String... more) throws IOException {
    Site war = site();
    Path classes = war.directory().resolve("WEB-INF/classes/" + PACKAGE.replace('.', '/'));
    Files.createDirectories(classes);
    List<String> names = new ArrayList<>(List.of(more));
    names.addAll(List.of("Greeter", "GreeterListener", "GreeterListener$Silent"));
    for (String name : names) {
      try (InputStream in = getClass().getResourceAsStream("war/" + name + ".class")) {
        Files.copy(in, classes.resolve(name + ".class"));
      }
    }
    return war.webXml(
        "<listener><listener-class>" + PACKAGE + ".GreeterListener</listener-class></listener>");
  }

  @Test
  void aRegisteredClassThatTheContainerDeploysTooFailsTheStart() throws Exception {
    assertThat(startFailure(war()))
        .contains(
            """
            [scanned-endpoint] The container found Greeter by scanning, and would build it without Tenure.
                 WebSocket /greeter -> Greeter
               Add a ServerApplicationConfig whose getAnnotatedEndpointClasses leaves it out.\
            """);
  }

  @Test
  void withTheFixTenureBuildsItAndAnUndeployEndsItsConnection() throws Exception {
    Site war = war("NoScanning").start();
    try (Client client = connect("/greeter")) {
      assertThat(client.ask("Ann")).isEqualTo("Hello Ann");
      war.close();
      assertThat(client.next()).isEqualTo("closed 1001");
    }
    assertThat(logs.errors()).doesNotContain("scanned-endpoint");
  }

  @Test
  void aScannedClassWithInjectThatIsNotRegisteredIsAWarning() throws Exception {
    war().then(context -> context.setAttribute("elsewhere", true)).start();
    assertThat(logs.errors())
        .contains(
            """
            [scanned-endpoint] Greeter has @Inject, but the container builds it, so Tenure does not inject it.
               Pass it to WebSockets.register, and add a ServerApplicationConfig whose \
            getAnnotatedEndpointClasses leaves it out.\
            """);
  }

  @Test
  void whatAnApplicationConfigDeploysMayNotStandInFrontOfARegisteredEndpoint() throws Exception {
    Site war =
        war("OldConfig", "OldConfig$Other")
            .then(context -> context.setAttribute("elsewhere", true));
    assertThat(startFailure(war))
        .contains(
            """
            [scanned-endpoint] The container found Silent by scanning, and would build it without Tenure.
                 WebSocket /silent -> Silent
               Add a ServerApplicationConfig whose getEndpointConfigs leaves it out.\
            """,
            """
            [scanned-endpoint] The container found Other by scanning, and would give it another's connections.
                 WebSocket /silent -> Silent
               Change its path /{any}, or add a ServerApplicationConfig whose getEndpointConfigs leaves it out.\
            """);
  }
}
